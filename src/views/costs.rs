//! What a real machine would need: for a given quality, on larger graphs, and for one shot of the current question.

mod counts;
mod frontier;
mod scaling;
mod verdict;

pub use counts::{Counts, count};
pub use frontier::report as frontier;

use crate::evaluation::yardstick::Yardstick;
use crate::figure::Report;
use crate::settings::Assumptions;

/// The counts are quick, and are shown while there is no yardstick yet.
pub fn report(counts: &Counts, yardstick: Option<&Yardstick>, assumptions: &Assumptions) -> Report {
    let mut report = yardstick.map(|yardstick| frontier(yardstick, assumptions)).unwrap_or_default();
    let scaled = scaling::report(counts, yardstick, assumptions);
    report.figures.extend(scaled.figures.into_iter().chain([counts.table()]));
    report.statistics.extend(scaled.statistics);
    report.notes.extend(counts.notes.iter().cloned());
    report.notes.sort();
    report.notes.dedup();
    report
}
