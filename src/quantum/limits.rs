//! Which setups are too large to simulate, and what to choose instead.

use super::{Clock, Encoding, Engine, Registers, Setup, swap};
use crate::error::{Error, Result};
use crate::graph::{Graph, sorted_once};
use crate::sim::StateVector;
use crate::spectrum::DENSE_LIMIT;
use crate::text;

/// 1 GiB of amplitudes.
pub const MOST_STATE_QUBITS: u32 = 26;
/// Each reading has a rotation of its own.
const MOST_TWO_SIDED_CLOCK_QUBITS: u32 = 12;
const MOST_SWAP_CLOCK_QUBITS: u32 = 16;
/// Complex products in the swap channel: about a minute in a browser.
const MOST_SWAP_PRODUCTS: f64 = 2e10;
/// Entries of the dense eigenvectors of ρ that the swap engine forms.
const MOST_EIGENVECTOR_ENTRIES: f64 = 6e7;

/// What the cost of simulating a graph depends on.
#[derive(Clone, Copy)]
pub struct GraphSize {
    pub registers: Registers,
    /// X's rank, or an upper bound. None if the whole spectrum is not affordable.
    rank: Option<usize>,
    pairs: usize,
}

impl GraphSize {
    /// Without finding the spectrum.
    pub fn of(graph: &Graph) -> Self {
        let subjects = graph.train().chunk_by(|left, right| left.subject == right.subject).count();
        let pairs = sorted_once(graph.train().iter().map(|fact| fact.pair()).collect()).len();
        Self {
            registers: Registers::of(graph),
            rank: Some(subjects.min(pairs)).filter(|&rank| rank <= DENSE_LIMIT),
            pairs,
        }
    }

    /// Whether the engine can run with this clock at any τ.
    pub fn fits(self, engine: Engine, clock_qubits: u32) -> bool {
        let with_reciprocals = u32::from(engine == Engine::TwoSided);
        self.excess(engine, clock_qubits + with_reciprocals, 2f64.powi(clock_qubits as i32 - 1)).is_none()
    }

    /// What the engine would need, if that is too much.
    fn excess(self, engine: Engine, clock_qubits: u32, cutoff: f64) -> Option<String> {
        if matches!(engine, Engine::Ideal | Engine::Sampled) {
            return None;
        }
        let qubits = engine.qubits(self.registers, clock_qubits);
        let state =
            format!("{qubits} qubits, whose state vector takes {}", text::bytes(StateVector::bytes_for(qubits)));
        let needs = |more: String| Some(format!("the {} engine would need {state}{more}", engine.name()));
        let Some(rank) = self.rank.map(|rank| rank as f64) else {
            return needs(format!(", and every singular value, which is affordable for up to {DENSE_LIMIT} subjects"));
        };
        let largest_side = 1usize << self.registers.entity_qubits.max(self.registers.predicate_qubits);
        if engine == Engine::TwoSided && largest_side > DENSE_LIMIT {
            return needs(format!(
                ", and every singular value of each side, which is affordable for up to {DENSE_LIMIT} labels"
            ));
        }
        if engine == Engine::TwoSided && clock_qubits > MOST_TWO_SIDED_CLOCK_QUBITS {
            return needs(format!(
                ", and {} flag rotations in each pass",
                text::number(2f64.powi(clock_qubits as i32))
            ));
        }
        if engine == Engine::Qsvt {
            return None;
        }
        if engine != Engine::Swap {
            let limit = text::bytes(StateVector::bytes_for(MOST_STATE_QUBITS));
            return needs(format!("; the limit is {MOST_STATE_QUBITS} qubits, or {limit}"))
                .filter(|_| qubits > MOST_STATE_QUBITS);
        }
        let (readings, bits) = (2f64.powi(clock_qubits as i32), f64::from(clock_qubits));
        let (width, entries) = (swap::summed_readings(readings, cutoff), rank * self.pairs as f64);
        let products =
            (width * width + readings) * rank * 3.0 * bits + rank * rank * width * (width + 4.0) * bits / 2.0;
        let fits = clock_qubits <= MOST_SWAP_CLOCK_QUBITS
            && products <= MOST_SWAP_PRODUCTS
            && entries <= MOST_EIGENVECTOR_ENTRIES;
        let memory = text::bytes(16.0 * (readings + entries));
        needs(format!("; even its closed form needs {memory} and {} operations", text::number(products)))
            .filter(|_| !fits)
    }
}

pub fn check_size(encoding: &Encoding, setup: &Setup) -> Result<()> {
    let rank = encoding.spectrum.complete.then_some(encoding.spectrum.values.len());
    let (pairs, subjects) = (encoding.unfolding.pairs.len(), encoding.unfolding.subjects.len());
    let size = GraphSize { registers: setup.registers(encoding.registers), rank, pairs };
    if setup.engine == Engine::Sampled && setup.samples.0.min(subjects.min(pairs) as u64) > DENSE_LIMIT as u64 {
        let needs = format!(
            "{} samples of this graph make a sketch too large to decompose",
            text::count(setup.samples.0 as f64)
        );
        return Err(Error::TooLarge { needs, instead: format!("Choose at most {DENSE_LIMIT} samples.") });
    }
    let excess = |qubits| {
        size.excess(setup.engine, qubits, Setup { clock: Clock { qubits, ..setup.clock }, ..*setup }.cutoff(encoding))
    };
    let Some(needs) = excess(setup.clock.qubits) else { return Ok(()) };
    let instead = match (1..setup.clock.qubits).rev().find(|&qubits| excess(qubits).is_none()) {
        Some(qubits) => {
            format!("Choose at most {}, or the ideal engine.", text::counted(qubits as usize, "clock qubit"))
        }
        None => "Choose the ideal engine, or load only the graph's densest part.".into(),
    };
    Err(Error::TooLarge { needs, instead })
}
