//! A graph in a few numbers, shown before it is opened.

use ketgraph_algorithm::engines::{GraphSize, Simulators};
use ketgraph_base::choice::Choice;
use ketgraph_graph::{Graph, Split};
use ketgraph_messages::Summary;
use ketgraph_settings::{Engine, EngineSettings, Settings};

pub fn of(graph: &Graph) -> Summary {
    let size = GraphSize::of(graph);
    let defaults = EngineSettings::from(&Settings::default());
    let sized = |engine: Engine| {
        let simulator = Simulators::ALL.of(engine);
        (
            engine,
            simulator.qubits(size.registers, &defaults),
            simulator.check_size(&size, &defaults).is_ok(),
        )
    };
    Summary {
        entities: graph.entities.count(),
        predicates: graph.predicates.count(),
        facts: graph.all_facts().len(),
        split_sizes: Split::ALL.map(|split| graph.facts(split).len()),
        tensor_qubits: size.registers.tensor_qubits(),
        engines: Engine::all().into_iter().map(sized).collect(),
    }
}
