//! The input register, in the basis of facts or of patterns.
//!
//! A row lies in the span of the patterns, and evolution only turns each. So as long as nothing
//! else touches the register, it is held in that far smaller basis, with one more state for
//! “nothing loaded yet”.

use super::state::State;
use crate::quantum::Encoding;
use crate::quantum::performed::JointState;
use ketgraph_settings::Basis;
use ketgraph_sim::Complex;
use nalgebra::DMatrix;

pub struct Input {
    pub held_in: Basis,
    pub size: usize,
    /// A column for each pattern, and a row for each of the sorted `addresses`.
    patterns: DMatrix<f64>,
    addresses: Vec<usize>,
    pub eigenvalues: Vec<f64>,
}

impl Input {
    /// Of bare qubits.
    pub fn none() -> Self {
        Self {
            held_in: Basis::Patterns,
            size: 1,
            patterns: DMatrix::zeros(0, 0),
            addresses: Vec::new(),
            eigenvalues: Vec::new(),
        }
    }

    /// A pattern's sign is free, and is chosen so that this row's arrow on it starts at 0°.
    pub fn new(encoding: &Encoding, row: usize, held_in: Basis) -> Self {
        let eigenvalues = encoding.eigenvalues();
        let pairs = &encoding.unfolding.pairs;
        let signed = |(index, overlap): (usize, f64)| {
            encoding.right_vector(index).into_iter().map(move |entry| entry * overlap.signum())
        };
        let entries = encoding.overlaps(row).into_iter().enumerate().flat_map(signed).collect();
        Self {
            held_in,
            size: match held_in {
                Basis::Facts => 1 << encoding.registers.input_qubits(),
                Basis::Patterns => eigenvalues.len() + 1,
            },
            patterns: DMatrix::from_vec(pairs.len(), eigenvalues.len(), entries),
            addresses: pairs
                .iter()
                .map(|&pair| encoding.registers.pair_address(pair) as usize)
                .collect(),
            eigenvalues,
        }
    }

    /// A pattern's amplitude on a fact.
    pub fn overlap(&self, pattern: usize, address: usize) -> f64 {
        match (pattern.checked_sub(1), self.addresses.binary_search(&address)) {
            (None, _) => f64::from(address == 0 && self.held_in == Basis::Patterns),
            (Some(column), Ok(row)) if column < self.eigenvalues.len() => {
                self.patterns[(row, column)]
            }
            _ => 0.0,
        }
    }

    /// The address on which a pattern has most amplitude.
    pub fn main_fact(&self, pattern: usize) -> usize {
        self.addresses[self.patterns.column(pattern - 1).iamax()]
    }

    /// A basis state, in the basis that the register is held in.
    pub fn vector(&self, basis: Basis, label: usize) -> Vec<f64> {
        let entry = |index| match (basis, self.held_in) {
            (Basis::Facts, Basis::Patterns) => self.overlap(index, label),
            (Basis::Patterns, Basis::Facts) => self.overlap(label, index),
            _ => f64::from(index == label),
        };
        (0..self.size).map(entry).collect()
    }

    /// Where a column of the unfolding is among the inputs of [`Self::on_facts`].
    pub fn place_of(&self, column: usize) -> usize {
        match self.held_in {
            Basis::Facts => self.addresses[column],
            Basis::Patterns => column,
        }
    }

    /// The address of each input of [`Self::on_facts`].
    pub fn fact_addresses(&self) -> Vec<usize> {
        match self.held_in {
            Basis::Facts => (0..self.size).collect(),
            Basis::Patterns => self.addresses.clone(),
        }
    }

    /// With an input for each fact that can have amplitude once the row is loaded. None for a
    /// mixture.
    pub fn on_facts(&self, state: &State) -> Option<JointState> {
        state.amplitudes()?;
        let on_facts = match self.held_in {
            Basis::Facts => state.clone(),
            Basis::Patterns => {
                let vector = |&address: &usize| self.vector(Basis::Facts, address);
                state.along(&Vec::from_iter(self.addresses.iter().map(vector)))
            }
        };
        Some(JointState { branches: state.branches, amplitudes: on_facts.amplitudes()?.to_vec() })
    }

