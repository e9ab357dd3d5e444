//! What one engine's shots make of one held-out fact.

use crate::tasks::ranking::{Rivals, score_of};
use crate::tasks::{filter, shares};
use ketgraph_algorithm::engines::{Dataset, PreparedEngine};
use ketgraph_algorithm::parallel;
use ketgraph_algorithm::quantum::amplify::boosted;
use ketgraph_algorithm::rank::Noise;
use ketgraph_base::progress::SILENT;
use ketgraph_base::random::Random;
use ketgraph_graph::Triple;
use ketgraph_sim::multinomial;

/// Numbers of useful shots at which a [`Curve`] is drawn.
const USEFUL_SHOTS: [f64; 11] = [0.0, 1.0, 3.0, 10.0, 30.0, 100.0, 300.0, 1e3, 1e4, 1e5, 1e7];

pub fn mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    values.sum::<f64>() / count
}

/// In memory calls.
#[derive(Clone, Copy)]
pub struct Price {
    pub set_up: f64,
    pub run: f64,
    /// The probability that one run passes both post-selections.
    pub useful: f64,
}

impl Price {
    /// For a subject without facts, which has no state to load.
    const NOTHING: Self = Self { set_up: 0.0, run: f64::INFINITY, useful: 0.0 };

    /// Each round runs the circuit twice more.
    pub fn shots(self, budget: f64, rounds: u64) -> f64 {
        ((budget - self.set_up) / (self.run * (2 * rounds + 1) as f64)).floor().max(0.0)
    }
}

pub struct Odds {
    pub price: Price,
    /// In proportion to the probabilities of the fact's object, of the wrong ones, and of other
    /// true ones.
    pub(super) truth: f64,
    pub(super) rivals: Rivals,
    pub(super) others: f64,
    pub(super) noise: Noise,
}

/// The reciprocal rank against the number of useful shots, drawn beforehand so that many budgets
/// can be tried.
pub struct Curve {
    pub price: Price,
    reciprocal_ranks: [f64; USEFUL_SHOTS.len()],
}

impl Odds {
    /// Of each of the sorted facts.
    pub fn of(dataset: &Dataset, engine: &PreparedEngine, facts: &[Triple]) -> Vec<Self> {
        let filter = filter(dataset);
        let runner = &engine.runner;
        let of_share = |share: &&[Triple]| -> Vec<Self> {
            let question = |fact: &Triple| Some((engine.row_of(fact.subject)?, fact.predicate));
            let mut answers = runner.scores(share.iter().filter_map(question).collect());
            let mut last = None;
            let of_fact = |fact: &Triple| {
                let row = engine.row_of(fact.subject);
                let (scores, scale) = row.and_then(|_| answers.next()).unwrap_or_default();
                let truth = score_of(&scores, fact.object);
                let rivals = filter.rivals(fact.subject, fact.predicate, &scores);
                let total: f64 = scores.iter().map(|entry| entry.1).sum();
                last.take_if(|last: &mut (_, _)| last.0 != row);
                let resources =
                    last.get_or_insert_with(|| (row, row.and_then(|row| runner.resources(row)))).1;
                let price = resources.map_or(Price::NOTHING, |resources| Price {
                    set_up: resources.calls_once,
                    run: resources.qram_calls - resources.calls_once,
                    useful: scale * total,
                });
                let others = (total - truth - rivals.scores.iter().sum::<f64>()).max(0.0);
                Self { price, truth, rivals, others, noise: runner.noise() }
            };
            share.iter().map(of_fact).collect()
        };
        parallel::map(&shares(facts, |_| 1.0), of_share, "", SILENT).into_iter().flatten().collect()
    }

    /// The reciprocal rank by the exact probabilities.
    pub fn exact(&self) -> f64 {
        self.rivals.rank_of(self.truth, self.noise).recip()
    }

    fn by_hits(&self, useful_shots: u64, random: &mut Random) -> f64 {
        let hits = multinomial(
            &[&[self.truth, self.others], &self.rivals.scores[..]].concat(),
            useful_shots,
            random,
        );
        let [truth, _others, wrong @ ..] = &hits[..] else { return 0.0 };
        let rivals =
            Rivals { scores: wrong.iter().map(|&hits| hits as f64).collect(), ..self.rivals };
        rivals.rank_of(*truth as f64, Noise::PROBABILITY).recip()
    }

    /// The reciprocal rank by the hits that a budget buys.
    pub fn drawn(&self, budget: f64, rounds: u64, random: &mut Random) -> f64 {
        let useful = boosted(self.price.useful, rounds);
        let useful_shots =
            multinomial(&[useful, 1.0 - useful], self.price.shots(budget, rounds) as u64, random)
                [0];
        self.by_hits(useful_shots, random)
    }

    pub fn curve(&self, draws: usize, random: &mut Random) -> Curve {
        let drawn = |shots: f64| mean((0..draws).map(|_| self.by_hits(shots as u64, random)));
        Curve { price: self.price, reciprocal_ranks: USEFUL_SHOTS.map(drawn) }
    }
}

impl Curve {
    /// About what [`Odds::drawn`] gives on average, with so many useful shots.
    pub fn with(&self, useful: f64) -> f64 {
        let below = USEFUL_SHOTS.partition_point(|&drawn| drawn <= useful) - 1;
        let (Some(&[low, high]), Some(&[from, to])) =
            (USEFUL_SHOTS[below..].first_chunk(), self.reciprocal_ranks[below..].first_chunk())
        else {
            return self.reciprocal_ranks[below];
        };
        from + (to - from)
            * if below == 0 { useful } else { (useful / low).ln() / (high / low).ln() }
    }
}
