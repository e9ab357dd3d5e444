//! The likeliest missing facts of the whole graph, as they are found.

use crate::choice::Choice;
use crate::figure::Tone;
use crate::graph::{Side, Status};
use crate::protocol::{MissingFact, MissingFacts, Overview};
use crate::settings::{self, Export, Page, TableFormat};
use crate::text;
use crate::ui::state::{App, app};
use crate::ui::widgets::{
    alert, background_failure, button, engine_settings, export_button, graph_choice, hero, margin, messages,
    plausibility_switch, prose, track_record,
};
use leptos::prelude::*;

const FIRST_ROWS: usize = 20;

pub fn page() -> AnyView {
    let (app, expanded) = (app(), RwSignal::new(false));
    let found = app.missing.found;
    let count = Memo::new(move |_| found.read().as_ref().map_or(0, |found| found.facts.len()));
    let rows = move || {
        let (found, overview) = (found.read(), app.graph.overview.read());
        let (facts, overview) = (&found.as_ref()?.facts, overview.as_ref()?);
        let shown = facts.iter().take(if expanded.get() { usize::MAX } else { FIRST_ROWS });
        Some((1..).zip(shown).map(|(place, fact)| row(app, place, fact, facts[0].strength, overview)).collect_view())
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
                <div class="heading">
                    <p class="help search-state">{move || state_of_search(app)}</p>
                    {plausibility_switch()}
                </div>
                <table aria-label="Missing facts" hidden=move || count.get() == 0>
                    <thead>
                        <tr>
                            <th class="number">"#"</th>
                            <th>"fact"</th>
                            <th class="number">"strength"</th>
                            <th class="number">"came true"</th>
                        </tr>
                    </thead>
                    <tbody>{rows}</tbody>
                </table>
                <div class="actions">{more} {export_button("Save the first 1,000", Export::NewFacts, TableFormat::Csv)}</div>
            </section>
            {margin(engine_settings())}
            {prose(include_str!("../../../www/text/missing-trust.html"))}
        </div>
    }
    .into_any()
}

fn state_of_search(app: App) -> String {
    let (found, overview) = (app.missing.found.read(), app.graph.overview.read());
    let (Some(MissingFacts { facts, engine, searched, .. }), Some(overview)) = (found.as_ref(), overview.as_ref())
    else {
        return if app.workers.are_busy() { "Searching…".into() } else { String::new() };
    };
    let entities = text::counted(overview.entities.count(), "entity");
    let extent = match *searched == overview.entities.count() {
        true => format!("all {entities}"),
        false => format!("{} of {entities} so far", text::count(*searched as f64)),
    };
    let first_guess =
        if engine.is_first_guess { " Its settings are a first guess, until validation has chosen." } else { "" };
    let nothing = if facts.is_empty() { " It expects no fact that is not known." } else { "" };
    format!("The {} engine has asked about {extent}.{first_guess}{nothing}", engine.engine.name())
}

fn row(app: App, place: usize, fact: &MissingFact, strongest: f64, overview: &Overview) -> AnyView {
    let (Overview { entities, predicates, .. }, [subject, predicate, object]) = (overview, fact.ids);
    let whole = [entities.whole(subject), predicates.whole(predicate), entities.whole(object)];
    let question = app.link.address(&[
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
                <i class="bar" style=format!("width:{:.0}%", 100.0 * fact.strength / strongest)></i>
            </td>
            <td class="number">{text::number(fact.strength)}</td>
            {track_record(fact.track_record.as_ref())}
        </tr>
    }
    .into_any()
}
