//! Names for ids: gathered from any file, and given to the graph at the end.

use super::limits::MOST_FACTS;
use foldhash::HashMap;
use ketgraph_base::text;
use ketgraph_graph::Graph;
use ketgraph_graph::reading::Findings;
use oxrdf::Literal;
use unicode_normalization::UnicodeNormalization;

const LONGEST_NAME: usize = 200;
const NAMING_PREDICATES: [&str; 5] = [
    "http://www.w3.org/2000/01/rdf-schema#label",
    "http://www.w3.org/2004/02/skos/core#prefLabel",
    "http://schema.org/name",
    "https://schema.org/name",
    "http://xmlns.com/foaf/0.1/name",
];

#[derive(Clone, Copy, PartialEq)]
pub enum Of {
    Entities,
    Predicates,
}

struct Name {
    text: String,
    /// Such as one in another language than English. A later name that is not replaces it.
    is_second_best: bool,
}

#[derive(Default)]
pub struct Names([HashMap<String, Name>; 2]);

impl Names {
    pub fn add(&mut self, of: Of, id: &str, name: &str) {
        self.add_ranked(of, id, name, false);
    }

    pub fn add_ranked(&mut self, of: Of, id: &str, name: &str, is_second_best: bool) {
        let names = &mut self.0[of as usize];
        let id = id.trim();
        let name = name.trim();
        let is_better = names.get(id).is_none_or(|known| known.is_second_best && !is_second_best);
        if is_better && !name.is_empty() && names.len() < 2 * MOST_FACTS {
            names.insert(
                id.nfc().collect(),
                Name { text: text::shortened(name, LONGEST_NAME).nfc().collect(), is_second_best },
            );
        }
    }

    /// If a fact says what its subject is called, that becomes its name. English comes first.
    pub fn note(&mut self, [subject, predicate, object]: [&str; 3]) {
        if NAMING_PREDICATES.contains(&predicate) {
            let literal = object.starts_with('"').then(|| object.parse::<Literal>().ok()).flatten();
            let is_foreign = literal
                .as_ref()
                .and_then(Literal::language)
                .is_some_and(|language| language.split('-').next() != Some("en"));
            for of in [Of::Entities, Of::Predicates] {
                self.add_ranked(
                    of,
                    subject,
                    literal.as_ref().map_or(object, Literal::value),
                    is_foreign,
                );
            }
        }
    }

    fn get(&self, of: Of, id: &str) -> Option<&str> {
        self.0[of as usize].get(id).map(|name| &*name.text)
    }

    pub fn give_to(&self, graph: &mut Graph, findings: &mut Findings) {
        if self.0.iter().all(HashMap::is_empty) {
            return;
        }
        let entities = graph.entities.name_with(|id| self.get(Of::Entities, id));
        let predicates = graph.predicates.name_with(|id| self.get(Of::Predicates, id));
        findings.warnings.push(format!(
            "Shown by name: {} of {}, and {} of {}. Links and exports keep the ids.",
            text::count(entities as f64),
            text::counted(graph.entities.count(), "entity"),
            text::count(predicates as f64),
            text::counted(graph.predicates.count(), "predicate"),
        ));
        for fact in findings.files.iter_mut().flat_map(|file| &mut file.first_facts) {
            for (label, of) in fact.iter_mut().zip([Of::Entities, Of::Predicates, Of::Entities]) {
                *label = self.get(of, label).unwrap_or(label).to_owned();
            }
        }
    }
}
