//! The `swap` engine with `scheme=weighted`.

use crate::engines::{Caveat, Costs, Runner, Workings};
use crate::quantum::paper::PaperCircuit;
use crate::quantum::program::Program;
use crate::quantum::resources::Resources;
use crate::quantum::weighted::{MOST_CLOCK_QUBITS, MOST_PAIRS, WeightedChannel};
use crate::quantum::{Clock, Encoding, PhaseEstimation, Run};
use crate::spectrum::Basis;
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::Progress;
use ketgraph_graph::Graph;
use std::sync::Arc;

pub fn fits(encoding: &Encoding, clock: Clock) -> bool {
    encoding.unfolding.pairs.len() <= MOST_PAIRS && clock.qubits <= MOST_CLOCK_QUBITS
}

pub const TOO_LARGE: Caveat = Caveat::TooLargeForWeightedSwaps {
    most_pairs: MOST_PAIRS,
    most_clock_qubits: MOST_CLOCK_QUBITS,
};

pub struct WeightedSwaps {
    encoding: Arc<Encoding>,
    estimation: PhaseEstimation,
    channel: WeightedChannel,
}

impl WeightedSwaps {
    pub fn new(
        graph: &Graph,
        encoding: Arc<Encoding>,
        estimation: PhaseEstimation,
        copies: u64,
    ) -> Self {
        let rho = encoding.unfolding.matrix.column_gram() / encoding.norm_squared;
        let dimension = graph.predicates.count() as f64 * graph.entities.count() as f64;
        Self {
            channel: WeightedChannel::new(&rho, dimension, estimation, copies),
            encoding,
            estimation,
        }
    }
}

impl Runner for WeightedSwaps {
    fn subjects(&self) -> &[u32] {
        &self.encoding.unfolding.subjects
    }

    fn run(&self, row: usize, _: Option<u32>, _: Progress) -> Run {
        let unfolding = &self.encoding.unfolding;
        let mut state = nalgebra::DVector::zeros(unfolding.pairs.len());
        unfolding
            .matrix
            .row(row)
            .for_each(|(column, value)| state[column] = value / unfolding.row_norm(row));
        let (weights, clock_readings) = self.channel.run(&state);
        Run { clock_readings, ..Run::from_weights(&unfolding.pairs, &weights) }
    }

    fn gains(&self, _: usize) -> Option<(Arc<dyn Basis>, Vec<f64>)> {
        Some((self.encoding.spectrum.clone(), self.estimation.gains(&self.encoding.eigenvalues())?))
    }
}

impl Costs for WeightedSwaps {
    /// Each step counts as one call and one gate, as if the memory held ρ's entries.
    fn resources(&self, row: usize) -> Option<Resources> {
        let circuit = PaperCircuit::compact(&self.encoding, row, self.estimation);
        let copies = circuit.copies();
        let estimation = PhaseEstimation { copies_per_tick: None, ..self.estimation };
        let gates = PaperCircuit { estimation, ..circuit }.gate_count() + copies;
        Some(Resources { qram_calls: 1.0 + copies, copies, gates, ..Resources::default() })
    }

    fn program(&self, _: usize) -> Option<Result<Program>> {
        let cause = "The paper gives no gates for the weighted swap, which looks up the entries of ρ. Choose the plain one.";
        Some(Err(Error::Unavailable(cause.into())))
    }
}

impl Workings for WeightedSwaps {
    fn phase_estimation(&self) -> Option<PhaseEstimation> {
        Some(self.estimation)
    }

    fn caveats(&self) -> Vec<Caveat> {
        vec![Caveat::WeightedSwaps]
    }
}
