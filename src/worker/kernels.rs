//! A worker that runs single kernels: for the benchmarks, and to test the SIMD code as WASM. It is
//! no part of the site.

use super::port::{self, Port, now};
use super::session::graph;
use ketgraph_algorithm::quantum::performed::Unwatched;
use ketgraph_algorithm::spectrum::{Spectrum, Unfolding};
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::SILENT;
use ketgraph_base::random::sample;
use ketgraph_evaluation::Evaluator;
use ketgraph_evaluation::classical::{self, Hyperparameters};
use ketgraph_graph::{Side, Split};
use ketgraph_settings::{Config, ModelKind, Settings};
use ketgraph_sim::{Gate, Operation, Pattern, StateVector};
use ketgraph_studies::question::decide;
use serde::{Deserialize, Serialize};

/// One piece of numerical code, run alone.
#[derive(Deserialize)]
enum Kernel {
    /// Each gate is a name (`h`, `x`, `ry` or `p`), a target, its controls and an angle. Gives the
    /// real and imaginary part of the amplitudes at `read`.
    Gates { qubits: u32, gates: Vec<(String, u32, Vec<u32>, f64)>, read: Vec<usize> },
    /// This many of the graph's largest singular values.
    Spectrum(usize),
    /// Trains `complex-n3` without validation. Gives the last loss.
    Train(Settings),
    /// Ranks this many test facts from both sides with an engine, in this worker alone. Gives their
    /// MRR.
    Score(usize, Settings),
    /// Prepares `blend` and fits its weights, in this worker alone. Gives the number of facts that
    /// it was fitted on.
    Fit(Settings),
    /// One run with every swap performed. Gives its swaps, the milliseconds that were foretold, and
    /// the mean number of facts in a copy.
    Swaps(Settings),
}

#[derive(Serialize)]
struct Timed {
    /// Without preparing the input or reading the output.
    milliseconds: f64,
    values: Vec<f64>,
}

pub fn serve() {
    port::serve(|kernel, port| Ok((run(&kernel, port)?, None)));
}

fn gate((name, target, controls, angle): &(String, u32, Vec<u32>, f64)) -> Result<Gate> {
    let controls =
        controls.iter().fold(Pattern::ALWAYS, |pattern, &qubit| pattern.and(qubit, true));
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

fn swaps(port: &Port, config: &Config) -> Result<(Vec<f64>, f64)> {
    let evaluator = Evaluator::new(graph(port)?, Default::default());
    let engine = decide(&evaluator, config, SILENT)?.prepare(
        &evaluator.reviewed(Side::Object),
        Side::Object,
        SILENT,
    )?;
    let swaps = engine
        .runner
        .as_performed()
        .ok_or_else(|| Error::Unavailable("This kernel needs runs.".into()))?;
    let (sums, milliseconds) = timed(|| swaps.perform(0, None, 0..1, &mut Unwatched));
    let effort = swaps.effort();
    Ok((vec![sums.swaps as f64, 1000.0 * effort.seconds(), effort.facts_of_a_copy], milliseconds))
}

fn run(kernel: &Kernel, port: &Port) -> Result<Timed> {
    let (values, milliseconds) = match kernel {
        Kernel::Gates { qubits, gates, read } => {
            let gates = gates.iter().map(gate).collect::<Result<Vec<_>>>()?;
            let mut state = StateVector::new(*qubits);
            // A full state, so that no time is saved by skipping zeros.
            let turn =
                |qubit| Gate::single(Operation::rotation(0.3 + 0.05 * f64::from(qubit)), qubit);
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
            let hyperparameters = Hyperparameters::for_graph(ModelKind::ComplexN3, &graph)
                .with(&(&config).into(), config.seed());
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
            let evaluator = Evaluator::new(graph(port)?, Default::default());
            let config = Config::from(settings);
            let decision = decide(&evaluator, &config, SILENT)?;
            let score = |count| {
                evaluator.score_engine_on(
                    &decision,
                    &ketgraph_evaluation::Scoring::from(&config),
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
        Kernel::Swaps(settings) => swaps(port, &Config::from(settings))?,
        Kernel::Fit(settings) => {
            let evaluator = Evaluator::new(graph(port)?, Default::default());
            evaluator.wait();
            let (decision, milliseconds) =
                timed(|| decide(&evaluator, &Config::from(settings), SILENT));
            let facts = decision?.fit.map_or(0, |fit| fit.validation_facts + fit.training_facts);
            (vec![facts as f64], milliseconds)
        }
    };
    Ok(Timed { milliseconds, values })
}
