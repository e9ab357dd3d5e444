//! Classes that the graph itself declares to have no member in common, with `owl:disjointWith`.

use ketgraph_graph::{Graph, Term, Triple, run_of, sorted_once};

pub struct Disjoint {
    /// Sorted, in both orders.
    pairs: Vec<[u32; 2]>,
    is_a: Option<u32>,
    subclass_of: Option<u32>,
}

fn objects(graph: &Graph, subject: u32, predicate: Option<u32>) -> impl Iterator<Item = u32> {
    run_of(graph.known_about(subject), predicate, |fact| Some(fact.predicate))
        .iter()
        .map(|fact| fact.object)
}

impl Disjoint {
    pub fn of(graph: &Graph) -> Self {
        let declaring = Term::DISJOINT_WITH.among(&graph.predicates);
        let declared = graph.train().iter().filter(|fact| Some(fact.predicate) == declaring);
        let pairs =
            declared.flat_map(|fact| [[fact.subject, fact.object], [fact.object, fact.subject]]);
        Self {
            pairs: sorted_once(pairs.collect()),
            is_a: Term::TYPE.among(&graph.predicates),
            subclass_of: Term::SUBCLASS_OF.among(&graph.predicates),
        }
    }

    /// Whether the fact would put something into, or a class under, two disjoint classes.
    pub fn forbids(&self, graph: &Graph, fact: Triple) -> bool {
        if self.pairs.is_empty() || ![self.is_a, self.subclass_of].contains(&Some(fact.predicate)) {
            return false;
        }
        let mut own: Vec<u32> = objects(graph, fact.subject, Some(fact.predicate)).collect();
        own.extend((Some(fact.predicate) == self.subclass_of).then_some(fact.subject));
        let own = self.with_superclasses(graph, own);
        let clashes = |new: &u32| {
            run_of(&self.pairs, *new, |pair| pair[0]).iter().any(|pair| own.contains(&pair[1]))
        };
        self.with_superclasses(graph, vec![fact.object]).iter().any(clashes)
    }

    fn with_superclasses(&self, graph: &Graph, mut classes: Vec<u32>) -> Vec<u32> {
        // Far more than any real class has above it.
        const MOST_CLASSES: usize = 200;
        let mut done = 0;
        while done < classes.len().min(MOST_CLASSES) {
            for above in objects(graph, classes[done], self.subclass_of).take(MOST_CLASSES) {
                if !classes.contains(&above) {
                    classes.push(above);
                }
            }
            done += 1;
        }
        classes
    }
}
