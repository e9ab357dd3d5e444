//! The ten steps as buttons, the closer looks at the current one, and a menu of all other stages.

use crate::ui::state::app;
use ketgraph_base::choice::Choice;
use ketgraph_settings::{HardwareStage, PaperStage, PaperStep, Stage};
use leptos::prelude::*;

/// The step that a stage is, or looks at.
pub fn step_of(stage: Stage) -> Option<PaperStep> {
    match stage {
        Stage::Step(step) => Some(step),
        Stage::Paper(look) => Some(look.step()),
        Stage::Engine(_) | Stage::Amplify | Stage::Hardware(_) => None,
    }
}

fn title(stage: Stage) -> &'static str {
    match stage {
        Stage::Step(_) => "One shot",
        Stage::Paper(PaperStage::Graph) => "The graph as a matrix",
        Stage::Paper(PaperStage::Rho) => "ρ and its patterns",
        Stage::Paper(PaperStage::Qram) => "A vector of your own",
        Stage::Paper(PaperStage::Swap) => "How many copies?",
        Stage::Paper(PaperStage::Phase) => "A finer clock",
        Stage::Paper(PaperStage::Projection) => "The filter it makes",
        Stage::Paper(PaperStage::Measurement) => "Thousands of shots",
        Stage::Engine(engine) => engine.about().stage.unwrap_or_default(),
        Stage::Amplify => "Amplification",
        Stage::Hardware(HardwareStage::Device) => "Gate by gate",
        Stage::Hardware(HardwareStage::Noise) => "Noise",
        Stage::Hardware(HardwareStage::Brigade) => "Bucket brigade",
    }
}

pub fn step_map(choose: impl Fn(Stage) + Copy + Send + Sync + 'static) -> AnyView {
    let link = app().link;
    let stage = Memo::new(move |_| link.view.read().stage);
    let step = Memo::new(move |_| step_of(stage.get()));
    let step_button = move |own: PaperStep| {
        view! {
            <button type="button" aria-current=move || (step.get() == Some(own)).then_some("step") on:click=move |_| choose(Stage::Step(own))>
                <b>{own.number()}</b>" "{own.title()}
            </button>
        }
    };
    let look = move |own: Stage| {
        view! { <button type="button" aria-pressed=move || (stage.get() == own).to_string() on:click=move |_| choose(own)>{title(own)}</button> }
    };
    let looks = move || {
        let all: Vec<Stage> = Stage::all()
            .into_iter()
            .filter(|&own| step.get().is_some() && step_of(own) == step.get())
            .collect();
        all.into_iter().map(look).collect_view()
    };
    let option = move |own: Stage| view! { <option value=own.name() prop:selected=move || stage.get() == own>{title(own)}</option> };
    let group = move |label: &'static str, is_hardware: bool| {
        let is_in = |own: &Stage| {
            step_of(*own).is_none() && matches!(own, Stage::Hardware(_)) == is_hardware
        };
        view! { <optgroup label=label>{Stage::all().into_iter().filter(is_in).map(option).collect_view()}</optgroup> }
    };
    let choose_named = move |event| {
        choose(Stage::named(&event_target_value(&event)).unwrap_or(Stage::Step(PaperStep::Copy)))
    };
    view! {
        <nav aria-label="Stages">
            <div class="ten-steps">{PaperStep::all().into_iter().map(step_button).collect_view()}</div>
            <div class="looks">
                {looks}
                <select aria-label="Other stages" on:change=choose_named>
                    <option value="" prop:selected=move || step.get().is_some()>"Other stages…"</option>
                    {group("Not from the paper", false)}
                    {group("On a real machine", true)}
                </select>
            </div>
        </nav>
    }
    .into_any()
}
