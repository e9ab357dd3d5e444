//! The likeliest missing facts of the whole graph, as they are found.

mod shares;

use crate::choice::Choice;
use crate::figure::Tone;
use crate::graph::{Side, Status};
use crate::protocol::{MissingFact, Overview};
use crate::settings::{self, Export, Page, TableFormat};
use crate::text;
use crate::ui::state::{App, app};
use crate::ui::widgets::{
    alert, background_failure, button, chance_cell, engine_settings, export_button, graph_choice, hero, margin,
    messages, plausibility_switch, prose,
};
use leptos::prelude::*;

const FIRST_ROWS: usize = 20;

pub fn page() -> AnyView {
    let app = app();
    let expanded = RwSignal::new(false);
    let found = app.missing.found;
    let count = Memo::new(move |_| found.read().as_ref().map_or(0, |found| found.facts.len()));
    let rows = move || {
        let found = found.read();
        let overview = app.graph.overview.read();
        let overview = overview.as_ref()?;
        let shown = found.as_ref()?.facts.iter().take(if expanded.get() { usize::MAX } else { FIRST_ROWS });
        Some((1..).zip(shown).map(|(place, fact)| row(app, place, fact, overview)).collect_view())
    };
    let more = move || {
        let label = if expanded.get() { "Show fewer" } else { "Show more" };
        (count.get() > FIRST_ROWS)
            .then(|| button("", label, move || expanded.update(|expanded| *expanded = !*expanded)))
    };
    view! {
        {hero(include_str!("../../../www/text/missing-hero.html"))}
        <div class="with-margin">
            <section class="lead question missing" aria-label="Missing facts">
                {graph_choice()}
                {alert(move || app.missing.problem.get(), true)}
                {background_failure()}
                {messages("notes", move || found.read().as_ref().map(|found| found.notes.clone()).unwrap_or_default())}
                <p class="verdict" role="status">{move || found.read().as_ref().map(|found| found.verdict.clone())}</p>
                <div class="heading">
                    <p class="help search-state">{move || state_of_search(app)}</p>
                    {plausibility_switch()}
                </div>
                <table aria-label="Missing facts" hidden=move || count.get() == 0>
                    <thead>
                        <tr>
                            <th class="number">"#"</th>
                            <th>"guess, and its reason"</th>
                            <th class="number">"chance"</th>
                        </tr>
                    </thead>
                    <tbody>{rows}</tbody>
                </table>
                <div class="actions">{more} {export_button("Save the list", Export::Missing, TableFormat::Csv)}</div>
            </section>
            {margin(view! { {shares::view()} {engine_settings()} }.into_any())}
            {prose(include_str!("../../../www/text/missing-trust.html"))}
        </div>
    }
    .into_any()
}

fn state_of_search(app: App) -> String {
    let found = app.missing.found.read();
    let overview = app.graph.overview.read();
    let Some((found, overview)) = found.as_ref().zip(overview.as_ref()) else {
        return if app.workers.are_busy() { "Searching…".into() } else { String::new() };
    };
    let entities = text::counted(overview.entities.count(), "entity");
    let extent = match found.searched == overview.entities.count() {
        true => format!("all {entities}"),
        false => format!("{} of {entities} so far", text::count(found.searched as f64)),
    };
    format!(
        "The {} engine has asked about {extent}. {}",
        found.engine.name(),
        found.fit_note.as_deref().unwrap_or_default()
    )
}

fn row(app: App, place: usize, fact: &MissingFact, overview: &Overview) -> AnyView {
    let Overview { entities, predicates, .. } = overview;
    let [subject, predicate, object] = fact.ids;
    let whole = [entities.whole(subject), predicates.whole(predicate), entities.whole(object)];
    let question = app.link.address_as_in_effect(&[
        (&settings::PAGE, Page::Ask.name()),
        (&settings::ASK, Side::Object.name()),
        (&settings::SUBJECT, whole[0]),
        (&settings::PREDICATE, whole[1]),
        (&settings::OBJECT, whole[2]),
    ]);
    view! {
        <tr class=Tone::of(fact.status).name() data-strength=fact.strength.to_string()>
            <td class="number">{place}</td>
            <td class="fact">
                <a href=question title=whole.join(" · ")>
                    <b>{entities.shown(subject).to_owned()}</b>
                    " "
                    <span>{predicates.shown(predicate).to_owned()}</span>
                    " "
                    <b>{entities.shown(object).to_owned()}</b>
                </a>
                {(fact.status == Status::HeldOut).then(|| view! { <span class="badge">{fact.status.label()}</span> })}
                <small class="reason">{fact.reason.clone()}</small>
            </td>
            {chance_cell(fact.chance)}
        </tr>
    }
    .into_any()
}
