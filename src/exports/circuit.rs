//! A run as OpenQASM 3.

use crate::choice::Choice;
use crate::error::{Error, Result};
use crate::graph::{Labels, Side};
use crate::question::Query;

pub fn qasm(query: &Query) -> Result<String> {
    let (graph, engine) = (&query.graph, &query.engine);
    let unexportable = || {
        let name = engine.engine.name();
        Error::Unavailable(format!(
            "The {name} engine cannot be exported as one circuit. Choose swap, circuit, qsvt or smooth."
        ))
    };
    let program = engine.runner.program(query.row).ok_or_else(unexportable)??;
    let used: Vec<_> =
        engine.engine.settings_used(&engine.settings).iter().map(|(key, value)| format!("{key} {value}")).collect();
    let named = if query.asked == Side::Object { "Subject" } else { "Facts are read backward. Object" };
    let title = format!(
        "Ketgraph, {} engine, {}. {named}: {}",
        engine.engine.name(),
        used.join(", "),
        graph.entities.whole(query.subject)
    );
    let numbered = |register: &str, labels: &Labels| {
        labels.ids().map(|id| format!("{register} {id}: {}", labels.whole(id))).collect()
    };
    Ok(program
        .qasm(&[vec![title], numbered("object", &graph.entities), numbered("predicate", &graph.predicates)].concat()))
}
