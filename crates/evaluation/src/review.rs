//! The owner's verdicts, by label numbers.
//!
//! Accepted guesses are facts for every question and every list. Settings, fits, trials and scores
//! come from the graph without them, so a verdict costs no second fit and flatters no score.

use foldhash::HashMap;
use ketgraph_base::choice::Choice;
use ketgraph_graph::{Graph, Status, Triple, TwoWay, Verdict, sorted_once};
use ketgraph_settings::Engine;

#[derive(Clone, Debug, Default)]
pub struct Review {
    /// Both are sorted, and have each link that goes both ways in both directions.
    pub accepted: Vec<Triple>,
    pub rejected: Vec<Triple>,
    /// The last on each link, in the order in which they were given.
    pub verdicts: Vec<(Triple, Verdict)>,
}

impl Review {
    /// A verdict on a known fact, or with a label that the graph lacks, has no effect.
    pub fn of(graph: &Graph, verdicts: &[Verdict]) -> Self {
        if verdicts.is_empty() {
            return Self::default();
        }
        let two_way = TwoWay::of(graph);
        let numbered = |verdict: &Verdict| {
            Some((
                graph.fact_once_called(verdict.fact.each_ref().map(String::as_str))?,
                verdict.clone(),
            ))
        };
        let verdicts = verdicts
            .iter()
            .filter_map(numbered)
            .filter(|(fact, _)| graph.status(*fact) != Status::Known);
        let verdicts: Vec<(usize, (Triple, Verdict))> = verdicts.enumerate().collect();
        let last: HashMap<Triple, usize> =
            verdicts.iter().map(|(place, (fact, _))| (two_way.as_link(*fact), *place)).collect();
        let latest = verdicts
            .into_iter()
            .filter(|(place, (fact, _))| last[&two_way.as_link(*fact)] == *place);
        let verdicts: Vec<(Triple, Verdict)> = latest.map(|entry| entry.1).collect();
        let facts = |accepted: bool| {
            let given = verdicts.iter().filter(|(_, verdict)| verdict.accepted == accepted);
            sorted_once(given.flat_map(|(fact, _)| two_way.directions(*fact)).collect())
        };
        Self { accepted: facts(true), rejected: facts(false), verdicts }
    }

    pub fn rejects(&self, fact: Triple) -> bool {
        self.rejected.binary_search(&fact).is_ok()
    }

    /// Those that tell how far this engine's strengths can be trusted. A guess that had no chance
    /// yet came before the engine's fit, and has its strength on another scale.
    pub fn on_guesses_of(&self, engine: Engine) -> impl Iterator<Item = &(Triple, Verdict)> {
        let by_engine =
            self.verdicts.iter().filter(move |(_, verdict)| verdict.engine == engine.name());
        by_engine.filter(|(_, verdict)| verdict.strength > 0.0 && verdict.chance.is_some())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use ketgraph_base::choice::Choice;
    use ketgraph_graph::testing::graph_of;

    #[test]
    fn a_verdict_from_before_the_fit_does_not_count_towards_the_chances() {
        let verdict = |object: &str, chance| Verdict {
            fact: ["c", "p", object].map(String::from),
            accepted: true,
            chance,
            reason: String::new(),
            engine: "blend".into(),
            strength: 0.5,
        };
        let review =
            Review::of(&graph_of("a p b, a p c"), &[verdict("a", None), verdict("b", Some(0.4))]);
        let counted = review.on_guesses_of(Engine::named("blend").unwrap());
        assert_eq!(counted.map(|entry| &entry.1.fact[2]).collect::<Vec<_>>(), ["b"]);
    }
}