    /// The way back from [`Self::on_facts`]. Swaps never lead out of the patterns' span.
    pub fn held(&self, state: JointState) -> State {
        let state = State::pure(state.branches, state.amplitudes);
        if self.held_in == Basis::Facts {
            return state;
        }
        let unloaded = vec![0.0; self.addresses.len()];
        let patterns = self.patterns.column_iter().map(|column| column.as_slice().to_vec());
        state.along(&Vec::from_iter([unloaded].into_iter().chain(patterns)))
    }

    /// By label.
    pub fn in_patterns(&self, state: &State) -> State {
        if self.held_in == Basis::Patterns {
            return state.clone();
        }
        state.along(&Vec::from_iter(
            (0..=self.eigenvalues.len()).map(|label| self.vector(Basis::Patterns, label)),
        ))
    }

    /// Of each label, whatever the clock and flag show.
    pub fn probabilities(&self, state: &State, basis: Basis) -> Vec<(usize, f64)> {
        let by_input = |state: &State| -> Vec<(usize, f64)> {
            state
                .probabilities()
                .chunks(state.branches)
                .map(|branches| branches.iter().sum())
                .enumerate()
                .collect()
        };
        match (basis, self.held_in) {
            (Basis::Patterns, Basis::Facts) => by_input(&self.in_patterns(state)),
            (Basis::Facts, Basis::Patterns) => self.of_facts(&state.input_density()),
            _ => by_input(state),
        }
    }

    fn of_facts(&self, density: &DMatrix<f64>) -> Vec<(usize, f64)> {
        if density[(0, 0)] > 0.0 {
            return vec![(0, density[(0, 0)])];
        }
        let rank = self.eigenvalues.len();
        let weighted = &self.patterns * density.view((1, 1), (rank, rank)).into_owned();
        let probabilities = weighted.component_mul(&self.patterns).column_sum();
        self.addresses
            .iter()
            .copied()
            .zip(probabilities.iter().map(|probability| probability.max(0.0)))
            .collect()
    }

    /// e^(−iρt), where each branch has its own time.
    pub fn evolve(&self, state: &mut State, times: &[f64]) {
        let branches = state.branches;
        let turns_of =
            |eigenvalue: f64| times.iter().map(move |time| Complex::cis(-eigenvalue * time));
        let turns: Vec<Complex> = self.eigenvalues.iter().copied().flat_map(turns_of).collect();
        state.transform(|vector| match self.held_in {
            Basis::Patterns => vector[branches..]
                .iter_mut()
                .zip(&turns)
                .for_each(|(amplitude, turn)| *amplitude *= turn),
            Basis::Facts => self.turn_patterns(vector, branches, &turns),
        });
    }

    /// v + Σᵢ (turnᵢ − 1) vᵢ ⟨vᵢ|v⟩, in each branch. Real and imaginary parts take a row each.
    fn turn_patterns(&self, vector: &mut [Complex], branches: usize, turns: &[Complex]) {
        let indices = || {
            self.addresses.iter().flat_map(|address| address * branches..(address + 1) * branches)
        };
        let parts = indices().flat_map(|index| [vector[index].re, vector[index].im]).collect();
        let mut overlaps =
            DMatrix::from_vec(2 * branches, self.addresses.len(), parts) * &self.patterns;
        for (parts, turn) in overlaps.as_mut_slice().as_chunks_mut::<2>().0.iter_mut().zip(turns) {
            let change = Complex::new(parts[0], parts[1]) * (turn - 1.0);
            *parts = [change.re, change.im];
        }
        let changes = overlaps * self.patterns.transpose();
        for (&[real, imaginary], index) in changes.as_slice().as_chunks().0.iter().zip(indices()) {
            vector[index] += Complex::new(real, imaginary);
        }
    }

    /// All of ρ's eigenvalues, and its eigenvectors as columns, in the basis that the register is
    /// held in.
    pub fn eigenbasis(&self) -> (Vec<f64>, Option<DMatrix<f64>>) {
        if self.held_in == Basis::Patterns {
            return ([0.0].into_iter().chain(self.eigenvalues.iter().copied()).collect(), None);
        }
        let rank = self.eigenvalues.len();
        let factor = DMatrix::from_fn(self.size, rank, |address, index| {
            self.overlap(index + 1, address) * self.eigenvalues[index].sqrt()
        });
        let eigen = (&factor * factor.transpose()).symmetric_eigen();
        (eigen.eigenvalues.as_slice().to_vec(), Some(eigen.eigenvectors))
    }
}
