//! A lesson beside its controls and its live pictures.

use super::exercises::Work;
use super::simulation_place::SimulationPlace;
use super::{Bench, blocks, button, control_strip, panel, part_of_report, setting};
use crate::ui::state::{ReportState, app};
use ketgraph_messages::lessons::{Block, Lesson};
use ketgraph_page_logic::bench::Operation;
use ketgraph_settings::{self as settings, Panel, Study};
use leptos::prelude::*;

/// Also gives the pictures. They stay as they are while only the text changes.
pub fn lesson(lesson: Memo<Lesson>, work: Work) -> (AnyView, ReportState) {
    let app = app();
    let pictures = ReportState::live(app.graph, "lesson", move || {
        Some((lesson.read().study?, app.link.settings.get()))
    });
    let place = SimulationPlace::new(lesson, work);
    let text = move || {
        let parts = lesson.get().blocks;
        let views = untrack(|| blocks(parts, pictures, work));
        views.into_iter().enumerate().map(|(block, view)| place.around(block, view)).collect_view()
    };
    let keys = Memo::new(move |_| lesson.read().controls.clone());
    let controls = move || {
        let keys = keys.get();
        // The frame has its own slider, above the pictures.
        let controls = keys
            .iter()
            .filter_map(|key| settings::named(key))
            .filter(|&key| key != &settings::FRAME);
        untrack(|| controls.map(setting).collect_view())
    };
    let wanted = Memo::new(move |_| (lesson.read().study, lesson.read().figures.clone()));
    let shown = move || match wanted.get() {
        (Some(Study::Bench), _) => untrack(|| lesson_bench(lesson, pictures)),
        (_, figures) => part_of_report(pictures, figures),
    };
    let is_veiled = Memo::new(move |_| {
        let lesson = lesson.read();
        let mut exercises = lesson.blocks.iter().filter(|block| block.is_exercise()).enumerate();
        exercises.any(
            |(place, block)| matches!(block, Block::Prediction(own) if own.hides_pictures && !work.is_tried(place)),
        )
    });
    let beside = view! {
        <p class="veil" hidden=move || !is_veiled.get()>"The simulation appears here when you have made your prediction."</p>
        <div class:veiled=is_veiled>{control_strip(controls.into_any())} {panel(Panel::Pictures, shown.into_any())}</div>
    };
    let both = view! { <div class="lesson"><article>{text}</article><div class="simulation" style:order=move || place.order()>{beside}</div></div> };
    (both.into_any(), pictures)
}

/// A lesson may offer no blocks to add, so there must be a way back to its own.
fn lesson_bench(lesson: Memo<Lesson>, pictures: ReportState) -> AnyView {
    let bench = Bench::new();
    let start_again =
        move || bench.apply(Operation::Start(lesson.read_untracked().settings.clone()));
    view! { {bench.view(pictures)} <div class="actions">{button("", "Start the circuit again", start_again)}</div> }
        .into_any()
}
