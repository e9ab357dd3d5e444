//! Files as they were understood, with every guess open to change.

use super::column_roles::{ABOUT_COLUMNS, column_roles};
use super::control::local_control;
use super::table::table;
use super::{button, messages};
use crate::ui::state::app;
use ketgraph_base::choice::Choice;
use ketgraph_base::text;
use ketgraph_graph::reading::{FileLayout, Fix};
use ketgraph_messages::figure::{Cell, Table};
use ketgraph_messages::{Preview, Summary};
use ketgraph_page_logic::arrival::Question;
use ketgraph_settings::{self as settings, Setting, Settings};
use leptos::prelude::*;

pub fn preview() -> AnyView {
    let upload = app().upload;
    let present = Memo::new(move |_| upload.preview.read().is_some());
    Effect::watch(
        move || present.get(),
        |_, _, _| window().scroll_to_with_x_and_y(0.0, 0.0),
        false,
    );
    (move || {
        present.get().then(
            || view! { <section class="preview with-margin">{findings()} {options()}</section> },
        )
    })
    .into_any()
}

fn findings() -> AnyView {
    let upload = app().upload;
    let fix = move |Fix { label, options, .. }: &Fix| {
        let options = options.clone();
        button("", label, move || {
            let (fix, problems) = Settings::from_pairs(options.iter().cloned());
            upload.options.update(|options| options.overlay(&fix));
            upload.problem.set(problems.first().map(ToString::to_string));
        })
    };
    let reading = move |reading: &Fix| view! { <div class="reading">{facts_table(&reading.first_facts)} {fix(reading)}</div> };
    let open = move |_| leptos::task::spawn_local(async move { _ = upload.open().await });
    let cannot_open = move || upload.reader.is_busy() || upload.lacks_roles.get();
    let body = move |Preview { findings, outcome, .. }| {
        let problem = outcome.err();
        let readable = problem.is_none();
        let (plain_fixes, readings): (Vec<&Fix>, Vec<&Fix>) =
            findings.fixes.iter().partition(|fix| fix.first_facts.is_empty());
        let warnings = findings.warnings.clone();
        let rows = readable.then(|| format!("Rows: {}.", findings.rows.in_words()));
        view! {
            {problem.map(|problem| view! { <p class="message error" role="alert">{problem}</p> })}
            {work_question()}
            <div class="actions">
                <Show when=move || readable>
                    <button type="button" class="primary" disabled=cannot_open on:click=open>
                        "Open this graph"
                    </button>
                </Show>
                {plain_fixes.into_iter().map(fix).collect_view()}
                {button("", "Discard", move || upload.choose(Vec::new()))}
            </div>
            {messages("notes", move || warnings.clone())}
            <div class="readings">{readings.into_iter().map(reading).collect_view()}</div>
            {findings.files.iter().map(first_rows).collect_view()}
            <p class="help">{rows}</p>
        }
    };
    let numbers = move || Some(summary(&upload.preview.read().as_ref()?.outcome.as_ref().ok()?.0));
    view! { <div><h1>"How it was read"</h1>{move || upload.preview.get().map(body)} {column_roles()} {numbers}</div> }
        .into_any()
}

/// What is to become of stored work that this file meets.
fn work_question() -> AnyView {
    let upload = app().upload;
    let question = Memo::new(move |_| upload.question());
    let switch = move |question: Question| {
        let usual_answer = question.usual_answer();
        view! {
            <label class="message switch work-question">
                <input
                    type="checkbox"
                    prop:checked=move || upload.answer.get().unwrap_or(usual_answer)
                    on:change=move |event| upload.answer.set(Some(event_target_checked(&event)))
                />
                {question.in_words()}
            </label>
        }
    };
    (move || question.get().map(switch)).into_any()
}

fn facts_table(facts: &[[String; 3]]) -> AnyView {
    let rows = facts
        .iter()
        .map(|fact| fact.iter().map(|label| Cell::from(text::shortened(label, 80))).collect());
    table(&Table::new(&["subject", "predicate", "object"], rows), "The first facts")
}

fn first_rows(file: &FileLayout) -> AnyView {
    let is_shown_below = |key: &str| ABOUT_COLUMNS.iter().any(|setting| setting.key == key);
    let understood: Vec<_> = file
        .understood
        .iter()
        .filter(|entry| !is_shown_below(&entry.0))
        .map(|(key, value)| format!("{key} {value}"))
        .collect();
    view! {
        <p><span class="title">{file.name.clone()}</span>" "<span class="help">{understood.join(" · ")}</span></p>
        {(!file.first_facts.is_empty()).then(|| facts_table(&file.first_facts))}
    }
    .into_any()
}

fn summary(summary: &Summary) -> AnyView {
    let count = |count: usize| text::count(count as f64);
    let numbers = [
        ("Entities", count(summary.entities)),
        ("Predicates", count(summary.predicates)),
        ("Facts", count(summary.facts)),
        ("Held out", count(summary.split_sizes[1] + summary.split_sizes[2])),
        ("Qubits to hold it", summary.tensor_qubits.to_string()),
    ];
    let engines = |fitting: bool| {
        let named = summary.engines.iter().filter(|engine| engine.2 == fitting);
        named
            .map(|(engine, qubits, _)| {
                format!("{} ({})", engine.name(), text::counted(*qubits as usize, "qubit"))
            })
            .collect::<Vec<_>>()
            .join(", ")
    };
    let too_large = Some(engines(false))
        .filter(|names| !names.is_empty())
        .map(|names| format!(" Too large to simulate: {names}."));
    let number =
        |(name, value)| view! { <div><dt>{name}</dt><dd data-count=name>{value}</dd></div> };
    view! {
        <dl class="statistics">{numbers.map(number)}</dl>
        <p class="fitting">"Engines that fit: "{engines(true)}"."{too_large}</p>
    }
    .into_any()
}

fn options() -> AnyView {
    let upload = app().upload;
    let guess = move |setting: &Setting| {
        let preview = upload.preview.read();
        preview
            .as_ref()?
            .findings
            .files
            .iter()
            .flat_map(|file| &file.understood)
            .find(|entry| entry.0 == setting.key)
            .map(|entry| entry.1.clone())
    };
    let option = move |&setting: &&'static Setting| {
        let always =
            [&settings::FORMAT, &settings::HOLDOUT, &settings::SPLIT_SEED, &settings::DENSEST]
                .iter()
                .any(|always| always.key == setting.key);
        let applies = Memo::new(move |_| {
            always || guess(setting).is_some() || upload.options.read().chosen(setting).is_some()
        });
        let automatic = Signal::derive(move || guess(setting).unwrap_or("none".into()));
        move || applies.get().then(|| local_control(setting, upload.options, automatic))
    };
    let controls = settings::READ_OPTIONS
        .iter()
        .filter(|setting| !ABOUT_COLUMNS.contains(setting))
        .chain(settings::SHAPE_OPTIONS)
        .map(option);
    view! { <aside class="margin" aria-label="Reading options">{controls.collect_view()}</aside> }
        .into_any()
}
