//! The known facts that the rest of the graph supports least.
//!
//! A weak fact is suspect only where its predicate's facts are usually strong, or another answer
//! is. Nothing predicts a country's capital, so a capital without support is no sign of a mistake.

use super::checking::{Checked, Round};
use super::listing::{Listed, Request};
use crate::tasks::judging::Judgement;
use crate::{Evaluator, Source};
use foldhash::HashMap;
use ketgraph_base::error::Result;
use ketgraph_base::progress::Progress;
use ketgraph_base::random::sample;
use ketgraph_graph::{Graph, Side, Triple};

/// Multiplications for the first round. Past it, a sample of the facts is judged.
const MOST_WORK: f64 = 1e12;
/// Of each predicate, to tell what is usual where the scope names entities.
const FOR_COMPARISON: usize = 30;
/// The second round takes this many times the length of the list.
const SECOND_LOOK: usize = 2;
/// Strengths below this share of a good one are all alike.
const FAINT: f64 = 0.05;
/// The place of a good strength among all, from the weakest up.
const GOOD: f64 = 0.75;
/// What is left of the support for a fact that breaks a rule of plausibility.
const IF_IMPLAUSIBLE: f64 = 0.3;
/// Nothing can lead to an object that has no other fact. Where this share of a predicate's objects
/// are such, as currencies are, that is ordinary. Where few are, it may be a misspelling.
const ORDINARILY_LONE: f64 = 0.2;
/// A fact with more support is not listed.
const MOST_SUPPORT: f64 = 0.5;

fn quantile(mut values: Vec<f64>, share: f64) -> f64 {
    values.sort_unstable_by(f64::total_cmp);
    values.get((share * values.len() as f64) as usize).copied().unwrap_or_default()
}

/// What strengths the known facts have when they are left out.
struct Usual {
    medians: HashMap<u32, f64>,
    faint: f64,
    /// By entity, whether it has only one link; and by predicate, the share of its facts whose
    /// object has.
    is_lone: Vec<bool>,
    lone_shares: Vec<f64>,
}

impl Usual {
    fn of(graph: &Graph, judgements: &[Judgement]) -> Self {
        let mut strengths = HashMap::<u32, Vec<f64>>::default();
        for Judgement { guess, .. } in judgements {
            strengths.entry(guess.fact.predicate).or_default().push(guess.strength);
        }
        let reached =
            strengths.values().flatten().copied().filter(|&strength| strength > 0.0).collect();
        let faint = (FAINT * quantile(reached, GOOD)).max(f64::MIN_POSITIVE);
        let medians =
            strengths.into_iter().map(|(predicate, own)| (predicate, quantile(own, 0.5))).collect();

        let mut links = vec![0; graph.entities.count()];
        graph
            .links()
            .flat_map(|fact| [fact.subject, fact.object])
            .for_each(|entity| links[entity as usize] += 1);
        let is_lone: Vec<bool> = links.into_iter().map(|links| links == 1).collect();
        let mut facts = vec![0.0; graph.predicates.count()];
        let mut lone = facts.clone();
        for fact in graph.train() {
            facts[fact.predicate as usize] += 1.0;
            lone[fact.predicate as usize] += f64::from(is_lone[fact.object as usize]);
        }
        let lone_shares =
            lone.into_iter().zip(facts).map(|(lone, facts)| lone / f64::max(facts, 1.0)).collect();
        Self { medians, faint, is_lone, lone_shares }
    }

    /// About 1 for an ordinary fact.
    fn support(&self, judgement: &Judgement) -> f64 {
        let fact = judgement.guess.fact;
        let median = self.medians.get(&fact.predicate).copied().unwrap_or_default();
        let rival =
            judgement.alternative.as_ref().map_or(0.0, |alternative| alternative.guess.strength);
        let mut support = (judgement.guess.strength + self.faint) / (median + rival + self.faint);
        if self.is_lone[fact.object as usize] {
            support += self.lone_shares[fact.predicate as usize] / ORDINARILY_LONE;
        }
        if judgement.objection.is_some() { IF_IMPLAUSIBLE * support } else { support }
    }

    fn least_supported(&self, mut judgements: Vec<Judgement>, most: usize) -> Vec<Judgement> {
        judgements
            .retain(|judgement| judgement.rank > 1.0 && self.support(judgement) < MOST_SUPPORT);
        judgements.sort_by_cached_key(|judgement| {
            ((self.support(judgement) as f32).to_bits(), judgement.guess.fact)
        });
        judgements.truncate(most);
        judgements
    }
}

impl Evaluator {
    /// Nothing is judged while the settings are only a first guess.
    pub fn mistakes(&self, request: &Request, progress: Progress) -> Result<Checked> {
        let decision = request.decision.clone();
        let graph = self.reviewed(Side::Object).graph.clone();
        let in_scope =
            |fact: Triple| graph.directions(fact).any(|fact| request.scope.holds(&graph, fact));
        let all: Vec<Triple> = graph.links().filter(|&fact| in_scope(fact)).collect();
        if decision.source == Source::FirstGuess {
            return Ok(Checked { graph, decision, facts: Vec::new(), judged: 0, of: all.len() });
        }
        let mut facts = sample(&all, (MOST_WORK / self.search_work(&decision, progress)?) as usize);
        let judged = facts.len();
        if request.scope.names_entities() {
            facts.extend(for_comparison(&graph, &all));
        }

        let round =
            Round { rating: None, with_reasons: false, doing: "Leaving out each fact in turn" };
        let mut judgements = self.judge(request, &facts, round, progress)?;
        let usual = Usual::of(&graph, &judgements);
        judgements.retain(|judgement| in_scope(judgement.guess.fact));
        // A fact may have looked weak only because its reason was left out with it.
        let suspects = usual.least_supported(judgements, SECOND_LOOK * request.most_facts);
        let suspects: Vec<Triple> = suspects.iter().map(|judgement| judgement.guess.fact).collect();
        let round =
            Round { rating: None, with_reasons: true, doing: "Looking again at the weakest" };
        let weakest = usual
            .least_supported(self.judge(request, &suspects, round, progress)?, request.most_facts);
        let facts = weakest.into_iter().map(|judgement| Listed::judged(judgement, None)).collect();
        Ok(Checked { graph, decision, facts, judged, of: all.len() })
    }
}

/// Some known facts of each predicate that `facts` have.
fn for_comparison(graph: &Graph, facts: &[Triple]) -> Vec<Triple> {
    let mut by_predicate: HashMap<u32, Vec<Triple>> =
        facts.iter().map(|fact| (fact.predicate, Vec::new())).collect();
    for fact in graph.links() {
        by_predicate.entry(fact.predicate).and_modify(|own| own.push(fact));
    }
    by_predicate.values().flat_map(|own| sample(own, FOR_COMPARISON)).collect()
}
