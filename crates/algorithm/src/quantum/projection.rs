//! The exact projection that steps 3 to 8 approximate.

use super::{Encoding, Run};

pub fn run(encoding: &Encoding, row: usize, threshold: f64) -> Run {
    let gains = vec![1.0; encoding.spectrum.kept(threshold)];
    Run::from_amplitudes(&encoding.unfolding.pairs, &encoding.filtered_row(row, &gains))
}
