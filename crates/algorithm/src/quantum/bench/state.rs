//! A state that may be mixed. An index is `input × branches + branch`, where a branch is a value of
//! the clock and flag.
//!
//! It is not rescaled when a branch is dropped, so its trace is the probability of getting this
//! far.

use ketgraph_base::error::{Error, Result};
use ketgraph_base::text;
use ketgraph_sim::{Complex, Gate};
use nalgebra::DMatrix;
use std::collections::BTreeMap;

/// 64 MiB.
pub const MOST_ENTRIES: usize = 1 << 22;
/// A part with less probability is rounding noise.
pub const NOISE: f64 = 1e-20;

#[derive(Clone)]
pub struct State {
    pub branches: usize,
    pub inputs: usize,
    /// Column by column: the density matrix, or else the vectors whose mixture the state is.
    entries: Vec<Complex>,
    is_density: bool,
}

pub fn check_size(entries: f64) -> Result<()> {
    if entries <= MOST_ENTRIES as f64 {
        return Ok(());
    }
    Err(Error::TooLarge {
        needs: format!("this state has {} numbers, and the bench holds {}", text::number(entries), text::count(MOST_ENTRIES as f64)),
        instead: "Take fewer clock qubits, exact evolution in place of swaps, fewer measurements, or a graph as small as cafe.".into(),
    })
}

pub fn apply_gate(amplitudes: &mut [Complex], gate: &Gate) {
    match *gate {
        Gate::Phase { factor, on } => {
            let matching = amplitudes.iter_mut().enumerate().filter(|entry| on.matches(entry.0));
            matching.for_each(|(_, amplitude)| *amplitude *= factor);
        }
        Gate::Mix { operation, target, controls } => {
            let [top, bottom] = operation.matrix();
            let at_zero = controls.and(target, false);
            for low in (0..amplitudes.len()).filter(|&index| at_zero.matches(index)) {
                let high = low | 1 << target;
                let before = [amplitudes[low], amplitudes[high]];
                amplitudes[low] = before[0] * top[0] + before[1] * top[1];
                amplitudes[high] = before[0] * bottom[0] + before[1] * bottom[1];
            }
        }
    }
}

impl State {
    /// Every qubit at 0.
    pub fn new(branches: usize, inputs: usize) -> Self {
        let mut entries = vec![Complex::ZERO; branches * inputs];
        entries[0] = Complex::ONE;
        Self { branches, inputs, entries, is_density: false }
    }

    pub fn pure(branches: usize, amplitudes: Vec<Complex>) -> Self {
        Self {
            branches,
            inputs: amplitudes.len() / branches,
            entries: amplitudes,
            is_density: false,
        }
    }

    pub fn size(&self) -> usize {
        self.branches * self.inputs
    }

