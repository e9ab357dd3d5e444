//! The margin beside a run: its settings, and what it costs.

use super::{Slider, control, margin};
use crate::quantum::Engine;
use crate::settings::{Knob, knobs};
use crate::ui::state::app;
use leptos::prelude::*;

pub fn machine() -> AnyView {
    let app = app();
    let engine = Memo::new(move |_| {
        let settings = app.settings.read();
        let used = app.answer.read().as_ref().map(|answer| answer.engine);
        used.filter(|_| settings.chosen(&knobs::ENGINE).is_none() && !app.answer_is_preview.get())
            .unwrap_or(settings.engine())
    });
    let choice = move |choice: Engine| {
        view! {
            <label>
                <input
                    type="radio"
                    name="engine"
                    prop:checked=move || engine.get() == choice
                    on:change=move |_| app.set(&[(&knobs::ENGINE, choice.name())])
                />
                <span>{choice.name()}</span>
            </label>
        }
    };
    let choices = move |from_paper| {
        Engine::ALL.into_iter().filter(|engine| engine.is_from_paper() == from_paper).map(choice).collect_view()
    };
    margin(
        view! {
                <fieldset class="engines" disabled=move || app.is_locked(&knobs::ENGINE)>
                    <legend>"Engine"</legend>
                    <div class="segments">{choices(true)}</div>
                    <p class="help">"Not from the paper:"</p>
                    <div class="segments">{choices(false)}</div>
                    <p class="help">{move || engine.get().summary()}</p>
                </fieldset>
                {move || engine_controls(engine.get())}
                {move || engine.get().is_reversible().then(|| setting(&knobs::ROUNDS))}
                {setting(&knobs::SHOTS)}
                {setting(&knobs::SEED)}
        }
        .into_any(),
    )
}

/// The settings that have a bearing on this engine.
pub fn engine_controls(engine: Engine) -> Vec<AnyView> {
    let own: &[&'static Knob] = match engine {
        Engine::Swap => &[&knobs::TAU, &knobs::CLOCK, &knobs::COPIES, &knobs::RANGE],
        Engine::Circuit => &[&knobs::TAU, &knobs::CLOCK, &knobs::RANGE],
        Engine::Ideal => &[&knobs::TAU],
        Engine::TwoSided => &[
            &knobs::PASSES,
            &knobs::CLOCK,
            &knobs::KNEE,
            &knobs::STEEPNESS,
            &knobs::PREDICATE_KNEE,
            &knobs::PREDICATE_STEEPNESS,
            &knobs::EXCLUSION,
        ],
        Engine::Qsvt => &[&knobs::TAU, &knobs::DEGREE],
        Engine::Sampled => &[&knobs::TAU, &knobs::SAMPLES],
    };
    own.iter().map(|knob| setting(knob)).collect()
}

/// Any setting's control, with a slider where one helps, and showing the value in use while it is automatic.
pub fn setting(knob: &'static Knob) -> AnyView {
    let app = app();
    let slider = match knob.key {
        "clock" => Slider::Linear(1.0, 10.0, 1.0),
        "copies" => Slider::Decades(1.0, 10.0),
        "shots" | "samples" => Slider::Decades(0.0, 7.0),
        "degree" => Slider::Linear(20.0, 1000.0, 20.0),
        "rounds" => Slider::Linear(0.0, 30.0, 1.0),
        "component" => Slider::Linear(1.0, 24.0, 1.0),
        "swaps" => Slider::Decades(0.5, 3.0),

        "growth" => Slider::Linear(0.0, 0.5, 0.01),
        _ => Slider::None,
    };
    let in_use = Signal::derive(move || {
        // A graph without splits is split for scoring, and its settings are then chosen anew.
        if app.text(&knobs::PAGE) == "evaluate" && app.overview.read().as_ref()?.split_sizes[1..] == [0, 0] {
            return None;
        }
        app.answer.read().as_ref()?.used.iter().find(|used| used.0 == knob.key).map(|used| used.1)
    });
    let source = move || {
        let validated = app.overview.read().as_ref()?.validated_threshold;
        let source = if validated { "Chosen on the validation split." } else { "Chosen from the spectrum." };
        (in_use.read().is_some() && app.text(knob).is_empty()).then(|| view! { <p class="help">{source}</p> })
    };
    view! { <div>{control(knob, slider, in_use)} {source}</div> }.into_any()
}
