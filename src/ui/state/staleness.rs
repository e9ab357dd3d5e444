//! When a result is marked as out of date.

use leptos::prelude::*;
use std::time::Duration;

/// A result that is replaced sooner is never marked, so that nothing flickers under a slider.
const PATIENCE: Duration = Duration::from_millis(300);

/// True once `is_stale` has been true for a while, with no change to anything that it reads.
pub fn lasting(is_stale: impl Fn() -> bool + 'static) -> Signal<bool> {
    let lasts = RwSignal::new(false);
    Effect::new(move |waiting: Option<Option<TimeoutHandle>>| {
        if let Some(timer) = waiting.flatten() {
            timer.clear();
        }
        if !is_stale() {
            lasts.set(false);
            return None;
        }
        set_timeout_with_handle(move || _ = lasts.try_set(true), PATIENCE).ok()
    });
    lasts.into()
}
