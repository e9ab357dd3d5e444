//! One of the five parts: its heading, its drawing, and what the drawing leaves out.

use super::{Scene, lighting, opened_stage};
use crate::ui::browser::matches_media;
use crate::ui::widgets::frame::Frame;
use crate::ui::widgets::terms::with_terms;
use ketgraph_messages::figure::run_picture::Cut;
use ketgraph_page_logic::draw::run::{Part, draw};
use ketgraph_settings::{self as settings, PaperStep};
use leptos::prelude::*;
use web_sys::Element;

/// As in `run.css`: from this width the parts stand side by side.
const SIDE_BY_SIDE: &str = "(min-width: 64rem)";

fn heading(part: Part) -> [&'static str; 2] {
    match part {
        Part::Neighbourhood => ["Start from known facts", "Choose one to hide it."],
        Part::Load => {
            ["Load them into qubits", "Each known fact gets an [amplitude] in the [register]."]
        }
        Part::Patterns => ["Keep the strong patterns", "A [pattern] is facts that go together."],
        Part::After => {
            ["Guesses light up", "The kept patterns fill empty cells, some of them wrongly."]
        }
        Part::Shots => ["Measure, many times", "A [shot] shows one cell."],
    }
}

/// Under the names that Step through gives them.
fn steps_of(part: Part) -> String {
    let steps: &[PaperStep] = match part {
        Part::Neighbourhood => &[PaperStep::Copy],
        Part::Load => &[PaperStep::Load],
        Part::Patterns => &[
            PaperStep::Evolve,
            PaperStep::Fourier,
            PaperStep::Rescale,
            PaperStep::Flag,
            PaperStep::Keep,
        ],
        Part::After => &[PaperStep::Uncompute],
        Part::Shots => &[PaperStep::Measure, PaperStep::Select],
    };
    Vec::from_iter(steps.iter().map(|step| format!("{}\u{a0}{}", step.number(), step.title())))
        .join(" · ")
}

pub fn view(scene: Scene, part: Part) -> AnyView {
    let app = scene.app;
    let can_drag = Memo::new(move |_| !app.link.is_locked(&settings::TAU));
    let track = move || {
        app.answer.current.track();
        can_drag.track();
    };
    let frame = Frame::new(track, move |width| {
        let is_tall = matches_media(SIDE_BY_SIDE);
        let mut drawing = scene.with_picture(|picture| draw(picture, part, is_tall, width))?;
        drawing.drag_scale = drawing.drag_scale.filter(|_| can_drag.get());
        Some(drawing)
    });
    Effect::watch(
        move || frame.tips.mark.get(),
        |mark, _, _| lighting::light(mark.as_ref()),
        false,
    );
    // The mark under the pointer is gone once the picture is drawn anew.
    Effect::watch(move || app.answer.current.track(), move |(), _, _| frame.tips.hide(), false);
    let choose = move |mark: Option<Element>| {
        if mark.is_some_and(|mark| scene.editor.choose(part, &mark).is_some()) {
            frame.tips.hide();
        }
    };
    let is_opened = move || scene.opened.get() == Some(part);
    let has_threshold =
        move || scene.with_picture(|picture| matches!(picture.patterns.cut, Cut::Threshold(_)));
    let offers_drag = Memo::new(move |_| {
        part == Part::Patterns && can_drag.get() && has_threshold() == Some(true)
    });
    let drag_hint = move || offers_drag.get().then(|| with_terms(" Drag the cut, [τ]."));

    let [title, hint] = heading(part);
    let can_edit = Memo::new(move |_| !app.link.is_locked(&settings::EDITS));
    let hint = move || (part != Part::Neighbourhood || can_edit.get()).then(|| with_terms(hint));
    let label = move || {
        if can_edit.get() {
            "Drawing: the arrow keys read its marks, and Enter edits a fact"
        } else {
            "Drawing: the arrow keys read its marks"
        }
    };
    view! {
        <div
            class="part"
            data-part=part as usize + 1
            hidden=move || scene.opened.get().is_some_and(|opened| opened != part)
        >
            <div class="part-heading">
                <h2>
                    <button
                        type="button"
                        title="Open this stage"
                        aria-expanded=move || is_opened().to_string()
                        on:click=move |_| opened_stage::toggle(scene, part)
                    >
                        {title}
                    </button>
                </h2>
                <p class="steps-of-part">{steps_of(part)}</p>
                <p class="help">{hint}{drag_hint}</p>
            </div>
            <div
                on:click=move |event| choose(Some(event_target(&event)))
                on:keydown=move |event| if event.key() == "Enter" {
                    event.prevent_default();
                    choose(frame.tips.mark.get_untracked());
                }
            >
                {frame.view(Signal::derive(label))}
            </div>
            {scene.editor.view(part)}
            <p class="note">{move || scene.with_picture(|picture| picture.notes[part as usize].clone())}</p>
        </div>
    }
    .into_any()
}
