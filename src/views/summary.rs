//! A graph in a few numbers, shown before it is opened.

use crate::choice::Choice;
use crate::engines::{Engine, EngineSettings, GraphSize};
use crate::formats::Summary;
use crate::graph::{Graph, Split};
use crate::settings::Settings;

pub fn of(graph: &Graph) -> Summary {
    let size = GraphSize::of(graph);
    let defaults = EngineSettings::from(&Settings::default());
    let sized = |engine: Engine| {
        let simulator = engine.simulator();
        (engine, simulator.qubits(size.registers, &defaults), simulator.fit(&size, &defaults).is_ok())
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
