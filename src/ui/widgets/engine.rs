//! The choice of engine, and its settings.

use super::report::offers;
use super::setting;
use crate::ui::state::{App, History, app};
use ketgraph_base::choice::Choice;
use ketgraph_messages::Answer;
use ketgraph_messages::figure::Offer;
use ketgraph_settings::{self as settings, Engine, EngineChoice, Origin, Setting};
use leptos::prelude::*;

const GROUPS: [(Option<Origin>, &str); 4] = [
    (Some(Origin::Paper), "The paper’s algorithm"),
    (Some(Origin::Beyond), "Other quantum circuits, not from the paper"),
    (Some(Origin::Classical), "Not quantum"),
    (None, "Chosen for you"),
];

fn origin_of(choice: EngineChoice) -> Option<Origin> {
    if let EngineChoice::Named(engine) = choice { Some(engine.about().origin) } else { None }
}

fn title(choice: EngineChoice) -> &'static str {
    match choice {
        EngineChoice::Named(engine) => engine.about().title,
        EngineChoice::Auto => "The best that needs no fit",
        EngineChoice::Best => "The best for this graph",
    }
}

/// The one that was asked for, unless another stands in for the default.
fn shown_choice(app: App) -> EngineChoice {
    let settings = app.link.in_effect.read();
    let is_default = settings.chosen(&settings::ENGINE).is_none() && !app.answer.is_preview.get();
    let in_use = app.answer.with(|answer, _| EngineChoice::Named(answer.engine.engine));
    in_use.filter(|_| is_default).unwrap_or(settings.engine())
}

fn settings_of(app: App, engine: Engine) -> Vec<&'static Setting> {
    let overview = app.graph.overview.read();
    let of_engines = overview.iter().flat_map(|overview| &overview.engine_settings);
    of_engines
        .filter(|entry| entry.0 == engine)
        .flat_map(|entry| &entry.1)
        .filter_map(|key| settings::named(key))
        .collect()
}

/// The controls of the settings that have a bearing on this engine.
pub fn controls_of(engine: Engine) -> Vec<AnyView> {
    settings_of(app(), engine).into_iter().map(setting).collect()
}

/// Where runs are `needed`, they are offered beside the refusal, and otherwise among the settings.
pub fn runs_on_offer(app: App, needed: bool) -> Vec<Offer> {
    let offered =
        |answer: &Answer| (answer.needs_runs == needed).then(|| answer.runs_on_offer.clone());
    app.answer.with(|answer, _| offered(answer)).flatten().unwrap_or_default()
}

pub fn engine_settings() -> AnyView {
    let app = app();
    let choice = Memo::new(move |_| shown_choice(app));
    let choose = move |chosen: EngineChoice| {
        app.link.change(History::NewStep, |settings| {
            // The knees that suit one engine do not suit another, and `auto` can only choose what
            // is open.
            let filters = [&settings::KNEE, &settings::PREDICATE_KNEE, &settings::WEIGHTING];
            if !matches!(chosen, EngineChoice::Named(_))
                || settings.chosen(&settings::WEIGHTING).is_some()
            {
                for setting in &filters {
                    settings.clear(setting);
                }
            }
            settings.set(&settings::ENGINE, chosen.name())
        });
    };
    let option = move |option: EngineChoice| {
        let label = format!("{} ({})", title(option), option.name());
        view! { <option value=option.name() prop:selected=move || choice.get() == option>{label}</option> }
    };
    let group = move |(origin, label): (Option<Origin>, &'static str)| {
        let own = EngineChoice::all().into_iter().filter(|&choice| origin_of(choice) == origin);
        view! { <optgroup label=label>{own.map(option).collect_view()}</optgroup> }
    };
    let summary = move || match choice.get() {
        EngineChoice::Named(engine) => engine.about().summary,
        EngineChoice::Auto => {
            "The best on validation of those that need no fitted weights. Until that is known, smooth answers."
        }
        EngineChoice::Best => "The blend engine, unless validation prefers another.",
    };
    view! {
        <fieldset class="engines" disabled=move || app.link.is_locked(&settings::ENGINE)>
            <label for="knob-engine">"Engine"</label>
            <select
                id="knob-engine"
                on:change=move |event| { if let Some(engine) = EngineChoice::named(&event_target_value(&event)) { choose(engine); } }
            >
                {GROUPS.map(group)}
            </select>
            <p class="help">{summary}" "{move || app.answer.with(|answer, _| answer.engine.fit_note.clone())}</p>
        </fieldset>
        {offers(move || runs_on_offer(app, false))}
        {move || if let EngineChoice::Named(engine) = choice.get() { controls_of(engine) } else { Vec::new() }}
    }
    .into_any()
}

pub fn shot_settings() -> AnyView {
    let app = app();
    let is_reversible = Memo::new(
        move |_| matches!(shown_choice(app), EngineChoice::Named(engine) if engine.about().is_reversible),
    );
    view! {
        {move || is_reversible.get().then(|| setting(&settings::ROUNDS))}
        {setting(&settings::SHOTS)}
        {setting(&settings::SEED)}
    }
    .into_any()
}
