//! The rules behind the guesses, each with its record.

use ketgraph_base::text;
use ketgraph_evaluation::missing::{Listed, ListedRule, Listing};
use ketgraph_graph::Graph;
use ketgraph_graph::changes::Change;
use ketgraph_messages::sheet::{Action, Fold, Offer, Sheet, SheetRow};

const MOST_ROWS: usize = 60;

pub fn verdict(listing: &Listing, rules: &[ListedRule]) -> String {
    if listing.trial.is_none() {
        return "The rules come when the engine is ready.".into();
    }
    if rules.is_empty() {
        return "No guess rests on a rule that has held more than once.".into();
    }
    let explained: usize = rules.iter().map(|rule| rule.guesses.len()).sum();
    format!(
        "Of the likeliest {}, {} can be traced to {}. The most reliable come first.",
        text::counted(listing.facts.len(), "guess"),
        text::count(explained as f64),
        text::counted(rules.len(), "rule"),
    )
}

fn record(rule: &ListedRule) -> String {
    let sample = if rule.is_sample { " that were checked" } else { "" };
    let held = format!(
        "It held in {} of {}{sample}.",
        text::count(rule.held as f64),
        text::counted(rule.cases, "case")
    );
    let chances: Option<f64> = rule.guesses.iter().map(|listed| listed.chance()).sum();
    match chances {
        Some(sum) => format!(
            "{held} Its guesses have a chance of {} on average.",
            text::chance(sum / rule.guesses.len() as f64)
        ),
        None => held,
    }
}

fn row(graph: &Graph, rule: &ListedRule) -> SheetRow {
    let guess = |listed: &&Listed| {
        let chance = listed.chance().map(|chance| format!(" ({})", text::chance(chance)));
        graph.names_of(listed.guess.fact).join(" ") + &chance.unwrap_or_default()
    };
    let guesses = text::counted(rule.guesses.len(), "guess");
    let mut folds =
        vec![Fold { title: guesses.clone(), lines: rule.guesses.iter().map(guess).collect() }];
    if !rule.some_exceptions.is_empty() {
        let line = |&fact| format!("The graph does not say: {}", graph.names_of(fact).join(" "));
        folds.push(Fold {
            title: text::counted(rule.exceptions().max(rule.some_exceptions.len()), "exception"),
            lines: rule.some_exceptions.iter().map(line).collect(),
        });
    }
    let facts =
        rule.guesses.iter().map(|listed| graph.labels_of(listed.guess.fact).map(String::from));
    let accepting = Change::Accept { rule: rule.sentence.clone(), facts: facts.collect() };
    SheetRow {
        words: [rule.sentence.clone(), String::new(), String::new()],
        note: record(rule),
        folds,
        offers: vec![Offer::new(format!("Accept {guesses}"), Action::Make(accepting))],
    }
}

pub fn sheet(listing: &Listing) -> Sheet {
    let rules = if listing.trial.is_some() { listing.rules() } else { Vec::new() };
    let part = if rules.len() > MOST_ROWS {
        format!(" The first {MOST_ROWS} are shown.")
    } else {
        String::new()
    };
    Sheet {
        verdict: verdict(listing, &rules) + &part,
        offers: Vec::new(),
        rows: rules.iter().take(MOST_ROWS).map(|rule| row(&listing.graph, rule)).collect(),
    }
}
