//! A setting's control: its name, a box to type in, perhaps a slider, and the line that says what
//! it does.

use crate::ui::state::{History, app};
use ketgraph_settings::{Page, Setting, Settings, Span, ValueKind};
use leptos::prelude::*;

/// Any setting's control, with a slider where one helps, and showing the value in use while it is
/// automatic.
pub fn setting(setting: &'static Setting) -> AnyView {
    let app = app();
    let in_use = Signal::derive(move || {
        // A graph without splits is split for scoring, and its settings are then chosen anew.
        if app.link.view.read().page == Page::Evaluate
            && app.graph.overview.read().as_ref()?.split_sizes[1..] == [0, 0]
        {
            return None;
        }
        app.answer.with(|answer, _| {
            answer.engine.settings.iter().find(|used| used.0 == setting.key).map(|used| used.1)
        })?
    });
    let source = move || {
        let source = app.answer.with(|answer, _| answer.engine.source.clone())?;
        (in_use.read().is_some() && app.link.text(setting).is_empty())
            .then(|| view! { <p class="help">{source}</p> })
    };
    view! { <div>{control(setting, in_use)} {source}</div> }.into_any()
}

/// A setting of the link. `automatic` is the value in use while the box is empty.
pub fn control(setting: &'static Setting, automatic: Signal<Option<f64>>) -> AnyView {
    let app = app();
    let unset = if matches!(setting.kind, ValueKind::Text) || *setting == ketgraph_settings::RUNS {
        ""
    } else {
        "automatic"
    };
    let placeholder =
        Signal::derive(move || automatic.get().map_or(unset.into(), ketgraph_base::text::number));
    let store = move |(changed, history)| {
        app.link.change(history, |settings| {
            *settings = changed;
            Ok(())
        })
    };
    bound(setting, automatic, placeholder, app.link.settings, Callback::new(store))
}

/// A setting that stays out of the link.
pub fn local_control(
    setting: &'static Setting,
    settings: RwSignal<Settings>,
    placeholder: Signal<String>,
) -> AnyView {
    bound(
        setting,
        Signal::stored(None),
        placeholder,
        settings,
        Callback::new(move |(changed, _)| settings.set(changed)),
    )
}

/// `store` gets the changed settings, and how the change enters the browser's history.
fn bound(
    setting: &'static Setting,
    automatic: Signal<Option<f64>>,
    placeholder: Signal<String>,
    settings: RwSignal<Settings>,
    store: Callback<(Settings, History)>,
) -> AnyView {
    let app = app();
    let id = format!("knob-{}", setting.key);
    let help_id = format!("help-{}", setting.key);
    let value = Memo::new(move |_| {
        let settings = settings.read();
        // Runs have defaults of their own.
        let is_default = settings.chosen(setting).is_none() && !setting.default.is_empty();
        let in_use = automatic.get().filter(|_| is_default);
        in_use.map_or_else(|| settings.text(setting).to_owned(), |value| value.to_string())
    });
    let problem = RwSignal::new(None::<String>);
    Effect::watch(move || value.track(), move |(), _, _| problem.set(None), false);
    let enter = move |typed: String, history: History| {
        let mut changed = settings.get_untracked();
        problem.set(None);
        match typed.trim() {
            "" => changed.clear(setting),
            typed => problem.set(changed.set(setting, typed).err().map(|error| error.to_string())),
        }
        store.run((changed, history));
    };
    let field = match setting.kind {
        ValueKind::Choice(choices) => {
            let options = choices()
                .into_iter()
                .map(|choice| view! { <option prop:selected=move || value.get() == choice>{choice}</option> });
            let unset = move || {
                if value.read().is_empty() { placeholder.get() } else { "automatic".into() }
            };
            view! {
                <select
                    id=id.clone()
                    aria-describedby=help_id.clone()
                    on:change=move |event| enter(event_target_value(&event), History::NewStep)
                >
                    {setting.default.is_empty().then(|| view! { <option value="">{unset}</option> })}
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
                placeholder=move || placeholder.get()
                prop:value=move || value.get()
                on:change=move |event| enter(event_target_value(&event), History::NewStep)
            />
        }
        .into_any(),
    };
    let slider = setting.slider;
    let span =
        Memo::new(move |_| slider.span(|| app.answer.with(|answer, _| answer.largest_value)?));
    // One slide is one step back, however many values it passes.
    let sliding = StoredValue::new(false);
    let range = move |span: Span| {
        let [from, to, step] = [span.from, span.to, span.step].map(|number| number.to_string());
        let position = move || {
            slider.position(value.get().parse().ok().or(automatic.get()).unwrap_or(0.0)).to_string()
        };
        view! {
            <input
                type="range"
                aria-label=format!("{} slider", setting.label)
                aria-valuetext=move || value.get()
                min=from
                max=to
                step=step
                prop:value=position
                on:input=move |event| {
                    let history = if sliding.get_value() { History::SameStep } else { History::NewStep };
                    enter(slider.value(&event_target_value(&event)), history);
                    sliding.set_value(true);
                }
                on:change=move |_| sliding.set_value(false)
            />
        }
    };
    view! {
        <fieldset class="control" disabled=move || app.link.is_locked(setting)>
            <label for=id>{setting.label}</label>
            {field}
            {move || span.get().map(range)}
            <p class="help" id=help_id>{setting.help}</p>
            {move || problem.get().map(|problem| view! { <p class="problem" role="alert">{problem}</p> })}
        </fieldset>
    }
    .into_any()
}
