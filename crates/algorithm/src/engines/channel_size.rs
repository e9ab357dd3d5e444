//! Whether the closed form of the swaps is affordable. `swap` always runs by it, and `circuit` does
//! where it is in a hurry.

use super::{EngineSettings, GraphSize, limits};
use crate::quantum::swap::summed_readings;
use crate::quantum::{Clock, HEADROOM};
use ketgraph_base::text;

const MOST_CLOCK_QUBITS: u32 = 16;
/// Complex products in the channel: about a minute in a browser.
const MOST_PRODUCTS: f64 = 2e10;
/// Entries of the dense eigenvectors of ρ that a run forms.
const MOST_EIGENVECTOR_ENTRIES: f64 = 6e7;

/// None if it is; and otherwise the end of [`limits::needs`].
pub fn excess(size: &GraphSize, settings: &EngineSettings) -> Option<String> {
    let Some(rank) = size.rank.map(|rank| rank as f64) else {
        return Some(limits::every_singular_value());
    };
    let readings = 2f64.powi(settings.clock_qubits as i32);
    let bits = f64::from(settings.clock_qubits);
    let cutoff = size.largest_eigenvalue.zip(settings.threshold).map(|(largest, threshold)| {
        let clock = Clock {
            qubits: settings.clock_qubits,
            range: settings.clock_range.unwrap_or(HEADROOM * largest),
        };
        clock.cutoff(threshold * threshold / size.facts)
    });
    // A cutoff in the middle is the most work.
    let width = summed_readings(readings, cutoff.unwrap_or(readings / 2.0));
    let entries = rank * size.pairs as f64;
    let products = (width * width + readings) * rank * 3.0 * bits
        + rank * rank * width * (width + 4.0) * bits / 2.0;
    let fits = settings.clock_qubits <= MOST_CLOCK_QUBITS
        && products <= MOST_PRODUCTS
        && entries <= MOST_EIGENVECTOR_ENTRIES;
    let memory = text::bytes(16.0 * (readings + entries));
    (!fits).then(|| {
        format!("; even its closed form needs {memory} and {} operations", text::number(products))
    })
}
