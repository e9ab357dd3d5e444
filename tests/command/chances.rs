//! Graphs on which a list of guesses can easily promise too much, or hold nonsense.

use super::Folder;
use super::missing::{facts, listed};
use serde_json::Value;
use std::collections::{HashMap, HashSet};

fn chance(fact: &Value) -> f64 {
    fact["chance"].as_f64().unwrap()
}

fn labels(fact: &Value) -> [&str; 3] {
    ["subject", "predicate", "object"].map(|part| fact[part].as_str().unwrap())
}

fn verdict(list: &Value) -> &str {
    list["verdict"].as_str().unwrap()
}

#[test]
fn a_daughter_is_not_guessed_to_be_a_son() {
    let file = include_str!("../files/answers/children.csv");
    let list = listed("children.csv", "");
    for [subject, predicate, _] in facts(&list).iter().map(labels) {
        assert!(
            predicate != "son of" || !file.contains(&format!("{subject},daughter of")),
            "{subject}"
        );
    }
    let unchecked = listed("children.csv", "--plausible no");
    assert!(facts(&unchecked).iter().any(|fact| fact["predicate"] == "son of"));
}

#[test]
fn a_woman_who_died_before_a_birth_is_not_guessed_as_the_mother() {
    let has_dora = |flags| {
        let is_dora = |fact: &Value| {
            fact["predicate"] == "parent of"
                && fact["subject_name"].as_str().unwrap().contains("Dora Pine")
        };
        facts(&listed("dated.ged", flags)).iter().any(is_dora)
    };
    assert!(has_dora("--plausible no") && !has_dora(""));
}

#[test]
fn blanks_are_counted_and_each_of_five_countries_gets_about_a_fifth() {
    let list = listed("films.csv", "--top 400");
    assert!(
        verdict(&list).contains("36 of 120") && !verdict(&list).contains("complete"),
        "{}",
        verdict(&list)
    );
    let countries = facts(&list).iter().filter(|fact| fact["predicate"] == "country");
    let sum: f64 = countries.map(chance).sum();
    assert!((20.0..=36.0).contains(&sum), "{sum}");
}

#[test]
fn a_link_that_goes_both_ways_is_listed_once() {
    let list = listed("both-ways.csv", "");
    let pair = |[subject, _, object]: [&str; 3]| {
        [subject.min(object).to_owned(), subject.max(object).to_owned()]
    };
    let pairs: HashSet<_> = facts(&list).iter().map(labels).map(pair).collect();
    assert!(!pairs.is_empty() && pairs.len() == facts(&list).len());
}

#[test]
fn a_quoted_name_in_graphml_is_a_thing() {
    assert!(!facts(&listed("quoted.graphml", "")).is_empty());
}

#[test]
fn a_guess_whose_rule_never_held_is_left_out() {
    let has_any = |flags| {
        let never_held = |fact: &Value| fact["reason"].as_str().unwrap().contains("held in 0 of");
        facts(&listed("sparse.csv", flags)).iter().any(never_held)
    };
    assert!(has_any("--plausible no") && !has_any(""));
}

#[test]
fn the_chances_of_one_persons_teams_add_up_to_at_most_one() {
    let list = listed("teams.csv", "");
    let mut sums = HashMap::<&str, f64>::new();
    for fact in facts(&list).iter().filter(|fact| fact["predicate"] == "team") {
        *sums.entry(labels(fact)[0]).or_default() += chance(fact);
    }
    assert!(sums["Newcomer"] > 0.0 && sums.values().all(|&sum| sum <= 1.0), "{sums:?}");
}

#[test]
fn a_chain_gets_a_threshold_that_keeps_something_and_a_link_to_hold_out() {
    let chain = |links| {
        (0..links).map(|link| format!("n{link}\tnext\tn{}\n", link + 1)).collect::<String>()
    };
    let folder = Folder::with(&[("long.tsv", &chain(2000)), ("short.tsv", &chain(40))]);
    let answer = folder.json("query long.tsv --subject n0 --predicate next");
    assert!(answer["success_probability"].as_f64() > Some(0.0));
    assert!(folder.json("eval short.tsv")["both"]["mrr"].is_number());
}
