//! A state and the singular vectors, as NumPy arrays.

use crate::question::{Query, Question, decide};
use ketgraph_algorithm::quantum::bench::{Action, Bench, Block, State, Subject};
use ketgraph_algorithm::quantum::{Encoding, PhaseEstimation};
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::Progress;
use ketgraph_base::text;
use ketgraph_evaluation::Evaluator;
use ketgraph_formats::npz::{self, Array};
use ketgraph_graph::{Graph, Labels};
use ketgraph_settings::{Config, ENGINE, Engine, EngineChoice, RUNS, SwapScheme};

/// 256 MiB of amplitudes.
const MOST_ENTRIES: usize = 1 << 24;
/// A probability below this is rounding noise.
const NOISE: f64 = 1e-24;

fn check_size(entries: usize) -> Result<()> {
    if entries <= MOST_ENTRIES {
        return Ok(());
    }
    Err(Error::TooLarge {
        needs: format!(
            "the array would have {} entries, and the limit is {}",
            text::count(entries as f64),
            text::count(MOST_ENTRIES as f64)
        ),
        instead: "Take fewer clock qubits, or load only the graph's densest part.".into(),
    })
}

fn whole_labels(labels: &Labels, ids: impl IntoIterator<Item = u32>) -> Array {
    let label = |id| if labels.ids().contains(&id) { labels.whole(id) } else { "" };
    Array::strings(&Vec::from_iter(ids.into_iter().map(label)))
}

pub fn svd(graph: &Graph, encoding: &Encoding) -> Result<Vec<u8>> {
    let Encoding { spectrum, unfolding, .. } = encoding;
    let count = spectrum.values.len();
    let subjects = &unfolding.subjects;
    let pairs = &unfolding.pairs;
    check_size(count * pairs.len())?;
    let left = (0..subjects.len())
        .flat_map(|row| (0..count).map(move |index| spectrum.left_vector(index)[row]));
    npz::write(&[
        ("singular_values", Array::real(&[count], spectrum.values.iter().copied())),
        ("u", Array::real(&[subjects.len(), count], left)),
        (
            "vt",
            Array::real(
                &[count, pairs.len()],
                (0..count).flat_map(|index| encoding.right_vector(index)),
            ),
        ),
        ("subjects", whole_labels(&graph.entities, subjects.iter().copied())),
        ("predicates", whole_labels(&graph.predicates, pairs.iter().map(|pair| pair.predicate))),
        ("objects", whole_labels(&graph.entities, pairs.iter().map(|pair| pair.object))),
    ])
}

/// Evolution is exact, unless the engine `swap` or runs are asked for, or a block names its swaps.
fn bench(evaluator: &Evaluator, config: &Config, progress: Progress) -> Result<Bench> {
    let engine = match config.engine() {
        _ if !config.has(&ENGINE) && !config.has(&RUNS) => Engine::Circuit,
        EngineChoice::Named(engine @ (Engine::Circuit | Engine::Swap)) => engine,
        _ => return Err(Error::Unavailable("A state needs the engine circuit or swap.".into())),
    };
    let dataset = evaluator.reviewed(config.asked().side());
    let question = Question::named(&dataset.graph, config)?;
    let settings =
        decide(evaluator, &config.with_engine(EngineChoice::Named(engine)), progress)?.settings;
    if engine == Engine::Swap && settings.scheme == SwapScheme::Weighted {
        return Err(Error::Unavailable("Blocks run without the weighted swap.".into()));
    }
    dataset.simulator(Engine::Circuit).check(&dataset, &settings, progress)?;
    let encoding = dataset.encoding(progress);
    let row = encoding
        .unfolding
        .row_of(question.entity)
        .ok_or_else(|| Query::without_facts(&dataset.graph, question))?;
    let copies_per_tick = (engine == Engine::Swap).then_some(settings.copies_per_tick);
    let estimation =
        PhaseEstimation { copies_per_tick, ..dataset.phase_estimation(&settings, progress) };
    let blocks: Vec<Block> = config.circuit()?;
    let count = config.after().map_or(blocks.len(), |after| after.min(blocks.len()));
    Bench::on_graph(Subject { encoding, row, estimation }, &blocks[..count])
}

fn mixture(why: &str) -> Error {
    Error::Unavailable(format!(
        "This state is a mixture, which has no single list of amplitudes. {why}"
    ))
}

fn end_of(bench: &Bench, config: &Config) -> Result<State> {
    let has_swaps = |action: &Action| matches!(action, Action::Step { swaps: Some(_), .. });
    if !bench.actions.iter().any(has_swaps) {
        return bench.end();
    }
    let one_run =
        || bench.one_run(bench.actions.len(), config.seed(), config.shot().unwrap_or(1) - 1);
    match config.runs() {
        Some(1) => Ok(one_run().ok_or_else(|| mixture(""))??.state),
        _ => Err(mixture(
            "Each run of the swaps ends differently. Set runs to 1 for the state of one run.",
        )),
    }
}

/// After the last block. It is not rescaled, so its squared length is the chance of getting so far.
pub fn state(evaluator: &Evaluator, config: &Config, progress: Progress) -> Result<Vec<u8>> {
    if config.qubits().is_some() {
        return Err(Error::Unavailable(
            "Bare qubits have no predicate and no object to save.".into(),
        ));
    }
    let bench = bench(evaluator, config, progress)?;
    let end = end_of(&bench, config)?;
    let measured = || mixture("A block measures or discards some qubits. Leave that block out.");
    let mut state = bench.input.on_facts(&end).ok_or_else(measured)?;
    let mut addresses = bench.input.fact_addresses();
    if !bench.actions.iter().any(|action| bench.reach(action) > bench.input_qubits().start) {
        // Nothing has been loaded, so the input register is still 0.
        state.amplitudes = end.amplitudes().ok_or_else(measured)?[..state.branches].to_vec();
        addresses = vec![0];
    }

    let dataset = evaluator.reviewed(config.asked().side());
    let graph = &dataset.graph;
    let registers = dataset.encoding(progress).registers;
    let pair_at = |address: usize| registers.triple_at(address as u128).pair();
    let reached = addresses.iter().zip(state.input_weights()).filter(|entry| entry.1 > NOISE);
    let mut predicates = graph.predicates.count();
    let mut entities = graph.entities.count();
    // Plain gates can put amplitude on numbers that have no label.
    for (&address, _) in reached {
        predicates = predicates.max(pair_at(address).predicate as usize + 1);
        entities = entities.max(pair_at(address).object as usize + 1);
    }
    let readings = state.branches / 2;
    let shape = [readings, 2, predicates, entities];
    check_size(shape.iter().product())?;
    let mut amplitudes = vec![[0.0; 2]; shape.iter().product()];
    for (&address, of_input) in addresses.iter().zip(state.by_input()) {
        let predicate = pair_at(address).predicate as usize;
        let object = pair_at(address).object as usize;
        if predicate >= predicates || object >= entities {
            continue;
        }
        for (branch, amplitude) in of_input.iter().enumerate() {
            let clock_and_flag = 2 * (branch % readings) + branch / readings;
            amplitudes[(clock_and_flag * predicates + predicate) * entities + object] =
                [amplitude.re, amplitude.im];
        }
    }
    npz::write(&[
        ("amplitudes", Array::complex(&shape, amplitudes)),
        ("predicates", whole_labels(&graph.predicates, 0..predicates as u32)),
        ("entities", whole_labels(&graph.entities, 0..entities as u32)),
    ])
}
