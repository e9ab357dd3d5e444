//! Single kernels, run on request inside the release worker: for the benchmarks, and to test the SIMD code as WASM.

use super::port::{Port, now};
use super::session::graph;
use crate::classical::{self, Hyperparameters, ModelKind};
use crate::error::{Error, Result};
use crate::evaluation::Evaluator;
use crate::evaluation::tasks::Threads;
use crate::graph::Split;
use crate::progress::SILENT;
use crate::protocol::{AnalysisResponse, Kernel};
use crate::question::decide;
use crate::random::sample;
use crate::settings::Config;
use crate::sim::{Gate, Operation, Pattern, StateVector};
use crate::spectrum::{Spectrum, Unfolding};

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

/// Gives what `work` gives, and the milliseconds that it took.
fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = now();
    (work(), now() - start)
}

pub fn run(kernel: &Kernel, port: &Port) -> Result<AnalysisResponse> {
    let (values, milliseconds) = match kernel {
        Kernel::Gates { qubits, gates, read } => {
            let gates = gates.iter().map(gate).collect::<Result<Vec<_>>>()?;
            let mut state = StateVector::new(*qubits);
            // A full state, so that no time is saved by skipping zeros.
            let turn = |qubit| Gate::single(Operation::rotation(0.3 + 0.05 * f64::from(qubit)), qubit);
            state.run(&(0..*qubits).map(turn).collect::<Vec<_>>());
            let ((), milliseconds) = timed(|| state.run(&gates));
            let amplitudes = read.iter().map(|&index| state.amplitude(index));
            (amplitudes.flat_map(|amplitude| [amplitude.re, amplitude.im]).collect(), milliseconds)
        }
        Kernel::Spectrum(count) => {
            let unfolding = Unfolding::of_facts(graph(port)?.train());
            timed(|| Spectrum::of(&unfolding.matrix, *count, SILENT).values)
        }
        Kernel::Train(settings) => {
            let graph = graph(port)?;
            let config = Config::from(settings);
            let mut loss = 0.0;
            let hyperparameters =
                Hyperparameters::for_graph(ModelKind::ComplexN3, &graph).with(&config.training, config.engine.seed);
            let (trained, milliseconds) = timed(|| {
                classical::train(&graph, &hyperparameters, SILENT, |_, checkpoint| {
                    loss = checkpoint.loss;
                    None
                })
            });
            trained?;
            (vec![loss], milliseconds)
        }
        Kernel::Score(count, settings) => {
            let evaluator = Evaluator::new(graph(port)?, Box::new(Threads));
            let config = Config::from(settings);
            let decision = decide(&evaluator, &config, SILENT)?;
            let score = |count| {
                evaluator.score_engine_on(
                    &decision,
                    &config.scoring(),
                    sample(evaluator.held_out(Split::Test)?, count),
                    &[],
                    SILENT,
                )
            };
            // The first time also prepares the engine.
            score(1)?;
            let (evaluation, milliseconds) = timed(|| score(*count));
            (vec![evaluation?.metrics().both.mean_reciprocal_rank], milliseconds)
        }
        Kernel::Fit(settings) => {
            let evaluator = Evaluator::new(graph(port)?, Box::new(Threads));
            evaluator.wait();
            let (decision, milliseconds) = timed(|| decide(&evaluator, &Config::from(settings), SILENT));
            let facts = decision?.fit.map_or(0, |fit| fit.validation_facts + fit.training_facts);
            (vec![facts as f64], milliseconds)
        }
    };
    Ok(AnalysisResponse::Timed { milliseconds, values })
}
