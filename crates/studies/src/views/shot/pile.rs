//! Further shots, each a run of its own, beside what the closed form expects of so many.

use super::Shot;
use crate::views::answer_figures::status_legend;
use ketgraph_algorithm::quantum::performed::RunSums;
use ketgraph_algorithm::spectrum::largest_first;
use ketgraph_base::text;
use ketgraph_graph::Pair;
use ketgraph_messages::figure::{Axis, Bar, Bars, Body, Figure, Offer, Report, Statistic, Tone};
use ketgraph_settings::{FRAME, SHOT};

const FIRST_SECONDS: f64 = 2.5;
const MOST_AT_FIRST: f64 = 200.0;
const MOST_SECONDS: f64 = 600.0;
const MOST_SHOTS: f64 = 20_000.0;
/// Each offer has this many times the shots.
const GROWTH: u64 = 4;
const LEAST_BARS: usize = 6;
const MOST_BARS: usize = 14;
const MOST_PREDICATES: usize = 8;
/// A longer wait is offered in which so many shots should be kept.
const KEPT_AFTER_WAITING: f64 = 3.0;

fn most(shot: &Shot) -> u64 {
    (MOST_SECONDS / shot.swaps.effort().seconds()).min(MOST_SHOTS) as u64
}

/// The frame, or else as many as are quick.
pub fn count(shot: &Shot) -> u64 {
    let quick =
        text::to_digits((FIRST_SECONDS / shot.swaps.effort().seconds()).min(MOST_AT_FIRST), 1);
    shot.config.frame().unwrap_or(quick as u64).min(most(shot)).max(1)
}

fn figure(shot: &Shot, id: &str, title: &str, caption: &str, bars: Bars) -> Figure {
    let marker =
        shot.trace.expected.as_ref().map(|expected| format!("expected by {}", expected.name()));
    Figure::new(id, title, caption, Body::Bars(Bars { marker, ..bars }))
}

pub fn report(shot: &Shot, sums: &RunSums) -> Report {
    let total = sums.runs();
    let measured: Vec<Pair> =
        sums.shots.iter().flatten().map(|&column| shot.pair(column)).collect();
    let kept: Vec<Pair> =
        measured.iter().copied().filter(|pair| pair.predicate == shot.predicate).collect();
    let expected = shot.trace.expected.as_ref().map(|expected| &expected.run);
    let expected_hits =
        |pair| expected.map(|run| total * run.success_probability * run.outcomes.probability(pair));
    let answers: Vec<Pair> = shot
        .encoding()
        .unfolding
        .columns_of(shot.predicate)
        .map(|column| shot.pair(column))
        .collect();
    let expected_passing = expected.map(|run| total * run.success_probability);
    let expected_kept: Option<f64> = answers.iter().map(|&pair| expected_hits(pair)).sum();

    let fate = |name: &str, shots: usize, marker, tone| Bar {
        marker,
        ..Bar::new(format!("{name}: {shots}"), shots as f64, tone)
    };
    let expected_others = expected_passing.zip(expected_kept).map(|(passing, kept)| passing - kept);
    let fates = [
        fate(
            "lost at the flag",
            sums.shots.len() - measured.len(),
            expected_passing.map(|passing| total - passing),
            Tone::Grey,
        ),
        fate("another predicate", measured.len() - kept.len(), expected_others, Tone::Sky),
        fate("kept", kept.len(), expected_kept, Tone::Blue),
    ];
    let title = format!("The fates of {}", text::counted(sums.shots.len(), "shot"));
    let mut caption = "Each is a whole run, with its own copies and every swap performed. Here a lost one is run to its end too.".to_owned();
    let shots_for_one_kept = expected_kept.filter(|&kept| kept > 0.0).map(|kept| total / kept);
    if let Some(shots) = shots_for_one_kept {
        caption +=
            &format!(" About one shot in {} is kept.", text::count(text::to_digits(shots, 2)));
    }
    let fates =
        figure(shot, "shot-fates", &title, &caption, Bars::new(Axis::from_zero("shots"), fates));

    let hits = |pair: Pair| kept.iter().filter(|&&other| other == pair).count() as f64;
    let ranked = largest_first(
        answers.iter().map(|&pair| (pair, expected_hits(pair).unwrap_or(hits(pair)))),
    );
    let shown = ranked
        .iter()
        .enumerate()
        .filter(|(place, entry)| *place < LEAST_BARS || hits(entry.0) > 0.0);
    let bar = |(_, &(pair, _)): (usize, &(Pair, f64))| Bar {
        marker: expected_hits(pair),
        ..Bar::new(shot.graph.entities.shown(pair.object), hits(pair), Tone::of(shot.status(pair)))
    };
    let bars = Bars {
        legend: status_legend(),
        ..Bars::new(Axis::from_zero("shots").including(1.0), shown.take(MOST_BARS).map(bar))
    };
    let caption = if kept.is_empty() {
        "No shot has been kept yet, which is usual after so few. Take more, and their answers will pile up here."
    } else {
        "The kept shots by their answer. It takes many before the likeliest answer stands out."
    };
    let pile = figure(shot, "shot-pile", "The kept shots pile up", caption, bars);
    Report {
        statistics: vec![
            Statistic::new("runs", "Shots", total, text::count),
            Statistic::new("shots_kept", "Shots kept", kept.len() as f64, text::count),
            Statistic::new("swaps_performed", "Swaps performed", sums.swaps as f64, text::count),
            Statistic::new("exchanges", "Exchanges", sums.exchanges as f64, text::count),
        ],
        offers: offers(shot, sums, shots_for_one_kept.filter(|_| kept.is_empty())),
        ..Report::of([fates, by_predicate(shot, &measured, total), pile])
    }
}

