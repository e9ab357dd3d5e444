//! The value of a chart's mark, shown on hover, on touch, or while stepping with the arrow keys.

use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, KeyboardEvent, PointerEvent};

#[derive(Clone, Copy)]
pub struct Tips {
    frame: NodeRef<Div>,
    pub mark: RwSignal<Option<Element>, LocalStorage>,
    stepped_to: StoredValue<i64>,
}

impl Tips {
    pub fn new(frame: NodeRef<Div>) -> Self {
        Self { frame, mark: RwSignal::new_local(None), stepped_to: StoredValue::new(-1) }
    }

    pub fn view(self) -> AnyView {
        let tip = move || {
            let (text, place) = self.tip_for(self.mark.read().as_ref()?)?;
            Some(view! { <span class="tip" style=place>{text}</span> })
        };
        view! { <div aria-live="polite">{tip}</div> }.into_any()
    }

    pub fn hide(self) {
        self.mark.try_maybe_update(|mark| (mark.take().is_some(), ()));
    }

    pub fn point(self, event: &PointerEvent) {
        let mark = event
            .target()
            .and_then(|target| target.unchecked_into::<Element>().closest("[data-tip]").ok()?);
        if mark != self.mark.get_untracked() {
            self.mark.set(mark);
        }
    }

    pub fn step(self, event: &KeyboardEvent) {
        let change = match event.key().as_str() {
            "ArrowRight" | "ArrowDown" => 1,
            "ArrowLeft" | "ArrowUp" => -1,
            "Escape" => return self.hide(),
            _ => return,
        };
        event.prevent_default();
        let Some(marks) = self
            .frame
            .get_untracked()
            .and_then(|frame| frame.query_selector_all("[data-tip]").ok())
        else {
            return;
        };
        let index =
            (self.stepped_to.get_value() + change).rem_euclid(i64::from(marks.length().max(1)));
        self.stepped_to.set_value(index);
        self.mark.set(marks.get(index as u32).map(JsCast::unchecked_into));
    }

    /// The text, and the style that places it.
    fn tip_for(self, mark: &Element) -> Option<(String, String)> {
        let frame = self.frame.get_untracked()?.get_bounding_client_rect();
        let bounds = mark.get_bounding_client_rect();
        let across =
            (100.0 * (bounds.left() + bounds.width() / 2.0 - frame.left()) / frame.width()) as i32;
        // Shifting by the same share of its own width keeps the tip inside the frame.
        let place = format!(
            "left:{across}%;top:{}px;translate:-{across}% -110%",
            (bounds.top() - frame.top()) as i32
        );
        Some((mark.get_attribute("data-tip")?, place))
    }
}
