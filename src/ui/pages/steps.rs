//! The run, one stage at a time.

use crate::ui::browser::prefers_reduced_motion;
use crate::ui::state::{App, History, ReportState, app, typeset};
use crate::ui::widgets::{
    Work, alert, blocks, button, circuit_export, circuit_map, control_strip, controls_of, hero,
    panel, question_beside, report, setting, tiny_circuit_button,
};
use ketgraph_base::choice::Choice;
use ketgraph_settings::{
    self as settings, HardwareStage, Panel, PaperStage, Setting, Stage, Study,
};
use leptos::prelude::*;
use std::time::Duration;

const BEAT: Duration = Duration::from_millis(200);
/// Beats for which a stage's frames run, and for which its last one then rests.
const BEATS_MOVING: u64 = 25;
const BEATS_RESTING: u64 = 20;

fn controls(stage: Stage) -> Vec<AnyView> {
    use settings::{
        CLOCK, COMPONENT, COPIES, DEGREE, ENGINE, GATE_ERROR, MACHINE, RANGE, READOUT_ERROR,
        ROUNDS, ROUTER_ERROR, SCHEME, SEED, SHOTS, SWAPS, TAU, VECTOR,
    };
    let own: &[&'static Setting] = match stage {
        Stage::Paper(PaperStage::Graph) => &[&TAU, &ENGINE],
        Stage::Paper(PaperStage::Qram) => &[&VECTOR],
        Stage::Paper(PaperStage::Rho) => &[&COMPONENT, &TAU],
        Stage::Paper(PaperStage::Swap) => &[&SWAPS, &SCHEME],
        Stage::Paper(PaperStage::Phase) => &[&COMPONENT, &CLOCK, &COPIES, &RANGE, &ENGINE],
        Stage::Paper(PaperStage::Projection) => &[&TAU, &CLOCK, &COPIES, &ENGINE],
        Stage::Paper(PaperStage::Measurement) => &[&SHOTS, &SEED, &ENGINE],
        Stage::Amplify => &[&ROUNDS, &SHOTS],
        Stage::Hardware(HardwareStage::Device) => &[&ENGINE, &DEGREE, &TAU, &ROUNDS],
        Stage::Hardware(HardwareStage::Noise) => {
            &[&MACHINE, &GATE_ERROR, &READOUT_ERROR, &ENGINE, &DEGREE, &ROUNDS]
        }
        Stage::Hardware(HardwareStage::Brigade) => &[&ROUTER_ERROR, &SEED],
        Stage::Engine(engine) => {
            let seed = (engine.about().origin == ketgraph_settings::Origin::Classical)
                .then(|| setting(&SEED));
            return controls_of(engine).into_iter().chain(seed).collect();
        }
    };
    own.iter().copied().map(setting).collect()
}

fn go(app: App, stage: Stage, frame: Option<u64>) {
    let history = if app.link.view.read_untracked().stage == stage {
        History::SameStep
    } else {
        History::NewStep
    };
    app.link.change(history, |settings| {
        settings.set(&settings::STAGE, stage.name())?;
        settings.clear(&settings::FRAME);
        frame.map_or(Ok(()), |frame| settings.set(&settings::FRAME, &frame.to_string()))
    });
}

/// The stage that many places on, going round.
fn beside(stage: Stage, places: isize) -> Stage {
    let all = Stage::all();
    let place = all.iter().position(|&other| other == stage).unwrap_or_default() as isize;
    all[(place + places).rem_euclid(all.len() as isize) as usize]
}

pub fn page() -> AnyView {
    let app = app();
    let stage = Memo::new(move |_| app.link.view.read().stage);
    let wanted = move || Some((Study::Stage(stage.get()), app.answer.picture_settings()));
    let pictures = ReportState::live(app.graph, "stage", wanted);
    let text = typeset(
        app.workers,
        "stages",
        Memo::new(move |_| app.link.view.read().stage.name().into()),
        None,
    );
    // Some while playing: the beats since the stage began.
    let beat = RwSignal::new(None::<u64>);
    play(app, pictures, stage, beat);
    let choose = move |stage: Stage| {
        beat.set(None);
        go(app, stage, None);
    };
    let explanation = view! {
        <section class="stage-text" aria-label="This stage">
            {alert(move || text.get()?.err(), false)}
            {move || Some(blocks(text.get()?.ok()?.blocks, pictures, Work::unrecorded()))}
        </section>
    };
    let is_about_gates = Memo::new(move |_| {
        matches!(stage.get(), Stage::Hardware(HardwareStage::Device | HardwareStage::Noise))
    });
    let map = view! {
        {circuit_map(choose)}
        <div class="actions">
            <button type="button" class="primary" on:click=move |_| beat.update(|beat| *beat = beat.is_none().then_some(0))>
                {move || if beat.read().is_some() { "Pause" } else { "Play" }}
            </button>
            {button("", "Back", move || choose(beside(stage.get_untracked(), -1)))}
            {button("", "Next", move || choose(beside(stage.get_untracked(), 1)))}
            {move || is_about_gates.get().then(|| tiny_circuit_button(app, "Use the tiny circuit"))}
        </div>
        {circuit_export()}
    };
    view! {
        <div class="staged">
            <div class="guide">
                {hero(include_str!("../../../www/text/steps-hero.html"))}
                {panel(Panel::Map, map.into_any())}
                {panel(Panel::Text, explanation.into_any())}
            </div>
            <div class="shown">
                {question_beside(pictures)}
                <div class="simulation">
                    {panel(Panel::Settings, control_strip((move || controls(stage.get())).into_any()))}
                    {panel(Panel::Pictures, report(pictures))}
                </div>
            </div>
        </div>
    }
    .into_any()
}

/// Plays the paper's stages, and waits for the worker. With reduced motion it shows only each
/// stage's end.
fn play(app: App, pictures: ReportState, stage: Memo<Stage>, beat: RwSignal<Option<u64>>) {
    let still = prefers_reduced_motion();
    let advance = move || {
        let now = beat.get().filter(|_| !app.workers.pictures.is_busy())?;
        let stage = stage.get();
        let last = pictures.report.read().frames.as_ref().map(|frames| frames.1).filter(|_| !still);
        if now < BEATS_MOVING + BEATS_RESTING {
            go(
                app,
                stage,
                last.filter(|_| now < BEATS_MOVING).map(|last| (last + 1) * now / BEATS_MOVING),
            );
            beat.set(Some(now + 1));
        } else {
            let next = Some(beside(stage, 1))
                .filter(|&next| matches!([stage, next], [Stage::Paper(_), Stage::Paper(_)]));
            beat.set(next.map(|_| 0));
            go(app, next?, (!still).then_some(0));
        }
        Some(())
    };
    let timer = set_interval_with_handle(move || _ = untrack(advance), BEAT).ok();
    on_cleanup(move || {
        if let Some(timer) = &timer {
            timer.clear();
        }
    });
}
