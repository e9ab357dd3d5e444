//! A length-squared sketch of X, after Frieze, Kannan and Vempala, and Tang (arXiv:1807.04271).
//!
//! Rows drawn by squared length make S, and columns drawn from those make the small matrix W.
//! W's left singular vectors uᵢ stand for right vectors Sᵀuᵢ / σᵢ, so the projected
//! row is a weighted sum of the drawn rows, from which rejection sampling draws answers.

use crate::quantum::{Encoding, Run, Shots};
use crate::spectrum::{Basis, SparseMatrix, Spectrum, dot};
use ketgraph_base::random::{Random, seeded};
use ketgraph_sim::multinomial;
use rand::Rng;
use std::collections::BTreeMap;

pub struct Sketch {
    /// The distinct rows that were drawn, and the factor of each in S.
    rows: Vec<(usize, f64)>,
    columns: usize,
    pub spectrum: Spectrum,
    kept: usize,
    samples: u64,
    seed: u64,
}

/// The columns hit by length-squared draws from a row, and how often.
fn draw_columns(
    encoding: &Encoding,
    row: usize,
    draws: u64,
    random: &mut Random,
) -> impl Iterator<Item = (usize, u64)> + use<> {
    let hits =
        encoding.tree.draw(encoding.subtree(row), encoding.registers.input_qubits(), draws, random);
    let column = |address| {
        encoding
            .unfolding
            .pairs
            .partition_point(|&pair| pair < encoding.registers.triple_at(address).pair())
    };
    hits.into_iter().map(|(leaf, hits)| (column(leaf.prefix), hits)).collect::<Vec<_>>().into_iter()
}

/// A column's entries in the listed rows, by their place in the list.
fn column_entries(
    encoding: &Encoding,
    rows: &[(usize, f64)],
    column: usize,
) -> impl Iterator<Item = (usize, f64)> + Clone {
    let listed = |(row, value): (usize, f64)| {
        rows.binary_search_by_key(&row, |entry| entry.0)
            .ok()
            .map(|place| (place, value * rows[place].1))
    };
    encoding.unfolding.transposed.row(column).filter_map(listed)
}

impl Sketch {
    pub fn draw(encoding: &Encoding, threshold: f64, (samples, seed): (u64, u64)) -> Self {
        let tree = &encoding.tree;
        let mut random = seeded(seed);
        let drawn = tree.draw(tree.root(), encoding.registers.entity_qubits, samples, &mut random);
        let shares: Vec<f64> = drawn.iter().map(|hit| hit.1 as f64 / samples as f64).collect();
        let scaled = drawn.iter().zip(&shares).filter_map(|((node, _), share)| {
            Some((
                encoding.unfolding.row_of(node.prefix as u32)?,
                (share * encoding.norm_squared / tree.weight(*node)).sqrt(),
            ))
        });
        let rows: Vec<(usize, f64)> = scaled.collect();

        let mut columns = BTreeMap::<usize, u64>::new();
        for (&(row, _), draws) in rows.iter().zip(multinomial(&shares, samples, &mut random)) {
            draw_columns(encoding, row, draws, &mut random)
                .for_each(|(column, hits)| *columns.entry(column).or_default() += hits);
        }
        let mut entries = Vec::new();
        for (place, (&column, &hits)) in columns.iter().enumerate() {
            let own = column_entries(encoding, &rows, column);
            let probability =
                own.clone().map(|entry| entry.1 * entry.1).sum::<f64>() / encoding.norm_squared;
            entries.extend(own.map(|(row, value)| {
                (row, place, value * (hits as f64 / samples as f64 / probability).sqrt())
            }));
        }
        let spectrum =
            Spectrum::whole(&SparseMatrix::new(rows.len(), columns.len(), entries.into_iter()));
        Self {
            kept: spectrum.kept(threshold),
            columns: columns.len(),
            rows,
            spectrum,
            samples,
            seed,
        }
    }

