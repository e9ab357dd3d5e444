//! The list of missing facts, held against facts that the analysis never saw.

use super::*;
use ketgraph_algorithm::engines::Support;
use ketgraph_evaluation::missing::Listing;
use ketgraph_graph::generated::{family_tree, groups, holds, keeping, thinned};
use ketgraph_graph::{GraphBuilder, Pair, Status};
use ketgraph_settings::Engine;

fn listing(analysis: &Analysis, link: &str) -> Listing {
    analysis.missing(&Config::from(&Settings::of(link).for_guessing()), SILENT).unwrap()
}

/// The sum of the chances, and how many of the guesses the whole graph has.
fn promised_and_true(whole: &Graph, part: Graph) -> (f64, usize) {
    let analysis = analysis_of(part);
    let facts = listing(&analysis, "").facts;
    let are_true = facts
        .iter()
        .filter(|listed| holds(whole, analysis.graph().labels_of(listed.guess.fact)))
        .count();
    (facts.iter().map(|listed| listed.chance().unwrap()).sum(), are_true)
}

#[test]
fn the_chances_of_the_first_hundred_add_up_to_the_true_ones() {
    let builtin = ["world", "umls", "nations"].map(|name| (name, builtin_graph(name).unwrap()));
    let mut errors = Vec::new();
    for (name, whole) in
        builtin.into_iter().chain([("family", family_tree(7, 8)), ("groups", groups(7))])
    {
        for share in [0.0, 0.03, 0.15, 0.3] {
            let (promised, are_true) = promised_and_true(&whole, thinned(&whole, share, 7));
            println!("{name} without {share}: {promised:.0} promised, {are_true} true");
            errors.push((promised - are_true as f64).abs());
        }
    }
    assert!(
        errors.iter().sum::<f64>() / errors.len() as f64 <= 12.0
            && errors.iter().all(|&error| error <= 30.0),
        "{errors:?}"
    );
}

#[test]
fn links_that_are_missing_in_both_directions_are_found_and_not_taken_for_completeness() {
    let whole = family_tree(2, 8);
    let is_kept = |fact: &Triple| {
        !(fact.subject + fact.object + fact.subject * fact.object).is_multiple_of(13)
    };
    let (promised, are_true) =
        promised_and_true(&whole, keeping(&whole, whole.all_facts().into_iter().filter(is_kept)));
    assert!(
        are_true >= 60 && (promised - are_true as f64).abs() <= 30.0,
        "{promised} promised, {are_true} true"
    );
}

#[test]
fn countries_that_lack_their_continent_come_first() {
    let whole = builtin_graph("world").unwrap();
    let is_in = whole.predicate("is in").unwrap();
    let (gone, kept): (Vec<_>, Vec<_>) = whole
        .all_facts()
        .into_iter()
        .partition(|fact| fact.predicate == is_in && fact.subject.is_multiple_of(5));
    let analysis = analysis_of(keeping(&whole, kept));
    let facts = listing(&analysis, "").facts;
    let listed: Vec<[&str; 3]> =
        facts.iter().map(|listed| analysis.graph().labels_of(listed.guess.fact)).collect();
    assert!(gone.iter().all(|&fact| listed.contains(&whole.labels_of(fact))));
    assert!(listed[..gone.len() / 2].iter().all(|&labels| holds(&whole, labels)));
}

#[test]
fn a_complete_graph_says_so_unless_its_owner_knows_better() {
    let analysis = analysis_of(family_tree(3, 6));
    assert!(
        views::missing::verdict(&listing(&analysis, "")).starts_with("This graph looks complete")
    );
    let stated = listing(&analysis, "missing-share=0.2&predicate-shares=has wife*0");
    let expected = analysis
        .graph()
        .train()
        .iter()
        .filter(|&&fact| analysis.graph().labels_of(fact)[1] != "has wife")
        .count() as f64
        / 4.0;
    assert_close(&[stated.chances.unwrap().missing_facts().cautious], &[expected], 1e-9);
}

#[test]
fn a_short_list_is_the_start_of_a_long_one() {
    let analysis = analysis("world");
    let facts = |link| {
        listing(&analysis, link).facts.iter().map(|listed| listed.guess.fact).collect::<Vec<_>>()
    };
    assert_eq!(facts("top=7"), facts("top=400")[..7]);
}

#[test]
fn the_fit_is_the_same_whatever_the_test_split_holds() {
    let world = builtin_graph("world").unwrap();
    let fit_with = |test: Vec<Triple>| {
        let mut builder = GraphBuilder::default();
        for (split, facts) in
            Split::ALL.into_iter().zip([world.train(), world.facts(Split::Valid), &test])
        {
            for &fact in facts {
                builder.add(split, world.labels_of(fact));
            }
        }
        let analysis = analysis_of(builder.finish().unwrap().0);
        crate::question::decide(&analysis.evaluator, &Config::of("engine=blend"), SILENT)
            .unwrap()
            .fit
            .unwrap()
    };
    let others = world.facts(Split::Test).iter().map(|fact| fact.transposed()).collect();
    assert_eq!(fit_with(world.facts(Split::Test).to_vec()), fit_with(others));
}

