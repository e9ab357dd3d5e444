use super::*;
use crate::tasks::tally::Tally;
use ketgraph_graph::Triple;
use ketgraph_graph::testing::{assert_close, graph_of};

/// One predicate, with the known facts and the guesses at each strength.
fn trial(counts: &[(f64, usize, usize)]) -> Trial {
    let mut recalled = Tally::default();
    let mut guesses = Tally::default();
    for &(strength, known, unknown) in counts {
        (0..known).for_each(|_| recalled.count(0, strength));
        (0..unknown).for_each(|_| guesses.count(0, strength));
    }
    Trial {
        recalled,
        hidden: 100,
        guesses,
        share_hidden: 1.0,
        share_searched: 1.0,
        fills_gaps: vec![false],
        warning: None,
    }
}

fn chances(counts: &[(f64, usize, usize)], overall: Option<f64>) -> Chances {
    Chances::new(
        &graph_of("a p b"),
        &trial(counts),
        &StatedShares { overall, by_predicate: Vec::new() },
        &[],
    )
    .unwrap()
}

fn guess(strength: f64) -> Guess {
    Guess { fact: Triple { subject: 1, predicate: 0, object: 0 }, strength }
}

#[test]
fn with_a_stated_share_the_chances_are_as_worked_by_hand() {
    // A fifth is missing, so there is one missing fact for four known ones: 100.5 / 4 of 50
    // guesses, and of 500.
    let chances = chances(&[(1.0, 100, 50), (0.1, 100, 500)], Some(0.2));
    assert_close(
        &[2.0, 1.0, 0.1, 0.001].map(|strength| chances.of(guess(strength))),
        &[0.5025, 0.5025, 0.0503, 0.0503],
        1e-4,
    );
    assert_close(&[chances.expected_missing()], &[0.25], 1e-12);
}

#[test]
fn a_level_run_at_the_top_measures_the_share_and_no_guess_there_means_none() {
    let level = |unknown| {
        chances(&[(1.0, 80, unknown), (0.8, 80, unknown), (0.6, 80, unknown), (0.1, 80, 900)], None)
    };
    assert_close(&[level(20).missing_share(), level(0).missing_share()], &[0.2, 0.0], 0.04);
    assert!(level(20).of(guess(1.0)) > 0.8 && level(0).of(guess(0.1)) < 0.01);
    assert_eq!(
        chances(&[(1.0, 20, 200), (0.1, 20, 900)], None).predicates[0].basis,
        Basis::Assumed
    );
}

#[test]
fn a_weaker_guess_is_never_likelier() {
    assert_eq!(
        isotonic_regression(&[(0.9, 1.0), (0.2, 3.0), (0.6, 1.0), (0.1, 1.0)])
            .iter()
            .map(|value| (value * 100.0).round())
            .collect::<Vec<_>>(),
        [90.0, 30.0, 30.0, 10.0]
    );
}
