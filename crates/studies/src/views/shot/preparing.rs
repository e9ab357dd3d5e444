//! Steps 1 and 2: the copies of ρ, and the subject's row.

use super::Shot;
use crate::views::stages::qram;
use ketgraph_algorithm::quantum::paper::Direction;
use ketgraph_algorithm::quantum::performed::Event;
use ketgraph_algorithm::spectrum::largest_first;
use ketgraph_base::text;
use ketgraph_messages::figure::{
    Axis, Bar, Bars, Body, Figure, MadeBy, Report, Statistic, Table, Tone,
};

const BARS: usize = 8;
const FIRST_COPIES: u64 = 6;

pub fn copy(shot: &Shot) -> Report {
    let encoding = shot.encoding();
    let subjects = encoding.unfolding.subjects.len();
    let chance = |row: usize| shot.facts_of(row) as f64 / encoding.norm_squared;
    let likeliest = largest_first((0..subjects).map(|row| (row, chance(row))));
    let bar = |&(row, chance): &(usize, f64)| Bar::new(shot.subject_name(row), chance, Tone::Blue);
    let bars = Bars::new(
        Axis::from_zero("chance of being the copy"),
        likeliest.iter().take(BARS).map(bar),
    );
    let every_row =
        likeliest.iter().map(|&(row, chance)| vec![shot.subject_name(row).into(), chance.into()]);
    let caption = format!(
        "Each subject's share of the facts. Shown are the {} largest of {}.",
        subjects.min(BARS),
        text::count(subjects as f64)
    );
    let chances =
        Figure::new("shot-chances", "Who a copy turns out to be", caption, Body::Bars(bars))
            .made_by(MadeBy::Classical)
            .with_whole_data(Table::new(&["name", "chance"], every_row));

    let drawn =
        shot.trace.evolution(Direction::Forward).into_iter().filter_map(|snapshot| match snapshot
            .event
        {
            Event::Swap(swap) if swap.swaps_done <= FIRST_COPIES => Some(swap),
            _ => None,
        });
    let first = Table::new(
        &["copy", "subject", "facts", "amplitude on each"],
        drawn.map(|swap| {
            let facts = shot.facts_of(swap.copy) as f64;
            vec![
                (swap.swaps_done as f64).into(),
                shot.subject_name(swap.copy).into(),
                facts.into(),
                facts.sqrt().recip().into(),
            ]
        }),
    );
    let first = Figure::new(
        "shot-copies",
        "This shot's first copies",
        "Step 3 uses them up, in this order.",
        Body::Table(first),
    );
    let copies = shot.swaps.effort().swaps();
    Report {
        verdict: Some(format!(
            "A copy of ρ is the row of one subject, drawn at random. This shot needs {} of them, and the qRAM makes each one afresh.",
            text::count(copies)
        )),
        statistics: vec![
            Statistic::new("facts", "Known facts, ‖χ̂‖²", encoding.norm_squared, text::count),
            Statistic::new(
                "copy_qubits",
                "Qubits of a copy",
                encoding.registers.tensor_qubits().into(),
                text::count,
            ),
            Statistic::new("total_copies", "Copies a shot", copies, text::count),
        ],
        ..Report::of([chances, first])
    }
}

pub fn load(shot: &Shot) -> Report {
    let mut report = qram::loading(shot.graph, shot.encoding(), shot.row, None, shot.config);
    for figure in &mut report.figures {
        figure.made_by = Some(MadeBy::Gates);
    }
    report.statistics.retain(|statistic| statistic.key != "negative_entries");
    let layers = u64::from(shot.encoding().registers.input_qubits());
    let done = shot.config.frame_up_to(layers);
    let name = shot.subject_name(shot.row);
    let facts = shot.facts_of(shot.row);
    report.verdict = Some(match done {
        _ if done == layers => format!(
            "The input register now holds the {} of {name}, with amplitude {} on each.",
            text::counted(facts, "known fact"),
            text::number((facts as f64).sqrt().recip())
        ),
        0 => format!(
            "All {layers} qubits of the input register are 0. One layer of rotations for each will load the facts of {name}."
        ),
        _ => format!(
            "Layer {done} of {layers} has turned one more qubit, and shared each amplitude as the facts of {name} are shared."
        ),
    });
    report
}
