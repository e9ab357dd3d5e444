//! The likeliest missing facts of a whole graph.

use super::Decision;
use super::datasets::Variant;
use super::evaluator::Evaluator;
use super::tasks::{Batch, Mean, SUBJECTS_AT_ONCE, TASK_WORK, Task, TaskKind, strongest};
use crate::error::Result;
use crate::graph::{Side, Triple};
use crate::progress::Progress;
use crate::random::seeded;
use rand::seq::SliceRandom;

/// Tasks between two looks at the list so far. It starts low, so that the first facts come at once.
const MOST_TASKS_IN_A_WAVE: usize = 16;

#[derive(Clone, Copy)]
pub struct Search {
    pub variant: Variant,
    pub plausible: bool,
    pub most_facts: usize,
    /// Multiplications, after which the search ends with the subjects that it has seen.
    pub most_work: f64,
    pub doing: &'static str,
}

pub struct Found {
    /// With their strengths, strongest first.
    pub guesses: Vec<(Triple, f64)>,
    /// How many entities have been asked about, in a seeded random order.
    pub searched: usize,
    /// The strength of their known facts.
    pub known: Mean,
}

impl Evaluator {
    /// `show` gets the list so far.
    pub fn search(
        &self,
        decision: &Decision,
        search: Search,
        progress: Progress,
        show: &dyn Fn(&Found),
    ) -> Result<Found> {
        let Search { variant, plausible, most_facts: most, doing, .. } = search;
        let (Decision { engine, settings, .. }, work) = (*decision, self.work(decision, variant, false, progress)?);
        let work = work.subject.min(2.0 * work.question);
        let mut entities: Vec<u32> = self.datasets.graph(variant).entities.ids().collect();
        entities.shuffle(&mut seeded(0));
        entities.truncate(((search.most_work / work) as usize).max(4 * SUBJECTS_AT_ONCE));
        let affordable = ((TASK_WORK / work) as usize).clamp(1, entities.len().div_ceil(4));
        let mut shares =
            entities.chunks(if affordable < 4 { affordable } else { affordable.next_multiple_of(SUBJECTS_AT_ONCE) });

        let (mut found, mut wave) = (Found { guesses: Vec::new(), searched: 0, known: Mean::default() }, 2);
        while found.searched < entities.len() {
            let shares: Vec<&[u32]> = shares.by_ref().take(wave).collect();
            let count: usize = shares.iter().map(|share| share.len()).sum();
            let task = |share: &[u32]| {
                let kind = TaskKind::Guess { subjects: share.to_vec(), most };
                Task { variant, side: Side::Object, engine, settings, plausible, kind }
            };
            let span = [found.searched, found.searched + count].map(|searched| searched as f64 / entities.len() as f64);
            let batch = Batch { tasks: shares.into_iter().map(task).collect(), work: work * count as f64, doing, span };
            for output in self.executor.run(&self.datasets, batch, progress)? {
                found.guesses.extend(output.guesses);
                found.known = found.known.with(output.known);
            }
            (found.guesses, found.searched) = (strongest(found.guesses, most), found.searched + count);
            show(&found);
            wave = (2 * wave).min(MOST_TASKS_IN_A_WAVE);
        }
        Ok(found)
    }
}
