//! A run as OpenQASM.

use crate::choice::Choice;
use crate::error::Result;
use crate::graph::{Graph, Labels, Side};
use crate::quantum::program::Compiled;
use crate::question::Query;
use crate::settings::Config;

pub fn qasm(query: &Query, config: &Config) -> Result<String> {
    let graph = &query.graph;
    let engine = &query.engine;
    let rounds = query.wanted_rounds;
    let program = query.program(rounds)?;
    let mut used: Vec<_> =
        engine.engine.settings_used(&engine.settings).iter().map(|(key, value)| format!("{key} {value}")).collect();
    used.extend((rounds > 0).then(|| format!("rounds {rounds}")));
    let named = if query.asked == Side::Object { "Subject" } else { "Facts are read backward. Object" };
    let title = format!(
        "Ketgraph, {} engine, {}. {named}: {}",
        engine.engine.name(),
        used.join(", "),
        graph.entities.whole(query.subject)
    );
    let mut legend = [vec![title], numbered_labels(graph)].concat();
    legend.extend(engine.fit.as_ref().map(|fit| fit.in_words()));
    let amplified = query.predicate.filter(|_| rounds > 0).map(|asked| graph.predicates.whole(asked));
    legend.extend(amplified.map(|predicate| format!("The rounds amplify the predicate: {predicate}")));
    Ok(if config.hardware.qasm == 2 { Compiled::of(program)?.qasm(&legend) } else { program.qasm(&legend) })
}

/// Which label each value of the input register stands for.
pub(super) fn numbered_labels(graph: &Graph) -> Vec<String> {
    let numbered = |register: &str, labels: &Labels| -> Vec<String> {
        labels.ids().map(|id| format!("{register} {id}: {}", labels.whole(id))).collect()
    };
    [numbered("object", &graph.entities), numbered("predicate", &graph.predicates)].concat()
}
