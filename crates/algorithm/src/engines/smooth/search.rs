//! Guessing the missing facts of many subjects.
//!
//! Each predicate of a subject costs a solve. On a large graph only three are tried: those on which
//! the first two filters, taken roughly, put the strongest wanted fact.

use super::filters::{Filters, LANES};
use crate::engines::{Offer, Wanted};
use crate::spectrum::gram::Batch;
use crate::spectrum::{largest, largest_first};
use ketgraph_graph::{Pair, Triple};
use std::collections::BTreeMap;

const TRIED_PREDICATES: usize = 3;
/// Of the first pass, beside as many as the subject's own facts take.
const STRONG_PAIRS: usize = 256;
const RELATED_PREDICATES: usize = 8;

pub fn guess(filters: &Filters, subjects: &[u32], wanted: &Wanted, offer: Offer) {
    for subjects in subjects.chunks(LANES) {
        let first_pass = filters.first_pass(&filters.similar(subjects));
        let tries_all = wanted.is_exhaustive
            || filters.is_small()
            || wanted.predicates.len() <= TRIED_PREDICATES;
        let tried = |lane: usize| {
            if tries_all {
                wanted.predicates.to_vec()
            } else {
                promising(
                    filters,
                    subjects[lane],
                    strong_pairs(filters, subjects[lane], &first_pass, lane),
                    wanted.fact,
                )
            }
        };
        let questions: Vec<(usize, u32)> = (0..subjects.len())
            .flat_map(|lane| tried(lane).into_iter().map(move |predicate| (lane, predicate)))
            .filter(|&(lane, predicate)| (wanted.question)(subjects[lane], predicate))
            .collect();
        for (&(lane, predicate), amplitudes) in
            questions.iter().zip(filters.finish(first_pass, questions.clone()))
        {
            offer(
                subjects[lane],
                predicate,
                (0..).zip(amplitudes.iter().map(|entry| entry.abs().into())).collect(),
            );
        }
    }
}

fn strong_pairs(
    filters: &Filters,
    subject: u32,
    first_pass: &Batch<f32, LANES>,
    lane: usize,
) -> Vec<(Pair, f32)> {
    let reached =
        filters.tensor.pairs.iter().copied().zip(first_pass.iter().map(|lanes| lanes[lane]));
    let mut pairs: Vec<(Pair, f32)> = reached.filter(|entry| entry.1 > 0.0).collect();
    let most = STRONG_PAIRS + filters.tensor.row_weights[subject as usize] as usize;
    if pairs.len() > most {
        pairs.select_nth_unstable_by(most, |left, right| right.1.total_cmp(&left.1));
        pairs.truncate(most);
    }
    pairs
}

fn promising(
    filters: &Filters,
    subject: u32,
    pairs: Vec<(Pair, f32)>,
    wanted: &dyn Fn(Triple) -> bool,
) -> Vec<u32> {
    let related = filters.related_predicates.get_or_init(|| related_predicates(filters));
    let mut expected = BTreeMap::<Pair, f64>::new();
    for (pair, amplitude) in pairs {
        for &(predicate, share) in &related[pair.predicate as usize] {
            *expected.entry(Pair { predicate, ..pair }).or_default() +=
                share * f64::from(amplitude);
        }
    }
    let mut predicates = Vec::new();
    for (pair, _) in largest_first(expected) {
        if predicates.len() < TRIED_PREDICATES
            && !predicates.contains(&pair.predicate)
            && wanted(Triple::new(subject, pair))
        {
            predicates.push(pair.predicate);
        }
    }
    predicates
}

/// The largest entries of each column of Fₚ, among the predicates that can be asked for.
fn related_predicates(filters: &Filters) -> Vec<Vec<(u32, f64)>> {
    let own = filters.tensor.own_predicates;
    let of_batch = |predicates: &[u32]| {
        let similar = filters.similar_predicates::<f32, LANES>(predicates);
        (0..predicates.len()).map(move |lane| {
            let column: Vec<f64> =
                similar[..own as usize].iter().map(|lanes| lanes[lane].into()).collect();
            largest(&column, RELATED_PREDICATES)
                .into_iter()
                .map(|other| (other as u32, column[other]))
                .collect()
        })
    };
    (0..2 * own).collect::<Vec<_>>().chunks(LANES).flat_map(of_batch).collect()
}
