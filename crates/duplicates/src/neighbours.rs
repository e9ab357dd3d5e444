//! What the graph has around each thing.

use ketgraph_graph::{Graph, Triple, run_of, sorted_once};

/// A predicate is single-valued if this share of its subjects has one object, and there are so many.
const WITH_ONE_OBJECT: f64 = 0.9;
const LEAST_SUBJECTS: usize = 4;

pub struct Neighbours {
    /// Each fact's ends, both ways round, sorted.
    links: Vec<[u32; 2]>,
    /// By predicate.
    is_single_valued: Vec<bool>,
}

impl Neighbours {
    pub fn of(graph: &Graph) -> Self {
        let both_ways = |fact: &Triple| [[fact.subject, fact.object], [fact.object, fact.subject]];
        let mut subjects = vec![0; graph.predicates.count()];
        let mut with_one = vec![0.0; graph.predicates.count()];
        let question = |fact: &Triple| (fact.subject, fact.predicate);
        for answers in graph.train().chunk_by(|left, right| question(left) == question(right)) {
            subjects[answers[0].predicate as usize] += 1;
            with_one[answers[0].predicate as usize] += f64::from(answers.len() == 1);
        }
        let is_single_valued = |(subjects, with_one): (usize, f64)| {
            subjects >= LEAST_SUBJECTS && with_one >= WITH_ONE_OBJECT * subjects as f64
        };
        Self {
            links: sorted_once(graph.train().iter().flat_map(both_ways).collect()),
            is_single_valued: subjects.into_iter().zip(with_one).map(is_single_valued).collect(),
        }
    }

    fn links_of(&self, entity: u32) -> &[[u32; 2]] {
        run_of(&self.links, entity, |link| link[0])
    }

    pub fn count(&self, entity: u32) -> usize {
        self.links_of(entity).len()
    }

    pub fn are_linked(&self, one: u32, other: u32) -> bool {
        self.links.binary_search(&[one, other]).is_ok()
    }

    /// The rarest first.
    pub fn shared(&self, one: u32, other: u32) -> Vec<u32> {
        let [lesser, greater] =
            if self.count(one) < self.count(other) { [one, other] } else { [other, one] };
        let neighbours = self.links_of(lesser).iter().map(|link| link[1]);
        let mut shared: Vec<u32> =
            neighbours.filter(|&third| self.are_linked(greater, third)).collect();
        shared.sort_by_cached_key(|&third| self.count(third));
        shared
    }

    pub fn is_single_valued(&self, predicate: u32) -> bool {
        self.is_single_valued[predicate as usize]
    }
}
