//! The figures that Ma and Tresp print in their Tables 2 and 3. Nothing here is computed.

use crate::classical::ModelKind;
use ketgraph_graph::Graph;

/// Mean rank, Hits@3 and Hits@10 in per cent; and the (p, o) test's two figures.
type Row = [f64; 5];

const ORDER: [ModelKind; 5] = [
    ModelKind::DistMult,
    ModelKind::ComplEx,
    ModelKind::Rescal,
    ModelKind::Tucker,
    ModelKind::TensorSvd,
];
const KINSHIP: [Row; 5] = [
    [2.92, 88.50, 95.76, 57.4, 84.8],
    [2.30, 90.32, 97.77, 57.0, 84.8],
    [2.40, 91.06, 98.00, 75.1, 94.4],
    [2.33, 90.78, 96.97, 69.4, 89.4],
    [2.49, 85.57, 97.44, 39.6, 82.0],
];
const FB15K_237: [Row; 5] = [
    [355.2, 22.49, 36.11, 38.0, 49.5],
    [343.8, 22.15, 36.12, 39.5, 54.5],
    [393.3, 16.17, 27.36, 15.0, 27.5],
    [410.8, 16.40, 28.53, 5.0, 9.0],
    [414.5, 22.54, 37.69, 20.0, 29.5],
];

/// The paper's row for this model, if the graph has the counts of one that it measured.
pub fn printed(graph: &Graph, kind: ModelKind) -> Option<String> {
    let (rows, [first, second]) =
        match (graph.entities.count(), graph.predicates.count(), graph.train().len()) {
            (104, 25, 8544) => (KINSHIP, [10, 50]),
            (14_541, 237, 272_115) => (FB15K_237, [100, 200]),
            _ => return None,
        };
    let [rank, three, ten, pair_first, pair_second] =
        rows[ORDER.iter().position(|&listed| listed == kind)?];
    Some(format!(
        "MR {rank}, @3 {three}, @10 {ten}; (p, o) @{first} {pair_first}, @{second} {pair_second}"
    ))
}
