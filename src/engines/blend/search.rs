//! Guessing the missing facts of many subjects.
//!
//! Each predicate of a subject costs a solve. On a large graph only a few are tried: those on which the branches, taken
//! roughly and without the last filter, put the strongest wanted fact.

use super::amplitudes::Subject;
use super::blended::Blended;
use super::branch::{Branch, Standing};
use super::likeness::Accuracy;
use crate::engines::smooth::LANES;
use crate::engines::{Offer, Wanted};
use crate::graph::{Pair, Triple, run_of, sorted_once};
use crate::spectrum::largest_first;
use foldhash::{HashMap, HashMapExt};

const LEAST_TRIED: usize = 3;
/// Multiplications for one iteration of every solve of a whole search, up to which more predicates are tried.
const AFFORDABLE_WORK: f64 = 4e8;
/// About what the last filter leaves of an amplitude on its own object.
const USUAL_GAIN: f32 = 0.4;
/// A smaller factor, or a smaller entry of the filtered row, leads to no strong guess.
const FAINT: f32 = 0.02;
/// For each predicate of a known fact.
const MOST_LEADS: usize = 8;

/// A predicate that can be asked for, and how much amplitude it gets.
#[derive(Clone, Copy)]
struct Lead {
    predicate: u32,
    factor: f32,
}

/// The routes turned round: from the predicate of a known fact to the predicates that it lends to.
pub struct Leads {
    own: Vec<Vec<Lead>>,
    filtered: Vec<Vec<Lead>>,
    /// By a walk's first predicate; sorted by its second.
    paths: Vec<Vec<(u32, Lead)>>,
}

impl Leads {
    fn of(blended: &Blended) -> Self {
        let sides = blended.tables.relatives.len();
        let mut leads =
            Self { own: vec![Vec::new(); sides], filtered: vec![Vec::new(); sides], paths: vec![Vec::new(); sides] };
        for predicate in 0..blended.tables.tensor().own_predicates {
            let routes = blended.routes(predicate);
            for known in 0..sides {
                let factor = |mixture: &[f32]| mixture.get(known).copied().unwrap_or(0.0);
                let lead = |factor: f32| (factor > FAINT).then_some(Lead { predicate, factor });
                let like_subjects =
                    if known == predicate as usize { routes.weights.of(Branch::LikeSubjects) } else { 0.0 };
                leads.own[known].extend(lead(factor(&routes.related)));
                leads.filtered[known].extend(lead(like_subjects + USUAL_GAIN * factor(&routes.smooth)));
            }
            for path in routes.paths.iter().filter(|path| path.factor > FAINT) {
                leads.paths[path.first as usize].push((path.second, Lead { predicate, factor: path.factor }));
            }
        }
        for leads in leads.own.iter_mut().chain(&mut leads.filtered) {
            leads.sort_by(|left, right| right.factor.total_cmp(&left.factor));
            leads.truncate(MOST_LEADS);
        }
        leads.paths.iter_mut().for_each(|leads| leads.sort_by_key(|lead| lead.0));
        leads
    }
}

pub fn guess(blended: &Blended, entities: &[u32], wanted: &Wanted, offer: Offer) {
    let tensor = blended.tables.tensor();
    let affordable = AFFORDABLE_WORK / (blended.tables.likeness.work() * tensor.entities() as f64);
    let most_tried = (affordable as usize).max(LEAST_TRIED);
    for entities in entities.chunks(LANES) {
        let subjects = blended.tables.subjects(entities, Accuracy::ROUGH);
        let mut questions = Vec::new();
        for subject in &subjects {
            let tried = match wanted.is_exhaustive || wanted.predicates.len() <= most_tried {
                true => wanted.predicates.to_vec(),
                false => promising(blended, subject, wanted, most_tried),
            };
            let of_interest = tried.into_iter().filter(|&predicate| (wanted.question)(subject.entity, predicate));
            questions.extend(of_interest.map(|predicate| (subject, predicate)));
        }
        for questions in questions.chunks(LANES) {
            for (&(subject, predicate), amplitudes) in questions.iter().zip(blended.answers(questions, Accuracy::ROUGH))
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
    let linked = sorted_once(blended.tables.steps.from(subject.entity).iter().map(|step| step.object).collect());
    let mut best = HashMap::<u32, f32>::new();
    for (pair, amplitude) in rough_amplitudes(blended, subject) {
        let best_so_far = best.get(&pair.predicate).copied().unwrap_or(0.0);
        // No gain is above 1, so most need no look-up.
        if amplitude <= best_so_far {
            continue;
        }
        let is_linked = linked.binary_search(&pair.object).is_ok();
        let standing = if is_linked { Standing::Linked } else { blended.tables.standing_of(pair) };
        let amplitude = amplitude * blended.routes(pair.predicate).weights.gain(standing);
        if amplitude > best_so_far && pair.object != subject.entity && (wanted.fact)(Triple::new(subject.entity, pair))
        {
            best.insert(pair.predicate, amplitude);
        }
    }
    let reached =
        wanted.predicates.iter().filter_map(|&predicate| Some((predicate, f64::from(*best.get(&predicate)?))));
    largest_first(reached).into_iter().take(most).map(|entry| entry.0).collect()
}

fn rough_amplitudes(blended: &Blended, subject: &Subject) -> HashMap<Pair, f32> {
    let tables = &*blended.tables;
    let leads = blended.leads.get_or_init(|| Leads::of(blended));
    let mut amplitudes = HashMap::new();
    let mut add = |lead: Lead, object: u32, weight: f32| {
        *amplitudes.entry(Pair { predicate: lead.predicate, object }).or_default() += lead.factor * weight;
    };
    for (pair, &entry) in tables.tensor().pairs.iter().zip(&subject.filtered_row).filter(|entry| *entry.1 > FAINT) {
        leads.filtered[pair.predicate as usize].iter().for_each(|&lead| add(lead, pair.object, entry));
    }
    for first in tables.steps.from(subject.entity) {
        leads.own[first.predicate as usize].iter().for_each(|&lead| add(lead, first.object, first.weight));
        for &(second_predicate, lead) in &leads.paths[first.predicate as usize] {
            for second in run_of(tables.steps.from(first.object), second_predicate, |step| step.predicate) {
                add(lead, second.object, first.weight * second.weight);
            }
        }
    }
    amplitudes
}
