//! A lesson beside its live pictures.

use super::exercises::Marks;
use super::{blocks, panel, part_of_report, setting};
use crate::lessons::Lesson;
use crate::settings::{self, Panel};
use crate::ui::state::{ReportState, app};
use leptos::prelude::*;

/// Also gives the pictures. They stay as they are while only the text changes.
pub fn lesson(lesson: Memo<Lesson>, marks: Marks) -> (AnyView, ReportState) {
    let app = app();
    let pictures =
        ReportState::live(app.graph, "lesson", move || Some((lesson.read().study?, app.link.settings.get())));
    let text = move || {
        let Lesson { controls, blocks: parts, .. } = lesson.get();
        // The frame has its own slider, above the pictures.
        let controls = controls.iter().filter_map(|key| settings::named(key)).filter(|&key| key != &settings::FRAME);
        untrack(|| blocks(parts, pictures, Some(controls.map(setting).collect_view().into_any()), marks))
    };
    let figures = Memo::new(move |_| lesson.read().figures.clone());
    let shown = view! {
        <div class="lesson">
            <article>{text}</article>
            {panel(Panel::Pictures, (move || part_of_report(pictures, figures.get())).into_any())}
        </div>
    };
    (shown.into_any(), pictures)
}
