//! Single kernels, run on request inside the release worker: for the benchmarks, and to test the SIMD code as WASM.

use super::training;
use crate::classical::{self, Kind};
use crate::error::{Error, Result};
use crate::graph::Graph;
use crate::progress::SILENT;
use crate::settings::Settings;
use crate::sim::{Gate, Operation, Pattern, StateVector};
use crate::spectrum::{Spectrum, Unfolding};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub enum Probe {
    /// Each gate is a name (`h`, `x`, `ry` or `p`), a target, its controls and an angle. Gives the real and imaginary
    /// part of the amplitudes at `read`.
    Gates { qubits: u32, gates: Vec<(String, u32, Vec<u32>, f64)>, read: Vec<usize> },
    /// The largest singular values of a graph, by name.
    Spectrum(String, usize),
    /// Trains `complex-n3` on a graph without validation. Gives the last loss.
    Train(String, Settings),
}

#[derive(Serialize, Deserialize)]
pub struct Probed {
    /// Without preparing the input or reading the output.
    pub milliseconds: f64,
    pub values: Vec<f64>,
}

fn gate((name, target, controls, angle): &(String, u32, Vec<u32>, f64)) -> Result<Gate> {
    let controls = controls.iter().fold(Pattern::ALWAYS, |pattern, &qubit| pattern.and(qubit, true));
    let operation = match name.as_str() {
        "h" => Operation::Hadamard,
        "x" => Operation::Not,
        "ry" => Operation::rotation(angle / 2.0),
        "p" => return Ok(Gate::phase(*angle, controls.and(*target, true))),
        _ => return Err(Error::bad_setting("gate", "h, x, ry or p", name)),
    };
    Ok(Gate::Mix { operation, target: *target, controls })
}

impl Probe {
    /// `now` is a clock in milliseconds.
    pub fn run(&self, graph: &dyn Fn(&str) -> Result<Graph>, now: &dyn Fn() -> f64) -> Result<Probed> {
        let since = |start: f64, values| Probed { milliseconds: now() - start, values };
        match self {
            Self::Gates { qubits, gates, read } => {
                let (gates, mut state) =
                    (gates.iter().map(gate).collect::<Result<Vec<_>>>()?, StateVector::new(*qubits));
                // A full state, so that no time is saved by skipping zeros.
                state.run(
                    &(0..*qubits)
                        .map(|qubit| Gate::single(Operation::rotation(0.3 + 0.05 * f64::from(qubit)), qubit))
                        .collect::<Vec<_>>(),
                );
                let start = now();
                state.run(&gates);
                let timed = since(start, Vec::new());
                Ok(Probed {
                    values: read
                        .iter()
                        .map(|&index| state.amplitude(index))
                        .flat_map(|amplitude| [amplitude.re, amplitude.im])
                        .collect(),
                    ..timed
                })
            }
            Self::Spectrum(data, count) => {
                let (unfolding, start) = (Unfolding::of_facts(graph(data)?.train()), now());
                Ok(since(start, Spectrum::of(&unfolding.matrix, *count, SILENT).values))
            }
            Self::Train(data, settings) => {
                let (graph, start, mut loss) = (graph(data)?, now(), 0.0);
                let recipe = training::recipe(Kind::ComplexN3, graph.entities.count(), graph.train().len(), settings);
                classical::train(&graph, &recipe, SILENT, |_, checkpoint| {
                    loss = checkpoint.loss;
                    None
                })?;
                Ok(since(start, vec![loss]))
            }
        }
    }
}
