//! Phases winding on the clock, and the peaks that the Fourier transform makes of them.

use super::StageContext;
use crate::views::answer_figures;
use ketgraph_algorithm::quantum::{PhaseEstimation, swap};
use ketgraph_base::text;
use ketgraph_messages::figure::{
    Body, Diagram, Figure, MadeBy, Mark, Node, Report, Series, Statistic, Table, Tone,
};

const MOST_DIALS: usize = 16;
const DIALS_A_ROW: usize = 8;

pub fn report(context: &StageContext) -> Report {
    let query = context.query;
    let basis = context.basis();
    let Some(estimation @ PhaseEstimation { clock, .. }) = query.engine.runner.phase_estimation()
    else {
        return Report::default();
    };
    let eigenvalues: Vec<f64> =
        basis.values().iter().map(|sigma| sigma * sigma / context.encoding.norm_squared).collect();
    let overlaps = context.encoding.overlaps_in(&*basis, context.row);
    let component = context.component(eigenvalues.len());
    let eigenvalue = eigenvalues[component];
    let wound = context.config.frame_up_to(clock.qubits.into());
    let mut peaks = answer_figures::clock(query);
    if let Some(Figure { body: Body::Plot(plot), title, caption, .. }) = &mut peaks {
        let weighty = eigenvalues.iter().zip(&overlaps).filter(|(_, beta)| beta.abs() > 0.03);
        let truths =
            weighty.map(|(&lambda, beta)| (clock.position(lambda) % clock.readings(), beta * beta));
        let name = if basis.is_stand_in() {
            "Ritz value, at height β²"
        } else {
            "true eigenvalue, at height β²"
        };
        plot.series.push(Series::new(name, Mark::Dots, Tone::Red, truths));
        *title = "Peaks after the Fourier transform".into();
        caption.push_str(" An eigenvalue between two readings spreads over both, and beyond.");
    }
    let position = clock.position(eigenvalue);
    let statistics = vec![
        Statistic::new("lambda", "Eigenvalue λ", eigenvalue, text::number),
        Statistic::new("position", "Its place on the clock", position, text::number),
        Statistic::new(
            "resolution",
            "One reading, Λ / K",
            clock.range / clock.readings(),
            text::number,
        ),
    ];
    Report {
        statistics,
        frames: Some(("Clock qubits wound".into(), clock.qubits.into())),
        ..Report::of([dials(estimation, component, eigenvalue, wound)].into_iter().chain(peaks))
    }
}

/// Entry (k, 0) of the clock's density matrix times K, when the input is one eigenvector.
fn dials(estimation: PhaseEstimation, component: usize, eigenvalue: f64, wound: u64) -> Figure {
    let tick = swap::tick_factor(estimation.clock, estimation.copies_per_tick, eigenvalue);
    let count = estimation.clock.size().min(MOST_DIALS);
    let across = count.min(DIALS_A_ROW);
    let rows = count.div_ceil(DIALS_A_ROW);
    let hand_at = |value: usize| tick.powu((value & ((1 << wound) - 1)) as u32);
    let dial = |value: usize| {
        let hand = hand_at(value);
        let tip = format!(
            "Clock value {value}: phase {:.0}°, length {}",
            hand.arg().to_degrees(),
            text::number(hand.norm())
        );
        let [x, y] = [(value % across, across), (value / across, rows)]
            .map(|(place, count)| (place as f64 + 0.5) / count as f64);
        Node {
            x,
            y: y - 0.05,
            label: value.to_string(),
            tip,
            tone: Tone::Blue,
            hand: Some(hand.to_polar()),
        }
    };
    let caption = format!(
        "One dial for each of the first {count} clock values k. A tick turns singular vector {} by {:.0}°, \
         and value k has had k ticks. Too few copies shorten the hands.",
        component + 1,
        (eigenvalue * estimation.clock.tick()).to_degrees()
    );
    let diagram = Diagram {
        nodes: (0..count).map(dial).collect(),
        links: Vec::new(),
        legend: Vec::new(),
        height: 80.0 * rows as f64,
        boxed: false,
    };
    let row = |value: usize| {
        let hand = hand_at(value);
        vec![(value as f64).into(), hand.norm().into(), hand.arg().to_degrees().into()]
    };
    let whole = Table::new(
        &["clock value", "length", "phase in degrees"],
        (0..estimation.clock.size()).map(row),
    );
    Figure::new("dials", "Phases wind on the clock", caption, Body::Diagram(diagram))
        .made_by(MadeBy::ClosedForm)
        .with_whole_data(whole)
}
