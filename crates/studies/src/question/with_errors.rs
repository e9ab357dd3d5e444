//! A query whose every number comes from a device with errors.

use super::Query;
use super::note::Note;
use ketgraph_algorithm::quantum::program::{Compiled, Errors};
use ketgraph_base::error::{Error, Result};
use ketgraph_base::text;

/// Of an exact run with errors: some seconds.
const MOST_NOISY_WORK: f64 = 2e9;

impl Query {
    /// Errors tell the rounds apart, so here the run is the amplified one.
    pub fn with_errors(mut self, errors: Errors) -> Result<Self> {
        let rounds = self.wanted_rounds;
        if errors == Errors::default() {
            return Ok(self);
        }
        let instead = "For an estimate, see the study “noise”.";
        let circuit = self.program(rounds).and_then(Compiled::of);
        let circuit = circuit.map_err(|cause| {
            Error::Unavailable(format!("Errors are simulated gate by gate. {cause} {instead}"))
        })?;
        if circuit.noisy_work() > MOST_NOISY_WORK {
            let gates = text::counted(circuit.0.gate_count(), "gate");
            let qubits = circuit.0.qubits();
            let needs = format!("errors need a density matrix of {qubits} qubits under {gates}");
            return Err(Error::TooLarge {
                needs,
                instead: format!("Choose qsvt at a low degree on a graph like tiny. {instead}"),
            });
        }
        self.replace_run(self.noisy_run(&circuit, errors));
        self.rounds = rounds;
        self.noisy_cnots = Some(circuit.cnots());
        self.notes.retain(|note| !matches!(note, Note::NotAmplified(_)));
        self.notes.extend((rounds > 0).then_some(Note::AfterRoundsWithErrors));
        Ok(self)
    }
}
