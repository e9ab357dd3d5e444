//! A question that is run by blocks of the user's own arranging.

use super::Query;
use crate::engines::{Engine, EngineSettings, SwapScheme};
use crate::error::{Error, Result};
use crate::graph::Pair;
use crate::progress::Progress;
use crate::quantum::Run;
use crate::quantum::bench::{Bench, Block, State, Subject};

impl Query {
    pub fn bench(&self, blocks: &[Block]) -> Result<Bench> {
        let is_papers = matches!(self.engine.engine, Engine::Circuit | Engine::Swap);
        let estimation = self.engine.runner.phase_estimation().filter(|_| is_papers);
        let estimation =
            estimation.ok_or_else(|| Error::Unavailable("Blocks need the engine circuit or swap.".into()))?;
        Bench::on_graph(Subject { encoding: self.encoding(), row: self.row, estimation }, blocks)
    }

    /// What measuring the input register gives at the bench's `end`. Where that was too large to reach, the paper's whole
    /// circuit still has its closed form.
    pub fn run_of(&self, bench: &Bench, end: Option<&State>, progress: Progress) -> Option<Result<Run>> {
        let has_labels = |pair: Pair| {
            self.graph.entities.ids().contains(&pair.object) && self.graph.predicates.ids().contains(&pair.predicate)
        };
        if let Some(end) = end {
            return Some(Ok(bench.outcomes(bench.subject.as_ref()?, end, has_labels)));
        }
        let copies_per_tick = bench.swaps_of_whole_circuit()?;
        let settings = EngineSettings { copies_per_tick, scheme: SwapScheme::Plain, ..self.engine.settings };
        Some(
            Engine::Swap
                .prepare(&self.dataset, &settings, progress)
                .map(|swap| swap.runner.run(self.row, None, progress)),
        )
    }

    pub fn with_blocks(mut self, config: &crate::settings::Config, progress: Progress) -> Result<Self> {
        let has_errors = config.hardware.errors() != Default::default();
        if self.wanted_rounds > 0 || has_errors || config.engine.scheme != SwapScheme::Plain {
            return Err(Error::Unavailable("Blocks run without rounds, device errors or the weighted swap.".into()));
        }
        let bench = self.bench(&config.bench.circuit()?)?;
        let end = bench.end();
        self.run = self.run_of(&bench, end.as_ref().ok(), progress).unwrap_or_else(|| end.map(|_| Run::default()))?;
        self.shots = crate::quantum::Shots::take(&self.run, self.shots.total, self.seed);
        self.notes = self.notes_for(config);
        Ok(self)
    }
}
