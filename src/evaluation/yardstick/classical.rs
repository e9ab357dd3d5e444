//! The ordinary ways to answer a question, charged a memory call for each fact that they read.

use super::Exam;
use super::odds::{Odds, mean};
use crate::classical::Counts;
use crate::engines::{Engine, EngineSettings, PreparedEngine};
use crate::evaluation::tasks::filter;
use crate::graph::Triple;
use crate::random::sample;

/// Questions over which a solve's passes are averaged.
const COUNTED_SOLVES: usize = 16;

#[derive(Clone, Copy)]
pub struct Classical {
    pub calls: f64,
    /// Whose filter it works out exactly.
    pub filter: Option<(Engine, EngineSettings)>,
    pub validation: f64,
    pub test: f64,
}

#[derive(Clone)]
pub struct Rivals {
    pub facts: f64,
    /// Reads the facts with the asked predicate.
    pub counts: Classical,
    /// Reads each fact once, and takes the best filter on its own copy.
    pub whole_graph: Option<Classical>,
    /// Keep no copy, and read the graph again for each sparse product. Each is dearer and better than the one before.
    pub solves: Vec<Classical>,
}

impl Rivals {
    pub(super) fn of(exam: &Exam) -> Self {
        let (counts, filter) = (Counts::of(&exam.dataset.graph), filter(exam.dataset));
        let quality = |facts| mean(filter.ranks(&counts, facts, &[], None).iter().map(|ranks| ranks.object.recip()));
        let reads = |fact: &Triple| counts.objects(fact.predicate).iter().map(|entry| entry.1).sum();
        let counts = Classical {
            calls: mean(exam.test.iter().map(reads)),
            filter: None,
            validation: quality(&exam.valid),
            test: quality(&exam.test),
        };
        Self { facts: exam.dataset.graph.train().len() as f64, counts, whole_graph: None, solves: Vec::new() }
    }

    /// Takes this engine's filter wherever it does better on validation than those before.
    pub(super) fn consider(&mut self, exam: &Exam, engine: &PreparedEngine, on_validation: &[Odds]) {
        let validation = mean(on_validation.iter().map(Odds::exact));
        let passes = sample(&exam.valid, COUNTED_SOLVES)
            .into_iter()
            .filter_map(|fact| engine.runner.classical_passes(engine.row_of(fact.subject)?, fact.predicate));
        let calls = Some(passes.collect::<Vec<_>>())
            .filter(|passes| !passes.is_empty())
            .map(|passes| mean(passes.into_iter()) * self.facts);
        let solve = calls
            .filter(|&calls| !self.solves.iter().any(|other| other.calls <= calls && other.validation >= validation));
        let is_best = self.whole_graph.is_none_or(|best| validation > best.validation);
        if solve.is_none() && !is_best {
            return;
        }
        let test = mean(Odds::of(exam.dataset, engine, &exam.test).iter().map(Odds::exact));
        let at = |calls| Classical { calls, filter: Some((engine.engine, engine.settings)), validation, test };
        if is_best {
            self.whole_graph = Some(at(self.facts));
        }
        if let Some(calls) = solve {
            self.solves.retain(|other| other.calls < calls || other.validation > validation);
            self.solves.insert(self.solves.partition_point(|other| other.calls < calls), at(calls));
        }
    }

    pub fn solve_reaching(&self, target: f64) -> Option<&Classical> {
        self.solves.iter().find(|solve| solve.validation >= target)
    }
}
