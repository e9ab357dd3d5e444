//! The τ to use when none is given.

use crate::parallel;
use crate::quantum::Encoding;
use crate::rank::{Noise, Rank};
use crate::spectrum::{Basis, KrylovSpace, Unfolding, add_scaled};
use ketgraph_base::progress::{Progress, SILENT};
use ketgraph_base::random::sample;
use ketgraph_graph::{Graph, Split, Triple, run_of};
use ketgraph_settings::rounded;

const MOST_VALIDATION_FACTS: usize = 2000;
const MOST_RANK: usize = 256;
/// Without a validation split, keep this share of ‖X‖².
const ENERGY_SHARE: f64 = 2.0 / 3.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Threshold {
    pub value: f64,
    pub validated: bool,
}

/// The τ at which `ideal` has the best mean reciprocal rank on the validation split, or else one
/// from the spectrum.
pub fn among_known_values(graph: &Graph, encoding: &Encoding) -> Threshold {
    let spectrum = &encoding.spectrum;
    let choices = || {
        (1..=spectrum.values.len())
            .filter_map(|rank| Some((rank, spectrum.threshold_keeping(rank)?)))
    };
    if let Some(quality) = reciprocal_ranks_by_rank(graph, encoding) {
        let scored = choices().filter_map(|(rank, value)| Some((*quality.get(rank - 1)?, value)));
        if let Some((_, value)) =
            scored.reduce(|best, next| if next.0 > best.0 + 1e-9 { next } else { best })
        {
            return Threshold { value, validated: true };
        }
    }
    let eigenvalues = encoding.eigenvalues();
    // Keeping every value would give back the known facts and no guess.
    let guessing = || choices().filter(|&(rank, _)| rank < eigenvalues.len());
    let enough =
        guessing().find(|&(rank, _)| eigenvalues[..rank].iter().sum::<f64>() >= ENERGY_SHARE);
    let choice = enough.or_else(|| guessing().next_back()).or_else(|| choices().next());
    // Where all the values that were found are equal, as in a chain, no τ lies between two of them.
    let below_all = || rounded(spectrum.values[0] / 2.0);
    Threshold { value: choice.map_or_else(below_all, |choice| choice.1), validated: false }
}

/// The summed reciprocal rank of validation objects when 1, 2, 3, … values are kept. None without
/// usable facts.
fn reciprocal_ranks_by_rank(graph: &Graph, encoding: &Encoding) -> Option<Vec<f64>> {
    let Encoding { unfolding, spectrum, .. } = encoding;
    let known = graph.all_facts();
    let most_rank = spectrum.values.len().min(MOST_RANK);
    let usable = |fact: Triple| {
        Some((
            fact,
            unfolding.row_of(fact.subject)?,
            unfolding.pairs.binary_search(&fact.pair()).ok()?,
        ))
    };
    let mut questions: Vec<_> = sample(graph.facts(Split::Valid), MOST_VALIDATION_FACTS)
        .into_iter()
        .filter_map(usable)
        .collect();
    questions.sort_by_key(|question| question.0.predicate);
    let mut quality = vec![0.0; most_rank];
    for group in questions.chunk_by(|left, right| left.0.predicate == right.0.predicate) {
        let columns = unfolding.columns_of(group[0].0.predicate);
        let project = |index: usize, column: usize| -> f64 {
            unfolding
                .transposed
                .row(column)
                .map(|(row, value)| value * spectrum.left[(row, index)])
                .sum()
        };
        let parts: Vec<Vec<f64>> = (0..most_rank)
            .map(|index| columns.clone().map(|column| project(index, column)).collect())
            .collect();
        for &(fact, row, column) in group {
            let rivals = Rivals::of(graph, &known, unfolding, fact);
            let mut amplitudes = vec![0.0; columns.len()];
            for (index, part) in parts.iter().enumerate() {
                add_scaled(&mut amplitudes, spectrum.left[(row, index)], part);
                quality[index] += rivals.reciprocal_rank(column, &amplitudes);
            }
        }
    }
    (!questions.is_empty()).then_some(quality)
}

