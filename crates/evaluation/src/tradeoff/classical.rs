//! The ordinary ways to answer a question, charged a memory call for each fact that they read.

use super::exam::{Exam, SEEDS, reaches_target};
use super::odds::{Odds, mean};
use crate::classical::{Counts, LocalMethod, Neighbourhoods};
use crate::tasks::filter;
use crate::tasks::ranking::score_of;
use ketgraph_algorithm::engines::PreparedEngine;
use ketgraph_algorithm::parallel;
use ketgraph_algorithm::rank::Noise;
use ketgraph_base::progress::SILENT;
use ketgraph_base::random::{sample, seeded};
use ketgraph_graph::Triple;
use ketgraph_settings::{Engine, EngineSettings};

/// Questions over which a solve's passes are averaged.
const COUNTED_SOLVES: usize = 16;
const WALKS: [u32; 7] = [5, 10, 20, 50, 100, 200, 500];
const PROBES: [u32; 5] = [100, 200, 500, 1000, 2000];

#[derive(Clone, Copy, PartialEq)]
pub enum Way {
    /// Reads the facts with the asked predicate.
    Counts,
    Local(LocalMethod),
    /// Reads each fact once, and works out this engine's filter on its own copy.
    WholeGraph(Engine, EngineSettings),
    /// Keeps no copy, and reads the graph again for each sparse product of this engine's filter.
    Solve(Engine, EngineSettings),
}

impl Way {
    pub fn name(self) -> &'static str {
        match self {
            Self::Counts => "counts",
            Self::Local(method) => method.name(),
            Self::WholeGraph(..) => "whole graph",
            Self::Solve(..) => "sparse solve",
        }
    }
}

#[derive(Clone, Copy)]
pub struct Classical {
    pub way: Way,
    pub calls: f64,
    pub validation: f64,
    pub test: f64,
}

impl Classical {
    /// On validation.
    pub fn reaches(&self, target: f64) -> bool {
        reaches_target(self.validation, target)
    }
}

/// One way at several efforts, by rising calls.
#[derive(Clone, Default)]
pub struct Ladder(pub Vec<Classical>);

impl Ladder {
    /// The cheapest that reaches the target, or else the dearest.
    pub fn nearest(&self, target: f64) -> Option<&Classical> {
        self.0.iter().find(|rung| rung.reaches(target)).or(self.0.last())
    }
}

#[derive(Clone)]
pub struct Rivals {
    pub facts: f64,
    pub counts: Classical,
    pub whole_graph: Option<Classical>,
    /// Each is dearer and better than the one before.
    pub solves: Ladder,
    pub local_filter: Classical,
    pub walks: Ladder,
    pub probes: Ladder,
}

impl Rivals {
    pub(super) fn of(exam: &Exam, seed: u64) -> Self {
        let graph = &exam.dataset.graph;
        let neighbourhoods = Neighbourhoods::of(graph);
        let measured = |method: &LocalMethod| local(exam, &neighbourhoods, *method, seed);
        let ladder = |methods: &[LocalMethod]| Ladder(parallel::map(methods, measured, "", SILENT));
        Self {
            facts: graph.train().len() as f64,
            counts: counting(exam),
            whole_graph: None,
            solves: Ladder::default(),
            local_filter: measured(&LocalMethod::Filter),
            walks: ladder(&WALKS.map(LocalMethod::Walks)),
            probes: ladder(&PROBES.map(LocalMethod::Probes)),
        }
    }

    /// Of each way, the cheapest that reaches the target on validation, or else its dearest.
    pub fn nearest(&self, target: f64) -> Vec<Classical> {
        let each = [
            Some(&self.counts),
            self.whole_graph.as_ref(),
            self.solves.nearest(target),
            Some(&self.local_filter),
            self.walks.nearest(target),
            self.probes.nearest(target),
        ];
        each.into_iter().flatten().copied().collect()
    }

    pub fn cheapest(&self, target: f64) -> Option<Classical> {
        let reaching = self.nearest(target).into_iter().filter(|rival| rival.reaches(target));
        reaching.min_by(|left, right| left.calls.total_cmp(&right.calls))
    }

    /// Takes this engine's filter wherever it does better on validation than those before.
    pub(super) fn consider(
        &mut self,
        exam: &Exam,
        engine: &PreparedEngine,
        on_validation: &[Odds],
    ) {
        let validation = mean(on_validation.iter().map(Odds::exact));
        let passes_for = |fact: Triple| {
            engine.runner.classical_passes(engine.row_of(fact.subject)?, fact.predicate)
        };
        let passes: Vec<f64> =
            sample(&exam.valid, COUNTED_SOLVES).into_iter().filter_map(passes_for).collect();
        let calls = (!passes.is_empty()).then(|| mean(passes.into_iter()) * self.facts);
        let solves = &mut self.solves.0;
        let solve = calls.filter(|&calls| {
            !solves.iter().any(|other| other.calls <= calls && other.validation >= validation)
        });
        let is_best = self.whole_graph.is_none_or(|best| validation > best.validation);
        if solve.is_none() && !is_best {
            return;
        }
        let test = mean(Odds::of(exam.dataset, engine, &exam.test).iter().map(Odds::exact));
        if is_best {
            let way = Way::WholeGraph(engine.engine, engine.settings);
            self.whole_graph = Some(Classical { way, calls: self.facts, validation, test });
        }
        if let Some(calls) = solve {
            let way = Way::Solve(engine.engine, engine.settings);
            solves.retain(|other| other.calls < calls || other.validation > validation);
            solves.insert(
                solves.partition_point(|other| other.calls < calls),
                Classical { way, calls, validation, test },
            );
        }
    }
}

fn counting(exam: &Exam) -> Classical {
    let counts = Counts::of(&exam.dataset.graph);
    let filter = filter(exam.dataset);
    let quality = |facts| {
        mean(filter.ranks(&counts, facts, &[], None).iter().map(|ranks| ranks.object.recip()))
    };
    let reads = |fact: &Triple| counts.objects(fact.predicate).iter().map(|entry| entry.1).sum();
    Classical {
        way: Way::Counts,
        calls: mean(exam.test.iter().map(reads)),
        validation: quality(&exam.valid),
        test: quality(&exam.test),
    }
}

struct Means {
    quality: f64,
    calls: f64,
}

fn local(
    exam: &Exam,
    neighbourhoods: &Neighbourhoods,
    method: LocalMethod,
    seed: u64,
) -> Classical {
    let filter = filter(exam.dataset);
    let means = |facts: &[Triple], seeds: u64| {
        let mut sums = Means { quality: 0.0, calls: 0.0 };
        for mut random in (seed..seed + seeds).map(seeded) {
            for fact in facts {
                let answer =
                    neighbourhoods.answer(method, fact.subject, fact.predicate, &mut random);
                let rivals = filter.rivals(fact.subject, fact.predicate, &answer.scores);
                sums.quality += rivals
                    .rank_of(score_of(&answer.scores, fact.object), Noise::PROBABILITY)
                    .recip();
                sums.calls += answer.calls as f64;
            }
        }
        let count = facts.len() as f64 * seeds as f64;
        Means { quality: sums.quality / count, calls: sums.calls / count }
    };
    let on_test = means(&exam.test, if method == LocalMethod::Filter { 1 } else { SEEDS });
    Classical {
        way: Way::Local(method),
        calls: on_test.calls,
        validation: means(&exam.valid, 1).quality,
        test: on_test.quality,
    }
}
