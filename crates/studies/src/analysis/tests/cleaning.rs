//! The owner's changes, from the sheets that offer them to the files that hold them.

use super::*;
use ketgraph_evaluation::gain::gain;
use ketgraph_graph::changes::{Change, LabelKind, Step, altering};
use ketgraph_graph::generated::{family_tree, thinned};
use ketgraph_messages::sheet::{Action, SheetRequest};

fn after(graph: &Graph, changes: &[Change]) -> Analysis {
    let steps = Vec::from_iter(
        changes.iter().map(|change| Step { change: change.clone(), verdicts_before: 0 }),
    );
    let adjustments = (&Settings::default()).into();
    let mut analysis =
        Analysis::changed(graph.clone(), &altering(&steps), &adjustments, Means::default())
            .unwrap();
    analysis.review(&[], &steps);
    analysis.evaluator.wait();
    analysis
}

fn fact(text: &str) -> [String; 3] {
    Vec::from_iter(text.split(',').map(String::from)).try_into().unwrap()
}

fn adding(text: &str) -> Change {
    Change::Replace { old: None, new: Some(fact(text)), is_undirected: false }
}

/// What the button in this place does, on each row of a sheet.
fn offered(analysis: &Analysis, request: &SheetRequest, place: usize) -> Vec<Change> {
    let rows = analysis.sheet(request, SILENT).unwrap().rows;
    let change =
        |action: &Action| if let Action::Make(change) = action { change.clone() } else { panic!() };
    rows.iter().map(|row| change(&row.offers[place].action)).collect()
}

fn guessing() -> Config {
    Config::from(&Settings::default().for_guessing())
}

#[test]
fn merging_the_messy_graphs_likely_duplicates_raises_its_score() {
    let messy = builtin_graph("messy").unwrap();
    let unchanged = after(&messy, &[]);
    let likely = unchanged.duplicates().iter().filter(|pair| pair.is_confident()).count();
    let merges = &offered(&unchanged, &SheetRequest::Duplicates, 0)[..likely];
    let gain = gain(&messy, after(&messy, merges).source(), SILENT).unwrap();
    println!(
        "{} before, {} after, ± {}",
        gain.before.mean, gain.after.mean, gain.difference.standard_error
    );
    assert!(gain.difference.mean > 2.0 * gain.difference.standard_error);
}

#[test]
fn a_rename_gains_nothing() {
    let cafe = builtin_graph("cafe").unwrap();
    let renaming =
        Change::Rename { kind: LabelKind::Entity, from: "cocoa".into(), to: "cocoa!".into() };
    let gain = gain(&cafe, after(&cafe, &[renaming]).source(), SILENT).unwrap();
    assert!(gain.difference.mean.abs() < 1e-6 && gain.before.mean > 0.3);
}

#[test]
fn a_pair_that_is_kept_apart_leaves_the_list() {
    let messy = builtin_graph("messy").unwrap();
    let before = offered(&after(&messy, &[]), &SheetRequest::Duplicates, 2);
    assert_eq!(offered(&after(&messy, &before[..1]), &SheetRequest::Duplicates, 2), before[1..]);
}

#[test]
fn a_new_thing_gets_guesses_from_the_fit_that_there_is() {
    let world = builtin_graph("world").unwrap();
    let fitted = after(&world, &[]);
    fitted.missing(&guessing(), SILENT).unwrap();
    let added = ["Ruritania,is part of,Central America", "Ruritania,borders,Honduras"].map(adding);
    let analysis = after(&world, &added);
    analysis.evaluator.background.learn(fitted.evaluator.background.results());
    analysis.evaluator.postpone();
    let config = Config::from(&Settings::of("only-subject=Ruritania&top=4").for_guessing());
    let listing = analysis.missing(&config, SILENT).unwrap();
    let guesses = Vec::from_iter(
        listing.facts.iter().map(|listed| listing.graph.labels_of(listed.guess.fact)),
    );
    assert!(guesses.contains(&["Ruritania", "is in", "Americas"]), "{guesses:?}");
    assert!(analysis.evaluator.background.postponed.take().is_empty());
}

#[test]
fn a_deleted_fact_is_neither_saved_nor_guessed_and_the_log_says_so() {
    let world = builtin_graph("world").unwrap();
    let deleting = offered(&after(&world, &[]), &SheetRequest::Facts("peru spanish".into()), 2);
    let mut analysis = after(&world, &[deleting[0].clone(), deleting[0].clone()]);
    let saved = analysis
        .export(Export::Completed, TableFormat::Csv, &guessing(), SILENT)
        .unwrap()
        .replace('"', "");
    assert_eq!(saved.lines().count(), world.all_facts().len());
    assert!(!saved.contains("Peru,speaks,Spanish") && saved.contains("Chile,speaks,Spanish"));
    let config = Config::from(&Settings::of("only-subject=Peru").for_guessing());
    let listing = analysis.missing(&config, SILENT).unwrap();
    assert!(
        listing
            .facts
            .iter()
            .all(|listed| listing.graph.labels_of(listed.guess.fact)[2] != "Spanish")
    );
    assert_eq!(
        analysis.export(Export::Log, TableFormat::Csv, &guessing(), SILENT).unwrap(),
        "1. Deleted “Peru · speaks · Spanish”. It touched 1 fact.\n2. Deleted “Peru · speaks · Spanish”. It had no effect.\n"
    );
}

#[test]
fn a_rules_counts_are_those_of_the_graph_and_its_guesses_are_accepted_in_one_step() {
    let mut facts = Vec::from_iter((0..40).map(|pair| format!("a{pair} over b{pair}")));
    facts.extend((0..34).map(|pair| format!("b{pair} under a{pair}")));
    let graph = graph_of(&facts.join(", "));
    let analysis = after(&graph, &[]);
    let listing = analysis.guesses_for_rules(&guessing(), SILENT).unwrap();
    let rule = &listing.rules()[0];
    assert_eq!(rule.sentence, "If Y over X, then X under Y.");
    assert_eq!((rule.held, rule.cases, rule.guesses.len(), rule.exceptions()), (34, 40, 6, 0));
    let accepting = offered(&analysis, &SheetRequest::Rules(Settings::default().for_guessing()), 0);
    let saved = after(&graph, &accepting[..1])
        .export(Export::Accepted, TableFormat::Csv, &guessing(), SILENT)
        .unwrap()
        .replace('"', "");
    assert!(
        (34..40).all(|pair| saved.contains(&format!("b{pair},under,a{pair},")))
            && saved.lines().count() == 7
    );
}

#[test]
fn no_exception_of_a_rule_is_known_or_among_its_guesses() {
    let analysis = analysis_of(thinned(&family_tree(1, 6), 0.1, 1));
    let listing = analysis.guesses_for_rules(&guessing(), SILENT).unwrap();
    let rules = listing.rules();
    assert!(rules.iter().any(|rule| !rule.some_exceptions.is_empty()));
    for rule in rules {
        for &fact in &rule.some_exceptions {
            assert!(!listing.graph.train().contains(&fact), "{}", rule.sentence);
            assert!(rule.guesses.iter().all(|listed| listed.guess.fact != fact));
        }
    }
}
