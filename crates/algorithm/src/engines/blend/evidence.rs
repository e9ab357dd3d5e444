//! What a hidden fact leaves for the fit.
//!
//! Let y hold the branches at the fact's object, B hold them at every wrong answer of one class,
//! and C = BBᵀ. With weights w and gains g, a kept shot shows the object and a wrong answer in the
//! ratio (g w·y)² to Σ g² wᵀCw. So y and the four small matrices C are enough.

use super::amplitudes::{Question, Subject};
use super::branch::{BRANCHES, OBJECT_CLASSES, ObjectClass, Weights};
use super::likeness::Accuracy;
use super::routes::Routes;
use super::tables::Tables;
use crate::engines::smooth::LANES;
use crate::spectrum::dot;
use ketgraph_graph::{Graph, Split, Triple, run_of, sorted_once};
use serde::{Deserialize, Serialize};
use std::array::from_fn;

pub type Products = [[f32; BRANCHES]; BRANCHES];

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Evidence {
    /// A reciprocal one if its subject is asked for.
    pub fact: Triple,
    pub class: ObjectClass,
    /// y.
    pub at_answer: [f32; BRANCHES],
    /// C, for each class.
    pub rivals: [Products; OBJECT_CLASSES],
}

/// `facts` are sorted, and may be reciprocal. The true answers are those of training and
/// validation, and no others.
pub fn gather(tables: &Tables, graph: &Graph, facts: &[Triple]) -> Vec<Evidence> {
    let predicates = tables.tensor().own_predicates;
    let held_out =
        graph.facts(Split::Valid).iter().flat_map(|&fact| [fact, fact.reciprocal(predicates)]);
    let held_out = sorted_once(held_out.collect());
    let has_facts = |facts: &&[Triple]| !tables.steps.from(facts[0].subject).is_empty();
    let by_subject: Vec<&[Triple]> =
        facts.chunk_by(|left, right| left.subject == right.subject).filter(has_facts).collect();

    let mut evidence = Vec::new();
    for group in by_subject.chunks(LANES) {
        let entities: Vec<u32> = group.iter().map(|facts| facts[0].subject).collect();
        let subjects = tables.subjects(&entities, Accuracy::ROUGH);
        let by_question = subjects.iter().zip(group).flat_map(|(subject, facts)| {
            facts
                .chunk_by(|left, right| left.predicate == right.predicate)
                .map(move |facts| (subject, facts))
        });
        for asked in by_question.collect::<Vec<_>>().chunks(LANES) {
            evidence.extend(of_batch(tables, asked, &held_out));
        }
    }
    evidence
}

/// Each question is a subject with its hidden facts under one predicate.
fn of_batch(
    tables: &Tables,
    asked: &[(&Subject, &[Triple])],
    held_out: &[Triple],
) -> Vec<Evidence> {
    let ones = Weights { branches: [1.0; BRANCHES], gains: [1.0; OBJECT_CLASSES] };
    let routes: Vec<_> =
        asked.iter().map(|(_, facts)| Routes::apart(tables, facts[0].predicate, &ones)).collect();
    let questions = asked.iter().zip(&routes).flat_map(|(&(subject, _), routes)| {
        routes.iter().map(move |routes| Question { subject, routes })
    });
    let mut amplitudes = tables.amplitudes(&questions.collect::<Vec<_>>(), Accuracy::ROUGH);
    let question = |fact: &Triple| (fact.subject, fact.predicate);
    let by_question = asked.iter().zip(amplitudes.chunks_mut(BRANCHES));
    by_question
        .flat_map(|((_, facts), branches)| {
            of_question(tables, facts, run_of(held_out, question(&facts[0]), question), branches)
        })
        .collect()
}

fn of_question(
    tables: &Tables,
    facts: &[Triple],
    true_answers: &[Triple],
    branches: &mut [Vec<f32>],
) -> Vec<Evidence> {
    let mut classes = tables.classes(facts[0].subject, facts[0].predicate);
    let without_rivals = |&fact: &Triple| {
        let object = fact.object as usize;
        let at_answer = from_fn(|branch| branches[branch][object]);
        Some(Evidence { fact, class: classes[object]?, at_answer, rivals: Default::default() })
    };
    let evidence: Vec<Evidence> = facts.iter().filter_map(without_rivals).collect();

    for fact in true_answers {
        classes[fact.object as usize] = None;
    }
    // Most objects have never been one of this predicate. The others are moved out, and what is
    // left is theirs.
    let mut rivals = <[Products; OBJECT_CLASSES]>::default();
    for (object, class) in
        classes.into_iter().enumerate().filter(|entry| entry.1 != Some(ObjectClass::Never))
    {
        let column: [f32; BRANCHES] =
            from_fn(|branch| std::mem::take(&mut branches[branch][object]));
        let Some(class) = class else { continue };
        for (row, factor) in rivals[class as usize].iter_mut().zip(column) {
            *row = from_fn(|branch| row[branch] + factor * column[branch]);
        }
    }
    let never = &mut rivals[ObjectClass::Never as usize];
    for (row, column) in
        (0..BRANCHES).flat_map(|row| (row..BRANCHES).map(move |column| (row, column)))
    {
        never[row][column] = dot(&branches[row], &branches[column]);
        never[column][row] = never[row][column];
    }
    evidence.into_iter().map(|evidence| Evidence { rivals, ..evidence }).collect()
}
