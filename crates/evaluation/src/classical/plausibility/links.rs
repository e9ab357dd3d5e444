//! Predicates that never join the same two entities: nobody's sister is also his mother.

use foldhash::{HashMap, HashMapExt};
use ketgraph_graph::{Graph, Triple, run_of, sorted_once};

/// Both predicates need this many facts before their never meeting means anything.
const LEAST_FACTS: usize = 20;
/// One exception is allowed for this many facts of the rarer one. A rule that is any looser would
/// set aside the rare but real overlaps of a dense graph.
const FACTS_FOR_AN_EXCEPTION: usize = 200;
/// Two entities with more links than this say nothing about which predicates go together.
const MOST_LINKS: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Link {
    ends: [u32; 2],
    /// It may be a reciprocal one.
    predicate: u32,
}

pub struct Links {
    /// Sorted, with every fact in both directions.
    links: Vec<Link>,
    /// By predicate.
    facts: Vec<usize>,
    /// How often a predicate meets another, or a reciprocal.
    meetings: HashMap<[u32; 2], usize>,
}

impl Links {
    pub fn of(graph: &Graph) -> Self {
        let predicates = graph.predicates.count() as u32;
        let both_ways = graph.train().iter().flat_map(|&fact| [fact, fact.reciprocal(predicates)]);
        let link =
            |fact: Triple| Link { ends: [fact.subject, fact.object], predicate: fact.predicate };
        let links = sorted_once(both_ways.map(link).collect());
        let mut facts = vec![0; predicates as usize];
        for fact in graph.train() {
            facts[fact.predicate as usize] += 1;
        }
        let mut meetings = HashMap::new();
        for between in links
            .chunk_by(|left, right| left.ends == right.ends)
            .filter(|run| run.len() <= MOST_LINKS)
        {
            for own in between.iter().filter(|link| link.predicate < predicates) {
                for other in between.iter().filter(|other| other.predicate != own.predicate) {
                    *meetings.entry([own.predicate, other.predicate]).or_default() += 1;
                }
            }
        }
        Self { links, facts, meetings }
    }

    pub fn forbids(&self, fact: Triple) -> bool {
        let never_meets = |other: &Link| {
            let rarer = self.facts[fact.predicate as usize]
                .min(self.facts[other.predicate as usize % self.facts.len()]);
            let meetings =
                self.meetings.get(&[fact.predicate, other.predicate]).copied().unwrap_or(0);
            rarer >= LEAST_FACTS && meetings <= rarer / FACTS_FOR_AN_EXCEPTION
        };
        let between = run_of(&self.links, [fact.subject, fact.object], |link| link.ends);
        between.len() <= MOST_LINKS && between.iter().any(never_meets)
    }
}
