//! A graph's singular values.

use super::graph::Graph;
use ketgraph_base::progress::SILENT;
use ketgraph_evaluation::Variant;
use ketgraph_graph::Side;

/// The singular values of the matrix that has a row for each subject and a column for each
/// (predicate, object).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Spectrum {
    /// Largest first.
    pub singular_values: Vec<f64>,
    /// Whether these are all that are not 0. Of a large graph only the largest are found.
    pub is_complete: bool,
}

impl Graph {
    /// The spectrum of the known facts.
    pub fn spectrum(&self) -> Spectrum {
        let encoding =
            self.analysis.evaluator.datasets.get(Variant::AsLoaded, Side::Object).encoding(SILENT);
        Spectrum {
            singular_values: encoding.spectrum.values.clone(),
            is_complete: encoding.spectrum.complete,
        }
    }
}
