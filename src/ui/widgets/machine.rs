//! The margin beside a run: its settings, and what it costs.

use super::{Slider, control, plain_control};
use crate::quantum::Engine;
use crate::settings::knobs;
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
    view! {
        <aside class="machine" aria-label="Settings">
            <fieldset class="engines">
                <legend>"Engine"</legend>
                <div class="segments">{Engine::ALL.map(choice)}</div>
                <p class="help">{move || engine.get().summary()}</p>
            </fieldset>
            {move || engine_controls(engine.get())}
            {plain_control(&knobs::SHOTS, Slider::Decades(0.0, 7.0))}
            {plain_control(&knobs::SEED, Slider::None)}
        </aside>
    }
    .into_any()
}

/// The settings that have a bearing on this engine.
pub fn engine_controls(engine: Engine) -> Vec<AnyView> {
    let controls = [
        Some(threshold()),
        engine.has_clock().then(|| plain_control(&knobs::CLOCK, Slider::Linear(1.0, 10.0, 1.0))),
        (engine == Engine::Swap).then(|| plain_control(&knobs::COPIES, Slider::Decades(1.0, 10.0))),
        engine.has_clock().then(|| plain_control(&knobs::RANGE, Slider::None)),
    ];
    controls.into_iter().flatten().collect()
}

fn threshold() -> AnyView {
    let app = app();
    let in_use = Signal::derive(move || app.answer.read().as_ref().map(|answer| answer.threshold));
    let source = move || {
        let validated = app.overview.read().as_ref()?.validated_threshold;
        let source = if validated { "on the validation split" } else { "from the spectrum" };
        app.settings
            .read()
            .chosen(&knobs::TAU)
            .is_none()
            .then(|| view! { <p class="help">"This one was chosen "{source}"."</p> })
    };
    view! { <div>{control(&knobs::TAU, Slider::None, in_use)} {source}</div> }.into_any()
}
