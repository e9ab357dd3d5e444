//! An answer's amplitude by branch, and the branch that gave most by the facts behind it.

use super::amplitudes::{Question, Subject};
use super::blended::Blended;
use super::branch::{Branch, Weights};
use super::likeness::Accuracy;
use super::predicates::factor_in;
use super::routes::Routes;
use super::tables::Tables;
use crate::engines::smooth::LANES;
use crate::engines::{Parts, Support, Terms};
use crate::spectrum::dot;
use ketgraph_graph::{Triple, run_of};
use std::sync::Arc;

/// An answer, with how much every entity resembles each of its ends.
struct Answer<'a> {
    fact: Triple,
    subject: &'a Subject,
    like_object: &'a [f32],
}

pub fn of(blended: &Blended, answers: &[Triple]) -> Vec<Parts> {
    let tables = &*blended.tables;
    let mut parts = Vec::new();
    for facts in answers.chunks(LANES) {
        let ends = |end: fn(&Triple) -> u32| facts.iter().map(end).collect::<Vec<_>>();
        let subjects: Vec<Arc<Subject>> = match facts {
            [only] => vec![blended.subject(only.subject)],
            _ => tables
                .subjects(&ends(|fact| fact.subject), Accuracy::RANK)
                .into_iter()
                .map(Arc::new)
                .collect(),
        };
        let objects = tables.likeness.of_entities(&ends(|fact| fact.object), Accuracy::RANK);
        for ((&fact, subject), like_object) in facts.iter().zip(&subjects).zip(&objects) {
            parts.push(of_answer(
                tables,
                &blended.weights(fact.predicate),
                &Answer { fact, subject, like_object },
            ));
        }
    }
    parts
}

fn of_answer(tables: &Tables, weights: &Weights, answer: &Answer) -> Parts {
    let Triple { subject, predicate, object } = answer.fact;
    let Some(class) = tables.classes(subject, predicate)[object as usize] else {
        return Parts::default();
    };
    let flagged = Weights {
        branches: weights.branches.map(|weight| weight * weights.gain(class)),
        ..*weights
    };
    let routes = Routes::apart(tables, predicate, &flagged);
    let amplitudes = routes.each_ref().map(|routes| amplitude(tables, routes, answer));
    let sign = amplitudes.iter().sum::<f64>().signum();
    // Of equal ones, the first.
    let order = |left: &usize, right: &usize| {
        (sign * amplitudes[*right]).total_cmp(&(sign * amplitudes[*left]))
    };
    let leader = (0..amplitudes.len()).min_by(order).unwrap_or_default();
    let mut terms = Terms::default();
    match Branch::ALL[leader] {
        Branch::Itself => terms.add(Support::Itself, amplitudes[leader]),
        Branch::Resembles => terms.add(Support::Resemblance, amplitudes[leader]),
        Branch::Common => terms.add(Support::Common, amplitudes[leader]),
        _ if subject == object => {}
        Branch::Path | Branch::SurePath => terms = walks(tables, &routes[leader], answer.fact),
        Branch::Smooth | Branch::RelatedPredicate | Branch::LikeSubjects => {
            terms = lent(tables, &routes[leader], answer)
        }
    }
    Parts { branches: Branch::ALL.into_iter().map(Branch::name).zip(amplitudes).collect(), terms }
}

/// F is symmetric, so the last filter needs no solve of its own.
fn amplitude(tables: &Tables, routes: &Routes, answer: &Answer) -> f64 {
    let question = Question { subject: answer.subject, routes };
    let object = answer.fact.object as usize;
    let mut amplitudes = tables.zeros();
    if !routes.smooth.is_empty() {
        amplitudes[object] = dot(&tables.before_last_filter(question), answer.like_object);
    }
    tables.with_other_branches(question, amplitudes)[object].into()
}

fn walks(tables: &Tables, routes: &Routes, answer: Triple) -> Terms {
    let mut terms = Terms::default();
    for first in tables.steps.from(answer.subject) {
        for path in run_of(&routes.paths, first.predicate, |path| path.first) {
            let onward = tables.steps.from(first.object);
            for second in
                run_of(onward, (path.second, answer.object), |step| (step.predicate, step.object))
            {
                let walk = Support::Walk(
                    Triple { subject: answer.subject, predicate: path.first, object: first.object },
                    Triple { subject: first.object, predicate: path.second, object: answer.object },
                );
                terms.add(walk, f64::from(first.weight * second.weight * path.factor));
            }
        }
    }
    terms
}

fn lent(tables: &Tables, routes: &Routes, answer: &Answer) -> Terms {
    // Every fact is looked at, so this look-up must be quick.
    let mut smooth = vec![0.0; tables.relatives.len()];
    for &(predicate, factor) in &routes.smooth {
        smooth[predicate as usize] = factor;
    }
    let share = |fact: Triple| {
        let similar = answer.subject.similar[fact.subject as usize];
        let mut share =
            similar * smooth[fact.predicate as usize] * answer.like_object[fact.object as usize];
        if fact.pair() == answer.fact.pair() {
            share += similar * routes.weights.of(Branch::LikeSubjects);
        }
        if (fact.subject, fact.object) == (answer.fact.subject, answer.fact.object) {
            share += factor_in(&routes.related, fact.predicate);
        }
        f64::from(share)
    };
    Terms::of_facts(tables.tensor().forward_entries(), tables.tensor().own_predicates, share)
}
