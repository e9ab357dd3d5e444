//! What a real machine would need: for a given quality, on larger graphs, and for one shot of the
//! current question.

mod counts;
mod frontier;
mod scaling;
mod verdict;

pub use counts::{Counts, count};
pub use frontier::report as frontier;
pub use verdict::headline;

use ketgraph_evaluation::tradeoff::Tradeoff;
use ketgraph_messages::figure::Report;
use ketgraph_settings::Config;

/// The counts are quick, and are shown while there is no tradeoff yet.
pub fn report(counts: &Counts, tradeoff: Option<&Tradeoff>, config: &Config) -> Report {
    let mut report = tradeoff.map(|tradeoff| frontier(tradeoff, config)).unwrap_or_default();
    let scaled = scaling::report(counts, tradeoff, config);
    report.figures.extend(scaled.figures.into_iter().chain([counts.table()]));
    report.statistics.extend(scaled.statistics);
    report.notes.extend(counts.notes.iter().cloned());
    report.notes.sort();
    report.notes.dedup();
    report
}
