//! One method's scores, and the figures that show them.

use super::training::Training;
use super::{Reading, Sheet};
use crate::classical::{Kind, Model};
use crate::figure::{Axis, Body, Figure, Mark, Series, Table, Tone};
use crate::graph::{Graph, Split, Triple};
use crate::study::metrics::Metrics;
use crate::study::paper;
use crate::text;
use std::rc::Rc;

pub struct Evaluation {
    pub method: String,
    pub split: Split,
    pub graph: Rc<Graph>,
    pub circuit_values: Vec<f64>,
    /// Each fact's rank as an object, as a subject and as a (predicate, object) pair.
    pub ranks: Vec<(Triple, [Option<f64>; 3])>,
    /// The value of every setting that had a bearing.
    pub settings: Vec<(&'static str, f64)>,
    pub trained: Option<(Model, Training)>,
    pub notes: Vec<String>,
}

impl Evaluation {
    /// For objects, for both sides, and for pairs.
    pub fn metrics(&self) -> [Metrics; 3] {
        [0..1, 0..2, 2..3]
            .map(|sides| Metrics::of(self.ranks.iter().flat_map(|entry| &entry.1[sides.clone()]).flatten().copied()))
    }

    /// The paper's own figures for this model and graph.
    pub fn printed(&self) -> Option<String> {
        paper::printed(&self.graph, Kind::named(&self.method)?)
    }

    fn settings_line(&self) -> String {
        self.settings
            .iter()
            .map(|(key, value)| format!("{key} {}", text::number(*value)))
            .collect::<Vec<_>>()
            .join(", ")
    }

    pub fn sheet(&self) -> Sheet {
        let metrics = self.metrics();
        let row = |(name, metrics): (&str, &Metrics)| {
            let numbers = [metrics.mean_rank, metrics.mean_reciprocal_rank]
                .into_iter()
                .chain(metrics.hits[..4].iter().map(|hits| 100.0 * hits));
            [name.into()].into_iter().chain(numbers.map(Into::into)).collect()
        };
        let rows = ["objects", "both sides", "(p, o) pairs"].into_iter().zip(&metrics).map(row);
        let printed = self.printed().map(|row| format!(" The paper prints {row}.")).unwrap_or_default();
        let mut figures = vec![Figure::new(
            "scores",
            format!("{} on the {} split", self.method, self.split.name()),
            format!(
                "Filtered ranks of {}; hits in per cent. Settings: {}.{printed}",
                text::counted(self.ranks.len(), "fact"),
                self.settings_line()
            ),
            Body::Table(Table::new(&["asked for", "MR", "MRR", "Hits@1", "Hits@3", "Hits@10", "Hits@50"], rows)),
        )];
        if let Some((model, training)) = &self.trained {
            figures.extend(training.figures());
            figures.extend(model.singular_values().map(|values| {
                let rescaled = values.iter().map(|sigma| sigma * f64::from(training.recipe.subsample));
                spectra(
                    &rescaled.collect::<Vec<_>>(),
                    &self.circuit_values,
                    "Tensor SVD's values are multiplied by p, to undo the target 1/p.",
                )
            }));
        }
        let readings = vec![
            Reading::new("object_mrr", "MRR, objects", metrics[0].mean_reciprocal_rank, text::number),
            Reading::new("object_hits_10", "Hits@10, objects", metrics[0].hits[2], text::percent),
            Reading::new("both_mrr", "MRR, both sides", metrics[1].mean_reciprocal_rank, text::number),
            Reading::new("pair_hits_10", "Hits@10, pairs", metrics[2].hits[2], text::percent),
        ];
        Sheet { figures, readings, notes: self.notes.clone(), frames: None }
    }
}

/// A tensor SVD's values beside those of the matrix SVD, which the circuit computes.
pub fn spectra(tensor: &[f64], circuit: &[f64], remark: &str) -> Figure {
    let series = |name, mark, tone, values: &[f64]| {
        Series::new(name, mark, tone, (1..).map(f64::from).zip(values.iter().copied().take(128)))
    };
    Figure::new(
        "spectra",
        "Two kinds of singular value",
        format!(
            "The circuit finds the matrix SVD of X. That is the tensor SVD only if the tensor has an exact orthogonal decomposition. {remark}"
        ),
        Body::plot(
            Axis::tight("index i"),
            Axis::from_zero("singular value"),
            vec![
                series("the circuit's", Mark::Columns, Tone::Sky, circuit),
                series("tensor SVD", Mark::Dots, Tone::Red, tensor),
            ],
            Vec::new(),
        ),
    )
}
