//! The margin beside a run: its settings, and what it costs.

use super::{Slider, control};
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
    let fixed = |knob, slider| control(knob, slider, Signal::stored(None));
    let threshold = Signal::derive(move || app.answer.read().as_ref().map(|answer| answer.threshold));
    let threshold_source = move || {
        let validated = app.overview.read().as_ref()?.validated_threshold;
        let source = if validated { "on the validation split" } else { "from the spectrum" };
        app.settings
            .read()
            .chosen(&knobs::TAU)
            .is_none()
            .then(|| view! { <p class="help">"This one was chosen "{source}"."</p> })
    };
    let engine_controls = move || {
        let engine = engine.get();
        [
            engine.has_clock().then(|| fixed(&knobs::CLOCK, Slider::Linear(1.0, 10.0, 1.0))),
            (engine == Engine::Swap).then(|| fixed(&knobs::COPIES, Slider::Decades(1.0, 10.0))),
        ]
    };
    view! {
        <aside class="machine" aria-label="Settings">
            <fieldset class="engines">
                <legend>"Engine"</legend>
                <div class="segments">{Engine::ALL.map(choice)}</div>
                <p class="help">{move || engine.get().summary()}</p>
            </fieldset>
            <div>{control(&knobs::TAU, Slider::None, threshold)} {threshold_source}</div>
            {engine_controls}
            {fixed(&knobs::SHOTS, Slider::Decades(0.0, 7.0))}
            {fixed(&knobs::SEED, Slider::None)}
            {move || engine.get().has_clock().then(|| fixed(&knobs::RANGE, Slider::None))}
        </aside>
    }
    .into_any()
}
