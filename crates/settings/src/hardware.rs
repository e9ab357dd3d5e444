//! The errors of the device that a circuit runs on.

use super::{Config, Machine};

/// The probability that a CNOT leaves its qubits wholly mixed, and that a bit is misread.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Errors {
    pub gate: f64,
    pub readout: f64,
}

impl Config {
    /// The machine's, where they are not given.
    pub fn errors(&self) -> Errors {
        let Errors { gate, readout } = self.machine().errors();
        Errors {
            gate: self.gate_error().unwrap_or(gate),
            readout: self.readout_error().unwrap_or(readout),
        }
    }
}

impl Machine {
    pub fn errors(self) -> Errors {
        let (infidelity, readout) = match self {
            Self::Perfect => (0.0, 0.0),
            Self::Boston => (0.0013, 0.005),
            Self::Torino => (0.0042, 0.023),
        };
        // A calibration gives the mean infidelity. Two wholly mixed qubits are still right a
        // quarter of the time.
        Errors { gate: infidelity * 4.0 / 3.0, readout }
    }
}
