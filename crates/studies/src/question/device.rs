//! A question as a device would run it: its gates, and its outcomes under errors.

use super::Query;
use ketgraph_algorithm::quantum::Run;
use ketgraph_algorithm::quantum::program::{Compiled, Errors, Program};
use ketgraph_base::choice::Choice;
use ketgraph_base::error::{Error, Result};

impl Query {
    /// With this many rounds of amplification.
    pub fn program(&self, rounds: u64) -> Result<Program> {
        let no_circuit = || {
            let name = self.engine.engine.name();
            Error::Unavailable(format!(
                "The {name} engine cannot be written as one circuit. Choose swap, circuit, qsvt, smooth or blend."
            ))
        };
        let useful: Vec<u32> =
            self.predicate.map_or(self.graph.predicates.ids().collect(), |asked| vec![asked]);
        self.engine.runner.program(self.row).ok_or_else(no_circuit)??.amplified(&useful, rounds)
    }

    /// A shot that shows a value without a label counts as lost at the flag.
    pub fn noisy_run(&self, circuit: &Compiled, errors: Errors) -> Run {
        let entities = self.graph.entities.ids();
        let predicates = self.graph.predicates.ids();
        let outcomes = circuit.run_noisy(errors).into_iter();
        let (pairs, weights): (Vec<_>, Vec<_>) = outcomes
            .filter(|(pair, _)| {
                entities.contains(&pair.object) && predicates.contains(&pair.predicate)
            })
            .unzip();
        Run::from_weights(&pairs, &weights)
    }
}