/// The τ with the best mean reciprocal rank on validation, anywhere below `largest`, the largest
/// singular value.
///
/// One short Krylov space for each question serves every candidate. Its step is about as sharp as a
/// circuit's.
pub fn over_whole_spectrum(
    graph: &Graph,
    first_guess: f64,
    largest: f64,
    progress: Progress,
) -> f64 {
    const STEPS: usize = 40;
    const MOST_WORK: f64 = 2e10;
    let lower = std::iter::successors(Some(largest / 1.5), |threshold| Some(threshold / 1.5));
    let candidates: Vec<f64> =
        [first_guess].into_iter().chain(lower.take_while(|&tau| tau >= 1.0).map(rounded)).collect();
    let unfolding = Unfolding::of_facts(graph.train());
    let known = graph.all_facts();
    let work =
        STEPS as f64 * (6 * graph.train().len() + 2 * STEPS * unfolding.subjects.len()) as f64;
    let facts = sample(
        graph.facts(Split::Valid),
        ((MOST_WORK / work) as usize).clamp(30, MOST_VALIDATION_FACTS),
    );
    let reciprocal_ranks = |&fact: &Triple| -> Option<Vec<f64>> {
        let row = unfolding.row_of(fact.subject)?;
        let column = unfolding.pairs.binary_search(&fact.pair()).ok()?;
        let steps = |sigma: f64| {
            candidates.iter().map(|&threshold| f64::from(sigma >= threshold)).collect()
        };
        let space = KrylovSpace::of_row(&unfolding, row, &steps, STEPS, SILENT);
        let rivals = Rivals::of(graph, &known, &unfolding, fact);
        let own = space.entries(&[row]);
        let at = |&threshold: &f64| {
            let kept = space
                .values()
                .iter()
                .zip(&own)
                .map(|(&sigma, entry)| f64::from(sigma >= threshold) * entry);
            let weights = space.combine(&kept.collect::<Vec<_>>());
            let amplitude =
                |column| unfolding.transposed.row(column).map(|(row, _)| weights[row]).sum();
            rivals.reciprocal_rank(
                column,
                &rivals.columns.clone().map(amplitude).collect::<Vec<f64>>(),
            )
        };
        Some(candidates.iter().map(at).collect())
    };
    let mut quality = vec![0.0; candidates.len()];
    for ranks in parallel::map(&facts, reciprocal_ranks, "Choosing τ on validation", progress)
        .into_iter()
        .flatten()
    {
        add_scaled(&mut quality, 1.0, &ranks);
    }
    candidates[crate::spectrum::descending(&quality)[0]]
}

/// The wrong answers to one validation question.
struct Rivals {
    /// Those with the asked predicate.
    columns: std::ops::Range<usize>,
    true_columns: Vec<usize>,
    /// Objects that have no column, and so no amplitude.
    unscored: usize,
}

impl Rivals {
    fn of(graph: &Graph, known: &[Triple], unfolding: &Unfolding, fact: Triple) -> Self {
        let columns = unfolding.columns_of(fact.predicate);
        let true_facts =
            run_of(known, (fact.subject, fact.predicate), |fact| (fact.subject, fact.predicate));
        let true_columns: Vec<_> = true_facts
            .iter()
            .filter_map(|fact| unfolding.pairs.binary_search(&fact.pair()).ok())
            .collect();
        let unscored =
            graph.entities.count() + true_columns.len() - columns.len() - true_facts.len();
        Self { columns, true_columns, unscored }
    }

    /// `amplitudes` are those of [`Self::columns`].
    fn reciprocal_rank(&self, column: usize, amplitudes: &[f64]) -> f64 {
        let score = |column: usize| amplitudes[column - self.columns.start].powi(2);
        let mut rank = Rank::of(score(column), Noise::PROBABILITY);
        self.columns.clone().for_each(|column| rank.meet(score(column), 1));
        for &column in &self.true_columns {
            rank.meet(score(column), -1);
        }
        rank.meet(0.0, self.unscored as i64);
        1.0 / rank.value()
    }
}
