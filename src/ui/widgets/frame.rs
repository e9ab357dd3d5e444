//! A drawing on the page: drawn to the width that it has, with marks to point at and perhaps τ to
//! drag.

use super::chart_patch;
use super::chart_tips::Tips;
use super::observe::observe;
use super::threshold_drag::ThresholdDrag;
use ketgraph_page_logic::draw::{DragScale, Drawing};
use leptos::html::Div;
use leptos::prelude::*;
use std::time::Duration;
use web_sys::PointerEvent;

const PAUSE: Duration = Duration::from_millis(100);

#[derive(Clone, Copy)]
pub struct Frame {
    pub width: RwSignal<f64>,
    pub tips: Tips,
    element: NodeRef<Div>,
    drawing: RwSignal<Option<Drawing>>,
    in_sight: RwSignal<bool>,
}

impl Frame {
    /// `draw` is given the width, and runs again when something that `track` reads has changed. Out
    /// of sight it waits until the changes pause, so that the drawings in sight can follow a drag
    /// at full speed.
    pub fn new(
        track: impl Fn() + 'static,
        draw: impl Fn(f64) -> Option<Drawing> + Copy + 'static,
    ) -> Self {
        let (element, width, drawing, in_sight) = Default::default();
        let frame = Self { width, tips: Tips::new(element), element, drawing, in_sight };
        let stale = StoredValue::new(false);
        let redraw = move || {
            if stale.try_update_value(std::mem::take) == Some(true)
                && frame.width.get_untracked() > 0.0
            {
                frame.drawing.set(untrack(|| draw(frame.width.get())));
            }
        };
        Effect::new(move |waiting: Option<Option<TimeoutHandle>>| {
            track();
            frame.width.track();
            if let Some(timer) = &waiting.flatten() {
                timer.clear();
            }
            stale.set_value(true);
            if frame.in_sight.get_untracked() {
                redraw();
            }
            set_timeout_with_handle(redraw, PAUSE).ok()
        });
        Effect::new(move || frame.in_sight.get().then(redraw).unwrap_or_default());
        frame
    }

    pub fn view(self, label: Signal<&'static str>) -> AnyView {
        let holder = NodeRef::<Div>::new();
        let tips = self.tips;
        let drag = ThresholdDrag::new();
        Effect::new(move |shown: Option<Option<Drawing>>| {
            let holder = holder.get()?;
            let drawing = self.drawing.get()?;
            chart_patch::show(&holder, shown.flatten().as_ref(), &drawing);
            Some(drawing)
        });
        observe(self.element, self.width, self.in_sight);
        let press = move |event: PointerEvent| {
            let element = self.element.get_untracked();
            let drawing = self.drawing.read_untracked();
            match element
                .zip(drawing.as_ref())
                .and_then(|(element, drawing)| drag.start(&event, &element, drawing))
            {
                Some(()) => tips.hide(),
                None => tips.point(&event),
            }
        };
        let direction = move || match self.drawing.read().as_ref()?.drag_scale? {
            DragScale::Upward(_) => Some("upward"),
            DragScale::Across(_) => Some("across"),
        };
        view! {
            <div
                class="picture"
                data-drag=direction
                node_ref=self.element
                tabindex="0"
                role="group"
                aria-label=label
                on:pointerdown=press
                on:pointermove=move |event| drag.follow(&event).unwrap_or_else(|| tips.point(&event))
                on:pointerup=move |_| drag.end()
                on:pointercancel=move |_| drag.abandon()
                on:touchstart=move |event| if drag.is_upward() { event.prevent_default() }
                on:pointerleave=move |event| if event.pointer_type() == "mouse" { tips.hide() }
                on:blur=move |_| tips.hide()
                on:keydown=move |event| tips.step(&event)
            >
                <div node_ref=holder></div>
                {tips.view()}
            </div>
        }
        .into_any()
    }
}
