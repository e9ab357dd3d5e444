//! The overview: which kinds of thing each predicate joins.
//!
//! A thing's kind is its class, where the graph gives one. Otherwise it follows from its roles,
//! such as "is the object of speaks": roles that are mostly held by the same things make one kind.

use super::clusters::clusters;
use super::edges::{self, Edges, Look};
use super::{grid, layout};
use ketgraph_base::text;
use ketgraph_graph::{Graph, Triple, sorted_once};
use ketgraph_messages::Map;
use std::cmp::Reverse;
use std::collections::BTreeMap;

const MOST_KINDS: usize = grid::CELLS - 1;
/// Between two different kinds.
const MOST_JOINS: usize = 10;
/// A kind that is smaller than this share of the largest is left out, unless it is a class.
const LEAST_SHARE: f64 = 0.02;
/// A role joins a kind that has this share of its holders.
const SHARED: f64 = 0.5;
const EXAMPLES: usize = 2;
const LONGEST_LINE: usize = 24;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum NodeGroup {
    Class(u32),
    /// Numbered by its commonest role.
    Roles(usize),
    /// Where all things have the same roles.
    Cluster(usize),
}

fn by_count<K: Ord>(items: impl Iterator<Item = K>) -> Vec<(K, usize)> {
    let mut counts = BTreeMap::new();
    items.for_each(|item| *counts.entry(item).or_default() += 1);
    let mut counts: Vec<(K, usize)> = counts.into_iter().collect();
    counts.sort_by_key(|entry| Reverse(entry.1));
    counts
}

/// By entity. Of several classes that are common enough to be drawn, the rarest says most.
fn classes(graph: &Graph, typings: &[Triple]) -> Vec<Option<NodeGroup>> {
    let mut kinds = vec![None; graph.entities.count()];
    for (class, _) in by_count(typings.iter().map(|fact| fact.object)).into_iter().take(MOST_KINDS)
    {
        let members = typings.iter().filter(|fact| fact.object == class);
        members.for_each(|fact| kinds[fact.subject as usize] = Some(NodeGroup::Class(class)));
    }
    kinds
}

fn fill_in_by_roles(kinds: &mut [Option<NodeGroup>], links: &[Triple]) {
    let held = links.iter().flat_map(|fact| {
        [((fact.predicate, false), fact.subject), ((fact.predicate, true), fact.object)]
    });
    let held = sorted_once(held.collect());
    let mut roles: Vec<_> = held.chunk_by(|left, right| left.0 == right.0).collect();
    roles.sort_by_key(|holders| Reverse(holders.len()));
    for (number, holders) in roles.into_iter().enumerate() {
        let commonest = by_count(holders.iter().filter_map(|holder| kinds[holder.1 as usize]))
            .into_iter()
            .next();
        let shared = commonest.filter(|&(_, count)| count as f64 >= SHARED * holders.len() as f64);
        let kind = shared.map_or(NodeGroup::Roles(number), |entry| entry.0);
        for holder in holders {
            _ = kinds[holder.1 as usize].get_or_insert(kind);
        }
    }
}

pub fn map(graph: &Graph) -> Map {
    let typing = graph.typing_predicates();
    let facts = graph.train().iter().filter(|&&fact| !graph.is_description(fact));
    let (mut typings, mut links): (Vec<Triple>, Vec<Triple>) =
        facts.partition(|fact| typing.contains(&fact.predicate));
    // An ontology may have nothing but classes and their schema.
    if links.is_empty() {
        typings.clear();
        links = graph.train().to_vec();
    }
    let mut kinds = classes(graph, &typings);
    fill_in_by_roles(&mut kinds, &links);
    let is_one_kind = by_count(kinds.iter().flatten()).len() == 1;
    if is_one_kind {
        kinds = clusters(kinds.len(), &links)
            .into_iter()
            .map(|cluster| cluster.map(NodeGroup::Cluster))
            .collect();
    }
    let all_kinds = by_count(kinds.iter().flatten().copied());
    let is_worth_drawing = |&(kind, count): &(NodeGroup, usize)| {
        matches!(kind, NodeGroup::Class(_)) || count as f64 >= LEAST_SHARE * all_kinds[0].1 as f64
    };
    let drawn: Vec<_> =
        all_kinds.iter().copied().filter(is_worth_drawing).take(MOST_KINDS).collect();
    let index_of =
        |entity: u32| drawn.iter().position(|entry| Some(entry.0) == kinds[entity as usize]);

    let joins = by_count(links.iter().filter_map(|fact| {
        Some(([index_of(fact.subject)?, index_of(fact.object)?], fact.predicate))
    }));
    let pair = |[from, to]: [usize; 2]| [from.min(to), from.max(to)];
    let mut pairs: indexmap::IndexSet<_> =
        joins.iter().map(|((ends, _), _)| pair(*ends)).filter(|ends| ends[0] != ends[1]).collect();
    let is_whole = pairs.len() <= MOST_JOINS && all_kinds.len() == drawn.len();
    pairs.truncate(MOST_JOINS);
    let mut edges = Edges::default();
    for &((ends, predicate), _) in
        joins.iter().filter(|((ends, _), _)| pairs.contains(&pair(*ends)))
    {
        edges.add(graph, ends, predicate, Look::PLAIN);
    }
    let edges = edges.finish(graph);

    let mut degrees = vec![0; graph.entities.count()];
    links
        .iter()
        .flat_map(|fact| [fact.subject, fact.object])
        .for_each(|entity| degrees[entity as usize] += 1);
    let node = |(index, &(kind, count)): (usize, &(NodeGroup, usize))| {
        let mut members: Vec<u32> =
            graph.entities.ids().filter(|&entity| kinds[entity as usize] == Some(kind)).collect();
        members.sort_by_key(|&entity| Reverse(degrees[entity as usize]));
        let examples: Vec<&str> =
            members.iter().take(EXAMPLES).map(|&entity| graph.entities.shown(entity)).collect();
        let name = match kind {
            NodeGroup::Class(class) => graph.entities.shown(class).into(),
            NodeGroup::Roles(_) | NodeGroup::Cluster(_) => {
                examples.join(", ") + if count > EXAMPLES { ", …" } else { "" }
            }
        };
        let inner: Vec<u32> = joins
            .iter()
            .filter(|((ends, _), _)| *ends == [index; 2])
            .map(|((_, predicate), _)| *predicate)
            .collect();
        let inner = (!inner.is_empty()).then(|| format!("within: {}", edges::label(graph, &inner)));
        let lines = [text::shortened(&name, LONGEST_LINE), text::counted(count, "thing")]
            .into_iter()
            .chain(inner);
        layout::node(members[0], lines.collect(), 0, false)
    };
    let mut nodes: Vec<_> = drawn.iter().enumerate().map(node).collect();
    grid::arrange(&mut nodes, &edges);
    let part = if is_whole { "" } else { " Only the commonest are drawn." };
    let subject = if is_one_kind && drawn.len() > 1 {
        "All things here are of one kind, so those with like facts are grouped. A line names the commonest predicate between two groups."
    } else {
        "The kinds of thing in this graph, and what joins them."
    };
    Map { nodes, edges, caption: format!("{subject}{part} Choose one to see an example.") }
}
