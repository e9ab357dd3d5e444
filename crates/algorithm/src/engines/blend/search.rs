//! Guessing the missing facts of many subjects.
//!
//! Each predicate of a subject costs a solve. On a large graph only a few are tried: those on which
//! the branches, taken roughly and without the last filter, put the strongest wanted fact.

use super::amplitudes::Subject;
use super::blended::Blended;
use super::branch::ObjectClass;
use super::likeness::Accuracy;
use super::reversed_routes::{FAINT, Target};
use crate::engines::smooth::LANES;
use crate::engines::{Offer, Wanted};
use crate::spectrum::largest_first;
use foldhash::{HashMap, HashMapExt};
use ketgraph_graph::{Pair, Triple, run_of, sorted_once};

const LEAST_TRIED: usize = 3;
/// Multiplications for one iteration of every solve of a whole search, up to which more predicates
/// are tried.
const AFFORDABLE_WORK: f64 = 4e8;

pub fn guess(blended: &Blended, entities: &[u32], wanted: &Wanted, offer: Offer) {
    let tensor = blended.tables.tensor();
    let affordable = AFFORDABLE_WORK / (blended.tables.likeness.work() * tensor.entities() as f64);
    let most_tried = (affordable as usize).max(LEAST_TRIED);
    for entities in entities.chunks(LANES) {
        let subjects = blended.tables.subjects(entities, Accuracy::ROUGH);
        let mut questions = Vec::new();
        for subject in &subjects {
            let tried = if wanted.is_exhaustive || wanted.predicates.len() <= most_tried {
                wanted.predicates.to_vec()
            } else {
                promising(blended, subject, wanted, most_tried)
            };
            let of_interest =
                tried.into_iter().filter(|&predicate| (wanted.question)(subject.entity, predicate));
            questions.extend(of_interest.map(|predicate| (subject, predicate)));
        }
        for questions in questions.chunks(LANES) {
            for (&(subject, predicate), amplitudes) in
                questions.iter().zip(blended.answers(questions, Accuracy::ROUGH))
            {
                let positive = (0..).zip(amplitudes).filter(|entry| entry.1 > 0.0);
                offer(
                    subject.entity,
                    predicate,
                    positive.map(|(object, amplitude)| (object, amplitude.into())).collect(),
                );
            }
        }
    }
}

fn promising(blended: &Blended, subject: &Subject, wanted: &Wanted, most: usize) -> Vec<u32> {
    let linked = sorted_once(
        blended.tables.steps.from(subject.entity).iter().map(|step| step.object).collect(),
    );
    let mut best = HashMap::<u32, f32>::new();
    for (pair, amplitude) in rough_amplitudes(blended, subject) {
        let best_so_far = best.get(&pair.predicate).copied().unwrap_or(0.0);
        // No gain is above 1, so most need no look-up.
        if amplitude <= best_so_far {
            continue;
        }
        let is_linked = linked.binary_search(&pair.object).is_ok();
        let class = if is_linked { ObjectClass::Linked } else { blended.tables.class_of(pair) };
        let amplitude = amplitude * blended.routes(pair.predicate).weights.gain(class);
        if amplitude > best_so_far
            && pair.object != subject.entity
            && (wanted.fact)(Triple::new(subject.entity, pair))
        {
            best.insert(pair.predicate, amplitude);
        }
    }
    let reached = wanted
        .predicates
        .iter()
        .filter_map(|&predicate| Some((predicate, f64::from(*best.get(&predicate)?))));
    largest_first(reached).into_iter().take(most).map(|entry| entry.0).collect()
}

fn rough_amplitudes(blended: &Blended, subject: &Subject) -> HashMap<Pair, f32> {
    let tables = &*blended.tables;
    let reversed = blended.reversed_routes();
    let mut amplitudes = HashMap::new();
    let mut add = |target: Target, object: u32, weight: f32| {
        *amplitudes.entry(Pair { predicate: target.predicate, object }).or_default() +=
            target.factor * weight;
    };
    for (pair, &entry) in
        tables.tensor().pairs.iter().zip(&subject.filtered_row).filter(|entry| *entry.1 > FAINT)
    {
        for &target in &reversed.filtered[pair.predicate as usize] {
            add(target, pair.object, entry);
        }
    }
    for first in tables.steps.from(subject.entity) {
        for &target in &reversed.own[first.predicate as usize] {
            add(target, first.object, first.weight);
        }
        for &(second_predicate, target) in &reversed.paths[first.predicate as usize] {
            for second in
                run_of(tables.steps.from(first.object), second_predicate, |step| step.predicate)
            {
                add(target, second.object, first.weight * second.weight);
            }
        }
    }
    amplitudes
}
