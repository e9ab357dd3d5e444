//! A mixed state under gates and their errors, exactly.

use super::compile::as_cnot;
use super::{Complex, Gate, Pattern, StateVector};

/// Entry (row, column) is the amplitude at `column << qubits | row`, so a gate acts once on each
/// half.
pub struct DensityMatrix {
    entries: StateVector,
    qubits: u32,
}

impl DensityMatrix {
    pub fn new(qubits: u32) -> Self {
        Self { entries: StateVector::new(2 * qubits), qubits }
    }

    /// After each CNOT its two qubits become wholly mixed with probability `gate_error`, as in
    /// Qiskit Aer's `depolarizing_error(gate_error, 2)`.
    pub fn run(&mut self, gates: &[Gate], gate_error: f64) {
        let columns: Vec<u32> = (self.qubits..2 * self.qubits).collect();
        let on_both_sides = |&gate: &Gate| match gate.moved(&columns) {
            Gate::Phase { factor, on } => [gate, Gate::Phase { factor: factor.conj(), on }],
            real => [gate, real],
        };
        for stretch in gates.split_inclusive(|gate| as_cnot(gate).is_some()) {
            self.entries.run(&stretch.iter().flat_map(on_both_sides).collect::<Vec<_>>());
            if let Some(pair) = stretch.last().and_then(as_cnot) {
                self.depolarise(pair, gate_error);
            }
        }
    }

    /// Where the entries lie whose row and column both read `value` on some qubits, beside those
    /// where both read 0.
    fn on_diagonal(&self, value: usize) -> usize {
        value << self.qubits | value
    }

    fn with_zeros_at(&self, mask: usize) -> impl Iterator<Item = usize> + use<> {
        Pattern { mask: self.on_diagonal(mask), value: 0 }.runs(self.entries.size()).flatten()
    }

    fn depolarise(&mut self, pair: [u32; 2], error: f64) {
        let [first, second] = pair.map(|qubit| 1 << qubit);
        let values = [0, first, second, first | second];
        let qubits = self.qubits;
        for base in self.with_zeros_at(first | second) {
            let trace: Complex = values
                .iter()
                .map(|&value| self.entries.amplitude(base | self.on_diagonal(value)))
                .sum();
            for (row, column) in values.iter().flat_map(|&row| values.map(|column| (row, column))) {
                let index = base | column << qubits | row;
                let mixed = if row == column { trace * error / 4.0 } else { Complex::ZERO };
                self.entries
                    .set_amplitude(index, self.entries.amplitude(index) * (1.0 - error) + mixed);
            }
        }
    }

    /// Measures a qubit. `after` takes the parts in which it is 0 and 1 to their new values.
    fn measure(&mut self, qubit: u32, after: impl Fn([Complex; 2]) -> [Complex; 2]) {
        for base in self.with_zeros_at(1 << qubit) {
            let places = [base, base | self.on_diagonal(1 << qubit)];
            let parts = after(places.map(|place| self.entries.amplitude(place)));
            places
                .into_iter()
                .zip(parts)
                .for_each(|(place, part)| self.entries.set_amplitude(place, part));
            for side in [qubit, qubit + self.qubits] {
                self.entries.set_amplitude(base | 1 << side, Complex::ZERO);
            }
        }
    }

    pub fn reset(&mut self, qubit: u32) {
        self.measure(qubit, |[zero, one]| [zero + one, Complex::ZERO]);
    }

    /// Keeps the shots in which the qubit is read as 0, rightly or not. The trace is then their
    /// probability.
    pub fn post_select_zero(&mut self, qubit: u32, readout_error: f64) {
        self.measure(qubit, |[zero, one]| [zero * (1.0 - readout_error), one * readout_error]);
    }

    /// The probability of reading each value of a register, where each bit is misread with
    /// `readout_error`.
    pub fn read(&self, register: std::ops::Range<u32>, readout_error: f64) -> Vec<f64> {
        let mut read = vec![0.0; 1 << register.len()];
        for state in 0..1usize << self.qubits {
            read[(state & ((1 << register.end) - 1)) >> register.start] +=
                self.entries.amplitude(self.on_diagonal(state)).re;
        }
        (0..register.len()).fold(read, |read, bit| {
            (0..read.len())
                .map(|value| {
                    read[value] * (1.0 - readout_error) + read[value ^ 1 << bit] * readout_error
                })
                .collect()
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use ketgraph_base::testing::assert_close;

    #[test]
    fn a_noisy_bell_pair_is_as_worked_by_hand() {
        let mut state = DensityMatrix::new(2);
        state.run(&[Gate::hadamard(0), Gate::not(1, Pattern::one(0))], 0.2);
        assert_close(&state.read(0..2, 0.0), &[0.45, 0.05, 0.05, 0.45], 1e-14);
        state.post_select_zero(1, 0.1);
        // Of the 0.41 with a 0 and the 0.09 with a 1, a tenth each is misread.
        assert_close(&state.read(0..1, 0.1), &[0.378, 0.122], 1e-14);
        state.reset(0);
        assert_close(&state.read(0..1, 0.0), &[0.5, 0.0], 1e-14);
    }
}
