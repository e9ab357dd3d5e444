//! Part 1: the subject, its facts, and the subjects like it.

use super::Run;
use ketgraph_algorithm::spectrum::largest_first;
use ketgraph_graph::{Pair, Split, Triple, run_of};
use ketgraph_messages::figure::run_picture::{Neighbourhood, Similar};

const MOST_KNOWN: usize = 6;
/// Hidden facts fill the rest.
const MOST_FACTS: usize = 8;
const MOST_SIMILAR: usize = 4;

pub fn of(run: &Run) -> (Neighbourhood, String) {
    let graph = &run.query.graph;
    let subject = run.query.subject;
    let has = |entity: u32, pair: Pair| {
        graph.known_about(entity).binary_search(&Triple::new(entity, pair)).is_ok()
    };
    let mut similar = run.guess.map(|guess| run.lenders(guess)).unwrap_or_default();
    similar.truncate(MOST_SIMILAR - 1);
    let others = run.likeness.iter().copied().filter(|&(entity, weight)| {
        weight > 1e-9 && entity != subject && !similar.contains(&entity)
    });
    let closest: Vec<u32> = largest_first(others)
        .into_iter()
        .map(|other| other.0)
        .take(MOST_SIMILAR - similar.len())
        .collect();
    similar.extend(closest);

    // The facts that the similar subjects share are the ones that explain the guess.
    let known = graph.known_about(subject);
    let shared = |fact: &Triple| {
        (fact.pair(), similar.iter().filter(|&&entity| has(entity, fact.pair())).count() as f64)
    };
    let mut pairs: Vec<Pair> = largest_first(known.iter().map(shared))
        .into_iter()
        .take(MOST_KNOWN)
        .map(|entry| entry.0)
        .collect();
    let note = match known.len() {
        count if count > MOST_KNOWN => {
            format!("Shown are {MOST_KNOWN} of its {count} known facts.")
        }
        _ => String::new(),
    };
    let hidden = [Split::Test, Split::Valid]
        .into_iter()
        .flat_map(|split| run_of(graph.facts(split), subject, |fact| fact.subject));
    let is_beside_the_question =
        |pair: &Pair| pair.predicate != run.predicate && !has(subject, *pair);
    pairs.extend(
        hidden
            .map(|fact| fact.pair())
            .filter(is_beside_the_question)
            .take(MOST_FACTS - pairs.len()),
    );

    let with_links = |&entity: &u32| {
        let targets = pairs
            .iter()
            .enumerate()
            .map(|(place, &pair)| (Some(place), pair))
            .chain(run.guess.map(|guess| (None, guess)));
        let links = targets.filter(|target| has(entity, target.1));
        Similar {
            name: graph.entities.shown(entity).into(),
            links: links
                .map(|(place, pair)| {
                    (place, Triple::new(entity, pair).facing(run.query.asked).ids())
                })
                .collect(),
        }
    };
    let neighbourhood = Neighbourhood {
        subject: graph.entities.shown(subject).into(),
        predicate: graph.predicates.shown(run.predicate).into(),
        facts: pairs.iter().map(|&pair| run.fact(pair)).collect(),
        guess: run.guess.map(|guess| run.fact(guess)),
        similar: similar
            .iter()
            .map(with_links)
            .filter(|similar| !similar.links.is_empty())
            .collect(),
    };
    (neighbourhood, note)
}
