//! One shot through the paper's ten steps, and the other stages.

use crate::ui::browser::prefers_reduced_motion;
use crate::ui::state::{App, History, ReportState, app, typeset};
use crate::ui::widgets::{
    Work, alert, blocks, button, circuit_export, control, control_strip, controls_of,
    export_button, hero, panel, question_beside, report, setting, statistics, step_map, step_of,
    tiny_circuit_button,
};
use ketgraph_base::choice::Choice;
use ketgraph_page_logic::playing::Playing;
use ketgraph_settings::{
    self as settings, Export, HardwareStage, Panel, PaperStage, PaperStep, Setting, Stage, Study,
    TableFormat,
};
use leptos::prelude::*;
use std::time::Duration;

const BEAT: Duration = Duration::from_millis(200);

/// The value that the report was made with.
fn statistic(pictures: ReportState, setting: &Setting) -> Option<f64> {
    let report = pictures.report.read();
    Some(report.statistics.iter().find(|statistic| statistic.key == setting.key)?.value)
}

/// A shot's clock and copies have defaults of their own, which its report tells.
fn shot_controls(pictures: ReportState) -> Vec<AnyView> {
    let in_use = |setting: &'static Setting| {
        let value = move || statistic(pictures, setting);
        control(
            setting,
            Memo::new(move |last: Option<&Option<f64>>| value().or(last.copied().flatten())).into(),
        )
    };
    vec![in_use(&settings::CLOCK), in_use(&settings::COPIES), setting(&settings::TAU)]
}

fn controls(stage: Stage, pictures: ReportState) -> Vec<AnyView> {
    use settings::{
        CLOCK, COMPONENT, COPIES, DEGREE, ENGINE, GATE_ERROR, MACHINE, RANGE, READOUT_ERROR,
        ROUNDS, ROUTER_ERROR, SCHEME, SEED, SHOTS, SWAPS, TAU, VECTOR,
    };
    let own: &[&'static Setting] = match stage {
        Stage::Step(_) => return shot_controls(pictures),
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

/// The step that many places on, if there is one.
fn beside(stage: Stage, places: isize) -> Option<Stage> {
    let place = step_of(stage).map_or(Some(0), |step| (step as usize).checked_add_signed(places));
    PaperStep::all().get(place?).copied().map(Stage::Step)
}

fn saving(app: App) -> AnyView {
    let bench = move || app.link.address(&[(&settings::PAGE, settings::Page::Bench.name())]);
    view! {
        {circuit_export()}
        <div class="actions">
            {export_button("Singular vectors (.npz)", Export::Svd, TableFormat::Csv)}
            <a href=bench>"Save a state on the bench"</a>
        </div>
    }
    .into_any()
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
    let beat = RwSignal::new(None::<Playing>);
    let is_following = Memo::new(move |_| matches!(stage.get(), Stage::Step(_)));
    // All ten steps have the same controls, which keep their focus from one to the next.
    let controlled =
        Memo::new(
            move |_| if is_following.get() { Stage::Step(PaperStep::Copy) } else { stage.get() },
        );
    let values = Signal::derive(move || pictures.report.read().statistics.clone());
    play(app, pictures, stage, beat);
    let choose = move |stage: Stage| {
        beat.set(None);
        go(app, stage, None);
    };
    let explanation = view! {
        <section class="stage-text" aria-label="This stage">
            {alert(move || text.get()?.err(), false)}
            {move || Some(blocks(text.get()?.ok()?.blocks, pictures, Work::unrecorded()))}
            {move || is_following.get().then(|| statistics(values))}
        </section>
    };
    let is_about_gates = Memo::new(move |_| {
        matches!(stage.get(), Stage::Hardware(HardwareStage::Device | HardwareStage::Noise))
    });
    let toggle = move |_| {
        if beat.get_untracked().is_some() {
            return beat.set(None);
        }
        let first = untrack(|| step_of(stage.get()))
            .filter(|&step| step != PaperStep::Select)
            .unwrap_or(PaperStep::Copy);
        let frame = untrack(|| app.link.settings.read().frame())
            .filter(|_| stage.get_untracked() == Stage::Step(first));
        go(app, Stage::Step(first), Some(frame.unwrap_or(0)));
        beat.set(Some(Playing::at(frame.unwrap_or(0))));
    };
    let turn = move |label: &'static str, places: isize| {
        let press = move |_| {
            if let Some(next) = beside(stage.get_untracked(), places) {
                choose(next);
            }
        };
        view! { <button type="button" aria-disabled=move || beside(stage.get(), places).is_none().to_string() on:click=press>{label}</button> }
    };
    let next_shot = move || {
        let followed =
            untrack(|| statistic(pictures, &settings::SHOT)).map_or(1, |number| number as u64);
        app.link.change(History::NewStep, |settings| {
            settings.set(&settings::SHOT, &(settings.shot().unwrap_or(followed) + 1).to_string())
        });
    };
    let can_shoot = Memo::new(move |_| is_following.get() && !app.link.is_locked(&settings::SHOT));
    let map = view! {
        {step_map(choose)}
        <div class="actions">
            <button type="button" class="primary" on:click=toggle>{move || if beat.read().is_some() { "Pause" } else { "Play" }}</button>
            {turn("Back", -1)}
            {turn("Next", 1)}
            <span hidden=move || !can_shoot.get()>
                {button("", "Another shot", next_shot)}
            </span>
            {move || is_about_gates.get().then(|| tiny_circuit_button(app, "Use the tiny circuit"))}
        </div>
    };
    view! {
        <div class="staged" class:following=is_following>
            <div class="guide">
                {hero(include_str!("../../../www/text/steps-hero.html"))}
                {panel(Panel::Map, map.into_any())}
                {panel(Panel::Text, explanation.into_any())}
                <div class="after-text">{panel(Panel::Map, saving(app))}</div>
            </div>
            <div class="shown">
                {question_beside(pictures)}
                <div class="simulation">
                    {panel(Panel::Settings, control_strip((move || { let stage = controlled.get(); untrack(|| controls(stage, pictures)) }).into_any()))}
                    {panel(Panel::Pictures, report(pictures))}
                </div>
            </div>
        </div>
    }
    .into_any()
}

/// Plays the ten steps, and waits for the worker. With reduced motion it shows only each step's
/// end.
fn play(app: App, pictures: ReportState, stage: Memo<Stage>, beat: RwSignal<Option<Playing>>) {
    let is_still = prefers_reduced_motion();
    let advance = move || {
        let playing = beat.get().filter(|_| !app.workers.pictures.is_busy())?;
        let last = pictures.report.read().frames.as_ref().map_or(0, |frames| frames.1);
        let step = step_of(stage.get())?;
        match playing.after_a_beat(step, last, is_still) {
            Some(next) => {
                beat.set(Some(next));
                go(app, stage.get(), Some(next.frame));
            }
            None => {
                let next = beside(stage.get(), 1);
                // In the last step the frame counts shots, and has no beginning to play from.
                let goes_on = next.is_some_and(|next| next != Stage::Step(PaperStep::Select));
                beat.set(goes_on.then(|| Playing::at(0)));
                go(app, next?, goes_on.then_some(0));
            }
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
