//! What the owner of a graph does with its guesses.

use super::*;
use ketgraph_base::random::{sample, seeded};
use ketgraph_evaluation::missing::{Listed, Scope};
use ketgraph_graph::generated::{family_tree, holds, keeping, thinned};
use ketgraph_graph::{Status, Verdict};
use rand::Rng;

fn config(link: &str) -> Config {
    Config::from(&Settings::of(link).for_guessing())
}

fn guesses(analysis: &Analysis, link: &str) -> Vec<Listed> {
    analysis.missing(&config(link), SILENT).unwrap().facts
}

fn facts(listed: &[Listed]) -> Vec<Triple> {
    listed.iter().map(|listed| listed.guess.fact).collect()
}

fn verdict(analysis: &Analysis, listed: &Listed, accepted: bool) -> Verdict {
    Verdict {
        fact: analysis.graph().labels_of(listed.guess.fact).map(String::from),
        accepted,
        chance: listed.chance(),
        reason: listed.reason.sentence.clone(),
        engine: "blend".into(),
        strength: listed.guess.strength,
    }
}

#[test]
fn a_narrowed_list_is_that_part_of_a_far_longer_one() {
    let analysis = analysis("world");
    let all = facts(&guesses(&analysis, "top=10000"));
    for (link, place, label) in [
        ("only-subject", 0, "Brazil"),
        ("only-predicate", 1, "pays in"),
        ("only-object", 2, "French"),
    ] {
        let expected = all
            .iter()
            .copied()
            .filter(|&fact| analysis.graph().labels_of(fact)[place] == label)
            .take(8);
        let expected: Vec<Triple> = expected.collect();
        assert!(expected.len() == 8 && !all[..100].contains(&expected[7]), "{label}");
        assert_eq!(facts(&guesses(&analysis, &format!("{link}={label}&top=8"))), expected);
    }
}

#[test]
fn among_takes_a_class_with_its_subclasses_and_turns_to_the_subjects_of_a_named_object() {
    let graph = graph_of("a type Herb, b type Mint, Mint rdfs:subClassOf Herb, c type Unit, a p c");
    let named = |ids: Option<Vec<u32>>| {
        ids.map(|ids| ids.iter().map(|&id| graph.entities.whole(id)).collect::<Vec<_>>().join(" "))
    };
    let ends = |link| {
        Scope::of(&(&Config::of(link)).into(), &graph)
            .map(|scope| [named(scope.subjects), named(scope.objects)])
    };
    assert_eq!(ends("among=Herb").unwrap(), [None, Some("Herb a b".into())]);
    assert_eq!(ends("among=a, b&only-object=c").unwrap(), [Some("a b".into()), Some("c".into())]);
    assert!(ends("among=a,z").unwrap_err().to_string().contains("no entity called “z”"));
}

#[test]
fn an_accepted_guess_is_a_fact_that_others_follow_from_and_a_rejected_one_stays_away() {
    // Only once the child is known to have this father does anything say who its mother is.
    let whole = family_tree(1, 8);
    let is_only_child = |&child: &u32| {
        let roles: Vec<&str> =
            whole.known_about(child).iter().map(|&fact| whole.labels_of(fact)[1]).collect();
        roles.contains(&"has father")
            && !roles.iter().any(|role| ["has brother", "has sister"].contains(role))
    };
    let child = whole
        .entities
        .ids()
        .filter(is_only_child)
        .find(|&child| whole.known_about(child).len() > 2)
        .unwrap();
    let parent = |role| whole.known_answers(child, whole.predicate(role).unwrap())[0];
    let parents = ["has father", "has mother"].map(parent);
    let is_cut = |fact: &Triple| {
        parents.iter().any(|link| {
            [*link, link.transposed()]
                .iter()
                .any(|link| (link.subject, link.object) == (fact.subject, fact.object))
        })
    };
    let mut analysis =
        analysis_of(keeping(&whole, whole.all_facts().into_iter().filter(|fact| !is_cut(fact))));
    let [father, mother] = parents.map(|fact| whole.labels_of(fact));
    let is_listed = |analysis: &Analysis, labels: [&str; 3]| {
        let link = format!("only-subject={}&only-predicate={}&top=1", labels[0], labels[1]);
        facts(&guesses(analysis, &link)) == [analysis.graph().fact_with(labels).unwrap()]
    };
    let said = |labels: [&str; 3], accepted| Verdict {
        fact: labels.map(String::from),
        accepted,
        chance: None,
        reason: String::new(),
        engine: String::new(),
        strength: 0.0,
    };
    assert!(!is_listed(&analysis, mother));
    analysis.review(&[said(father, true)], &[]);
    assert!(is_listed(&analysis, mother) && !is_listed(&analysis, father));
    analysis.review(&[said(father, true), said(mother, false)], &[]);
    assert!(!is_listed(&analysis, mother));
    assert_eq!(
        analysis.source().status(analysis.graph().fact_with(father).unwrap()),
        Status::Guess
    );
}

