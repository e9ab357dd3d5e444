//! Part 5: where the shots end up.

use super::Run;
use ketgraph_graph::{Pair, Status};
use ketgraph_messages::figure::run_picture::ShotTally;

const MOST_ANSWERS: usize = 5;

pub fn of(run: &Run) -> ShotTally {
    let query = run.query;
    let shots = &run.query.shots;
    let truth = query
        .ranked()
        .iter()
        .map(|entry| entry.0)
        .find(|&pair| query.status(pair) == Status::HeldOut);
    let is_shown = |&(place, pair): &(usize, Pair)| {
        place < MOST_ANSWERS || [run.guess, truth].contains(&Some(pair))
    };
    let answers: Vec<Pair> = query
        .ranked()
        .iter()
        .map(|entry| entry.0)
        .enumerate()
        .filter(is_shown)
        .map(|entry| entry.1)
        .collect();
    let hits: Vec<u64> = answers.iter().map(|&pair| shots.hits(pair)).collect();
    let kept = shots.kept(query.predicate);
    let mut counts = vec![0; ShotTally::FIRST_ANSWER];
    counts[ShotTally::LOST_AT_FLAG] = shots.total - shots.flag_zero;
    counts[ShotTally::LOST_AT_PREDICATE] = shots.flag_zero - kept;
    counts[ShotTally::OTHER_ANSWERS] = kept - hits.iter().sum::<u64>();
    counts.extend(hits);

    ShotTally {
        answers: answers.into_iter().map(|pair| run.fact(pair)).collect(),
        counts: counts.into_iter().map(|count| count as f64).collect(),
    }
}
