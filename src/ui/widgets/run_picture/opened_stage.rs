//! A part's stage, opened beside it: the same text and pictures as in Step through.

use super::Scene;
use crate::ui::state::{ReportState, app, typeset};
use crate::ui::widgets::{Work, alert, blocks, button, report};
use ketgraph_base::choice::Choice;
use ketgraph_page_logic::draw::run::Part;
use ketgraph_settings::{self as settings, Page, PaperStage, PaperStep, Stage, Study};
use leptos::prelude::*;

pub fn part_of(stage: Stage) -> Part {
    match stage {
        Stage::Step(PaperStep::Copy) => Part::Neighbourhood,
        Stage::Step(PaperStep::Load) => Part::Load,
        Stage::Step(PaperStep::Uncompute) => Part::After,
        Stage::Step(PaperStep::Measure | PaperStep::Select) => Part::Shots,
        Stage::Step(_) => Part::Patterns,
        Stage::Paper(PaperStage::Graph) => Part::Neighbourhood,
        Stage::Paper(PaperStage::Qram) => Part::Load,
        Stage::Paper(PaperStage::Rho | PaperStage::Swap | PaperStage::Phase) | Stage::Engine(_) => {
            Part::Patterns
        }
        Stage::Paper(PaperStage::Projection) => Part::After,
        Stage::Paper(PaperStage::Measurement) | Stage::Amplify | Stage::Hardware(_) => Part::Shots,
    }
}

pub fn toggle(scene: Scene, part: Part) {
    if scene.opened.get_untracked() == Some(part) {
        return scene.app.link.clear(&settings::OPEN);
    }
    let engine = untrack(|| scene.app.answer.with(|answer, _| answer.engine.engine));
    let engines_own = engine.filter(|engine| engine.about().stage.is_some()).map(Stage::Engine);
    let stage = match part {
        Part::Neighbourhood => Stage::Paper(PaperStage::Graph),
        Part::Load => Stage::Paper(PaperStage::Qram),
        Part::Patterns => engines_own.unwrap_or(Stage::Paper(PaperStage::Phase)),
        Part::After => Stage::Paper(PaperStage::Projection),
        Part::Shots => Stage::Paper(PaperStage::Measurement),
    };
    scene.app.link.set(&[(&settings::OPEN, stage.name())]);
}

pub fn view() -> AnyView {
    let app = app();
    let stage = Memo::new(move |_| app.link.view.read().opened_stage);
    let opened = move |stage: Stage| {
        let pictures = ReportState::live(app.graph, "stage", move || {
            Some((Study::Stage(stage), app.answer.picture_settings()))
        });
        let text = typeset(app.workers, "stages", Memo::new(move |_| stage.name().into()), None);
        let whole = move || {
            app.link
                .address(&[(&settings::PAGE, Page::Steps.name()), (&settings::STAGE, stage.name())])
        };
        view! {
            <div class="stage-text">
                {alert(move || text.get()?.err(), false)}
                {move || Some(blocks(text.get()?.ok()?.blocks, pictures, Work::unrecorded()))}
                <div class="actions">
                    {button("", "Back to the whole picture", move || app.link.clear(&settings::OPEN))}
                    <a href=whole>"Its settings are in Step through"</a>
                </div>
            </div>
            {report(pictures)}
        }
    };
    (move || stage.get().map(|stage| untrack(|| opened(stage)))).into_any()
}
