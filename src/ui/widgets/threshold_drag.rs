//! Dragging τ along a drawing's axis. The link is written only when the pointer rests or lets go.

use crate::ui::state::{App, History, app};
use ketgraph_page_logic::draw::{DragScale, Drawing};
use ketgraph_settings as settings;
use leptos::prelude::*;
use std::time::Duration;
use web_sys::{Element, PointerEvent};

/// When a drag rests this long, the chosen engine takes over from the preview.
const REST: Duration = Duration::from_millis(120);

/// In pixels from the middle of the handle.
const FINGER_REACH: f64 = 24.0;

/// Measured once for each drag, as measuring forces a layout.
#[derive(Clone, Copy)]
struct Drag {
    scale: DragScale,
    corner: [f64; 2],
    /// Pixels of the screen for one of the drawing.
    zoom: f64,
    /// One drag is one step back.
    history: History,
}

#[derive(Clone, Copy)]
pub struct ThresholdDrag {
    app: App,
    drag: StoredValue<Option<Drag>>,
}

impl ThresholdDrag {
    pub fn new() -> Self {
        Self { app: app(), drag: StoredValue::new(None) }
    }

    /// None if this press begins no drag.
    pub fn start(self, event: &PointerEvent, frame: &Element, drawing: &Drawing) -> Option<()> {
        let scale = drawing.drag_scale.filter(|_| event.button() == 0)?;
        let is_touch = event.pointer_type() == "touch";
        let is_on_handle = match scale {
            DragScale::Across(_) => event_target::<Element>(event).closest(".cut").ok()?.is_some(),
            // A finger anywhere else is scrolling the page.
            DragScale::Upward(_) => {
                !is_touch || is_near(event, &frame.query_selector(".handle").ok()??)
            }
        };
        if !is_on_handle {
            return None;
        }
        let bounds = frame.query_selector("svg").ok()??.get_bounding_client_rect();
        let corner = [bounds.left(), bounds.top()];
        let zoom = bounds.width() / drawing.size[0];
        self.drag.set_value(Some(Drag { scale, corner, zoom, history: History::NewStep }));
        _ = frame.set_pointer_capture(event.pointer_id());
        if is_touch { Some(()) } else { self.follow(event) }
    }

    /// Such a drag must keep the page from scrolling.
    pub fn is_upward(self) -> bool {
        self.drag.get_value().is_some_and(|drag| matches!(drag.scale, DragScale::Upward(_)))
    }

    /// None outside a drag.
    pub fn follow(self, event: &PointerEvent) -> Option<()> {
        let Drag { scale, corner, zoom, .. } = self.drag.get_value()?;
        let dragged = self.app.answer.dragged_threshold;
        let point =
            [f64::from(event.client_x()) - corner[0], f64::from(event.client_y()) - corner[1]];
        let threshold =
            format!("{:.2e}", scale.value(point.map(|pixels| pixels / zoom))).parse().ok();
        dragged.set(threshold);
        set_timeout(
            move || {
                if dragged.get_untracked() == threshold {
                    self.settle();
                }
            },
            REST,
        );
        Some(())
    }

    pub fn end(self) {
        self.settle();
        self.drag.set_value(None);
    }

    /// The browser has taken the touch for scrolling.
    pub fn abandon(self) {
        self.drag.set_value(None);
        self.app.answer.dragged_threshold.set(None);
    }

    fn settle(self) {
        let Some(threshold) = self.app.answer.dragged_threshold.get_untracked() else { return };
        let history = self.drag.try_update_value(|drag| {
            Some(std::mem::replace(&mut drag.as_mut()?.history, History::SameStep))
        });
        let history = history.flatten().unwrap_or(History::NewStep);
        self.app
            .link
            .change(history, |settings| settings.set(&settings::TAU, &threshold.to_string()));
        self.app.answer.dragged_threshold.set(None);
    }
}

fn is_near(event: &PointerEvent, handle: &Element) -> bool {
    let bounds = handle.get_bounding_client_rect();
    let across = f64::from(event.client_x()) - (bounds.left() + bounds.width() / 2.0);
    let down = f64::from(event.client_y()) - (bounds.top() + bounds.height() / 2.0);
    across.hypot(down) <= FINGER_REACH
}
