//! Which part of the map is in sight. Moving it changes one CSS transform, so nothing is laid out
//! or drawn again.

use ketgraph_messages::{MapNode, Place};
use leptos::html::Div;
use leptos::prelude::*;
use std::ops::RangeInclusive;
use web_sys::{PointerEvent, WheelEvent};

pub const ZOOM_STEP: f64 = 1.3;
const ZOOMS: RangeInclusive<f64> = 0.1..=3.0;
/// Those that are chosen unasked.
const LEGIBLE: RangeInclusive<f64> = 0.7..=1.1;
/// In pixels: round what is framed, and how far a press moves before it is a drag and no click.
const MARGIN: f64 = 10.0;
const LEAST_DRAG: f64 = 4.0;
/// Pixels of the wheel that change the zoom by a factor of e.
const WHEEL_SCALE: f64 = 200.0;

#[derive(Clone, Copy, PartialEq)]
struct Sight {
    /// The place on the map that is in the middle.
    centre: Place,
    zoom: f64,
}

#[derive(Clone, Copy)]
struct Pointer {
    id: i32,
    at: Place,
}

#[derive(Clone, Copy)]
pub struct Camera {
    frame: NodeRef<Div>,
    sight: RwSignal<Sight>,
    /// Those that are pressed.
    pointers: StoredValue<Vec<Pointer>>,
    is_dragged: RwSignal<bool>,
}

/// Along one axis.
struct Span {
    least: f64,
    most: f64,
}

fn span(nodes: &[MapNode], axis: usize) -> Span {
    let edge = |side: f64| {
        nodes.iter().map(move |node| node.place[axis] + side * (node.size[axis] / 2.0 + MARGIN))
    };
    Span {
        least: edge(-1.0).fold(f64::INFINITY, f64::min),
        most: edge(1.0).fold(f64::NEG_INFINITY, f64::max),
    }
}

fn distance(from: Place, to: Place) -> f64 {
    (to[0] - from[0]).hypot(to[1] - from[1])
}

impl Camera {
    pub fn new() -> Self {
        Self {
            frame: NodeRef::new(),
            sight: RwSignal::new(Sight { centre: [0.0; 2], zoom: 1.0 }),
            pointers: StoredValue::default(),
            is_dragged: RwSignal::new(false),
        }
    }

    fn size(self) -> [f64; 2] {
        self.frame
            .get_untracked()
            .map_or([1.0; 2], |frame| [frame.client_width(), frame.client_height()].map(f64::from))
    }

    fn frame(self, nodes: &[MapNode], zooms: RangeInclusive<f64>) {
        if nodes.is_empty() {
            return;
        }
        let spans = [0, 1].map(|axis| span(nodes, axis));
        let fitting =
            spans.iter().zip(self.size()).map(|(span, size)| size / (span.most - span.least));
        let zoom = fitting.fold(*zooms.end(), f64::min).max(*zooms.start());
        self.sight.set(Sight { centre: spans.map(|span| span.least.midpoint(span.most)), zoom });
    }

    pub fn frame_all(self, nodes: &[MapNode]) {
        self.frame(nodes, *ZOOMS.start()..=*LEGIBLE.end());
    }

    /// If not all can be read at once, the lit ones are brought into sight.
    pub fn frame_legibly(self, nodes: &[MapNode]) {
        self.frame(nodes, LEGIBLE);
        self.reveal(&nodes.iter().filter(|node| node.is_lit).cloned().collect::<Vec<_>>());
    }

    /// By the least move. What is too large for that is centred.
    pub fn reveal(self, nodes: &[MapNode]) {
        if nodes.is_empty() {
            return;
        }
        let mut sight = self.sight.get_untracked();
        for (axis, size) in self.size().into_iter().enumerate() {
            let Span { least, most } = span(nodes, axis);
            let reach = (size / sight.zoom).max(most - least) / 2.0;
            sight.centre[axis] = sight.centre[axis].max(most - reach).min(least + reach);
        }
        self.sight.set(sight);
    }

    pub fn zoom_by(self, factor: f64) {
        self.sight
            .update(|sight| sight.zoom = (sight.zoom * factor).clamp(*ZOOMS.start(), *ZOOMS.end()));
    }

    fn follow(self, event: &PointerEvent) -> Option<()> {
        let pointers = self.pointers.get_value();
        let index = pointers.iter().position(|pointer| pointer.id == event.pointer_id())?;
        let before = pointers[index].at;
        let now = place_of(event);
        if !self.is_dragged.get_untracked() {
            if distance(before, now) < LEAST_DRAG {
                return None;
            }
            self.is_dragged.set(true);
        }
        _ = self.frame.get_untracked()?.set_pointer_capture(event.pointer_id());
        self.pointers.write_value()[index].at = now;
        if let Some(other) = pointers.iter().find(|pointer| pointer.id != event.pointer_id()) {
            self.zoom_by(distance(other.at, now) / distance(other.at, before).max(1.0));
        }
        self.sight.update(|sight| {
            let share = sight.zoom * pointers.len() as f64;
            sight.centre =
                [0, 1].map(|axis| sight.centre[axis] - (now[axis] - before[axis]) / share);
        });
        Some(())
    }

    fn release(self, event: &PointerEvent) {
        self.pointers.write_value().retain(|pointer| pointer.id != event.pointer_id());
        self.is_dragged.set(!self.pointers.read_value().is_empty());
    }

    /// A plain turn of the wheel is left to scroll the page. A pinch on a touchpad comes with Ctrl.
    fn turn(self, event: &WheelEvent) {
        if event.ctrl_key() {
            event.prevent_default();
            self.zoom_by((-event.delta_y() / WHEEL_SCALE).exp());
        }
    }

    pub fn view(self, content: AnyView) -> AnyView {
        let transform = move || {
            let Sight { centre: [x, y], zoom } = self.sight.get();
            format!("transform:scale({zoom}) translate({}px,{}px)", -x, -y)
        };
        let press = move |event: PointerEvent| {
            self.pointers
                .write_value()
                .push(Pointer { id: event.pointer_id(), at: place_of(&event) })
        };
        view! {
            <div
                class="map-frame"
                class:dragged=self.is_dragged
                node_ref=self.frame
                on:pointerdown=press
                on:pointermove=move |event| _ = self.follow(&event)
                on:pointerup=move |event| self.release(&event)
                on:pointercancel=move |event| self.release(&event)
                on:pointerleave=move |event| self.release(&event)
                on:wheel=move |event| self.turn(&event)
            >
                <div class="map-plane" style=transform>{content}</div>
            </div>
        }
        .into_any()
    }
}

fn place_of(event: &PointerEvent) -> Place {
    [event.client_x(), event.client_y()].map(f64::from)
}
