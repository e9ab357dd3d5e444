//! Which predicates the files say have no direction.

use foldhash::HashMap;
use ketgraph_base::text;
use ketgraph_graph::reading::Findings;
use ketgraph_graph::{GraphBuilder, Split, Triple, items, sorted_once};

/// By predicate, the facts that were said to have none, as the builder numbers them.
#[derive(Default)]
pub struct Directions(HashMap<String, Vec<(Split, Triple)>>);

impl Directions {
    pub fn note_undirected(&mut self, predicate: &str, split: Split, fact: Triple) {
        match self.0.get_mut(predicate) {
            Some(facts) => facts.push((split, fact)),
            None => drop(self.0.insert(predicate.into(), vec![(split, fact)])),
        }
    }

    /// A predicate is symmetric if that was said of all its facts. Otherwise each such fact is added
    /// the other way round.
    pub fn settle(&self, builder: &mut GraphBuilder, findings: &mut Findings) {
        if self.0.is_empty() {
            return;
        }
        let counts = builder.facts_by_predicate();
        let mut symmetric = Vec::new();
        for label in sorted_once(self.0.keys().map(String::as_str).collect()) {
            let facts = &self.0[label];
            if facts.len() == counts[facts[0].1.predicate as usize] {
                symmetric.push(label);
                continue;
            }
            for &(split, fact) in facts.iter().filter(|entry| entry.1.subject != entry.1.object) {
                builder.add_mirror(split, fact);
            }
            findings.warnings.push(format!(
                "Only some links of “{}” have no direction, so each of those is read as two facts.",
                text::excerpt(label)
            ));
        }
        if symmetric.len() == counts.len() {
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
