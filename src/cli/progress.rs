//! A line of progress on standard error, where that is a terminal.

use std::cell::Cell;
use std::io::{IsTerminal, Write, stderr};
use std::time::{Duration, Instant};

/// Quick work never shows one.
const FIRST_WAIT: Duration = Duration::from_millis(700);
const BETWEEN_UPDATES: Duration = Duration::from_millis(150);
const CLEAR_LINE: &str = "\r\x1b[2K";

pub struct ProgressLine {
    /// None where nobody is watching.
    next_update: Cell<Option<Instant>>,
    shown: Cell<bool>,
}

impl ProgressLine {
    pub fn new() -> Self {
        Self {
            next_update: Cell::new(stderr().is_terminal().then(|| Instant::now() + FIRST_WAIT)),
            shown: Cell::new(false),
        }
    }

    pub fn update(&self, doing: &str, fraction: f64) {
        if self.next_update.get().is_some_and(|next| Instant::now() >= next) {
            self.next_update.set(Some(Instant::now() + BETWEEN_UPDATES));
            self.shown.set(true);
            // A terminal that has gone away is no reason to stop the work.
            _ = write!(stderr(), "{CLEAR_LINE}{doing}… {:.0}% (Ctrl-C cancels)", 100.0 * fraction);
        }
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        if self.shown.get() {
            _ = write!(stderr(), "{CLEAR_LINE}");
        }
    }
}
