//! Shots arriving, and how many of them are of use.

use crate::question::Query;
use crate::views::answer_figures;
use ketgraph_algorithm::quantum::{Shots, amplify};
use ketgraph_base::text;
use ketgraph_messages::figure::{
    Axis, Bar, Bars, Body, Figure, Mark, Report, Series, Statistic, Tone,
};
use ketgraph_settings::Config;

const FOLLOWED: usize = 3;

pub fn report(query: &Query, config: &Config) -> Report {
    let run = if query.rounds > 0 {
        amplify::amplified(&query.run, query.predicate, query.rounds)
    } else {
        query.run.clone()
    };
    let mut tallies = Vec::new();
    Shots::arriving(&run, query.shots.total, query.seed, |tally| tallies.push(tally.clone()));
    let last = tallies.len() as u64 - 1;
    tallies.truncate(config.frame_up_to(last) as usize + 1);
    let now = &tallies[tallies.len() - 1];
    let kept = now.kept(query.predicate);
    let leaders = query.ranked().iter().copied().take(FOLLOWED).zip(Tone::ALL);
    let series = leaders.flat_map(|((pair, probability), tone)| {
        let shares = tallies.iter().map(|tally| {
            (tally.total as f64, tally.hits(pair) as f64 / tally.kept(query.predicate) as f64)
        });
        let exact = [1.0, query.shots.total.max(1) as f64].map(|shots| (shots, probability));
        [
            Series::new("", Mark::Dashes, tone, exact),
            Series::new(query.graph.entities.shown(pair.object), Mark::Path, tone, shares),
        ]
    });
    let arriving = Body::plot(
        Axis::log("shots"),
        Axis::from_zero("share of the useful shots"),
        series.collect(),
        Vec::new(),
    );
    let funnel = [
        ("all shots", now.total, Tone::Grey),
        ("flag 0", now.flag_zero, Tone::Sky),
        ("right predicate", kept, Tone::Blue),
    ];
    let funnel = Bars::new(
        Axis::from_zero("shots"),
        funnel.map(|(name, shots, tone)| {
            Bar::new(format!("{name}: {}", text::count(shots as f64)), shots as f64, tone)
        }),
    );
    let figures = [
        Figure::new(
            "arriving",
            "Shots arrive",
            "The three likeliest answers. Their shares settle on the exact probabilities, which are dashed.",
            arriving,
        ),
        Figure::new(
            "funnel",
            "Two post-selections",
            "A shot is of use only if the flag reads 0 and the predicate is the one asked for.",
            Body::Bars(funnel),
        ),
    ];
    let mut statistics = query.some_statistics(&["success_probability", "amplified_probability"]);
    statistics.push(Statistic::new(
        "predicate_probability",
        "Right predicate, given success",
        query.predicate_probability(),
        text::percent,
    ));
    statistics.push(Statistic::new("shots_kept", "Shots kept", kept as f64, text::count));
    Report {
        statistics,
        frames: Some(("Batches of shots".into(), last)),
        ..Report::of(figures.into_iter().chain(answer_figures::shots(query, now)))
    }
}
