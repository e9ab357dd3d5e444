//! The settings of the filters in `blend`, where they are not given.
//!
//! The fit makes up for a knee that is a little off: on validation, half or twice these values
//! change the MRR by less than 0.01. So a rule serves, and the time goes to the fit.

use crate::engines::EngineSettings;
use ketgraph_graph::Graph;
use ketgraph_settings::rounded;

const WEIGHTING: f64 = 0.2;
/// Each knee is this multiple of the length of a typical row of its unfolding.
const ENTITY_ROWS: f64 = 1.5;
const PREDICATE_ROWS: f64 = 0.4;
/// In a dense graph rows are long because they share patterns, so the entities' knee has a lower
/// cap.
const MOST_KNEE: f64 = 10.0;
const MOST_DENSE_KNEE: f64 = 5.0;
/// Facts for each pair of entities.
const DENSE: f64 = 0.05;

pub fn by_rule_of_thumb(graph: &Graph, given: &EngineSettings) -> EngineSettings {
    let facts = graph.train().len() as f64;
    let entities = graph.entities.count() as f64;
    let most_knee = if facts >= DENSE * entities * entities { MOST_DENSE_KNEE } else { MOST_KNEE };
    let knee = (ENTITY_ROWS * (2.0 * facts / entities).sqrt()).min(most_knee);
    let predicate_knee =
        (PREDICATE_ROWS * (facts / graph.predicates.count() as f64).sqrt()).max(1.0);
    EngineSettings {
        threshold: None,
        knee: given.knee.or(Some(rounded(knee))),
        predicate_knee: given.predicate_knee.or(Some(rounded(predicate_knee))),
        weighting: given.weighting.or(Some(WEIGHTING)),
        ..*given
    }
}
