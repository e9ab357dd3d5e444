//! Predicates that never lead in a circle: nobody is his own ancestor.

use foldhash::{HashMap, HashMapExt};
use ketgraph_graph::{Graph, Triple, run_of};

/// Facts that another of the same predicate follows. With fewer, having no circle means little.
const LEAST_CHAINED: usize = 20;
/// A longer way round is not looked for.
const MOST_STEPS: usize = 64;

/// By predicate, where it has no circle: for each of its entities, the length of the longest chain
/// that leads there.
pub struct Cycles(Vec<Option<HashMap<u32, u32>>>);

/// Kahn's method. `facts` are sorted.
fn depths(facts: &[Triple]) -> Option<HashMap<u32, u32>> {
    let from = |entity: u32| run_of(facts, entity, |fact| fact.subject);
    if facts.iter().filter(|fact| !from(fact.object).is_empty()).count() < LEAST_CHAINED {
        return None;
    }
    let mut waiting = HashMap::<u32, usize>::new();
    for fact in facts {
        *waiting.entry(fact.object).or_default() += 1;
    }
    let starts =
        facts.iter().map(|fact| fact.subject).filter(|subject| !waiting.contains_key(subject));
    let mut ready: Vec<u32> = starts.collect();
    ready.dedup();
    let mut depths: HashMap<u32, u32> = ready.iter().map(|&start| (start, 0)).collect();
    let mut passed = 0;
    while let Some(entity) = ready.pop() {
        let next_depth = depths[&entity] + 1;
        for fact in from(entity) {
            passed += 1;
            let depth = depths.entry(fact.object).or_default();
            *depth = next_depth.max(*depth);
            let left = waiting.get_mut(&fact.object)?;
            *left -= 1;
            ready.extend((*left == 0).then_some(fact.object));
        }
    }
    (passed == facts.len()).then_some(depths)
}

impl Cycles {
    pub fn of(by_predicate: &[Vec<Triple>]) -> Self {
        Self(by_predicate.iter().map(|facts| depths(facts)).collect())
    }

    /// Whether the predicate already leads from the object to the subject.
    pub fn forbids(&self, graph: &Graph, fact: Triple) -> bool {
        let Some(depths) = &self.0[fact.predicate as usize] else { return false };
        let Some(goal) = depths.get(&fact.subject) else { return false };
        let mut pending = vec![fact.object];
        for _ in 0..MOST_STEPS {
            let Some(entity) = pending.pop() else { break };
            if entity == fact.subject {
                return true;
            }
            if depths.get(&entity).is_some_and(|depth| depth < goal) {
                let onward =
                    run_of(graph.known_about(entity), fact.predicate, |fact| fact.predicate);
                pending.extend(onward.iter().take(MOST_STEPS).map(|fact| fact.object));
            }
        }
        false
    }
}
