//! What the page needs to know about a graph before it can ask a question.

use ketgraph_algorithm::engines::{GraphSize, state_bytes};
use ketgraph_base::choice::Choice;
use ketgraph_base::random::{sample, seeded};
use ketgraph_evaluation::classical::Hyperparameters;
use ketgraph_formats::in_link;
use ketgraph_graph::{Graph, Split, Triple};
use ketgraph_messages::Overview;
use ketgraph_settings::{Engine, EngineSettings, ModelKind, Settings};
use rand::seq::SliceRandom;

const MOST_HELD_OUT: usize = 300;
/// Over all workers, as measured on FB15k-237 and on a million facts.
const BYTES_A_FACT: f64 = 1800.0;
/// No engine runs with a longer clock.
const MOST_CLOCK_QUBITS: u32 = 26;

pub fn of(graph: &Graph) -> Overview {
    // Test facts played no part in choosing the settings, so validation facts serve only if there
    // are none.
    let answerable = |split| {
        graph.facts(split).iter().copied().filter(move |&fact| graph.is_answerable(fact, split))
    };
    let test: Vec<Triple> = answerable(Split::Test).collect();
    let held_out = if test.is_empty() { answerable(Split::Valid).collect() } else { test };
    let mut held_out: Vec<_> =
        sample(&held_out, MOST_HELD_OUT).into_iter().map(Triple::ids).collect();
    held_out.shuffle(&mut seeded(0));
    let keys = |engine: Engine| {
        (engine, engine.about().settings.iter().map(|setting| setting.name().into()).collect())
    };
    let defaults = |kind| {
        let values = Hyperparameters::for_graph(kind, graph).values();
        (kind, values.into_iter().map(|(key, value)| (key.into(), value)).collect())
    };
    let size = GraphSize::of(graph);
    let usual = EngineSettings::from(&Settings::default());
    let by_clock = |engine: Engine| {
        let bytes =
            |clock_qubits| state_bytes(engine, &size, &EngineSettings { clock_qubits, ..usual });
        (engine, (1..=MOST_CLOCK_QUBITS).map(bytes).collect())
    };
    Overview {
        graph_bytes: BYTES_A_FACT * size.facts,
        bytes_by_clock: Engine::all()
            .into_iter()
            .filter(|engine| engine.has_clock())
            .map(by_clock)
            .collect(),
        entities: graph.entities.clone(),
        predicates: graph.predicates.clone(),
        symmetric: graph
            .predicates
            .ids()
            .filter(|&predicate| graph.is_symmetric(predicate))
            .collect(),
        describing: graph.describing_predicates(),
        split_sizes: Split::ALL.map(|split| graph.facts(split).len()),
        held_out,
        in_link: in_link::write(graph),
        engine_settings: Engine::all().into_iter().map(keys).collect(),
        model_settings: ModelKind::all().into_iter().map(defaults).collect(),
    }
}