    fn columns(&self) -> std::slice::Chunks<'_, Complex> {
        self.entries.chunks(self.size())
    }

    /// None if it is held as a mixture.
    pub fn amplitudes(&self) -> Option<&[Complex]> {
        (self.entries.len() == self.size()).then_some(&self.entries)
    }

    /// Of the density matrix.
    pub fn entry(&self, row: usize, column: usize) -> Complex {
        if self.is_density {
            self.entries[column * self.size() + row]
        } else {
            self.columns().map(|vector| vector[row] * vector[column].conj()).sum()
        }
    }

    pub fn probabilities(&self) -> Vec<f64> {
        (0..self.size()).map(|index| self.entry(index, index).re.max(0.0)).collect()
    }

    /// tr σ² / (tr σ)². None where it would take too long.
    pub fn purity(&self) -> Option<f64> {
        const MOST_PRODUCTS: f64 = 3e7;
        let overlap = |left: &[Complex], right: &[Complex]| -> Complex {
            left.iter().zip(right).map(|(left, right)| left.conj() * right).sum()
        };
        let square: f64 = match self.is_density {
            true => self.entries.iter().map(Complex::norm_sqr).sum(),
            false if self.columns().len() as f64 * self.entries.len() as f64 > MOST_PRODUCTS => {
                return None;
            }
            false => self
                .columns()
                .flat_map(|left| self.columns().map(move |right| overlap(left, right).norm_sqr()))
                .sum(),
        };
        let trace: f64 = self.probabilities().iter().sum();
        (trace > NOISE).then(|| square / (trace * trace))
    }

    /// Applies a linear map, given by what it does to a vector.
    pub fn transform(&mut self, map: impl Fn(&mut [Complex])) {
        let size = self.size();
        for _side in 0..if self.is_density { 2 } else { 1 } {
            let columns = self.entries.chunks_mut(size);
            columns
                .filter(|column| column.iter().any(|&entry| entry != Complex::ZERO))
                .for_each(&map);
            if self.is_density {
                self.entries = adjoint(&self.entries, size);
            }
        }
    }

    /// The same state with these real vectors in place of the input register's basis. What lies
    /// outside them is lost.
    pub fn along(&self, vectors: &[Vec<f64>]) -> Self {
        let branches = self.branches;
        let project = |column: &[Complex]| {
            let mut projected = vec![Complex::ZERO; branches * vectors.len()];
            for (sums, vector) in projected.chunks_mut(branches).zip(vectors) {
                for (&weight, amplitudes) in
                    vector.iter().zip(column.chunks(branches)).filter(|entry| *entry.0 != 0.0)
                {
                    sums.iter_mut()
                        .zip(amplitudes)
                        .for_each(|(sum, amplitude)| *sum += amplitude * weight);
                }
            }
            projected
        };
        let mut entries: Vec<Complex> = self.columns().flat_map(project).collect();
        if self.is_density {
            entries = adjoint(&entries, branches * vectors.len())
                .chunks(self.size())
                .flat_map(project)
                .collect();
        }
        Self { branches, inputs: vectors.len(), entries, is_density: self.is_density }
    }

    /// The real part of the input register's own density matrix.
    pub fn input_density(&self) -> DMatrix<f64> {
        let branches = self.branches;
        if self.is_density {
            let traced = |i: usize, j: usize| {
                (0..branches)
                    .map(|branch| self.entry(i * branches + branch, j * branches + branch).re)
                    .sum()
            };
            return DMatrix::from_fn(self.inputs, self.inputs, traced);
        }
        let mut parts = Vec::new();
        for column in self.columns() {
            for branch in 0..branches {
                let vector = || column[branch..].iter().step_by(branches);
                if vector().any(|amplitude| amplitude.norm_sqr() > NOISE * NOISE) {
                    parts.extend(
                        vector()
                            .map(|amplitude| amplitude.re)
                            .chain(vector().map(|amplitude| amplitude.im)),
                    );
                }
            }
        }
        let factor = DMatrix::from_vec(self.inputs, parts.len() / self.inputs, parts);
        &factor * factor.transpose()
    }

    /// The density matrix, column by column.
    pub fn density_mut(&mut self) -> Result<&mut [Complex]> {
        let size = self.size();
        if !self.is_density {
            check_size((size as f64).powi(2))?;
            let mut density = vec![Complex::ZERO; size * size];
            for vector in self.columns() {
                for (column, factor) in
                    density.chunks_mut(size).zip(vector).filter(|entry| *entry.1 != Complex::ZERO)
                {
                    column
                        .iter_mut()
                        .zip(vector)
                        .for_each(|(sum, amplitude)| *sum += amplitude * factor.conj());
                }
            }
            self.entries = density;
            self.is_density = true;
        }
        Ok(&mut self.entries)
    }

    /// Ends all interference between different values of the qubits under `mask`. Those under
    /// `cleared` then become 0.
    pub fn decohere(&mut self, mask: usize, cleared: usize) -> Result<()> {
        if !self.is_density {
            let values: Vec<Vec<usize>> =
                self.columns().map(|vector| values_in(vector, mask)).collect();
            let count: usize = values.iter().map(Vec::len).sum();
            if count <= self.size() {
                check_size(count as f64 * self.size() as f64)?;
                self.split(&values, mask, cleared);
                return Ok(());
            }
        }
        let size = self.size();
        let before = self.density_mut()?;
        let mut after = vec![Complex::ZERO; size * size];
        for (column, entries) in before.chunks(size).enumerate() {
            for row in (0..size).filter(|row| (row ^ column) & mask == 0) {
                after[(column & !cleared) * size + (row & !cleared)] += entries[row];
            }
        }
        self.entries = after;
        Ok(())
    }

    /// Each vector becomes one for each of its `values`.
    fn split(&mut self, values: &[Vec<usize>], mask: usize, cleared: usize) {
        let size = self.size();
        let mut entries = Vec::new();
        for (vector, values) in self.columns().zip(values) {
            let start = entries.len();
            entries.resize(start + values.len() * size, Complex::ZERO);
            for (index, &amplitude) in vector.iter().enumerate() {
                if let Ok(part) = values.binary_search(&(index & mask)) {
                    entries[start + part * size + (index & !cleared)] = amplitude;
                }
            }
        }
        entries.resize(entries.len().max(size), Complex::ZERO);
        self.entries = entries;
    }
}

/// Sorted: those that the qubits under `mask` may show.
fn values_in(vector: &[Complex], mask: usize) -> Vec<usize> {
    let mut probabilities = BTreeMap::<usize, f64>::new();
    for (index, amplitude) in vector.iter().enumerate().filter(|entry| *entry.1 != Complex::ZERO) {
        *probabilities.entry(index & mask).or_default() += amplitude.norm_sqr();
    }
    probabilities.into_iter().filter(|entry| entry.1 > NOISE).map(|entry| entry.0).collect()
}

/// Of a matrix whose columns have this height.
fn adjoint(entries: &[Complex], height: usize) -> Vec<Complex> {
    (0..height).flat_map(|row| entries[row..].iter().step_by(height).map(Complex::conj)).collect()
}
