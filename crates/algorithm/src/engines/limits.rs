//! What the cost of simulating a graph depends on, and the wording of a refusal.

use super::EngineSettings;
use crate::quantum::{Encoding, Registers};
use crate::spectrum::DENSE_LIMIT;
use ketgraph_base::error::{Error, Result};
use ketgraph_base::text;
use ketgraph_graph::{Graph, sorted_once};
use ketgraph_sim::StateVector;

/// 1 GiB of amplitudes.
pub const MOST_STATE_QUBITS: u32 = 26;
/// Up to here a state vector answers at once.
pub const QUICK_STATE_QUBITS: u32 = 21;

#[derive(Clone, Copy)]
pub struct GraphSize {
    pub registers: Registers,
    pub subjects: usize,
    pub pairs: usize,
    /// X's rank, or an upper bound. None if the whole spectrum is not affordable.
    pub rank: Option<usize>,
    /// ‖X‖².
    pub facts: f64,
    /// λ₁, once it has been found.
    pub largest_eigenvalue: Option<f64>,
}

impl GraphSize {
    /// Without finding the spectrum.
    pub fn of(graph: &Graph) -> Self {
        let subjects = graph.train().chunk_by(|left, right| left.subject == right.subject).count();
        let pairs = sorted_once(graph.train().iter().map(|fact| fact.pair()).collect()).len();
        Self {
            registers: Registers::of(graph),
            subjects,
            pairs,
            rank: Some(subjects.min(pairs)).filter(|&rank| rank <= DENSE_LIMIT),
            facts: graph.train().len() as f64,
            largest_eigenvalue: None,
        }
    }

    pub fn of_encoding(encoding: &Encoding) -> Self {
        Self {
            registers: encoding.registers,
            subjects: encoding.unfolding.subjects.len(),
            pairs: encoding.unfolding.pairs.len(),
            rank: encoding.spectrum.complete.then_some(encoding.spectrum.values.len()),
            facts: encoding.norm_squared,
            largest_eigenvalue: Some(encoding.eigenvalues()[0]),
        }
    }
}

/// "the swap engine would need 38 qubits, whose state vector takes 4 TiB", and then `more`.
pub fn needs(engine: &str, qubits: u32, more: &str) -> String {
    let bytes = text::bytes(StateVector::bytes_for(qubits));
    format!(
        "the {engine} engine would need {qubits} qubits, whose state vector takes {bytes}{more}"
    )
}

/// The end of [`needs`] where the whole spectrum is out of reach.
pub fn every_singular_value() -> String {
    format!(", and every singular value, which is affordable for up to {DENSE_LIMIT} subjects")
}

/// The end of [`needs`] where a state vector is too long.
pub fn past_state_limit() -> String {
    format!(
        "; the limit is {MOST_STATE_QUBITS} qubits, or {}",
        text::bytes(StateVector::bytes_for(MOST_STATE_QUBITS))
    )
}

/// `excess` says what some settings would need, if that is too much. The refusal names the longest
/// clock that fits.
pub fn check_clock(
    settings: &EngineSettings,
    excess: impl Fn(&EngineSettings) -> Option<String>,
) -> Result<()> {
    let Some(needs) = excess(settings) else { return Ok(()) };
    let fits =
        |&clock_qubits: &u32| excess(&EngineSettings { clock_qubits, ..*settings }).is_none();
    let instead = match (1..settings.clock_qubits).rev().find(fits) {
        Some(qubits) => {
            format!(
                "Choose at most {}, or the ideal engine.",
                text::counted(qubits as usize, "clock qubit")
            )
        }
        None => "Choose the smooth engine, or load only the graph's densest part.".into(),
    };
    Err(Error::TooLarge { needs, instead })
}
