//! How close the whole circuit comes to the exact projection, over clock qubits and copies.

use super::StageContext;
use ketgraph_algorithm::quantum::swap::Channel;
use ketgraph_algorithm::quantum::{Clock, projection};
use ketgraph_base::progress::SILENT;
use ketgraph_base::text;
use ketgraph_messages::figure::{Body, Figure, Heatmap};

const CLOCK_QUBITS: [u32; 6] = [1, 2, 3, 4, 5, 6];
const COPIES: [u64; 7] = [100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];
/// With more singular values, the closed forms of all cells take too long.
const MOST_VALUES: usize = 300;

/// It is kept while the frames of its stage go by.
struct Qualities {
    inputs: (usize, f64, Option<f64>),
    values: Vec<f64>,
}

fn qualities(context: &StageContext, range: Option<f64>) -> Vec<f64> {
    let encoding = &*context.encoding;
    let exact = projection::run(encoding, context.row, context.threshold).outcomes;
    let mut values = Vec::new();
    for qubits in CLOCK_QUBITS {
        (context.progress)("Trying clocks and copies", f64::from(qubits) / 7.0);
        let clock = Clock::for_graph(encoding, qubits, range);
        let cutoff = clock.cutoff(context.threshold.powi(2) / encoding.norm_squared) as usize;
        for copies in COPIES {
            let channel = Channel::new(encoding.eigenvalues(), clock, cutoff, Some(copies), SILENT);
            let distance = channel.run(encoding, context.row).outcomes.distance(&exact);
            values.push(distance.map_or(0.0, |distance| 1.0 - distance));
        }
    }
    values
}

pub fn figure(context: &StageContext) -> Option<Figure> {
    let spectrum = &context.encoding.spectrum;
    if !spectrum.complete || spectrum.values.len() > MOST_VALUES {
        return None;
    }
    let inputs = (context.row, context.threshold, context.config.clock_range());
    let kept = context.query.dataset.cached(
        |kept: &Qualities| kept.inputs == inputs,
        || Qualities { inputs, values: qualities(context, inputs.2) },
    );
    let map = Heatmap {
        row_title: "clock qubits".into(),
        column_title: "copies a tick".into(),
        rows: CLOCK_QUBITS.map(|qubits| qubits.to_string()).into(),
        columns: COPIES.map(|copies| text::number(copies as f64)).into(),
        values: kept.values.clone(),
        drawn_order: [(0..CLOCK_QUBITS.len()).collect(), (0..COPIES.len()).collect()],
    };
    let caption = "The share of this question's outcomes that agree with the exact projection. Go down a column: a longer \
        clock reads more finely, but it also takes more swaps, so with too few copies it does harm.";
    Some(Figure::new("swap-quality", "Quality over clock and copies", caption, Body::Heatmap(map)))
}
