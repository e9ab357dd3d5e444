//! Where statements to check are pasted or chosen, and how their results are saved.

use crate::ui::browser::text_blob;
use crate::ui::scripts::download;
use crate::ui::state::{App, app};
use crate::ui::widgets::{alert, button};
use ketgraph_messages::ListedFact;
use ketgraph_messages::figure::{Cell, Table};
use leptos::prelude::*;
use web_sys::HtmlInputElement;

pub fn view() -> AnyView {
    let app = app();
    let statements = app.statements;
    let picked = move |event: web_sys::Event| {
        let input = event_target::<HtmlInputElement>(&event);
        if let Some(files) = &input.files() {
            statements.read_first(files);
        }
        input.set_value("");
    };
    view! {
        <div class="statements">
            <textarea
                aria-label="Statements to check"
                placeholder="Paste statements, one a line:\nsubject, predicate, object"
                spellcheck="false"
                rows="3"
                prop:value=statements.pasted.get_untracked()
                on:input=move |event| statements.pasted.set(event_target_value(&event))
            ></textarea>
            {button("primary", "Check", move || statements.read_pasted())}
            <label class="file-button">
                <input type="file" on:change=picked />
                "Or drop or choose a file"
            </label>
        </div>
        {alert(move || statements.problem.get(), false)}
    }
    .into_any()
}

/// Saves the list that is shown, unless that is out of date.
pub fn save(app: App) -> Result<(), String> {
    let found = app.list.found.get();
    let overview = app.graph.overview.get();
    let (found, overview) = found.zip(overview).ok_or("Check some statements first.")?;
    if app.list.is_stale.get() {
        return Err(
            "These statements are being checked again. Save them when that has finished.".into()
        );
    }
    let row = |fact: &ListedFact| {
        let words =
            overview.labels_of(fact.ids).into_iter().chain([fact.status.label()]).map(Cell::from);
        words.chain([fact.chance.into(), fact.reason.as_str().into()]).collect()
    };
    let table = Table::new(
        &["subject", "predicate", "object", "status", "chance", "reason"],
        found.facts.iter().map(row),
    );
    if let Some(file) = &text_blob(&table.csv(), "text/csv") {
        download("statements.csv", file);
    }
    Ok(())
}
