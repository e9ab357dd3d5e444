//! Which predicates the files say have no direction.

use foldhash::HashMap;
use ketgraph_base::text;
use ketgraph_graph::reading::Findings;
use ketgraph_graph::{Graph, Split, items};

/// By predicate, how many of its facts were said to have none.
#[derive(Default)]
pub struct Directions(HashMap<String, usize>);

impl Directions {
    pub fn note_undirected(&mut self, predicate: &str) {
        match self.0.get_mut(predicate) {
            Some(count) => *count += 1,
            None => drop(self.0.insert(predicate.into(), 1)),
        }
    }

    /// A predicate is symmetric only if that was said of all its facts.
    pub fn report(&self, graph: &Graph, findings: &mut Findings) {
        if self.0.is_empty() {
            return;
        }
        let mut facts = vec![0; graph.predicates.count()];
        Split::ALL
            .iter()
            .flat_map(|&split| graph.facts(split))
            .for_each(|fact| facts[fact.predicate as usize] += 1);
        let mut symmetric = Vec::new();
        for (label, all) in graph.predicates.ids().map(|id| graph.predicates.whole(id)).zip(facts) {
            match self.0.get(label) {
                Some(&undirected) if undirected >= all => symmetric.push(label),
                Some(_) => findings.warnings.push(format!(
                    "Only some links of “{}” have no direction, so each is read from its source to its target.",
                    text::excerpt(label)
                )),
                None => {}
            }
        }
        if symmetric.len() == graph.predicates.count() {
            findings.warnings.push("The links have no direction, so each holds both ways.".into());
            findings.symmetric = Some(items::ALL.into());
        } else if !symmetric.is_empty() {
            let names = text::excerpt(&symmetric.join("”, “"));
            findings.warnings.push(format!(
                "The links of “{names}” have no direction, so each holds both ways."
            ));
            findings.symmetric = Some(items::join(symmetric));
        }
    }
}
