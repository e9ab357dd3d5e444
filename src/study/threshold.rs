//! The τ to use when none is given.

use super::rank::{Noise, Rank};
use super::sample;
use crate::graph::{Graph, Split, Triple, run_of};
use crate::order::sorted_by;
use crate::quantum::Encoding;
use crate::spectrum::add_scaled;

const MOST_VALIDATION_FACTS: usize = 2000;
const MOST_RANK: usize = 256;
/// Without a validation split, keep this share of ‖X‖².
const ENERGY_SHARE: f64 = 2.0 / 3.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Threshold {
    pub value: f64,
    pub validated: bool,
}

/// The τ at which `ideal` has the best mean reciprocal rank on the validation split, or else one from the spectrum.
pub fn default_threshold(graph: &Graph, encoding: &Encoding) -> Threshold {
    let spectrum = &encoding.spectrum;
    let choices = || (1..=spectrum.values.len()).filter_map(|rank| Some((rank, spectrum.threshold_keeping(rank)?)));
    if let Some(quality) = reciprocal_ranks_by_rank(graph, encoding) {
        let scored = choices().filter_map(|(rank, value)| Some((*quality.get(rank - 1)?, value)));
        if let Some((_, value)) = scored.reduce(|best, next| if next.0 > best.0 + 1e-9 { next } else { best }) {
            return Threshold { value, validated: true };
        }
    }
    let eigenvalues = encoding.eigenvalues();
    // Keeping every value would give back the known facts and no guess.
    let guessing = || choices().filter(|&(rank, _)| rank < eigenvalues.len());
    let enough = guessing().find(|&(rank, _)| eigenvalues[..rank].iter().sum::<f64>() >= ENERGY_SHARE);
    let choice = enough.or_else(|| guessing().next_back()).or_else(|| choices().next());
    Threshold { value: choice.map_or(spectrum.values[0].floor() + 1.0, |choice| choice.1), validated: false }
}

/// The summed reciprocal rank of validation objects when 1, 2, 3, … values are kept. None without usable facts.
fn reciprocal_ranks_by_rank(graph: &Graph, encoding: &Encoding) -> Option<Vec<f64>> {
    let Encoding { unfolding, spectrum, .. } = encoding;
    let (known, most_rank) = (graph.all_facts(), spectrum.values.len().min(MOST_RANK));
    let usable =
        |fact: Triple| Some((fact, unfolding.row_of(fact.subject)?, unfolding.pairs.binary_search(&fact.pair()).ok()?));
    let questions: Vec<_> =
        sample(graph.facts(Split::Valid), MOST_VALIDATION_FACTS).into_iter().filter_map(usable).collect();
    let questions = sorted_by(&questions, |left, right| left.0.predicate.cmp(&right.0.predicate));
    let mut quality = vec![0.0; most_rank];
    for group in questions.chunk_by(|left, right| left.0.predicate == right.0.predicate) {
        let columns = unfolding.columns_of(group[0].0.predicate);
        let project = |index: usize, column: usize| -> f64 {
            unfolding.transposed.row(column).map(|(row, value)| value * spectrum.left[(row, index)]).sum()
        };
        let parts: Vec<Vec<f64>> =
            (0..most_rank).map(|index| columns.clone().map(|column| project(index, column)).collect()).collect();
        for &(fact, row, column) in group {
            let true_facts = run_of(&known, (fact.subject, fact.predicate), |fact| (fact.subject, fact.predicate));
            let true_columns: Vec<_> =
                true_facts.iter().filter_map(|fact| unfolding.pairs.binary_search(&fact.pair()).ok()).collect();
            let unscored = graph.entities.count() + true_columns.len() - columns.len() - true_facts.len();
            let mut amplitudes = vec![0.0; columns.len()];
            for (index, part) in parts.iter().enumerate() {
                add_scaled(&mut amplitudes, spectrum.left[(row, index)], part);
                let score = |column: usize| amplitudes[column - columns.start].powi(2);
                let mut rank = Rank::of(score(column), Noise::PROBABILITY);
                columns.clone().for_each(|column| rank.meet(score(column), 1));
                true_columns.iter().for_each(|&column| rank.meet(score(column), -1));
                rank.meet(0.0, unscored as i64);
                quality[index] += 1.0 / rank.value();
            }
        }
    }
    (!questions.is_empty()).then_some(quality)
}
