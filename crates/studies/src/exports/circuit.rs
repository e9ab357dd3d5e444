//! A run as OpenQASM.

use crate::question::{Query, fit_in_words};
use ketgraph_algorithm::quantum::program::Compiled;
use ketgraph_base::choice::Choice;
use ketgraph_base::error::Result;
use ketgraph_base::text;
use ketgraph_graph::{Graph, Labels, Side};
use ketgraph_settings::Config;
use ketgraph_sim::qasm::Version;

pub(super) const HOW_TO_READ: &str =
    "Keep the shots in which every bit of `failed` is 0. Bit 0 is the least significant.";

pub fn qasm(query: &Query, config: &Config) -> Result<String> {
    let graph = &query.graph;
    let engine = &query.engine;
    let rounds = query.wanted_rounds;
    let program = query.program(rounds)?;
    let mut used: Vec<_> = engine
        .engine
        .settings_used(&engine.settings)
        .iter()
        .map(|(key, value)| format!("{key} {value}"))
        .collect();
    used.extend((rounds > 0).then(|| format!("rounds {rounds}")));
    let named =
        if query.asked == Side::Object { "Subject" } else { "Facts are read backward. Object" };
    let title = format!(
        "Ketgraph, {} engine, {}. {named}: {}",
        engine.engine.name(),
        used.join(", "),
        graph.entities.whole(query.subject)
    );
    let mut legend = [vec![title], numbered_labels(graph)].concat();
    legend.extend(engine.fit.as_ref().map(fit_in_words));
    let amplified =
        query.predicate.filter(|_| rounds > 0).map(|asked| graph.predicates.whole(asked));
    legend.extend(
        amplified.map(|predicate| format!("The rounds amplify the predicate: {predicate}")),
    );
    let (program, version) = if config.qasm() == 2 {
        let compiled = Compiled::of(program)?;
        legend.push(format!("{}.", text::counted(compiled.cnots(), "CNOT")));
        (compiled.0, Version::Two)
    } else {
        (program, Version::Three)
    };
    legend.push(format!("{} gates. {HOW_TO_READ}", text::count(program.gate_count() as f64)));
    Ok(program.qasm(version, &legend))
}

/// Which label each value of the input register stands for.
pub(super) fn numbered_labels(graph: &Graph) -> Vec<String> {
    let numbered = |register: &str, labels: &Labels| -> Vec<String> {
        labels.ids().map(|id| format!("{register} {id}: {}", labels.whole(id))).collect()
    };
    [numbered("object", &graph.entities), numbered("predicate", &graph.predicates)].concat()
}
