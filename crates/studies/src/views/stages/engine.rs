//! An engine's own stage: the pictures that it brings, and its answers.

use super::particulars;
use crate::question::Query;
use crate::views::answer_figures::pair_bars;
use ketgraph_base::progress::Progress;
use ketgraph_base::text;
use ketgraph_graph::Status;
use ketgraph_messages::figure::{Axis, Body, Figure, Report, Statistic};
use ketgraph_settings as settings;

pub fn report(query: &Query, progress: Progress) -> Report {
    let own = query.engine.runner.particulars(query.row, progress);
    let mut report = own.as_ref().map(particulars::report).unwrap_or_default();
    let keys = own.as_ref().map(particulars::statistic_keys).unwrap_or_default();
    let wanted =
        statistics(query).into_iter().filter(|statistic| keys.contains(&statistic.key.as_str()));
    report.statistics.splice(0..0, wanted);
    report.figures.push(answers(query));
    report
}

/// All that a stage may pick from.
fn statistics(query: &Query) -> Vec<Statistic> {
    let unknown = query
        .ranked()
        .iter()
        .copied()
        .map(|entry| query.status(entry.0))
        .filter(|&status| status != Status::Known);
    let place =
        (1..).zip(unknown).find(|entry| entry.1 == Status::HeldOut).map(|entry| f64::from(entry.0));
    let used = query.engine.engine.settings_used(&query.engine.settings).into_iter();
    let mut statistics = query.statistics();
    statistics.extend(place.map(|place| {
        Statistic::new("held_out_rank", "Rank of the held-out truth", place, text::count)
    }));
    statistics.push(Statistic::new(
        "accepted",
        "Trials accepted",
        query.shots.flag_zero as f64,
        text::count,
    ));
    statistics.extend(used.filter_map(|(key, value)| {
        Some(Statistic::new(key, settings::named(key)?.label, value, text::number))
    }));
    statistics
}

fn answers(query: &Query) -> Figure {
    let ranked: Vec<_> = query.ranked().iter().copied().take(10).collect();
    let mut bars = pair_bars(query, Axis::from_zero("probability"), ranked.iter().copied());
    let Some((ideal, predicate)) = query.ideal.as_ref().zip(query.predicate) else {
        return Figure::new(
            "against-ideal",
            "Its answers",
            "The likeliest, among those with the asked predicate.",
            Body::Bars(bars),
        );
    };
    let ideal = ideal.given(predicate);
    bars.marker = Some("ideal projection".into());
    bars.bars
        .iter_mut()
        .zip(&ranked)
        .for_each(|(bar, entry)| bar.marker = Some(ideal.probability(entry.0)));
    Figure::new(
        "against-ideal",
        "Its answers",
        "Beside those of the paper's projection at τ.",
        Body::Bars(bars),
    )
}
