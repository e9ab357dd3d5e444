//! The guesses of a list, gathered by the rule of their reason.

use super::{Listed, Listing};
use crate::tasks::reason::{Cases, Facts, Rule};
use ketgraph_graph::{Triple, TwoWay};
use std::collections::BTreeMap;

/// What held once is no rule.
const LEAST_HELD: usize = 2;
/// Cases that count against any rule, so that 2 of 3 does not beat 30 of 50.
const DOUBT: f64 = 3.0;
const MOST_EXCEPTIONS_NAMED: usize = 10;
const MOST_CASES_LOOKED_AT: usize = 100_000;

pub struct ListedRule<'a> {
    pub sentence: String,
    pub held: usize,
    /// Those in which it held, its guesses and its exceptions.
    pub cases: usize,
    /// Whether the two counts are from a part of the graph.
    pub is_sample: bool,
    pub guesses: Vec<&'a Listed>,
    /// The first of the cases that are neither known nor among its guesses.
    pub some_exceptions: Vec<Triple>,
}

impl ListedRule<'_> {
    pub fn exceptions(&self) -> usize {
        self.cases.saturating_sub(self.held + self.guesses.len())
    }

    fn reliability(&self) -> f64 {
        self.held as f64 / (self.cases as f64 + DOUBT)
    }
}

impl Listing {
    /// The most reliable first.
    pub fn rules(&self) -> Vec<ListedRule<'_>> {
        let mut by_rule = BTreeMap::<Rule, (Cases, Vec<&Listed>)>::new();
        for listed in &self.facts {
            if let Some((rule, cases)) = listed.reason.rule.zip(listed.reason.cases) {
                by_rule.entry(rule).or_insert((cases, Vec::new())).1.push(listed);
            }
        }
        let facts = Facts::of(&self.graph);
        let two_way = TwoWay::of(&self.graph);
        let listed_rule = |(rule, (cases, guesses)): (Rule, (Cases, Vec<_>))| ListedRule {
            sentence: rule.in_words(&self.graph),
            held: cases.held,
            cases: cases.all,
            is_sample: cases.is_sample,
            some_exceptions: some_exceptions(rule, &facts, &two_way, &guesses),
            guesses,
        };
        let mut rules: Vec<ListedRule> = by_rule
            .into_iter()
            .filter(|(_, (cases, _))| cases.held >= LEAST_HELD)
            .map(listed_rule)
            .collect();
        rules.sort_by(|left, right| right.reliability().total_cmp(&left.reliability()));
        rules
    }
}

fn some_exceptions(
    rule: Rule,
    facts: &Facts,
    two_way: &TwoWay,
    guesses: &[&Listed],
) -> Vec<Triple> {
    let mut passed: Vec<Triple> =
        guesses.iter().map(|listed| two_way.as_link(listed.guess.fact)).collect();
    let is_exception = |fact: &Triple| {
        let is_new = !facts.has(*fact) && !passed.contains(&two_way.as_link(*fact));
        passed.extend(is_new.then(|| two_way.as_link(*fact)));
        is_new
    };
    rule.conclusions(facts)
        .take(MOST_CASES_LOOKED_AT)
        .filter(is_exception)
        .take(MOST_EXCEPTIONS_NAMED)
        .collect()
}