#[test]
fn every_engines_parts_add_up_to_its_amplitude_and_its_headline_is_the_largest() {
    let analysis = analysis("world");
    for engine in Engine::all() {
        let link = format!(
            "engine={}&subject=Belgium&predicate=borders&knee=3&predicate-knee=20&exclusion=0.5",
            engine.name()
        );
        let query = analysis.query(&Config::of(&link), SILENT).unwrap();
        let guesses = query
            .ranked()
            .iter()
            .map(|entry| entry.0)
            .filter(|&pair| query.status(pair) != Status::Known);
        let guesses: Vec<Pair> = guesses.take(5).collect();
        let facts: Vec<Triple> = guesses.iter().map(|&pair| query.fact(pair)).collect();
        let all = query.engine.runner.parts(&query.dataset, &facts);
        let amplitude = |parts: &ketgraph_algorithm::engines::Parts| {
            if parts.branches.is_empty() {
                parts.terms.sum
            } else {
                parts.branches.iter().map(|branch| branch.1).sum()
            }
        };
        // With a clock the parts are those of the branch in which it returns to 0, which is most of
        // the state.
        let tolerance = if query.engine.runner.phase_estimation().is_some() { 0.15 } else { 2e-3 };
        for (&pair, parts) in guesses.iter().zip(&all) {
            let ratio = (query.run.outcomes.probability(pair)
                / query.run.outcomes.probability(guesses[0]))
            .sqrt();
            assert_close(&[(amplitude(parts) / amplitude(&all[0])).abs()], &[ratio], tolerance);
            let sign = amplitude(parts).signum();
            let (largest, _) = parts.terms.largest.iter().find(|term| sign * term.1 > 0.0).unwrap();
            let cited = query.reason(pair).facts;
            assert!(cited.iter().all(|&fact| query.graph.status(fact) == Status::Known));
            let size = |support: Support| {
                parts.terms.largest.iter().find(|term| term.0 == support).unwrap().1
            };
            assert_close(&[size(parts.headline().unwrap())], &[size(*largest)], 1e-6);
            if let Some(Support::Fact(fact) | Support::Walk(fact, _)) = parts.headline() {
                assert_eq!(cited[0], query.graph.as_written(fact), "{}", engine.name());
            }
        }
    }
}

#[test]
fn the_front_page_credits_a_guess_to_its_mirror_where_that_gave_most() {
    let analysis = analysis("world");
    let graph = analysis.graph();
    let has_mirror = |fact: &&Triple| {
        graph.labels_of(**fact)[1] == "borders" && graph.status(fact.transposed()) == Status::Known
    };
    let hidden: Vec<[&str; 3]> = graph
        .facts(Split::Test)
        .iter()
        .filter(has_mirror)
        .map(|&fact| graph.labels_of(fact))
        .take(8)
        .collect();
    for engine in ["smooth", "blend"] {
        let mut credited = 0;
        for [subject, _, object] in &hidden {
            for question in [format!("subject={subject}"), format!("ask=subject&object={object}")] {
                let link = format!("engine={engine}&plausible=yes&predicate=borders&{question}");
                let verdict = analysis.answer(&link).picture.unwrap().verdict;
                let [subject, _, object] = verdict.guess.unwrap();
                credited += usize::from(verdict.explanation.contains(&format!(
                    "{object} borders {subject}, and “borders” goes both ways"
                )));
            }
        }
        assert!(credited > hidden.len(), "{engine}: {credited} of {}", 2 * hidden.len());
    }
}

#[test]
fn chosen_rounds_make_the_shots_show_the_guess_and_their_cost_is_told() {
    let analysis = analysis("world");
    let query = |rounds| {
        analysis
            .query(
                &Config::of(&format!("engine=blend&subject=Mali&predicate=is in&rounds={rounds}")),
                SILENT,
            )
            .unwrap()
    };
    let [plain, amplified] = ["0", "auto"].map(query);
    let guess = plain.best_guess().unwrap().0;
    assert!(plain.shots.hits(guess) < 30 && amplified.shots.hits(guess) > 70);
    assert!(
        amplified
            .notes_in_words()
            .next()
            .unwrap()
            .contains(&format!("runs the circuit {} times", 2 * amplified.rounds + 1))
    );
}

#[test]
fn any_small_graph_gets_a_list_or_a_reason_for_none() {
    for seed in 0..60 {
        let analysis = analysis_of(random_graph(
            seed,
            1 + seed as u32 % 25,
            1 + seed as u32 % 4,
            1 + (seed * seed / 12) as usize,
        ));
        let listing = listing(
            &analysis,
            ["engine=blend", "engine=blend&plausible=no", "engine=ideal"][seed as usize % 3],
        );
        assert_eq!(
            listing.facts.is_empty(),
            views::missing::verdict(&listing).starts_with("There is no guess")
        );
        for listed in listing.facts {
            assert!(
                listed.chance().is_none_or(|chance| (0.0..1.0).contains(&chance))
                    && listed.guess.strength.is_finite()
            );
            assert!(
                ["that held in", "several signs"]
                    .iter()
                    .any(|words| listed.reason.sentence.contains(words)),
                "seed {seed}: {}",
                listed.reason.sentence
            );
        }
    }
}
