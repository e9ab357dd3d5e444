//! What is done to a graph after reading it.

use ketgraph_base::choice::Choice;
use ketgraph_base::error::Result;
use ketgraph_base::text;
use ketgraph_graph::reading::{Findings, Mirrors, ReadOption, ShapeOptions};
use ketgraph_graph::{Graph, Split, audit};

/// Held out when mirrors are to stay together, and nothing else says what to hold out.
const USUAL_HOLDOUT: f64 = 0.2;

/// Cuts the graph down or holds facts out, as asked, and audits the result.
pub fn shaped(mut graph: Graph, options: &ShapeOptions, findings: &mut Findings) -> Result<Graph> {
    if let Some(most) = options.densest.filter(|&most| most < graph.entities.count()) {
        let before = text::counted(graph.entities.count(), "entity");
        graph = graph.densest(most)?;
        let after = text::count(graph.entities.count() as f64);
        findings.warnings.push(format!("Only the densest part is kept: {after} of {before}."));
    }
    let has_splits =
        [Split::Valid, Split::Test].iter().any(|&split| !graph.facts(split).is_empty());
    let (graph, shortfall) = match (options.holdout, options.mirrors) {
        (None, Mirrors::Apart) => (graph, None),
        (Some(share), Mirrors::Apart) => graph.with_holdout(share, options.split_seed),
        (None, Mirrors::Together) if has_splits => (graph.with_mirrors_held_out(), None),
        (share, Mirrors::Together) => graph
            .with_holdout_of_mirrors_together(share.unwrap_or(USUAL_HOLDOUT), options.split_seed),
    };
    findings.warnings.extend(shortfall.into_iter().chain(audit::warnings(&graph)));
    let is_from_files = !findings.files.is_empty();
    if let Some(warning) =
        graph.mirror_warning().filter(|_| is_from_files && findings.symmetric.is_none())
    {
        findings.warnings.push(warning);
        findings.offer(
            "Hold mirrored facts out together",
            ReadOption::Mirrors,
            Mirrors::Together.name(),
        );
    }
    Ok(graph)
}
