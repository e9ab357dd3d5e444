//! A graph in a few numbers, shown before it is loaded.

use crate::formats::Findings;
use crate::graph::{Graph, Split};
use crate::quantum::{Engine, GraphSize};
use crate::settings::{Settings, knobs};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Summary {
    pub entities: usize,
    pub predicates: usize,
    /// Distinct facts over all splits.
    pub facts: usize,
    pub split_sizes: [usize; 3],
    pub tensor_qubits: u32,
    /// With the default clock: each engine, its qubits, and whether it can be simulated.
    pub engines: Vec<(Engine, u32, bool)>,
}

impl Summary {
    pub fn of(graph: &Graph) -> Self {
        let (size, clock) = (GraphSize::of(graph), Settings::default().whole(&knobs::CLOCK) as u32);
        Self {
            entities: graph.entities.count(),
            predicates: graph.predicates.count(),
            facts: graph.all_facts().len(),
            split_sizes: Split::ALL.map(|split| graph.facts(split).len()),
            tensor_qubits: size.registers.tensor_qubits(),
            engines: Engine::ALL
                .map(|engine| (engine, engine.qubits(size.registers, clock), size.fits(engine, clock)))
                .into(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Preview {
    pub findings: Findings,
    /// The summary and a fingerprint by which links know the graph again; or why there is no graph.
    pub outcome: Result<(Summary, String), String>,
}

#[cfg(feature = "workers")]
impl Preview {
    /// Also gives the graph, packed.
    pub fn read(
        sources: Vec<crate::formats::read::Source>,
        options: &Settings,
        report: crate::progress::Report,
    ) -> (Self, Option<Vec<u8>>) {
        use crate::formats::read::{read_graph, shaped};
        /// Entities that the qubit engines handle in a few seconds.
        const COMFORTABLE_ENTITIES: &str = "256";

        let mut findings = Findings::default();
        let graph = match read_graph(sources, options, &mut findings, report)
            .and_then(|graph| shaped(graph, options, &mut findings))
        {
            Ok(graph) => graph,
            Err(error) => return (Self { findings, outcome: Err(error.to_string()) }, None),
        };
        let (summary, packed) = (Summary::of(&graph), graph.packed());
        if summary.engines.iter().any(|engine| !engine.2) && options.chosen(&knobs::DENSEST).is_none() {
            findings.offer("Keep the densest part, for the qubit engines", &knobs::DENSEST, COMFORTABLE_ENTITIES);
        }
        // FNV-1a, which unlike the standard hasher is the same in every release.
        let fingerprint =
            packed.iter().fold(0x811c_9dc5_u32, |hash, &byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
        (Self { findings, outcome: Ok((summary, format!("{fingerprint:08x}"))) }, Some(packed))
    }
}
