//! Some entities with their neighbours. A hub shows a few at a time, and of each of its predicates
//! in turn.

use super::edges::{Edges, Look};
use super::layout;
use foldhash::HashMap;
use indexmap::IndexSet;
use ketgraph_base::text;
use ketgraph_graph::{Graph, Status, Triple, sorted_once};
use ketgraph_messages::{Map, MapRequest};
use std::cmp::Reverse;

/// Neighbours when an entity is first opened. Each further opening doubles them.
const FIRST_NEIGHBOURS: usize = 6;
const GUESSES_AN_ENTITY: usize = 3;
const MOST_NODES: usize = 400;
const LONGEST_NAME: usize = 22;

fn triple([subject, predicate, object]: [u32; 3]) -> Triple {
    Triple { subject, predicate, object }
}

fn other_end(fact: Triple, entity: u32) -> u32 {
    if fact.subject == entity { fact.object } else { fact.subject }
}

/// The known facts at either end of each of these entities.
fn facts_around(
    graph: &Graph,
    entities: impl IntoIterator<Item = u32>,
) -> HashMap<u32, Vec<Triple>> {
    let mut around: HashMap<u32, Vec<Triple>> =
        entities.into_iter().map(|entity| (entity, Vec::new())).collect();
    for &fact in graph.train().iter().filter(|fact| fact.subject != fact.object) {
        for end in [fact.subject, fact.object] {
            if let Some(facts) = around.get_mut(&end) {
                facts.push(fact);
            }
        }
    }
    around
}

/// The best connected of each predicate and direction, then the second best, and so on. Texts and
/// values come last.
fn neighbours_in_turn(graph: &Graph, entity: u32, facts: &[Triple]) -> IndexSet<u32> {
    let role = |fact: &Triple| (fact.subject != entity, fact.predicate);
    let mut facts = facts.to_vec();
    facts.sort_by_cached_key(|fact| {
        (role(fact), Reverse(graph.known_about(other_end(*fact, entity)).len()))
    });
    let by_role = facts.chunk_by(|left, right| role(left) == role(right));
    let mut turns: Vec<(usize, &Triple)> =
        by_role.flat_map(|facts| facts.iter().enumerate()).collect();
    turns.sort_by_cached_key(|&(turn, &fact)| (graph.is_description(fact), turn));
    turns.into_iter().map(|(_, &fact)| other_end(fact, entity)).collect()
}

pub fn map(graph: &Graph, request: &MapRequest) -> Map {
    let around = facts_around(graph, request.opened.iter().copied());
    let mut shown: IndexSet<u32> =
        request.lit.iter().flat_map(|&[subject, _, object]| [subject, object]).collect();
    let lit_entities = shown.len();
    let mut facts: Vec<(Triple, bool)> =
        request.lit.iter().map(|&ids| (triple(ids), true)).collect();
    let mut times_opened = HashMap::<u32, u32>::default();
    for &entity in &request.opened {
        let times = times_opened.entry(entity).or_default();
        let wanted = FIRST_NEIGHBOURS << (*times).min(MOST_NODES.ilog2());
        *times += 1;
        shown.insert(entity);
        let guesses = request
            .guesses
            .iter()
            .map(|&ids| triple(ids))
            .filter(|fact| [fact.subject, fact.object].contains(&entity));
        let guesses: Vec<Triple> = guesses.take(GUESSES_AN_ENTITY * *times as usize).collect();
        let neighbours =
            neighbours_in_turn(graph, entity, &around[&entity]).into_iter().take(wanted);
        for other in guesses.iter().map(|&fact| other_end(fact, entity)).chain(neighbours) {
            if shown.len() < MOST_NODES {
                shown.insert(other);
            }
        }
        facts.extend(guesses.into_iter().map(|fact| (fact, false)));
    }
    // Facts between two entities that were not opened would tangle a dense graph.
    facts.extend(
        sorted_once(around.into_values().flatten().collect()).into_iter().map(|fact| (fact, false)),
    );

    let mut edges = Edges::default();
    for (fact, is_lit) in facts {
        if let Some(ends) = shown.get_index_of(&fact.subject).zip(shown.get_index_of(&fact.object))
        {
            edges.add(
                graph,
                ends.into(),
                fact.predicate,
                Look {
                    is_guess: graph.status(fact) != Status::Known,
                    is_doubted: request.doubted == Some(fact.ids()),
                    is_lit,
                },
            );
        }
    }
    let edges = edges.finish(graph);

    let around = facts_around(graph, shown.iter().copied());
    let node = |(index, &entity): (usize, &u32)| {
        let neighbours =
            sorted_once(around[&entity].iter().map(|&fact| other_end(fact, entity)).collect());
        let drawn =
            edges.iter().filter(|edge| !edge.is_guess && edge.ends.contains(&index)).count();
        let name = text::shortened(graph.entities.shown(entity), LONGEST_NAME);
        layout::node(
            entity,
            vec![name],
            neighbours.len().saturating_sub(drawn),
            index < lit_entities,
        )
    };
    let mut nodes: Vec<_> = shown.iter().enumerate().map(node).collect();
    let placed: HashMap<u32, _> = request.placed.iter().copied().collect();
    let mut fixed: Vec<_> = shown.iter().map(|entity| placed.get(entity).copied()).collect();
    // The reason is laid out by itself first, so that nothing comes between its things.
    let lit_edges: Vec<_> = edges.iter().filter(|edge| edge.is_lit).cloned().collect();
    layout::arrange(&mut nodes[..lit_entities], &lit_edges, &fixed[..lit_entities]);
    fixed
        .iter_mut()
        .zip(&nodes[..lit_entities])
        .for_each(|(place, node)| *place = Some(node.place));
    layout::arrange(&mut nodes, &edges, &fixed);
    let caption = match nodes.len() {
        MOST_NODES.. => format!("The map is full, with {MOST_NODES} things. Find a thing to start afresh."),
        _ if request.doubted.is_some() => {
            "The doubted fact is red and dotted. A likelier one is dashed, and the facts of its reason are bold.".into()
        }
        _ if request.lit.is_empty() => "Dashed links are guesses. Choose a thing to see more of its links.".into(),
        _ => {
            "Guesses are dashed, and the facts of the reason are bold. Choose a thing to see more of its links.".into()
        }
    };
    Map { nodes, edges, caption }
}
