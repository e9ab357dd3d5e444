//! From RDF triples to facts, and the syntaxes that are read whole or not at all: TriG, RDF/XML and
//! JSON-LD.
//!
//! An IRI's label is the IRI; a literal's is its N-Triples form, so `"1"`, `"1"@en` and `<1>` stay
//! apart.

use super::collector::Collector;
use super::problem::{Problem, ReadResult};
use super::{json_ld, xml};
use ketgraph_base::choice::Choice;
use ketgraph_base::text;
use ketgraph_graph::reading::{Format, Literals, ReadOption};
use oxjsonld::{JsonLdErrorCode, JsonLdParser};
use oxrdf::{BlankNode, Literal, Quad, Term, Triple};
use oxrdfxml::RdfXmlParser;
use oxttl::TriGParser;
use std::collections::HashMap;

const NO_LANGUAGE: &str = "x-no-lang";
#[derive(Default)]
pub struct Triples {
    anonymous: HashMap<BlankNode, usize>,
    dropped: usize,
    in_named_graphs: usize,
}

impl Triples {
    pub fn new(collector: &mut Collector) -> Self {
        collector.understood(ReadOption::Literals, collector.options.literals.name());
        collector.if_empty = "it holds no triples";
        Self::default()
    }

    fn label(&mut self, term: Term, file: usize) -> String {
        match term {
            Term::NamedNode(node) => node.into_string(),
            // The parser names `[]` with 128 random bits. Numbering them makes one file give one
            // graph.
            Term::BlankNode(node)
                if node.as_str().len() >= 24 && node.as_ref().unique_id().is_some() =>
            {
                let next = self.anonymous.len();
                format!("_:[{}.{}]", file + 1, self.anonymous.entry(node).or_insert(next + 1))
            }
            other => other.to_string(),
        }
    }

    pub fn add(
        &mut self,
        Triple { subject, predicate, object }: Triple,
        collector: &mut Collector,
    ) -> ReadResult {
        let is_dropped = collector.options.literals == Literals::Drop && object.is_literal();
        if is_dropped && subject.is_blank_node() {
            self.dropped += 1;
            return Ok(());
        }
        let [subject, object] =
            [subject.into(), object].map(|term| self.label(term, collector.file_number));
        if is_dropped {
            self.dropped += 1;
            collector.names().note([&subject, predicate.as_str(), &object]);
            return Ok(());
        }
        collector.fact([&subject, predicate.as_str(), &object], None)
    }

    pub fn add_quad(&mut self, quad: Quad, collector: &mut Collector) -> ReadResult {
        self.in_named_graphs += usize::from(!quad.graph_name.is_default_graph());
        self.add(quad.into(), collector)
    }

    pub fn finish(self, collector: &mut Collector) {
        if self.dropped > 0 {
            collector.if_empty = "all its objects are literals";
            collector.findings.rows.left_out += self.dropped;
            collector
                .warn(&format!("left out {} with a literal.", text::counted(self.dropped, "fact")));
        }
        if self.in_named_graphs > 0 {
            collector.warn(&format!(
                "the graph names of {} are ignored.",
                text::counted(self.in_named_graphs, "quad")
            ));
        }
    }
}

/// `xml:lang=""` takes back an outer language. The parser refuses it, so it gets a private tag that
/// comes off again.
fn with_no_language_marked(text: &str) -> String {
    let marked = format!("xml:lang=\"{NO_LANGUAGE}\"");
    text.replace("xml:lang=\"\"", &marked).replace("xml:lang=''", &marked)
}

fn without_the_mark(triple: Triple) -> Triple {
    let Term::Literal(literal) = &triple.object else { return triple };
    let value = literal.value().replace(&format!("xml:lang=\"{NO_LANGUAGE}\""), "xml:lang=\"\"");
    let object = match literal.language() {
        Some(NO_LANGUAGE) => Literal::new_simple_literal(value),
        Some(language) => Literal::new_language_tagged_literal_unchecked(value, language),
        None => Literal::new_typed_literal(value, literal.datatype()),
    };
    Triple { object: object.into(), ..triple }
}

/// After a fault in these syntaxes nobody can say what was lost, so none can be skipped.
pub fn read_document(text: &str, format: Format, collector: &mut Collector) -> ReadResult {
    let base = &collector.options.base;
    let mut triples = Triples::new(collector);
    collector.understood(ReadOption::Base, base);
    let invalid = |cause: String| Problem::Rdf { format, cause };
    match format {
        Format::RdfXml => {
            let text = xml::with_entities_in_double_quotes(xml::checked(text)?);
            let text = with_no_language_marked(&text);
            let mut parser = RdfXmlParser::new()
                .with_base_iri(base)
                .map_err(Problem::BadBase)?
                .for_slice(&*text);
            while let Some(triple) = parser.next() {
                let triple =
                    triple.map_err(|error| xml::invalid(&text, parser.buffer_position(), error))?;
                triples.add(without_the_mark(triple), collector)?;
            }
        }
        Format::JsonLd => {
            json_ld::check(text)?;
            for quad in
                JsonLdParser::new().with_base_iri(base).map_err(Problem::BadBase)?.for_slice(text)
            {
                let quad = quad.map_err(|error| match error.code() {
                    Some(JsonLdErrorCode::LoadingRemoteContextFailed) => Problem::RemoteContext,
                    _ => invalid(error.to_string()),
                });
                triples.add_quad(quad?, collector)?;
            }
        }
        _ => {
            for quad in
                TriGParser::new().with_base_iri(base).map_err(Problem::BadBase)?.for_slice(text)
            {
                triples.add_quad(quad.map_err(|error| invalid(error.to_string()))?, collector)?;
            }
        }
    }
    triples.finish(collector);
    Ok(())
}
