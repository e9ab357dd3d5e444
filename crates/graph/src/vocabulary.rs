//! The terms of RDF and its common vocabularies that have a meaning here.

use super::{Graph, Labels, Triple, sorted_once};

#[derive(Clone, Copy)]
struct Namespace {
    iri: &'static str,
    /// As tables usually shorten it.
    prefix: &'static str,
}

const RDF: Namespace =
    Namespace { iri: "http://www.w3.org/1999/02/22-rdf-syntax-ns#", prefix: "rdf:" };
const RDFS: Namespace = Namespace { iri: "http://www.w3.org/2000/01/rdf-schema#", prefix: "rdfs:" };
const OWL: Namespace = Namespace { iri: "http://www.w3.org/2002/07/owl#", prefix: "owl:" };
const SKOS: Namespace = Namespace { iri: "http://www.w3.org/2004/02/skos/core#", prefix: "skos:" };

/// What tables and Wikidata call `rdf:type`.
const TYPE_WORDS: [&str; 8] =
    ["a", "type", "is a", "is_a", "isa", "instance of", "instance_of", "P31"];

impl Namespace {
    fn local_name(self, label: &str) -> Option<&str> {
        label.strip_prefix(self.iri).or_else(|| label.strip_prefix(self.prefix))
    }
}

#[derive(Clone, Copy)]
pub struct Term {
    namespace: Namespace,
    name: &'static str,
}

impl Term {
    pub const TYPE: Self = Self { namespace: RDF, name: "type" };
    pub const SUBCLASS_OF: Self = Self { namespace: RDFS, name: "subClassOf" };
    pub const SAME_AS: Self = Self { namespace: OWL, name: "sameAs" };
    pub const DISJOINT_WITH: Self = Self { namespace: OWL, name: "disjointWith" };

    pub fn among(self, labels: &Labels) -> Option<u32> {
        labels.ids().find(|&id| self.namespace.local_name(labels.whole(id)) == Some(self.name))
    }
}

/// In the form of N-Triples, as the readers keep it.
pub fn is_literal(label: &str) -> bool {
    label.strip_prefix('"').is_some_and(|rest| rest.contains('"'))
}

/// Outside RDF a name may have quotation marks of its own. So a literal is known by its language or
/// datatype, or by a predicate that is an IRI or has a prefix.
fn is_value(predicate: &str, object: &str) -> bool {
    is_literal(object) && (!object.ends_with('"') || predicate.contains(':'))
}

fn is_schema_term(label: &str) -> bool {
    let is_skos_text = |name: &str| {
        name.ends_with("Label") || name.ends_with("Note") || ["note", "definition"].contains(&name)
    };
    let is_about_things =
        RDF.local_name(label) == Some("type") || OWL.local_name(label) == Some("sameAs");
    let is_built_in =
        [RDF, RDFS, OWL].iter().any(|namespace| namespace.local_name(label).is_some());
    is_built_in && !is_about_things || SKOS.local_name(label).is_some_and(is_skos_text)
}

impl Graph {
    /// Whether the fact gives a text or a value, or belongs to the schema, as "Herb is an
    /// owl:Class" does.
    pub fn is_description(&self, fact: Triple) -> bool {
        let [_, predicate, object] = self.labels_of(fact);
        is_value(predicate, object) || is_schema_term(object) || is_schema_term(predicate)
    }

    /// Those that have no other facts than descriptions, sorted.
    pub fn describing_predicates(&self) -> Vec<u32> {
        let mut describes = vec![true; self.predicates.count()];
        for &fact in self.train() {
            describes[fact.predicate as usize] =
                describes[fact.predicate as usize] && self.is_description(fact);
        }
        self.predicates.ids().filter(|&predicate| describes[predicate as usize]).collect()
    }

    /// The predicates that give a thing its class, sorted.
    pub fn typing_predicates(&self) -> Vec<u32> {
        let in_words = |&id: &u32| {
            [self.predicates.short(id), self.predicates.shown(id)]
                .iter()
                .any(|name| TYPE_WORDS.contains(name))
        };
        sorted_once(
            self.predicates
                .ids()
                .filter(in_words)
                .chain(Term::TYPE.among(&self.predicates))
                .collect(),
        )
    }

    /// The things of these classes and of their subclasses.
    pub fn members_of(&self, classes: &[u32]) -> Vec<u32> {
        let subclass_of = Term::SUBCLASS_OF.among(&self.predicates);
        let mut downward: Vec<Triple> = self
            .train()
            .iter()
            .filter(|fact| Some(fact.predicate) == subclass_of)
            .map(|fact| fact.transposed())
            .collect();
        downward.sort_unstable();
        let mut is_wanted = vec![false; self.entities.count()];
        let mut waiting = classes.to_vec();
        while let Some(class) = waiting.pop() {
            if !std::mem::replace(&mut is_wanted[class as usize], true) {
                waiting.extend(
                    super::run_of(&downward, class, |fact| fact.subject)
                        .iter()
                        .map(|fact| fact.object),
                );
            }
        }
        let typing = self.typing_predicates();
        let is_member =
            |fact: &&Triple| typing.contains(&fact.predicate) && is_wanted[fact.object as usize];
        self.train().iter().filter(is_member).map(|fact| fact.subject).collect()
    }
}
