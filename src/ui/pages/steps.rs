//! The run, one stage at a time.

use crate::lab::{Export, Style};
use crate::settings::{Knob, knobs};
use crate::ui::reading::typeset;
use crate::ui::state::{App, app};
use crate::ui::study::Study;
use crate::ui::widgets::{blocks, button, circuit_map, export_button, hero, margin, panel, question, setting, sheet};
use leptos::prelude::*;
use std::time::Duration;

const BEAT: Duration = Duration::from_millis(200);
/// Beats for which a stage's frames run, and for which its last one then rests.
const BEATS_MOVING: u64 = 25;
const BEATS_RESTING: u64 = 20;
/// Playing covers the paper's stages.
const PLAYED: usize = 7;

fn settings_of(stage: &str) -> Vec<&'static Knob> {
    match stage {
        "graph" => vec![&knobs::TAU, &knobs::ENGINE],
        "qram" => vec![&knobs::VECTOR],
        "rho" => vec![&knobs::COMPONENT, &knobs::TAU],
        "swap" => vec![&knobs::SWAPS, &knobs::SCHEME],
        "phase" => vec![&knobs::COMPONENT, &knobs::CLOCK, &knobs::COPIES, &knobs::RANGE, &knobs::ENGINE],
        "projection" => vec![&knobs::TAU, &knobs::CLOCK, &knobs::COPIES, &knobs::ENGINE],
        "measurement" => vec![&knobs::SHOTS, &knobs::SEED, &knobs::ENGINE],
        "two-sided" => vec![
            &knobs::PASSES,
            &knobs::KNEE,
            &knobs::STEEPNESS,
            &knobs::PREDICATE_KNEE,
            &knobs::EXCLUSION,
            &knobs::CLOCK,
        ],
        "qsvt" => vec![&knobs::DEGREE, &knobs::TAU],
        "amplify" => vec![&knobs::ROUNDS, &knobs::SHOTS],
        _ => vec![&knobs::SAMPLES, &knobs::TAU, &knobs::SEED],
    }
}

fn go(app: App, stage: &str, frame: Option<u64>) {
    let new_stage = app.settings.read_untracked().text(&knobs::STAGE) != stage;
    app.commit(new_stage, |settings| {
        drop(settings.set(&knobs::STAGE, stage));
        settings.clear(&knobs::FRAME);
        frame.iter().for_each(|frame| drop(settings.set(&knobs::FRAME, &frame.to_string())));
    });
}

pub fn page() -> AnyView {
    let app = app();
    let stage = Memo::new(move |_| app.text(&knobs::STAGE));
    let (study, text) =
        (Study::live(app, "stage", move || (stage.get(), app.picture_settings())), typeset(app, "stages", stage));
    // Some while playing: the beats since the stage began.
    let beat = RwSignal::new(None::<u64>);
    play(app, study, stage, beat);
    let choose = move |stage: &str| {
        beat.set(None);
        go(app, stage, None);
    };
    let step = move |by: usize| choose(knobs::STAGES[(place(&stage.get_untracked()) + by) % knobs::STAGES.len()]);
    let explanation = move || match text.get()? {
        Ok(text) => Some(blocks(text.blocks, study, None).into_any()),
        Err(problem) => Some(view! { <p class="message" role="alert">{problem}</p> }.into_any()),
    };
    let map = view! {
        {circuit_map(choose)}
        <div class="actions">
            <button type="button" class="primary" on:click=move |_| beat.update(|beat| *beat = beat.is_none().then_some(0))>
                {move || if beat.read().is_some() { "Pause" } else { "Play" }}
            </button>
            {button("", "Back", move || step(knobs::STAGES.len() - 1))}
            {button("", "Next", move || step(1))}
            {export_button("Save as OpenQASM", Export::Circuit, Style::Csv)}
        </div>
    };
    view! {
        {hero(include_str!("../../../www/text/steps-hero.html"))}
        <div class="overview">{panel("map", map.into_any())} {question()}</div>
        <div class="staged">
            {panel("text", view! { <section class="stage-text" aria-label="This stage">{explanation}</section> }.into_any())}
            {margin((move || settings_of(&stage.get()).into_iter().map(setting).collect_view()).into_any())}
            {panel("pictures", sheet(study))}
        </div>
    }
    .into_any()
}

fn place(stage: &str) -> usize {
    knobs::STAGES.iter().position(|&name| name == stage).unwrap_or(0)
}

/// Waits for the worker. With reduced motion it shows only each stage's end.
fn play(app: App, study: Study, stage: Memo<String>, beat: RwSignal<Option<u64>>) {
    let still =
        window().match_media("(prefers-reduced-motion: reduce)").ok().flatten().is_some_and(|query| query.matches());
    let advance = move || {
        let now = beat.get().filter(|_| !app.workshop.busy())?;
        let (stage, last) = (stage.get(), study.sheet.read().frames.as_ref().map(|frames| frames.1).filter(|_| !still));
        if now < BEATS_MOVING + BEATS_RESTING {
            go(app, &stage, last.filter(|_| now < BEATS_MOVING).map(|last| (last + 1) * now / BEATS_MOVING));
            beat.set(Some(now + 1));
        } else {
            let next = knobs::STAGES[..PLAYED].get(place(&stage) + 1);
            beat.set(next.map(|_| 0));
            go(app, next?, (!still).then_some(0));
        }
        Some(())
    };
    let timer = set_interval_with_handle(move || _ = untrack(advance), BEAT).ok();
    on_cleanup(move || timer.iter().for_each(IntervalHandle::clear));
}
