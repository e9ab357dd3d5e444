//! Steps 7, 9 and 10 as an experimenter meets them: a finite number of shots, some lost to
//! post-selection.

use super::{Outcomes, Run};
use ketgraph_base::random::seeded;
use ketgraph_graph::Pair;
use ketgraph_sim::multinomial;

#[derive(Clone, Debug, Default)]
pub struct Shots {
    pub total: u64,
    /// How many passed step 7.
    pub flag_zero: u64,
    /// The hits of each outcome, in the order of the run's outcomes.
    pub counts: Vec<(Pair, u64)>,
}

impl Shots {
    pub fn take(run: &Run, shots: u64, seed: u64) -> Self {
        let mut last = Self::none(&run.outcomes);
        Self::arriving(run, shots, seed, |so_far| last = so_far.clone());
        last
    }

    /// Shows the tally after 1, 3, 10, 30, … shots of one sequence, and at its end.
    pub fn arriving(run: &Run, shots: u64, seed: u64, mut show: impl FnMut(&Self)) {
        let mut random = seeded(seed);
        let mut weights: Vec<f64> = run.outcomes.0.iter().map(|entry| entry.1).collect();
        weights.extend((run.unlisted > 0.0).then_some(run.unlisted));
        let mut tally = Self::none(&run.outcomes);
        let milestones = (0..19).flat_map(|power| [1, 3].map(|lead| lead * 10u64.pow(power)));
        for reached in milestones.take_while(|&milestone| milestone < shots).chain([shots]) {
            let flags = [run.success_probability, 1.0 - run.success_probability];
            let passed = multinomial(&flags, reached - tally.total, &mut random)[0];
            let hits = multinomial(&weights, passed, &mut random);
            tally.counts.iter_mut().zip(hits).for_each(|(count, hits)| count.1 += hits);
            tally.total = reached;
            tally.flag_zero += passed;
            show(&tally);
        }
    }

    fn none(outcomes: &Outcomes) -> Self {
        Self {
            total: 0,
            flag_zero: 0,
            counts: outcomes.0.iter().map(|entry| (entry.0, 0)).collect(),
        }
    }

    pub fn hits(&self, pair: Pair) -> u64 {
        self.counts
            .binary_search_by_key(&pair, |entry| entry.0)
            .map_or(0, |index| self.counts[index].1)
    }

    /// How many passed step 10 as well. Without a predicate that step keeps all.
    pub fn kept(&self, predicate: Option<u32>) -> u64 {
        self.counts
            .iter()
            .filter(|(pair, _)| predicate.is_none_or(|asked| asked == pair.predicate))
            .map(|entry| entry.1)
            .sum()
    }
}
