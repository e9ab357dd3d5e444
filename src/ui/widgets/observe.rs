//! An element's width, and whether it is on the screen, as signals.

use js_sys::Array;
use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{IntersectionObserver, IntersectionObserverEntry, ResizeObserver};

/// Lives as long as its element's view.
struct Observers {
    size: ResizeObserver,
    sight: IntersectionObserver,
    _listeners: [Closure<dyn Fn(Array)>; 2],
}

impl Drop for Observers {
    fn drop(&mut self) {
        self.size.disconnect();
        self.sight.disconnect();
    }
}

pub fn observe(frame: NodeRef<Div>, width: RwSignal<f64>, in_sight: RwSignal<bool>) {
    frame.on_load(move |element| {
        let measured = element.clone();
        let resized = Closure::new(move |_| {
            let now = f64::from(measured.client_width());
            if width.try_get_untracked().is_some_and(|before| before != now) {
                width.set(now);
            }
        });
        let moved = Closure::new(move |entries: Array| {
            _ = in_sight.try_set(
                entries.at(-1).unchecked_into::<IntersectionObserverEntry>().is_intersecting(),
            )
        });
        if let (Ok(size), Ok(sight)) = (
            ResizeObserver::new(resized.as_ref().unchecked_ref()),
            IntersectionObserver::new(moved.as_ref().unchecked_ref()),
        ) {
            size.observe(&element);
            sight.observe(&element);
            StoredValue::new_local(Observers { size, sight, _listeners: [resized, moved] });
        }
    });
}
