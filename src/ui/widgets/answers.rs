//! The ranked answers.

use super::button;
use crate::ui::state::{App, app};
use ketgraph_base::choice::Choice;
use ketgraph_base::text;
use ketgraph_graph::Status;
use ketgraph_messages::figure::Tone;
use ketgraph_messages::{Answer, Candidate, Overview};
use ketgraph_settings::{self as settings, KnownFacts, Setting};
use leptos::prelude::*;

const FIRST_ROWS: usize = 8;

/// How the rows of one table are shown.
#[derive(Clone, Copy)]
struct Style {
    /// The probability that fills a bar.
    largest: f64,
    hide_known: bool,
    with_chances: bool,
}

pub fn answers() -> AnyView {
    let app = app();
    let expanded = RwSignal::new(false);
    let hide_known = Memo::new(move |_| app.link.view.read().known == KnownFacts::Hide);
    let is_listed =
        move |candidate: &&Candidate| !hide_known.get() || candidate.status != Status::Known;
    let count = Memo::new(move |_| {
        app.answer.with(|answer, _| answer.candidates.iter().filter(is_listed).count()).unwrap_or(0)
    });
    let has_chances =
        |answer: &Answer| answer.candidates.iter().any(|candidate| candidate.chance.is_some());
    let rows = move |answer: &Answer, overview: &Overview| {
        let listed = || answer.candidates.iter().filter(is_listed);
        let largest =
            listed().map(|candidate| candidate.probability).fold(f64::MIN_POSITIVE, f64::max);
        let style =
            Style { largest, hide_known: hide_known.get(), with_chances: has_chances(answer) };
        // What was set aside is shown if it would have been among the first, so that nothing
        // vanishes unexplained.
        let least_first =
            listed().nth(FIRST_ROWS - 1).map_or(0.0, |candidate| candidate.probability);
        let is_shown = |(place, candidate): &(usize, &Candidate)| {
            let is_notable = candidate.status == Status::HeldOut
                || candidate.objection.is_some() && candidate.probability > least_first;
            expanded.get() || *place < FIRST_ROWS || is_notable
        };
        listed()
            .enumerate()
            .filter(is_shown)
            .map(|(_, candidate)| row(app, candidate, overview, style))
            .collect_view()
    };
    let has_more = Memo::new(move |_| count.get() > FIRST_ROWS);
    let more = move || {
        let label = if expanded.get() { "Show fewer" } else { "Show more" };
        has_more.get().then(|| {
            button("quiet", label, move || expanded.update(|expanded| *expanded = !*expanded))
        })
    };
    view! {
        <div class="answers">
            <div class="heading">
                <p class="title">"Answers" {move || app.answer.is_preview.get().then(|| view! { <em>" ideal preview"</em> })}</p>
                {plausibility_switch()}
                {switch(&settings::KNOWN, "Hide known facts", [KnownFacts::Show.name(), KnownFacts::Hide.name()])}
            </div>
            <table aria-label="Answers" hidden=move || count.get() == 0>
                <thead>
                    <tr>
                        <th class="number">"#"</th>
                        <th>{move || app.answer.with(|answer, _| answer.asked.name())}</th>
                        <th>"kind"</th>
                        <th class="number">"probability"</th>
                        <th class="number">"shots"</th>
                        <th class="number" hidden=move || app.answer.with(|answer, _| has_chances(answer)) != Some(true)>
                            "chance"
                        </th>
                    </tr>
                </thead>
                <tbody>{move || app.answer.with(rows)}</tbody>
            </table>
            <p class="help" hidden=move || count.get() != 0>
                {move || if app.workers.answers.is_busy() { "Computing…" } else { "No answer to list." }}
            </p>
            <p class="help" hidden=move || count.get() == 0>"Choose an answer to see why. "{more}</p>
        </div>
    }
    .into_any()
}

fn row(app: App, candidate: &Candidate, overview: &Overview, style: Style) -> AnyView {
    let Candidate { entity, probability, shots, status, places, .. } = *candidate;
    let place = places.filter(|_| candidate.objection.is_none());
    let place = place.map_or("–".into(), |(overall, unknown)| {
        if style.hide_known { unknown } else { overall }.to_string()
    });
    let whole = overview.entities.whole(entity).to_owned();
    let title = whole.clone();
    let explain = move |_| app.answer.ask_about(&[(untrack(|| app.link.ends())[1], &whole)]);
    let objection = candidate
        .objection
        .as_ref()
        .map(|reason| view! { <small>{format!("Set aside: {reason}.")}</small> });
    view! {
        <tr class=Tone::of(status).name() data-set-aside=candidate.objection.is_some() data-probability=probability.to_string()>
            <td class="number">{place}</td>
            <td class="name" title=title>
                <button type="button" on:click=explain>{overview.entities.shown(entity).to_owned()}</button>
                <i class="bar" style=format!("width:{:.0}%", 100.0 * probability / style.largest)></i>
                {objection}
            </td>
            <td><span class="badge">{status.label()}</span></td>
            <td class="number">{text::number(probability)}</td>
            <td class="number">{text::count(shots as f64)}</td>
            {style.with_chances.then(|| chance_cell(candidate.chance, None))}
        </tr>
    }
    .into_any()
}

pub fn chance_cell(chance: Option<f64>, at_most: Option<f64>) -> AnyView {
    let shown = chance.map_or("–".into(), text::chance);
    let high_end =
        at_most.map(|high| view! { <small>{format!(" to {}", text::chance(high))}</small> });
    view! { <td class="number chance" data-chance=chance.map(|chance| chance.to_string())>{shown}{high_end}</td> }.into_any()
}

pub fn plausibility_switch() -> AnyView {
    switch(&settings::PLAUSIBLE, settings::PLAUSIBLE.label, [false.name(), true.name()])
}

/// `values` are the setting's when the box is empty, and when it is ticked.
fn switch(setting: &'static Setting, label: &'static str, values: [&'static str; 2]) -> AnyView {
    let link = app().link;
    view! {
        <label class="switch" title=setting.help>
            <input
                type="checkbox"
                disabled=move || link.is_locked(setting)
                prop:checked=move || link.text(setting) == values[1]
                on:change=move |event| link.set(&[(setting, values[usize::from(event_target_checked(&event))])])
            />
            {label}
        </label>
    }
    .into_any()
}
