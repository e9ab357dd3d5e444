//! One line on the map for all the facts of a sort that join two nodes.

use ketgraph_base::text;
use ketgraph_graph::Graph;
use ketgraph_messages::MapEdge;
use std::collections::BTreeMap;

const LONGEST_LABEL: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Look {
    pub is_guess: bool,
    pub is_doubted: bool,
    pub is_lit: bool,
}

impl Look {
    pub const PLAIN: Self = Self { is_guess: false, is_doubted: false, is_lit: false };
}

#[derive(Default)]
struct Bundle {
    predicates: Vec<u32>,
    arrows: [bool; 2],
}

/// By the two nodes, lower first.
#[derive(Default)]
pub struct Edges(BTreeMap<([usize; 2], Look), Bundle>);

/// The first predicate, and how many more there are.
pub fn label(graph: &Graph, predicates: &[u32]) -> String {
    let shown = graph.predicates.shown(predicates[0]);
    // In a long path such as /film/film/genre it is the end that tells.
    let name =
        if shown.starts_with('/') { shown.rsplit('/').next().unwrap_or(shown) } else { shown };
    let first = text::shortened(name, LONGEST_LABEL);
    if predicates.len() > 1 { format!("{first} +{}", predicates.len() - 1) } else { first }
}

impl Edges {
    pub fn add(&mut self, graph: &Graph, [from, to]: [usize; 2], predicate: u32, look: Look) {
        let bundle = self.0.entry(([from.min(to), from.max(to)], look)).or_default();
        bundle.arrows[usize::from(to > from)] |= !graph.is_symmetric(predicate);
        if !bundle.predicates.contains(&predicate) {
            bundle.predicates.push(predicate);
        }
    }

    /// A lit line takes the place of the plain one, and lit ones come last, so that they are drawn
    /// on top.
    pub fn finish(self, graph: &Graph) -> Vec<MapEdge> {
        let is_drawn = |&(ends, look): &([usize; 2], Look)| {
            ends[0] != ends[1]
                && (look.is_lit || !self.0.contains_key(&(ends, Look { is_lit: true, ..look })))
        };
        let edge = |(&(ends, Look { is_guess, is_doubted, is_lit }), bundle): (
            &([usize; 2], Look),
            &Bundle,
        )| MapEdge {
            ends,
            arrows: bundle.arrows,
            label: label(graph, &bundle.predicates),
            is_guess,
            is_doubted,
            is_lit,
        };
        let mut edges: Vec<MapEdge> =
            self.0.iter().filter(|entry| is_drawn(entry.0)).map(edge).collect();
        edges.sort_by_key(|edge| edge.is_lit);
        edges
    }
}