#[test]
fn true_verdicts_mend_chances_that_rest_on_a_wrong_share() {
    let whole = builtin_graph("world").unwrap();
    for (removed, stated) in [(0.0, 0.2), (0.25, 0.01)] {
        let mut analysis = analysis_of(thinned(&whole, removed, 3));
        let link = format!("engine=blend&only-predicate=borders&top=60&missing-share={stated}");
        let is_true = |analysis: &Analysis, listed: &Listed| {
            holds(&whole, analysis.graph().labels_of(listed.guess.fact))
        };
        let error = |analysis: &Analysis, listed: &[Listed]| {
            listed
                .iter()
                .map(|listed| listed.chance().unwrap() - f64::from(is_true(analysis, listed)))
                .sum::<f64>()
                .abs()
        };
        let before = guesses(&analysis, &link);
        let verdicts: Vec<Verdict> = before
            .iter()
            .step_by(2)
            .map(|listed| verdict(&analysis, listed, is_true(&analysis, listed)))
            .collect();
        let error_before = error(&analysis, &before) / 2.0;
        analysis.review(&verdicts, &[]);
        let error_after = error(&analysis, &guesses(&analysis, &link)[..30]);
        assert!(
            error_after < 0.75 * error_before,
            "{removed}: {error_before} and then {error_after}"
        );
    }
}

#[test]
fn planted_mistakes_come_first_with_the_true_object_as_their_alternative() {
    const PLANTED: usize = 20;
    for (name, whole) in [("family", family_tree(4, 8)), ("world", builtin_graph("world").unwrap())]
    {
        let all = whole.all_facts();
        let mut random = seeded(1);
        // A wrong object is one that the predicate has elsewhere, so that its kind does not give it
        // away.
        let mut spoil = |fact: Triple| loop {
            let other = all[random.random_range(0..all.len())];
            let wrong = Triple { object: other.object, ..fact };
            if other.predicate == fact.predicate && whole.split_of(wrong).is_none() {
                break wrong;
            }
        };
        let lost = sample(&all, PLANTED);
        let planted: Vec<Triple> = lost.iter().map(|&fact| spoil(fact)).collect();
        let analysis = analysis_of(keeping(
            &whole,
            all.iter().copied().filter(|fact| !lost.contains(fact)).chain(planted.clone()),
        ));
        let suspects = analysis.mistakes(&config("top=40"), SILENT).unwrap().facts;
        let in_whole = |fact| whole.fact_with(analysis.graph().labels_of(fact)).unwrap();
        let found: Vec<&Listed> = suspects
            .iter()
            .filter(|listed| planted.contains(&in_whole(listed.guess.fact)))
            .collect();
        let alternatives =
            found.iter().filter_map(|listed| listed.judgement.as_ref()?.alternative.as_ref());
        let mended =
            alternatives.filter(|other| lost.contains(&in_whole(other.guess.fact))).count();
        println!(
            "{name}: {} of {PLANTED} among the first {}, {mended} with the true object",
            found.len(),
            suspects.len()
        );
        assert!(
            found.len() >= 14 && mended >= 10,
            "{name}: {} found, {mended} mended",
            found.len()
        );
    }
}

#[test]
fn a_known_statement_is_judged_as_on_a_graph_that_never_had_it() {
    let whole = family_tree(5, 4);
    let fact = whole.train()[40];
    let config = config("engine=smooth&knee=3&predicate-knee=5");
    let judged = |graph: Graph| {
        analysis_of(graph)
            .check(&config, &[fact], SILENT)
            .unwrap()
            .facts
            .pop()
            .unwrap()
            .judgement
            .unwrap()
    };
    let without = keeping(&whole, whole.train().iter().copied().filter(|&other| other != fact));
    let left_out = judged(whole);
    assert!(left_out.guess.strength > 0.0);
    let never_had = judged(without);
    assert_eq!((left_out.guess, left_out.rank), (never_had.guess, never_had.rank));
    assert_eq!((left_out.objection, left_out.reason), (never_had.objection, never_had.reason));
}

#[test]
fn any_small_graph_can_be_checked_searched_for_mistakes_and_saved() {
    for seed in 0..45 {
        let graph = random_graph(
            seed,
            1 + seed as u32 % 15,
            1 + seed as u32 % 3,
            1 + (seed * seed / 10) as usize,
        );
        let settings = Settings::of(
            ["engine=blend", "engine=smooth&symmetric=all", "engine=ideal&plausible=no"]
                [seed as usize % 3],
        );
        let mut analysis =
            Analysis::adjusted(graph, &(&settings).into(), Default::default()).unwrap();
        analysis.evaluator.wait();
        let config = Config::from(&settings.clone().for_guessing());
        let listed = analysis.missing(&config, SILENT).unwrap().facts;
        let verdicts: Vec<Verdict> = listed
            .iter()
            .take(3)
            .zip([true, false, true])
            .map(|(listed, accepted)| verdict(&analysis, listed, accepted))
            .collect();
        analysis.review(&verdicts, &[]);
        let statements = [facts(&listed), analysis.graph().train().to_vec()].concat();
        let checked = analysis.check(&config, &statements, SILENT).unwrap().facts;
        assert_eq!(checked.len(), statements.len(), "seed {seed}");
        let entities = analysis.graph().entities.count() as f64;
        for listed in checked.into_iter().chain(analysis.mistakes(&config, SILENT).unwrap().facts) {
            assert!((1.0..=entities).contains(&listed.judgement.unwrap().rank), "seed {seed}");
        }
        let saved = analysis
            .export(Export::Completed, TableFormat::Csv, &Config::from(&settings), SILENT)
            .unwrap();
        let accepted = verdicts.iter().filter(|verdict| verdict.accepted).count();
        assert_eq!(
            saved.lines().count(),
            1 + analysis.source().train().len() + accepted,
            "seed {seed}"
        );
    }
}
