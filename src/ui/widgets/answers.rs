//! The ranked answers.

use crate::figure::draw::escape;
use crate::lab::{Answer, Candidate, Overview, Status};
use crate::settings::knobs;
use crate::text;
use crate::ui::state::app;
use leptos::prelude::*;

const FIRST_ROWS: usize = 8;

pub fn answers() -> AnyView {
    let app = app();
    let hide_known = Memo::new(move |_| app.text(&knobs::KNOWN) == "hide");
    let expanded = RwSignal::new(false);
    let listed = move |candidate: &&Candidate| !hide_known.get() || candidate.status != Status::Known;
    let count =
        Memo::new(move |_| app.with_answer(|answer, _| answer.candidates.iter().filter(listed).count()).unwrap_or(0));
    let rows = move |answer: &Answer, overview: &Overview| -> String {
        let largest = answer.candidates.iter().find(listed).map_or(1.0, |best| best.probability.max(f64::MIN_POSITIVE));
        let all = answer.candidates.iter().filter(listed).enumerate();
        let shown = all
            .filter(|(index, candidate)| expanded.get() || *index < FIRST_ROWS || candidate.status == Status::HeldOut);
        shown.map(|(_, candidate)| row(candidate, overview, largest, hide_known.get())).collect()
    };
    let more = move || {
        view! {
            <button type="button" class="quiet" on:click=move |_| expanded.update(|expanded| *expanded = !*expanded)>
                {move || if expanded.get() { "Show fewer" } else { "Show more" }}
            </button>
        }
    };
    let explain = move |event: &web_sys::MouseEvent| {
        let object = event_target::<web_sys::Element>(event).get_attribute("data-object")?.parse().ok()?;
        let label = app.overview.read_untracked().as_ref()?.entities.whole(object).to_owned();
        app.ask_about(&[(&knobs::OBJECT, &label)]);
        Some(())
    };
    let has_more = Memo::new(move |_| count.get() > FIRST_ROWS);
    view! {
        <div class="answers">
            <div class="heading">
                <p class="title">"Answers" {move || app.answer_is_preview.get().then(|| view! { <em>" ideal preview"</em> })}</p>
                <label class="switch">
                    <input
                        type="checkbox"
                        prop:checked=hide_known
                        on:change=move |event| app.set(&[(&knobs::KNOWN, if event_target_checked(&event) { "hide" } else { "show" })])
                    />
                    "Hide known facts"
                </label>
            </div>
            <table aria-label="Answers" hidden=move || count.get() == 0>
                <thead>
                    <tr>
                        <th class="number">"#"</th>
                        <th>"object"</th>
                        <th>"kind"</th>
                        <th class="number">"probability"</th>
                        <th class="number">"shots"</th>
                    </tr>
                </thead>
                <tbody on:click=move |event| _ = explain(&event) inner_html=move || app.with_answer(rows).unwrap_or_default()></tbody>
            </table>
            {move || (count.get() == 0).then(|| view! { <p class="help">{move || if app.lab.busy() { "Computing…" } else { "No answer to list." }}</p> })}
            <p class="help" hidden=move || count.get() == 0>"Choose an answer to see why. "{move || has_more.get().then(more)}</p>
        </div>
    }
    .into_any()
}

fn row(candidate: &Candidate, overview: &Overview, largest: f64, hide_known: bool) -> String {
    let Candidate { object, probability, shots, status, places } = *candidate;
    let place =
        places.map_or("–".into(), |(overall, unknown)| if hide_known { unknown } else { overall }.to_string());
    let [name, whole] = [overview.entities.shown(object), overview.entities.whole(object)].map(escape);
    let (tone, width) = (status.tone().name(), (100.0 * probability / largest) as u32);
    format!(
        "<tr class=\"{tone}\" data-probability=\"{probability}\"><td class=number>{place}</td>\
         <td class=name title=\"{whole}\"><button type=button data-object={object}>{name}</button><i style=\"width:{width}%\"></i></td>\
         <td><span class=badge>{}</span></td><td class=number>{}</td><td class=number>{}</td></tr>",
        status.name(),
        text::number(probability),
        text::count(shots as f64),
    )
}
