//! The `swap` engine with `scheme=weighted`.

use crate::engines::{Costs, Pictures, Runner};
use crate::error::{Error, Result};
use crate::graph::Graph;
use crate::progress::Progress;
use crate::quantum::program::Program;
use crate::quantum::resources::{Resources, projection_gates};
use crate::quantum::weighted::{MOST_CLOCK_QUBITS, MOST_PAIRS, WeightedChannel};
use crate::quantum::{Clock, Encoding, PhaseEstimation, Run};
use crate::spectrum::Basis;
use std::sync::Arc;

pub fn fits(encoding: &Encoding, clock: Clock) -> bool {
    encoding.unfolding.pairs.len() <= MOST_PAIRS && clock.qubits <= MOST_CLOCK_QUBITS
}

pub fn too_large() -> String {
    format!(
        "A whole run with weighted swaps is simulated for up to {MOST_PAIRS} (predicate, object) pairs and {MOST_CLOCK_QUBITS} \
         clock qubits, as on tiny or cafe. These answers are from plain swaps."
    )
}

pub struct WeightedSwaps {
    encoding: Arc<Encoding>,
    estimation: PhaseEstimation,
    /// For each tick.
    copies: u64,
    channel: WeightedChannel,
}

impl WeightedSwaps {
    pub fn new(graph: &Graph, encoding: Arc<Encoding>, estimation: PhaseEstimation, copies: u64) -> Self {
        let rho = encoding.unfolding.matrix.column_gram() / encoding.norm_squared;
        let dimension = graph.predicates.count() as f64 * graph.entities.count() as f64;
        Self { channel: WeightedChannel::new(&rho, dimension, estimation, copies), encoding, estimation, copies }
    }
}

impl Runner for WeightedSwaps {
    fn subjects(&self) -> &[u32] {
        &self.encoding.unfolding.subjects
    }

    fn run(&self, row: usize, _: Option<u32>, _: Progress) -> Run {
        let unfolding = &self.encoding.unfolding;
        let mut state = nalgebra::DVector::zeros(unfolding.pairs.len());
        unfolding.matrix.row(row).for_each(|(column, value)| state[column] = value / unfolding.row_norm(row));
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
        let clock = self.estimation.clock;
        let copies = 2.0 * (clock.readings() - 1.0) * self.copies as f64;
        let gates = self.encoding.load_gates(row)[0] + projection_gates(clock) + copies;
        Some(Resources { qram_calls: 1.0 + copies, copies, gates, ..Resources::default() })
    }

    fn program(&self, _: usize) -> Option<Result<Program>> {
        let cause =
            "The paper gives no gates for the weighted swap, which looks up the entries of ρ. Choose the plain one.";
        Some(Err(Error::Unavailable(cause.into())))
    }
}

impl Pictures for WeightedSwaps {
    fn phase_estimation(&self) -> Option<PhaseEstimation> {
        Some(self.estimation)
    }

    fn notes(&self) -> Vec<String> {
        let note = "These are Lemma A9's weighted swaps. Each uses up a uniform ancilla in place of a copy of ρ, and looks \
            up entries of ρ, which the qRAM tree does not hold.";
        vec![note.into()]
    }
}
