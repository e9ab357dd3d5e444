//! The qRAM as hardware: a bucket brigade loading the subject's row, its errors and its size.

mod routers;

use super::StageContext;
use ketgraph_algorithm::quantum::memory::brigade::Brigade;
use ketgraph_algorithm::quantum::memory::loading::{self, ANGLE_BITS, Loading};
use ketgraph_algorithm::quantum::memory::{Port, Size, fidelity, look_up};
use ketgraph_algorithm::quantum::qram::Node;
use ketgraph_base::random::seeded;
use ketgraph_base::text;
use ketgraph_messages::figure::{Axis, Body, Figure, Mark, Report, Series, Statistic, Table, Tone};
use ketgraph_settings::Config;
use rand::Rng;

/// The last of them is fetched from 2,048 cells.
const MOST_LOADED_QUBITS: u32 = 12;
const MOST_NOISY_LEVELS: usize = 8;
const TRIALS: usize = 400;

/// Of the brigade and of the look-up, for 2, 4, 8, … cells: the mean and its standard error.
struct Fidelities {
    asked: (f64, u64),
    by_size: Vec<[(f64, f64); 2]>,
}

pub fn report(context: &StageContext, config: &Config) -> Report {
    let tree = &context.encoding.tree;
    let top = context.encoding.subtree(context.row);
    let asked = (config.router_error(), config.seed());
    let fidelities = context
        .query
        .dataset
        .cached(|last: &Fidelities| last.asked == asked, || Fidelities::measure(asked, context));
    let mut report = if top.height > 0 { load(context, top) } else { Report::default() };
    report.figures.extend([fidelities.chart(), sizes(&tree.level_sizes())]);
    let [brigade, look_up] = fidelities.by_size[MOST_NOISY_LEVELS - 1];
    report.statistics.extend([
        Statistic::new("brigade_fidelity", "Fidelity at 256 cells", brigade.0, text::number),
        Statistic::new("look_up_fidelity", "That of the look-up", look_up.0, text::number),
    ]);
    report
}

fn load(context: &StageContext, top: Node) -> Report {
    let tree = &context.encoding.tree;
    let qubits = top.height.min(MOST_LOADED_QUBITS) as usize;
    let moments = loading::moments(qubits);
    let mut loading = Loading::new(tree, top, qubits);
    // The sequence ends with the last angles in the word, or else the picture would rest on an
    // empty memory.
    let last = moments.len() - 2;
    let shown = context.config.frame_up_to(last as u64) as usize;
    for &moment in &moments[..=shown] {
        loading.reach(moment);
    }
    let picture = routers::figure(&loading, moments[shown]);
    for &moment in &moments[shown + 1..] {
        loading.reach(moment);
    }

    let wanted = tree.amplitudes_after(top, qubits as u32);
    let overlap = |(ones, amplitude): (Vec<usize>, f64)| {
        let address = loading.port.read(&ones).0 as u128;
        let node = wanted.iter().find(|entry| {
            entry.0.prefix % (1 << qubits) == address && ones.iter().all(|&qubit| qubit < qubits)
        });
        node.map_or(0.0, |entry| entry.1 * amplitude)
    };
    let overlap: f64 = loading.state.branches().into_iter().map(overlap).sum();
    let statistics = vec![
        Statistic::new(
            "cells",
            "Cells of the last fetch",
            f64::from(1 << (qubits - 1)),
            text::count,
        ),
        Statistic::new(
            "simulated_qubits",
            "Qubits simulated",
            Brigade { port: loading.port, levels: qubits - 1 }.qubits() as f64,
            text::count,
        ),
        Statistic::new(
            "loading_error",
            "Infidelity of the loaded row",
            (1.0 - overlap * overlap).max(0.0),
            text::number,
        ),
    ];
    let notes = Vec::from_iter((top.height > MOST_LOADED_QUBITS).then(|| {
        format!("The brigade loads the first {qubits} of the row's {} qubits.", top.height)
    }));
    Report {
        statistics,
        notes,
        frames: Some(("Moves made".into(), last as u64)),
        ..Report::of([picture])
    }
}

impl Fidelities {
    fn measure(asked @ (error, seed): (f64, u64), context: &StageContext) -> Self {
        let mut random = seeded(seed);
        let of_size =
            |levels: usize| {
                (context.progress)(
                    "Fetching with errors",
                    f64::from(1 << levels) / f64::from(2 << MOST_NOISY_LEVELS),
                );
                let port = Port { address_qubits: levels, word_qubits: 1 };
                let cells: Vec<u32> = (0..1 << levels).map(|_| random.random_range(0..2)).collect();
                [Brigade { port, levels }.fetch(&cells), look_up::fetch(port, &cells)].map(
                    |fetch| {
                        let estimate = ketgraph_evaluation::metrics::Estimate::of(
                            fidelity::trials(port, &cells, &fetch, error, TRIALS, &mut random),
                        );
                        (estimate.mean, estimate.standard_error)
                    },
                )
            };
        Self { asked, by_size: (1..=MOST_NOISY_LEVELS).map(of_size).collect() }
    }

    fn chart(&self) -> Figure {
        let line = |name, tone, memory: usize| {
            Series::new(
                name,
                Mark::Path,
                tone,
                (1..)
                    .zip(&self.by_size)
                    .map(|(levels, both)| (f64::from(1 << levels), both[memory].0)),
            )
        };
        let caption = format!(
            "One random bit is fetched for all addresses at once, while each of the memory's qubits errs with probability {} a \
             step. Each dot is the mean of {TRIALS} trials, with a standard error of at most {:.3}.",
            text::number(self.asked.0),
            self.by_size.iter().flatten().map(|entry| entry.1).fold(0.0, f64::max)
        );
        let series =
            vec![line("bucket brigade", Tone::Blue, 0), line("look-up circuit", Tone::Orange, 1)];
        Figure::new(
            "fidelity",
            "Fidelity as the memory grows",
            caption,
            Body::plot(
                Axis::log("cells"),
                Axis::from_zero("fidelity").including(1.0),
                series,
                Vec::new(),
            ),
        )
    }
}

fn sizes(nodes: &[f64]) -> Figure {
    let every_address: Vec<f64> = (0..nodes.len()).map(|level| 2f64.powi(level as i32)).collect();
    let [whole, _] = loading::sizes(&every_address);
    let [pruned, look_up] = loading::sizes(nodes);
    let row = |(name, size): (&str, Size)| {
        vec![name.into(), size.qubits.into(), size.toffolis.into(), size.depth.into()]
    };
    let rows = [
        ("bucket brigade, every address", whole),
        ("bucket brigade, only where there are facts", pruned),
        ("look-up circuit", look_up),
    ];
    let caption = format!(
        "Counted for loading the whole graph, with two fetches of a {ANGLE_BITS}-bit angle for each of its {}. The brigade is quick, \
         and needs a qubit or more for every fact.",
        text::counted(nodes.len(), "qubit")
    );
    Figure::new(
        "memory-size",
        "One qRAM call on this graph",
        caption,
        Body::Table(Table::new(&["memory", "qubits", "Toffoli gates", "depth"], rows.map(row))),
    )
}
