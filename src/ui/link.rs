//! The URL fragment is the document: it holds every setting.

use super::browser::is_embedded;
use ketgraph_page_logic::link::fragment;
use ketgraph_settings::Settings;
use leptos::prelude::{set_timeout, window};
use std::cell::{Cell, RefCell};
use std::time::Duration;
use wasm_bindgen::JsValue;

/// A change that still waits is dropped.
pub fn read() -> String {
    WAITING.take();
    KNOWN.set(in_address_bar());
    in_address_bar()
}

/// Browsers refuse more than about 100 changes of the address in 30 seconds, and then ignore clicks
/// on links too. So after a burst of this many, one is made in each interval, and only the latest
/// of those that had to wait.
const BURST: f64 = 20.0;
const INTERVAL: Duration = Duration::from_millis(500);

thread_local! {
    /// In milliseconds: when a whole burst will be allowed again.
    static RESTED_AT: Cell<f64> = const { Cell::new(0.0) };
    static WAITING: Cell<Option<Waiting>> = const { Cell::new(None) };
    /// The address's fragment, as it was last read or written here.
    static KNOWN: RefCell<String> = const { RefCell::new(String::new()) };
}

struct Waiting {
    fragment: String,
    is_new_entry: bool,
}

fn in_address_bar() -> String {
    window().location().hash().unwrap_or_default()
}

pub fn write(settings: &Settings, new_entry: bool) {
    let earlier = WAITING.take();
    let is_new_entry = new_entry || earlier.as_ref().is_some_and(|earlier| earlier.is_new_entry);
    WAITING.set(Some(Waiting { fragment: fragment(settings), is_new_entry }));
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
    let (Ok(history), Some(Waiting { fragment: url, is_new_entry })) =
        (window().history(), WAITING.take())
    else {
        return;
    };
    // The reader has just followed a link, of which the page has yet to hear.
    if KNOWN.with_borrow(|known| *known != in_address_bar()) {
        return;
    }
    RESTED_AT.set(RESTED_AT.get().max(now()) + INTERVAL.as_millis() as f64);
    // A sandbox may refuse; the page works on without the link.
    let _ = if is_new_entry && !is_embedded() {
        history.push_state_with_url(&JsValue::NULL, "", Some(&url))
    } else {
        history.replace_state_with_url(&JsValue::NULL, "", Some(&url))
    };
    KNOWN.set(in_address_bar());
}
