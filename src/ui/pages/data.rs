//! Bringing a graph in, and taking results away.

mod stored_graphs;

use crate::ui::browser::text_blob;
use crate::ui::state::app;
use crate::ui::widgets::{button, export_button, graph_choice, hero, messages, preview};
use ketgraph_base::choice::Choice;
use ketgraph_base::text;
use ketgraph_page_logic::graph_name::GraphFile;
use ketgraph_settings::{Export, TableFormat};
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::HtmlInputElement;

const TABLES: [(Export, &str); 4] = [
    (Export::Answers, "The answers to the current question"),
    (Export::Missing, "The likeliest missing facts, with chances and reasons"),
    (Export::Spectrum, "The singular values"),
    (Export::Splits, "All facts, each with its split"),
];

pub fn page() -> AnyView {
    let app = app();
    let wanted_file = move || {
        let name = GraphFile::of(&app.link.data.get())
            .map(|file| text::excerpt(file.name))
            .filter(|_| !app.graph.is_available.get());
        Vec::from_iter(name.map(|name| {
            format!(
                "This link is about the graph in “{name}”, which this browser does not have: the link holds its name, \
                 not its facts. Choose that file, or its project file, below."
            )
        }))
    };
    view! {
        <div hidden=move || app.upload.preview.read().is_some()>
            {hero(include_str!("../../../www/text/data-hero.html"))}
        </div>
        {messages("notes", wanted_file)}
        <div class="rest">
            {messages("notes", move || Vec::from_iter(app.upload.problem.get()))}
            {preview()}
            {chooser()}
            <div class="pair">{exports()} {stored_graphs::stored_graphs()}</div>
        </div>
    }
    .into_any()
}

fn chooser() -> AnyView {
    let upload = app().upload;
    let pasted = app().upload.pasted;
    let picked = move |event: web_sys::Event| {
        let input = event_target::<HtmlInputElement>(&event);
        if let Some(files) = &input.files() {
            upload.choose_list(files);
        }
        // Or choosing the same file again, after mending it, would go unnoticed.
        input.set_value("");
    };
    let choose_folder = move || {
        let Ok(input) =
            document().create_element("input").map(JsCast::unchecked_into::<HtmlInputElement>)
        else {
            return;
        };
        input.set_type("file");
        input.set_webkitdirectory(true);
        input.set_onchange(Some(Closure::once_into_js(picked).unchecked_ref()));
        input.click();
    };
    let read_pasted = move || {
        upload.choose(Vec::from_iter(
            text_blob(&pasted.get_untracked(), "text/plain")
                .map(|blob| ("pasted text".into(), blob)),
        ))
    };
    view! {
        <div class="pair">
            <label class="drop">
                <input type="file" multiple on:change=picked />
                <b>"Drop files here, or choose them"</b>
                <span class="help">
                    "One file, three named train, valid and test, a folder or an archive. Tables, workbooks, JSON, RDF and OWL, "
                    "SPARQL results, GraphML, GEDCOM, SIF, Prolog facts or a saved project. Up to 256 MiB and 5 million facts."
                </span>
            </label>
            <div class="paste">
                <textarea
                    aria-label="Paste facts"
                    placeholder="Or paste facts, one a line:\ntea, goes with, cake"
                    spellcheck="false"
                    prop:value=pasted.get_untracked()
                    on:input=move |event| pasted.set(event_target_value(&event))
                ></textarea>
                <div class="actions">
                    {button("", "Read pasted text", read_pasted)}
                    {button("", "Choose a folder", choose_folder)}
                </div>
            </div>
        </div>
    }
    .into_any()
}

fn exports() -> AnyView {
    let row = |(what, about): (Export, &'static str)| {
        view! {
            <li data-export=what.name()>
                <span>{about}</span>
                {export_button("CSV", what, TableFormat::Csv)}
                {export_button("JSON", what, TableFormat::Json)}
            </li>
        }
    };
    view! {
        <section>
            <h2>"Take it with you"</h2>
            {graph_choice()}
            <ul class="rows">
                {TABLES.map(row)}
                <li>
                    <span>"Graph, splits, settings and verdicts in one file"</span>
                    {export_button("Save project", Export::Project, TableFormat::Json)}
                </li>
            </ul>
        </section>
    }
    .into_any()
}
