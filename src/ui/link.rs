//! The URL fragment is the document: it holds every setting.

use super::browser::is_embedded;
use ketgraph_page_logic::link::fragment;
use ketgraph_settings::Settings;
use leptos::prelude::{set_timeout, window};
use std::cell::Cell;
use std::time::Duration;
use wasm_bindgen::JsValue;

/// A change that still waits is dropped.
pub fn read() -> String {
    WAITING.take();
    window().location().hash().unwrap_or_default()
}

/// Browsers refuse more than about 100 changes of the address in 30 seconds, and then ignore clicks
/// on links too. So after a burst of this many, one is made in each interval, and only the latest
/// of those that had to wait.
const BURST: f64 = 20.0;
const INTERVAL: Duration = Duration::from_millis(500);

thread_local! {
    /// In milliseconds: when a whole burst will be allowed again.
    static RESTED_AT: Cell<f64> = const { Cell::new(0.0) };
    /// The fragment, and whether it is a new entry.
    static WAITING: Cell<Option<(String, bool)>> = const { Cell::new(None) };
}

pub fn write(settings: &Settings, new_entry: bool) {
    let earlier = WAITING.take();
    WAITING.set(Some((
        fragment(settings),
        new_entry || earlier.as_ref().is_some_and(|earlier| earlier.1),
    )));
    if earlier.is_none() {
        if RESTED_AT.get() - now() < BURST * INTERVAL.as_millis() as f64 {
            write_waiting()
        } else {
            set_timeout(write_waiting, INTERVAL)
        }
    }
}

fn now() -> f64 {
    window().performance().map_or(0.0, |clock| clock.now())
}

/// Inside a frame a new entry would take over the host page's back button, so there the entry is
/// always replaced.
fn write_waiting() {
    let (Ok(history), Some((url, new_entry))) = (window().history(), WAITING.take()) else {
        return;
    };
    RESTED_AT.set(RESTED_AT.get().max(now()) + INTERVAL.as_millis() as f64);
    // A sandbox may refuse; the page works on without the link.
    let _ = if new_entry && !is_embedded() {
        history.push_state_with_url(&JsValue::NULL, "", Some(&url))
    } else {
        history.replace_state_with_url(&JsValue::NULL, "", Some(&url))
    };
}