/// Every shot that passed the flag is in this one, so it fills long before the answers do.
fn by_predicate(shot: &Shot, measured: &[Pair], total: f64) -> Figure {
    let hits =
        |predicate| measured.iter().filter(|pair| pair.predicate == predicate).count() as f64;
    let expected_hits = |predicate: u32| {
        let run = &shot.trace.expected.as_ref()?.run;
        let own = run.outcomes.0.iter().filter(|outcome| outcome.0.predicate == predicate);
        Some(total * run.success_probability * own.map(|outcome| outcome.1).sum::<f64>())
    };
    let others = shot.graph.predicates.ids().filter(|&predicate| predicate != shot.predicate);
    let others = largest_first(
        others.map(|other| (other, hits(other) + expected_hits(other).unwrap_or(0.0))),
    );
    let shown = [shot.predicate].into_iter().chain(others.into_iter().map(|entry| entry.0));
    let bar = |predicate: u32| {
        let tone = if predicate == shot.predicate { Tone::Blue } else { Tone::Sky };
        Bar {
            marker: expected_hits(predicate),
            ..Bar::new(shot.graph.predicates.shown(predicate), hits(predicate), tone)
        }
    };
    let bars = Bars::new(Axis::from_zero("shots"), shown.take(MOST_PREDICATES).map(bar));
    let caption = "The asked predicate comes first. The circuit does not know which one that is.";
    figure(shot, "shot-predicates", "The shots by their predicate", caption, bars)
}

/// `shots_for_one_kept` is given while none has been kept.
fn offers(shot: &Shot, sums: &RunSums, shots_for_one_kept: Option<f64>) -> Vec<Offer> {
    let mut offers = Vec::new();
    let now = sums.shots.len() as u64;
    let more = (GROWTH * now).min(most(shot));
    let enough =
        shots_for_one_kept.map(|shots| text::to_digits(KEPT_AFTER_WAITING * shots, 1) as u64);
    let enough = enough.filter(|&enough| enough > more && enough <= most(shot));
    let time = |count: u64| text::rough_time((count - now) as f64 * shot.swaps.effort().seconds());
    if more > now {
        let label = format!("Go on to {} shots ({})", text::count(more as f64), time(more));
        offers.push(Offer::new(label, &[(&FRAME, more.to_string())]));
    }
    if let Some(enough) = enough {
        let label = format!(
            "Take {}, so that some are kept ({})",
            text::count(enough as f64),
            time(enough)
        );
        offers.push(Offer::new(label, &[(&FRAME, enough.to_string())]));
    }
    let is_kept = |column: &Option<usize>| {
        column.is_some_and(|column| shot.pair(column).predicate == shot.predicate)
    };
    if !is_kept(&shot.trace.run.shot)
        && let Some(place) = sums.shots.iter().position(is_kept)
    {
        let number = place + 1;
        offers.push(Offer::new(
            format!("Follow shot {number}, which was kept"),
            &[(&SHOT, number.to_string())],
        ));
    }
    offers
}
