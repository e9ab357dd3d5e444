//! A graph's verdicts and choices, as files come and go.

use super::{Browser, arrival, settings, verdict};
use crate::arrival::{Question, Source};
use crate::graph_work::{Amount, Work};
use crate::reviewer::Reviewer;
use crate::store::{Storage, Store};
use crate::verdicts::{self, Verdicts};
use crate::{graph_entry, link, provenance};
use ketgraph_graph::Action;
use ketgraph_settings::{self as settings, Settings};

const FILE: &str = "file:facts.tsv:1111";
const ITS_PROJECT: &str = "file:facts.ketgraph.json:1111";
const CHANGED_FILE: &str = "file:facts.tsv:2222";
const FACTS: Source = Source::Facts { symmetric: None };

fn choose(store: &mut Store, link: &mut Settings, choices: &str) {
    let before = link.clone();
    link.overlay(&settings(choices));
    link::keep_choices(store, &before, link);
}

#[test]
fn forgetting_one_of_two_copies_keeps_their_verdicts() {
    let mut store = Browser::default().tab();
    Reviewer::default().give(&mut store, FILE, verdict("a", true));
    graph_entry::forget(&mut store, ITS_PROJECT, &[FILE.into()]);
    assert_eq!(Verdicts::of(&store, FILE).0, [verdict("a", true)]);
    graph_entry::forget(&mut store, FILE, &[]);
    assert_eq!(store.keys_starting(""), [""; 0]);
}

#[test]
fn an_older_project_overrules_a_verdict_only_if_the_owner_agrees() {
    let mut store = Browser::default().tab();
    Reviewer::default().give(&mut store, FILE, verdict("a", false));
    let verdicts = Verdicts(vec![verdict("a", true), verdict("c", true)]);
    let project = arrival(
        ITS_PROJECT,
        Source::Project { settings: Settings::default(), verdicts, changes: Default::default() },
    );
    let question = project.question(&store, &[FILE.into()]).unwrap();
    assert_eq!(question, Question::Overrule(Amount { verdicts: 1, changes: 0, choices: 0 }));
    project.settle(&mut store, &[FILE.into()], question.usual_answer(), 0.0);
    assert_eq!(Verdicts::of(&store, FILE).0, [verdict("a", false), verdict("c", true)]);
    project.settle(&mut store, &[FILE.into()], true, 0.0);
    assert_eq!(Verdicts::of(&store, FILE).0, [verdict("c", true), verdict("a", true)]);
}

#[test]
fn a_graphs_roles_direction_and_shares_come_back_with_it() {
    let mut store = Browser::default().tab();
    let mut link = Settings::default();
    link::enter_graph(&mut link, FILE, &store).unwrap();
    choose(&mut store, &mut link, "never-guess=p&symmetric=q&predicate-shares=q*0.3");
    let chosen = link.clone();
    link::enter_graph(&mut link, "kinship", &store).unwrap();
    assert_eq!(link, settings("data=kinship"));
    link::enter_graph(&mut link, FILE, &store).unwrap();
    assert_eq!(link, chosen);
}

#[test]
fn a_changed_file_takes_over_the_work_that_still_applies_and_is_told_apart() {
    let mut store = Browser::default().tab();
    arrival(FILE, FACTS).settle(&mut store, &[], true, 1.0);
    Reviewer::default().give(&mut store, FILE, verdict("a", true));
    choose(&mut store, &mut settings(&format!("data={FILE}")), "never-guess=p*gone");
    let changed = arrival(CHANGED_FILE, FACTS);
    let offer = Question::TakeOver {
        title: "facts.tsv".into(),
        amount: Amount { verdicts: 1, changes: 0, choices: 1 },
    };
    assert_eq!(changed.question(&store, &[FILE.into()]), Some(offer));
    changed.settle(&mut store, &[FILE.into()], true, 2.0);
    let taken = Work {
        verdicts: Verdicts(vec![verdict("a", true)]),
        choices: settings("never-guess=p"),
        ..Work::default()
    };
    assert_eq!(Work::of(&store, CHANGED_FILE), taken);
    assert_eq!(Work::of(&store, FILE).verdicts, taken.verdicts);

    let stored = [CHANGED_FILE, FILE].map(String::from);
    let titles = |store: &Store| {
        stored.each_ref().map(|data| graph_entry::distinct_title(store, data, &stored))
    };
    assert_eq!(titles(&store), ["facts.tsv (2 of 2, 10 facts)", "facts.tsv (1 of 2, 10 facts)"]);
    graph_entry::rename(&mut store, FILE, " Old ");
    assert_eq!(titles(&store), ["facts.tsv", "Old"]);
}

#[test]
fn text_that_cannot_be_parsed_is_never_overwritten() {
    let browser = Browser::default();
    assert!(browser.write(&verdicts::key(FILE), Some("[{half")).is_ok());
    Reviewer::default().give(&mut browser.tab(), FILE, verdict("a", true));
    assert!(Work::is_unreadable(&browser.tab(), FILE));
    assert_eq!(Verdicts::of(&browser.tab(), FILE).0, [verdict("a", true)]);
    Work::forget(&mut browser.tab(), FILE);
    assert_eq!(browser.read(&verdicts::key(FILE)).unwrap(), "[{half");
}

#[test]
fn work_that_a_full_storage_refused_lasts_in_its_tab_and_overwrites_no_other() {
    let browser = Browser::default();
    let mut refused = browser.tab();
    browser.is_full.set(true);
    Reviewer::default().give(&mut refused, FILE, verdict("a", true));
    browser.is_full.set(false);
    Reviewer::default().give(&mut browser.tab(), FILE, verdict("c", true));
    Reviewer::default().give(&mut refused, FILE, verdict("d", true));
    assert!(!refused.is_kept(verdicts::PREFIX));
    assert_eq!(Verdicts::of(&refused, FILE).0, [verdict("a", true), verdict("d", true)]);
    assert_eq!(Verdicts::of(&browser.tab(), FILE).0, [verdict("c", true)]);
}

#[test]
fn a_fact_that_is_added_twice_is_one_edit() {
    let mut link = Settings::default();
    for _ in 0..2 {
        link::add_edit(&mut link, Action::Add, ["a", "p", "b"].map(String::from)).unwrap();
    }
    assert_eq!(link.text(&settings::EDITS), "add*a*p*b");
}

#[test]
fn a_score_says_which_settings_it_came_from() {
    let scored = settings("method=smooth&tau=3.6&page=evaluate");
    assert_eq!(provenance::file_name_ending(&scored), "_method=smooth_tau=3.6");
    assert_eq!(
        provenance::changes_since(&scored, &settings("tau=3.6&subject=a")),
        ["Method was smooth"]
    );
}
