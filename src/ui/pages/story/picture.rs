//! The story's picture. Its elements stay, and only their styles and words change, so that the
//! browser moves each from one beat to the next.

use crate::ui::state::{StoryState, app};
use ketgraph_page_logic::draw::escape;
use ketgraph_page_logic::story::{Mark, Scene, Words};
use leptos::html::Div;
use leptos::prelude::*;
use web_sys::{Element, PointerEvent};

/// In pixels.
const LEAST_SWIPE: i32 = 40;

fn change(element: &Element, before: Option<&Mark>, mark: &Mark) {
    element.set_class_name(&mark.class);
    _ = element.set_attribute("style", &mark.style());
    // A mark that fades out keeps its words.
    let has_new_words = before.is_none_or(|before| {
        (&before.lead, &before.text) != (&mark.lead, &mark.text) || before.opacity == 0.0
    });
    if has_new_words && mark.opacity > 0.0 && !mark.text.is_empty() {
        let lead = if mark.lead.is_empty() {
            String::new()
        } else {
            format!("<small>{}</small>", escape(&mark.lead))
        };
        let lines: Vec<String> = mark.text.lines().map(escape).collect();
        element.set_inner_html(&(lead + &lines.join("<br>")));
    }
}

/// A sideways swipe calls `turn` with 1 or −1.
pub fn view(
    state: StoryState,
    position: RwSignal<Option<usize>>,
    said: Memo<Words>,
    turn: impl Fn(isize) + 'static,
) -> AnyView {
    let frame = NodeRef::<Div>::new();
    let resized = Trigger::new();
    let resizing = window_event_listener(leptos::ev::resize, move |_| resized.notify());
    on_cleanup(move || resizing.remove());
    let link = app().link;
    let is_presenting = Memo::new(move |_| link.view.read().presenting);
    // The header goes with the presenter view, and only the next frame knows the new size.
    Effect::watch(
        move || is_presenting.get(),
        move |_, _, _| request_animation_frame(move || resized.notify()),
        false,
    );
    Effect::new(move |before: Option<Option<Vec<Mark>>>| {
        resized.track();
        let frame = frame.get()?;
        let story = state.story.read();
        let size = [frame.client_width(), frame.client_height()].map(f64::from);
        let scene = Scene {
            story: story.as_ref()?,
            beat: state.beat.get(),
            position: position.get(),
            costs: state.costs.get(),
            size,
        };
        let marks = scene.marks();
        let before = before.flatten().unwrap_or_default();
        if before.is_empty() {
            frame.set_inner_html(&"<div></div>".repeat(marks.len()));
        }
        let elements = frame.children();
        for (place, mark) in
            marks.iter().enumerate().filter(|(place, mark)| before.get(*place) != Some(mark))
        {
            change(&elements.item(place as u32)?, before.get(place), mark);
        }
        Some(marks)
    });
    let touched_at = StoredValue::new(None);
    let touch = move |event: PointerEvent| {
        touched_at.set_value((event.pointer_type() == "touch").then(|| event.client_x()))
    };
    let release = move |event: PointerEvent| {
        let leftward = touched_at.get_value().map_or(0, |start| start - event.client_x());
        if leftward.abs() >= LEAST_SWIPE {
            turn(leftward.signum() as isize);
        }
    };
    view! {
        <div class="story-picture" on:pointerdown=touch on:pointerup=release role="img" aria-label=move || format!("A picture: {}", said.read().title)>
            <div class="marks" aria-hidden="true" node_ref=frame></div>
        </div>
    }
    .into_any()
}
