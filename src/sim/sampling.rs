//! Measurement shots.

use crate::random::Random;
use rand_distr::{Binomial, Distribution};

/// How many of `shots` draws land on each weight. One binomial draw an outcome, so the cost is not in the shots.
pub fn multinomial(weights: &[f64], shots: u64, random: &mut Random) -> Vec<u64> {
    // Summed from the end, the last weight above zero gets a share of exactly 1 and no shot goes astray.
    let mut remaining_weight = weights.to_vec();
    (1..weights.len()).rev().for_each(|index| remaining_weight[index - 1] += remaining_weight[index]);
    let mut remaining_shots = shots;
    let draw = |(&weight, remaining): (&f64, f64)| {
        if weight <= 0.0 || remaining_shots == 0 {
            return 0;
        }
        let hits = Binomial::new(remaining_shots, (weight / remaining).min(1.0)).map_or(0, |law| law.sample(random));
        remaining_shots -= hits;
        hits
    };
    weights.iter().zip(remaining_weight).map(draw).collect()
}
