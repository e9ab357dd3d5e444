//! Which predicates stand in for which: the smooth filter on the predicates, and a regression of
//! each on the others.

use super::likeness::dense_filter;
use crate::engines::smooth::Tensor;
use crate::spectrum::descending;

/// The matrices are dense, so only this many of the commonest predicates are related to each other.
const MOST_RELATED: usize = 300;
/// The regression's ridge, as a share of the filter's knee.
const RIDGE: f64 = 1.0 / 3.0;

/// Predicates in order, each with a factor.
pub type Mixture = Vec<(u32, f32)>;

pub fn factor_in(mixture: &Mixture, predicate: u32) -> f32 {
    let place = mixture.binary_search_by_key(&predicate, |entry| entry.0);
    place.map_or(0.0, |place| mixture[place].1)
}

/// Of one predicate.
pub struct Relatives {
    /// Its column of the filter.
    pub filter: Mixture,
    /// The ridge regression of it on the others.
    pub regression: Mixture,
}

/// The commonest predicates, and their reciprocals.
pub fn related(tensor: &Tensor) -> Vec<usize> {
    let own = tensor.own_predicates as usize;
    let commonest =
        descending(&tensor.predicate_gram.diagonal()[..own]).into_iter().take(MOST_RELATED);
    commonest.flat_map(|predicate| [predicate, predicate + own]).collect()
}

/// For each predicate, and then for each reciprocal.
pub fn relatives(tensor: &Tensor, related: &[usize], knee: f64) -> Vec<Relatives> {
    let energies = tensor.predicate_gram.diagonal();
    let alone = |(predicate, energy): (u32, &f64)| Relatives {
        filter: vec![(predicate, (energy / (energy + knee * knee)) as f32)],
        regression: Vec::new(),
    };
    let mut relatives: Vec<Relatives> = (0..).zip(energies).map(alone).collect();

    let gram = tensor.predicate_gram.dense_among(related);
    let Some((filter, ridge)) = dense_filter(&gram, knee).zip(dense_filter(&gram, RIDGE * knee))
    else {
        return relatives;
    };
    for (place, &predicate) in related.iter().enumerate() {
        let mixture = |factor: &dyn Fn(usize) -> f64| {
            let factors =
                related.iter().enumerate().map(|(row, &other)| (other as u32, factor(row) as f32));
            let mut mixture: Mixture = factors.filter(|entry| entry.1 != 0.0).collect();
            mixture.sort_unstable_by_key(|entry| entry.0);
            mixture
        };
        // Leaving a predicate out of its own regression rescales its column of the filter.
        let rescaling = (1.0 - ridge[(place, place)]).max(1e-12);
        relatives[predicate] = Relatives {
            filter: mixture(&|row| filter[(row, place)]),
            regression: mixture(&|row| {
                if row == place { 0.0 } else { ridge[(row, place)] / rescaling }
            }),
        };
    }
    relatives
}
