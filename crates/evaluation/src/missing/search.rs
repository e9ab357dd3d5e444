//! Asking about one entity after another, in a seeded random order.

use crate::chances::Rating;
use crate::tasks::guessing::{Guesses, Guessing, Keep, Selection};
use crate::tasks::scope::Scope;
use crate::tasks::{Batch, SUBJECTS_AT_ONCE, TASK_WORK, Task, TaskKind, two_way};
use crate::{Decision, Evaluator, Variant};
use ketgraph_base::error::Result;
use ketgraph_base::progress::Progress;
use ketgraph_base::random::seeded;
use ketgraph_graph::{Side, sorted_once};
use rand::seq::SliceRandom;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// Tasks between two looks at the list so far. It starts low, so that the first facts come at once.
const MOST_TASKS_IN_A_WAVE: usize = 16;
/// One subject's long shots may take one of this many parts of a list, or else this many places.
const PARTS_OF_A_LIST: usize = 40;
const LEAST_OF_A_SUBJECT: usize = 5;
const LEAST_ENTITIES: usize = 4 * SUBJECTS_AT_ONCE;

#[derive(Clone, Copy)]
pub struct Search<'a> {
    pub plausible: bool,
    pub scope: &'a Scope,
    /// Subjects that are asked about before all others, in a wave of their own.
    pub first: &'a [u32],
    pub most_facts: usize,
    /// Multiplications, after which the search ends with the subjects that it has seen.
    pub most_work: f64,
    /// Without one, guesses go by their strength.
    pub rating: Option<&'a Arc<Rating>>,
    pub doing: &'static str,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Found {
    pub guesses: Guesses,
    /// How many entities have been asked about, and how many the scope has.
    pub searched: usize,
    pub subjects: usize,
}

/// `work` is that of one of the `subjects`.
pub(super) fn subjects_in_a_task(work: f64, subjects: usize) -> usize {
    let affordable = ((TASK_WORK / work) as usize).clamp(1, subjects.div_ceil(4).max(1));
    if affordable < 4 { affordable } else { affordable.next_multiple_of(SUBJECTS_AT_ONCE) }
}

impl Evaluator {
    /// About `most` entities.
    pub(super) fn in_search_order(&self, most: usize) -> Vec<u32> {
        let mut entities: Vec<u32> =
            self.datasets.graph(Variant::AsLoaded).entities.ids().collect();
        entities.shuffle(&mut seeded(0));
        entities.truncate(most.max(LEAST_ENTITIES));
        entities
    }

    /// Multiplications to search one subject.
    pub(super) fn search_work(&self, decision: &Decision, progress: Progress) -> Result<f64> {
        let work = self.work(decision, Variant::AsLoaded, false, progress)?;
        Ok(work.subject.min(2.0 * work.question))
    }

    pub(super) fn task_on_reviewed(
        &self,
        decision: &Decision,
        plausible: bool,
        kind: TaskKind,
    ) -> Task {
        Task {
            plausible,
            accepted: self.review.accepted.clone(),
            rejected: self.review.rejected.clone(),
            ..Task::new(decision, Variant::AsLoaded, kind)
        }
    }

    /// `show` gets what has been found so far.
    pub fn search(
        &self,
        decision: &Decision,
        search: Search,
        progress: Progress,
        show: &dyn Fn(&Found),
    ) -> Result<Found> {
        let work = self.search_work(decision, progress)?;
        let two_way = two_way(&self.reviewed(Side::Object));
        let mut entities = self.in_search_order(usize::MAX);
        entities.retain(|&entity| search.scope.has_subject(entity));
        let mut found = Found { subjects: entities.len(), ..Found::default() };
        let first = sorted_once(
            search
                .first
                .iter()
                .copied()
                .filter(|&entity| search.scope.has_subject(entity))
                .collect(),
        );
        entities.sort_by_key(|entity| first.binary_search(entity).is_err());
        entities.truncate(((search.most_work / work) as usize).max(LEAST_ENTITIES));
        let in_a_task = subjects_in_a_task(work, entities.len());

        let fair_share = (2 * search.most_facts).div_ceil(found.subjects.max(1));
        let mut selection = Selection {
            rating: search.rating.cloned(),
            most: search.most_facts,
            most_of_a_subject: LEAST_OF_A_SUBJECT
                .max(search.most_facts / PARTS_OF_A_LIST)
                .max(fair_share),
            to_beat: None,
            scope: search.scope.clone(),
        };
        // The first wave is small, so that its facts come at once.
        let mut in_a_wave = in_a_task.min(SUBJECTS_AT_ONCE).max(first.len());
        while found.searched < entities.len() {
            let wave = &entities[found.searched..entities.len().min(found.searched + in_a_wave)];
            let task = |subjects: &[u32]| {
                let guessing = Guessing {
                    subjects: subjects.to_vec(),
                    keep: Keep::Likeliest(selection.clone()),
                };
                self.task_on_reviewed(decision, search.plausible, TaskKind::Guess(guessing))
            };
            let span = [found.searched, found.searched + wave.len()]
                .map(|searched| searched as f64 / entities.len() as f64);
            let tasks = wave.chunks(in_a_task).map(task).collect();
            let batch = Batch { tasks, work: work * wave.len() as f64, doing: search.doing, span };
            for output in self.executor.run(&self.datasets, batch, progress)? {
                found.guesses.add(output.guesses);
            }
            found.searched += wave.len();
            found.guesses.keep_likeliest(search.most_facts, &two_way);
            selection.to_beat = found.guesses.kept.get(search.most_facts - 1).copied();
            show(&found);
            in_a_wave = (2 * in_a_wave).clamp(4 * in_a_task, MOST_TASKS_IN_A_WAVE * in_a_task);
        }
        Ok(found)
    }
}
