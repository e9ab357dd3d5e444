//! A circuit of blocks as OpenQASM 3.

use super::circuit::{HOW_TO_READ, numbered_labels};
use crate::question::Query;
use ketgraph_algorithm::quantum::bench::Bench;
use ketgraph_base::error::Result;
use ketgraph_sim::qasm::Version;

pub fn bench_qasm(bench: &Bench, query: Option<&Query>) -> Result<String> {
    let mut legend = vec![format!("Ketgraph's bench. {HOW_TO_READ}")];
    if let Some(query) = query {
        legend.push(format!("The row of: {}", query.graph.entities.whole(query.subject)));
        legend.push("Exact evolution has the eigenvectors of rho built in. It shows the steps, not their cost.".into());
        legend.extend(numbered_labels(&query.graph));
    }
    Ok(bench.program()?.qasm(Version::Three, &legend))
}