    /// The projected row as a weight for each drawn row. Its overlaps with them are estimated by
    /// drawing from it.
    fn combination(&self, encoding: &Encoding, row: usize) -> Vec<(usize, f64)> {
        let mut overlaps = vec![0.0; self.rows.len()];
        for (column, hits) in draw_columns(
            encoding,
            row,
            self.samples,
            &mut seeded(self.seed ^ (row as u64 + 1) << 32),
        ) {
            // Every entry is 1, and the result's length does not matter, so a hit needs no
            // rescaling.
            column_entries(encoding, &self.rows, column)
                .for_each(|(place, value)| overlaps[place] += value * hits as f64);
        }
        let weight = |index| {
            dot(self.spectrum.left_vector(index), &overlaps) / self.spectrum.values[index].powi(2)
        };
        self.rows
            .iter()
            .zip(self.spectrum.combine(&(0..self.kept).map(weight).collect::<Vec<_>>()))
            .map(|(&(row, scale), weight)| (row, scale * weight))
            .collect()
    }

    fn proposals(encoding: &Encoding, combination: &[(usize, f64)]) -> Vec<f64> {
        combination
            .iter()
            .map(|&(row, weight)| (weight * encoding.unfolding.row_norm(row)).powi(2))
            .collect()
    }

    /// The exact distribution of what [`Self::reject`] draws. To succeed is to be accepted.
    pub fn run(&self, encoding: &Encoding, row: usize) -> Run {
        let amplitudes = encoding.unfolding.transposed.times(&self.row_weights(encoding, row));
        Run::from_amplitudes(&encoding.unfolding.pairs, &amplitudes)
    }

    /// The run's amplitudes are the sum of X's rows with these weights.
    pub fn row_weights(&self, encoding: &Encoding, row: usize) -> Vec<f64> {
        let combination = self.combination(encoding, row);
        let bound = (combination.len() as f64
            * Self::proposals(encoding, &combination).iter().sum::<f64>())
        .sqrt();
        let mut weights = vec![0.0; encoding.unfolding.subjects.len()];
        combination
            .into_iter()
            .filter(|_| bound > 0.0)
            .for_each(|(row, weight)| weights[row] = weight / bound);
        weights
    }

    /// Proposes a drawn row and a column of it, and accepts by how well the rows agree in that
    /// column.
    pub fn reject(&self, encoding: &Encoding, row: usize, trials: u64, seed: u64) -> Shots {
        let combination = self.combination(encoding, row);
        let mut random = seeded(seed);
        let mut accepted = BTreeMap::new();
        for (&(row, _), trials) in combination.iter().zip(multinomial(
            &Self::proposals(encoding, &combination),
            trials,
            &mut random,
        )) {
            for (column, trials) in draw_columns(encoding, row, trials, &mut random) {
                let (sum, squares) = column_entries(encoding, &combination, column)
                    .fold((0.0, 0.0), |(sum, squares), (_, term)| {
                        (sum + term, squares + term * term)
                    });
                let passed = (0..trials)
                    .filter(|_| {
                        random.random::<f64>() * combination.len() as f64 * squares < sum * sum
                    })
                    .count();
                *accepted.entry(encoding.unfolding.pairs[column]).or_default() += passed as u64;
            }
        }
        Shots {
            total: trials,
            flag_zero: accepted.values().sum(),
            counts: accepted.into_iter().collect(),
        }
    }

    pub fn reads(&self, encoding: &Encoding, row: usize) -> Reads {
        let samples = self.samples as f64;
        let rows = self.rows.len() as f64;
        let distinct = samples.min(encoding.unfolding.matrix.row(row).len() as f64);
        let for_the_sketch = 2.0 * samples + rows * self.columns as f64;
        let for_the_subject = samples + rows * distinct;
        Reads { once: for_the_sketch + for_the_subject, each_trial: 1.0 + rows }
    }
}

/// Draws and entries read.
pub struct Reads {
    pub once: f64,
    pub each_trial: f64,
}
