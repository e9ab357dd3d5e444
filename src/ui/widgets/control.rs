//! A setting's control: its name, a box to type in, perhaps a slider, and the line that says what it does.

use crate::settings::{Kind, Knob, Settings};
use crate::ui::state::app;
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub enum Slider {
    None,
    /// From, to, step.
    Linear(f64, f64, f64),
    /// Powers of ten, from and to.
    Decades(f64, f64),
}

impl Slider {
    fn position(self, value: f64) -> f64 {
        if matches!(self, Self::Decades(..)) { value.max(1e-300).log10() } else { value }
    }

    fn value(self, position: &str) -> String {
        match self {
            // Half a decade is 3.16, which reads better as 3.
            Self::Decades(..) => {
                format!("{:.0e}", 10f64.powf(position.parse().unwrap_or(0.0))).parse::<f64>().unwrap_or(1.0).to_string()
            }
            _ => position.into(),
        }
    }
}

/// A setting of the link. `automatic` is the value in use while the box is empty.
pub fn control(knob: &'static Knob, slider: Slider, automatic: Signal<Option<f64>>) -> AnyView {
    let app = app();
    let unset = if matches!(knob.kind, Kind::Text) { "" } else { "automatic" };
    let automatic = Signal::derive(move || automatic.get().map_or(unset.into(), crate::text::number));
    bound(
        knob,
        slider,
        automatic,
        app.settings,
        Callback::new(move |(changed, new_entry)| app.commit(new_entry, |settings| *settings = changed)),
    )
}

/// A setting that stays out of the link.
pub fn local_control(knob: &'static Knob, settings: RwSignal<Settings>, automatic: Signal<String>) -> AnyView {
    bound(knob, Slider::None, automatic, settings, Callback::new(move |(changed, _)| settings.set(changed)))
}

/// `store` gets the changed settings, and whether the change is a new step in the browser's history.
fn bound(
    knob: &'static Knob,
    slider: Slider,
    automatic: Signal<String>,
    settings: RwSignal<Settings>,
    store: Callback<(Settings, bool)>,
) -> AnyView {
    let app = app();
    let (id, help_id) = (format!("knob-{}", knob.key), format!("help-{}", knob.key));
    let (value, problem) = (Memo::new(move |_| settings.read().text(knob).to_owned()), RwSignal::new(None::<String>));
    Effect::watch(move || value.track(), move |(), _, _| problem.set(None), false);
    let enter = move |typed: String, new_entry: bool| {
        let mut changed = settings.get_untracked();
        problem.set(None);
        match typed.trim() {
            "" => changed.clear(knob),
            typed => problem.set(changed.set(knob, typed).err().map(|error| error.to_string())),
        }
        store.run((changed, new_entry));
    };
    let field = match knob.kind {
        Kind::Choice(choices) => {
            let options = choices
                .iter()
                .map(|&choice| view! { <option prop:selected=move || value.get() == choice>{choice}</option> });
            view! {
                <select id=id.clone() aria-describedby=help_id.clone() on:change=move |event| enter(event_target_value(&event), true)>
                    {knob.default.is_empty().then(|| view! { <option value="">{move || if value.read().is_empty() { automatic.get() } else { "automatic".into() }}</option> })}
                    {options.collect_view()}
                </select>
            }
            .into_any()
        }
        _ => view! {
            <input
                id=id.clone()
                type="text"
                autocomplete="off"
                aria-describedby=help_id.clone()
                aria-invalid=move || problem.read().is_some().to_string()
                placeholder=move || automatic.get()
                prop:value=move || value.get()
                on:change=move |event| enter(event_target_value(&event), true)
            />
        }
        .into_any(),
    };
    let span = match slider {
        Slider::None => None,
        Slider::Linear(from, to, step) => Some([from, to, step]),
        Slider::Decades(from, to) => Some([from, to, 0.5]),
    };
    // One slide is one step back, however many values it passes.
    let sliding = StoredValue::new(false);
    let range = span.map(|span| {
        let [from, to, step] = span.map(|number| number.to_string());
        view! {
            <input
                type="range"
                aria-label=format!("{} slider", knob.label)
                aria-valuetext=move || value.get()
                min=from
                max=to
                step=step
                prop:value=move || slider.position(value.get().parse().or(automatic.get().parse()).unwrap_or(0.0)).to_string()
                on:input=move |event| {
                    enter(slider.value(&event_target_value(&event)), !sliding.get_value());
                    sliding.set_value(true);
                }
                on:change=move |_| sliding.set_value(false)
            />
        }
    });
    view! {
        <fieldset class="control" disabled=move || app.is_locked(knob)>
            <label for=id>{knob.label}</label>
            {field}
            {range}
            <p class="help" id=help_id>{knob.help}</p>
            {move || problem.get().map(|problem| view! { <p class="problem" role="alert">{problem}</p> })}
        </fieldset>
    }
    .into_any()
}
