use super::*;
use ketgraph_base::random::seeded;
use ketgraph_graph::Loss;
use ketgraph_graph::testing::{assert_close, graph_of};
use rand::Rng;

/// The known facts and the guesses that have one strength.
#[derive(Clone, Copy)]
struct Counted {
    strength: f64,
    known: usize,
    guesses: usize,
}

const fn counted(strength: f64, known: usize, guesses: usize) -> Counted {
    Counted { strength, known, guesses }
}

/// Guesses of two strengths that are far commoner than known facts: a pattern with no plateau.
const WEAK: [Counted; 2] = [counted(1.0, 40, 120), counted(0.1, 60, 3000)];

struct Case {
    graph: Arc<Graph>,
    contexts: Contexts,
    trial: CalibratedTrial,
}

/// The subject has no answer yet and no link to the object.
fn guess(predicate: u32, strength: f64) -> Guess {
    Guess { fact: Triple { subject: 1, predicate, object: 2 }, strength }
}

impl Case {
    fn of(by_predicate: &[&[Counted]]) -> Self {
        let graph = Arc::new(graph_of("a p b, c q d"));
        let contexts = Contexts::of(graph.clone());
        let mut recall = Recall {
            loss: Loss::Single,
            hidden: vec![0; 2],
            share_hidden: 1.0,
            recalled: Tally::default(),
        };
        let mut guesses = Tally::default();
        for (predicate, counts) in (0..).zip(by_predicate) {
            let stratum = contexts.of_guess(guess(predicate, 1.0).fact);
            for counted in *counts {
                recall.hidden[predicate as usize] += counted.known;
                for _ in 0..counted.known {
                    recall.recalled.count(stratum, counted.strength);
                }
                for _ in 0..counted.guesses {
                    guesses.count(stratum, counted.strength);
                }
            }
        }
        let trial = Trial {
            recalls: vec![recall],
            guesses,
            share_searched: 1.0,
            blanks: contexts.blanks(),
            warning: None,
        };
        Self { graph, contexts, trial: CalibratedTrial::new(trial) }
    }

    fn chances(&self, overall: Option<f64>, judged: &[(Guess, bool)]) -> Chances {
        let stated = StatedShares { overall, by_predicate: Vec::new() };
        Chances::new(&self.graph, &self.contexts, &self.trial, &stated, judged).unwrap()
    }

    fn range(&self, chances: &Chances, guess: Guess) -> Range {
        chances.range(&self.contexts, guess, chances.rating.of_answers(&self.contexts, &[guess])[0])
    }
}

#[test]
fn with_a_stated_share_the_chances_are_as_worked_by_hand() {
    // A fifth is missing, so there is one missing fact for four known ones: 25 of 50 guesses, and 25 of 500.
    let case = Case::of(&[&[counted(1.0, 100, 50), counted(0.125, 100, 500)]]);
    let chances = case.chances(Some(0.2), &[]);
    let at = |strength| case.range(&chances, guess(0, strength)).cautious;
    assert_close(&[at(2.0), at(1.0), at(0.125)], &[0.5, 0.5, 0.05], 2e-4);
}

#[test]
fn a_plateau_measures_the_share() {
    for (guesses, share) in [(20, 0.2), (0, 0.0)] {
        let level = [1.0, 0.8, 0.6].map(|strength| counted(strength, 80, guesses));
        let case = Case::of(&[&[&level[..], &[counted(0.1, 80, 900)]].concat()]);
        let own = &case.chances(None, &[]).predicates[0];
        assert!(own.basis.is_measured());
        assert_close(&[own.share.cautious], &[share], 0.04);
    }
}

#[test]
fn without_a_plateau_the_range_starts_at_nothing_and_verdicts_narrow_it() {
    let case = Case::of(&[&WEAK]);
    let after = |judged: &[(Guess, bool)]| case.range(&case.chances(None, judged), guess(0, 1.0));
    let before = after(&[]);
    assert_eq!(case.chances(None, &[]).predicates[0].basis, Basis::Assumed);
    assert!(before.low < 1e-6 && before.high > 3.0 * before.cautious, "{before:?}");
    assert!(after(&[(guess(0, 1.0), false); 10]).high < before.high / 2.0);
    assert!(after(&[(guess(0, 1.0), true); 10]).low > 0.4);
}

#[test]
fn one_strong_case_lends_a_rare_predicate_nothing() {
    let case = Case::of(&[&WEAK, &[counted(1.0, 1, 0), counted(0.001, 0, 50)]]);
    let chances = case.chances(Some(0.2), &[]);
    let at = |predicate, strength| case.range(&chances, guess(predicate, strength)).cautious;
    assert!(at(1, 1.0) <= 1.1 * at(0, 1.0) && at(1, 0.001) < 0.001);
}

#[test]
fn the_floor_of_a_search_cuts_off_no_answer_that_has_the_chance() {
    let case = Case::of(&[&[counted(1.0, 200, 60), counted(0.1, 60, 300), counted(0.01, 9, 900)]]);
    let rating = case.chances(Some(0.2), &[]).rating;
    let floor = |question, chance| rating.strength_below(&case.contexts, question, chance);
    for halvings in 0..10 {
        let strength = 0.5f64.powi(halvings);
        let chance = rating.of_answers(&case.contexts, &[guess(0, strength)])[0];
        assert!(floor((1, 0), chance) <= strength, "{strength}");
    }
    assert!(floor((1, 0), 0.5) > 0.01);
    // The subject `a` has its usual one object, which leaves room for half of another.
    assert_eq!(floor((0, 0), 0.6), f64::INFINITY);
}

#[test]
fn rivals_share_the_room_that_the_usual_count_leaves() {
    let case = Case::of(&[&[counted(1.0, 200, 60)]]);
    let rating = case.chances(Some(0.2), &[]).rating;
    let alone = rating.of_answers(&case.contexts, &[guess(0, 1.0)])[0];
    let together: f64 = rating.of_answers(&case.contexts, &[guess(0, 1.0); 4]).iter().sum();
    assert_close(&[alone, together], &[50.0 / 60.0, 1.0], 1e-3);
}

#[test]
fn whatever_was_counted_a_chance_falls_with_strength_to_nothing_and_lies_in_its_range() {
    let mut random = seeded(1);
    for _ in 0..40 {
        let mut band = |place| {
            counted(0.6_f64.powi(place), random.random_range(4..60), random.random_range(0..200))
        };
        let counts: Vec<Counted> = (0..8).map(&mut band).collect();
        let case = Case::of(&[&counts]);
        let chances = case.chances(None, &[]);
        let ranges: Vec<Range> =
            (0..60).map(|step| case.range(&chances, guess(0, 0.8_f64.powi(step)))).collect();
        assert!(ranges.windows(2).all(|pair| pair[1].cautious <= pair[0].cautious));
        assert!(ranges.iter().all(|range| range.low <= range.cautious
            && range.cautious <= range.high
            && range.high < 1.0));
        assert!(ranges[59].cautious < 0.001);
    }
}
