//! The `ideal` engine: the projection that the circuit approximates.

use super::{Encoding, Run};

pub fn run(encoding: &Encoding, row: usize, threshold: f64) -> Run {
    let gains = vec![1.0; encoding.spectrum.kept(threshold)];
    Run::from_amplitudes(&encoding.unfolding.pairs, &encoding.filtered_row(row, &gains))
}
