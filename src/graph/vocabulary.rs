//! The terms of RDF, RDFS and OWL that have a meaning here.

use super::Labels;

#[derive(Clone, Copy)]
struct Namespace {
    iri: &'static str,
    /// As tables usually shorten it.
    prefix: &'static str,
}

const RDF: Namespace = Namespace { iri: "http://www.w3.org/1999/02/22-rdf-syntax-ns#", prefix: "rdf:" };
const RDFS: Namespace = Namespace { iri: "http://www.w3.org/2000/01/rdf-schema#", prefix: "rdfs:" };
const OWL: Namespace = Namespace { iri: "http://www.w3.org/2002/07/owl#", prefix: "owl:" };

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
    pub const DISJOINT_WITH: Self = Self { namespace: OWL, name: "disjointWith" };

    pub fn among(self, labels: &Labels) -> Option<u32> {
        labels.ids().find(|&id| self.namespace.local_name(labels.whole(id)) == Some(self.name))
    }
}
