//! Measurement shots.

use ketgraph_base::random::Random;
use rand_distr::{Binomial, Distribution};

/// How many of `shots` draws land on each weight. At most one binomial draw an outcome, so the cost
/// is not in the shots.
pub fn multinomial(weights: &[f64], shots: u64, random: &mut Random) -> Vec<u64> {
    let mut hits = vec![0; weights.len()];
    share_out(weights, shots, &mut hits, random);
    hits
}

/// Splits the shots between two halves; a half that gets none is not visited.
fn share_out(weights: &[f64], shots: u64, hits: &mut [u64], random: &mut Random) {
    if shots == 0 || weights.len() < 2 {
        return hits
            .iter_mut()
            .zip(weights)
            .for_each(|(hits, &weight)| *hits = if weight > 0.0 { shots } else { 0 });
    }
    let middle = weights.len() / 2;
    let halves = weights.split_at(middle);
    let (left_hits, right_hits) = hits.split_at_mut(middle);
    let [left, right] =
        [halves.0, halves.1].map(|half| half.iter().filter(|&&weight| weight > 0.0).sum::<f64>());
    let to_left = Binomial::new(shots, left / (left + right)).map_or(0, |law| law.sample(random));
    share_out(halves.0, to_left, left_hits, random);
    share_out(halves.1, shots - to_left, right_hits, random);
}
