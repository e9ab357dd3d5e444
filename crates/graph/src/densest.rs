//! Cutting a large graph down to a part that the qubit engines can simulate.

use super::Graph;
use ketgraph_base::error::{Error, Result};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

impl Graph {
    /// Removes the entity with the fewest training facts until `most_entities` remain. This greedy
    /// peeling is a heuristic: finding the very densest part of a given size is NP-hard.
    pub fn densest(&self, most_entities: usize) -> Result<Self> {
        let count = self.entities.count();
        let mut neighbours = vec![Vec::new(); count];
        for fact in self.train() {
            neighbours[fact.subject as usize].push(fact.object);
            neighbours[fact.object as usize].push(fact.subject);
        }
        let mut degrees: Vec<usize> = neighbours.iter().map(Vec::len).collect();
        let mut weakest: BinaryHeap<_> = degrees.iter().copied().zip(0..).map(Reverse).collect();
        let mut kept = vec![true; count];
        let mut remaining = count;
        while remaining > most_entities
            && let Some(Reverse((_, entity))) = weakest.pop()
        {
            if std::mem::take(&mut kept[entity]) {
                remaining -= 1;
                for neighbour in neighbours[entity]
                    .iter()
                    .map(|&neighbour| neighbour as usize)
                    .filter(|&neighbour| kept[neighbour])
                {
                    degrees[neighbour] -= 1;
                    weakest.push(Reverse((degrees[neighbour], neighbour)));
                }
            }
        }
        let part = self.part(|fact| kept[fact.subject as usize] && kept[fact.object as usize]);
        part.ok_or_else(|| {
            Error::Unavailable(
                "No training fact is left among so few entities. Keep more of them.".into(),
            )
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::graph_of;

    #[test]
    fn a_triangle_outlasts_a_star() {
        let graph = graph_of("a p b, b p c, c p a, hub q w, hub q x, hub q y, hub q z, hub q a");
        assert_eq!(graph.densest(3).unwrap(), graph_of("a p b, b p c, c p a"));
    }
}
