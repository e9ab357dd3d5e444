//! A question that is run by blocks of the user's own arranging.

use super::Query;
use ketgraph_algorithm::engines::{GraphSize, state_bytes};
use ketgraph_algorithm::quantum::Run;
use ketgraph_algorithm::quantum::bench::{Bench, Block, State, Subject};
use ketgraph_algorithm::quantum::on_state_vector::Simulation;
use ketgraph_algorithm::quantum::paper::{PaperCircuit, Step, Wiring};
use ketgraph_base::choice::Choice;
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::Progress;
use ketgraph_graph::Pair;
use ketgraph_settings::{Engine, EngineSettings, SwapScheme};
use ketgraph_sim::StateVector;

impl Query {
    pub fn bench(&self, blocks: &[Block]) -> Result<Bench> {
        let is_papers = matches!(self.engine.engine, Engine::Circuit | Engine::Swap);
        let estimation = self.engine.runner.phase_estimation().filter(|_| is_papers);
        let estimation = estimation
            .ok_or_else(|| Error::Unavailable("Blocks need the engine circuit or swap.".into()))?;
        Bench::on_graph(Subject { encoding: self.encoding(), row: self.row, estimation }, blocks)
    }

    /// What measuring the input register gives at the bench's `end`. Where that was too large to
    /// reach, the paper's whole circuit still has its closed form.
    pub fn run_of(
        &self,
        bench: &Bench,
        end: Option<&State>,
        progress: Progress,
    ) -> Option<Result<Run>> {
        let has_labels = |pair: Pair| {
            self.graph.entities.ids().contains(&pair.object)
                && self.graph.predicates.ids().contains(&pair.predicate)
        };
        if let Some(end) = end {
            return Some(Ok(bench.outcomes(bench.subject.as_ref()?, end, has_labels)));
        }
        let copies_per_tick = bench.swaps_of_whole_circuit()?;
        let settings = EngineSettings {
            copies_per_tick,
            runs: None,
            scheme: SwapScheme::Plain,
            ..self.engine.settings
        };
        Some(
            self.dataset
                .prepare(Engine::Swap, &settings, progress)
                .map(|swap| swap.runner.run(self.row, None, progress)),
        )
    }

    /// With exact evolution, and wired as on the bench. The state is not rescaled after the flag is
    /// kept.
    pub fn state_after(
        &self,
        last: Step,
        progress: Progress,
    ) -> Result<(StateVector, Vec<(&'static str, u32)>)> {
        let encoding = self.encoding();
        let settings = &self.engine.settings;
        if state_bytes(Engine::Circuit, &GraphSize::of_encoding(&encoding), settings) == 0.0 {
            return Err(Error::TooLarge {
                needs: "the state of this circuit does not fit in a state vector".into(),
                instead: "Take fewer clock qubits, or only the graph's densest part.".into(),
            });
        }
        let estimation = self.dataset.phase_estimation(settings, progress);
        let circuit = PaperCircuit {
            encoding: &encoding,
            row: self.row,
            estimation,
            wiring: Wiring::Modular,
        };
        let mut simulation = Simulation::new(circuit);
        simulation.perform(&Step::all()[..=last as usize], progress);
        Ok((simulation.state, circuit.registers()))
    }

    pub fn with_blocks(
        mut self,
        config: &ketgraph_settings::Config,
        progress: Progress,
    ) -> Result<Self> {
        let has_errors = config.errors() != Default::default();
        if self.wanted_rounds > 0 || has_errors || config.scheme() != SwapScheme::Plain {
            return Err(Error::Unavailable(
                "Blocks run without rounds, device errors or the weighted swap.".into(),
            ));
        }
        if self.performed.is_some() {
            return Err(Error::Unavailable(
                "Blocks answer without runs. To save one run's state, use export --what state."
                    .into(),
            ));
        }
        let bench = self.bench(&config.circuit()?)?;
        let end = bench.end();
        let run = self
            .run_of(&bench, end.as_ref().ok(), progress)
            .unwrap_or_else(|| end.map(|_| Run::default()))?;
        self.replace_run(run);
        self.notes = self.notes_for(config);
        Ok(self)
    }
}
