//! What the owner's changes did to the score.
//!
//! The same facts are held out of the graph before and after, and each graph gets its own fit. A
//! fact is held out under all its spellings, so that none gives another away.

use crate::metrics::{Estimate, reciprocal_rank};
use crate::{EngineChoice, Evaluator, Means, Sample, Scoring, Variant};
use foldhash::HashMap;
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::{Progress, SILENT};
use ketgraph_base::random::sample;
use ketgraph_graph::{Graph, GraphBuilder, Split, Triple, sorted_once};
use ketgraph_settings::Settings;
use std::collections::BTreeMap;

const HOLDOUT: f64 = 0.2;
/// A small graph is split several times, until about this many facts have been scored.
const ENOUGH_FACTS: usize = 300;
const MOST_SPLITS: u64 = 8;
const LEAST_FACTS: usize = 5;

/// Mean reciprocal ranks, of both ends of each fact.
pub struct Gain {
    pub before: Estimate,
    pub after: Estimate,
    pub difference: Estimate,
    pub facts: usize,
}

/// Each fact is in the split of the one that it has become.
fn split_alike(original: &Graph, cleaned: &Graph) -> Result<Graph> {
    let mut builder = GraphBuilder::default();
    for fact in original.all_facts() {
        let labels = original.labels_of(fact);
        let split = cleaned.fact_once_called(labels).and_then(|now| cleaned.split_of(now));
        builder.add(split.unwrap_or(Split::Train), labels);
    }
    let mut graph = builder.finish()?.0;
    graph.add_lives(original.lives());
    Ok(graph)
}

fn reciprocal_ranks(graph: &Graph, facts: &[Triple]) -> Result<HashMap<Triple, f64>> {
    let evaluator = Evaluator::new(graph.clone(), Means::default());
    evaluator.wait();
    let usual = (&Settings::default()).into();
    let decision = evaluator.decide(Variant::AsLoaded, EngineChoice::Best, &usual, SILENT)?;
    let scoring =
        Scoring { split: Split::Test, sample: Sample::All, shots: None, plausible: false };
    let scored =
        evaluator.score_engine_on(&decision, &scoring, sorted_once(facts.to_vec()), &[], SILENT)?;
    let scores = scored.ranks.iter().map(|ranks| reciprocal_rank(&ranks.map(|side| side.object)));
    Ok(scored.facts.iter().copied().zip(scores).collect())
}

/// A fact that the owner added or deleted is in one graph only, and is not scored.
pub fn gain(original: &Graph, cleaned: &Graph, progress: Progress) -> Result<Gain> {
    let whole = cleaned.knowing(&cleaned.all_facts());
    // By the cleaned fact: its scores before and after, in each split that held it out.
    let mut scores = BTreeMap::<Triple, Vec<[f64; 2]>>::new();
    let mut scored = 0;
    for seed in 0..MOST_SPLITS {
        if scored >= ENOUGH_FACTS {
            break;
        }
        progress("Scoring the graph before and after", seed as f64 / MOST_SPLITS as f64);
        let after = whole.clone().with_holdout_of_mirrors_together(HOLDOUT, seed).0;
        let before = split_alike(original, &after)?;
        let earlier = sample(before.facts(Split::Test), ENOUGH_FACTS);
        let later: Vec<Triple> = earlier
            .iter()
            .filter_map(|&fact| after.fact_once_called(before.labels_of(fact)))
            .collect();
        if later.is_empty() {
            continue;
        }
        let of_before = reciprocal_ranks(&before, &earlier)?;
        let of_after = reciprocal_ranks(&after, &later)?;
        for (earlier, later) in earlier.iter().zip(&later) {
            scores.entry(*later).or_default().push([of_before[earlier], of_after[later]]);
        }
        scored += later.len();
    }
    if scores.len() < LEAST_FACTS {
        return Err(Error::Unavailable(
            "Too few facts can be held out to score this graph.".into(),
        ));
    }
    let estimate = |value: fn(&[f64; 2]) -> f64| {
        Estimate::of(scores.values().map(|own| Estimate::of(own.iter().map(value)).mean))
    };
    Ok(Gain {
        before: estimate(|[before, _]| *before),
        after: estimate(|[_, after]| *after),
        difference: estimate(|[before, after]| after - before),
        facts: scores.len(),
    })
}
