//! From the bytes of users' files to a graph.
//!
//! Open archives, give each file its role, unpack, decode, tell the format, read. Every format that is made of rows
//! becomes [`rows::Rows`], so columns, headers and bad rows are dealt with once, in [`table`].

mod archive;
mod cells;
mod collector;
#[cfg(test)]
mod conformance;
mod container;
mod decode;
mod delimited;
mod detect;
mod directions;
mod fence;
mod folder;
mod gedcom;
mod graphml;
mod json;
mod json_ld;
mod json_shapes;
mod names;
mod neo4j;
mod nesting;
mod ods;
mod openke;
mod prolog;
mod quoting;
mod rdf;
mod rows;
mod shaping;
mod side_names;
mod side_tables;
mod sparql;
mod statements;
mod table;
#[cfg(test)]
mod tests;
mod turtle;
mod workbook;
mod xml;

pub use folder::{Given, split_named};
pub use shaping::shaped;
pub use statements::read_statements;

use super::Findings;
use crate::choice::Choice;
use crate::error::{Error, Result};
use crate::graph::{Graph, Split};
use crate::progress::Progress;
use crate::settings::{self, Format, ReadOptions};
use crate::text;
use collector::{Collector, Gathered};
use folder::Role;

/// Of all files together, after decompression.
pub const MOST_BYTES: usize = 256 << 20;
pub const MOST_FACTS: usize = 5_000_000;
/// In a folder or an archive.
pub const MOST_FILES: usize = 10_000;

const ACCEPTED: &str = "Accepted are tables (CSV, TSV, workbooks), JSON, RDF, SPARQL results, GraphML, GEDCOM, SIF and Prolog facts, \
                        alone or in a gzip, zip or tar archive.";

/// What is wrong with a file; its name is added in one place.
type Problem = String;
type ReadResult<T = ()> = std::result::Result<T, Problem>;

/// A file that has not been read yet, so that one too large never is.
pub struct Source<'a> {
    pub name: String,
    pub size: u64,
    pub bytes: Box<dyn FnOnce() -> Result<Vec<u8>> + 'a>,
}

pub fn too_many_bytes() -> Problem {
    format!(
        "it is larger than the limit of {}, counted over all files after decompression.",
        text::bytes(MOST_BYTES as f64)
    )
}

fn too_many_facts() -> Problem {
    format!("it holds more than the limit of {}.", text::counted(MOST_FACTS, "fact"))
}

pub fn read_graph(
    sources: Vec<Source>,
    given: Given,
    options: &ReadOptions,
    findings: &mut Findings,
    progress: Progress,
) -> Result<Graph> {
    let (sources, given) = archive::opened(sources, given)?;
    let files = folder::with_roles(sources, given, options, findings)?;
    let mut declared_size = 0;
    for file in &files {
        declared_size += file.source.size;
        if declared_size > MOST_BYTES as u64 {
            return Err(Error::bad_file(&file.source.name, too_many_bytes()));
        }
    }
    let (mut room, mut gathered) = (MOST_BYTES, Gathered::default());
    for folder::File { source: Source { name, bytes, .. }, role, number } in files {
        let split = if let Role::Facts(split) = role { split } else { Split::Train };
        let mut collector = Collector::new((&name, number), split, options, &mut gathered, findings, progress);
        let bytes = container::unpacked(bytes()?, &mut room);
        let outcome = match role {
            Role::Facts(_) => {
                let outcome = bytes.and_then(|bytes| read_file(&name, bytes, &mut room, &mut collector));
                collector.finish(outcome)
            }
            Role::Names(of) => bytes.map(|bytes| names::read_file(bytes, of, &mut collector)),
            Role::SideTable(table) => bytes.map(|bytes| side_names::read(bytes, &table, &mut collector)),
            Role::Numbering(of) => bytes.and_then(|bytes| openke::read_numbering(bytes, of, &mut collector)),
        };
        outcome.map_err(|problem| Error::bad_file(&name, problem))?;
    }
    progress("Numbering the labels", 1.0);
    let added = gathered.builder.added();
    let (mut graph, repeated) = gathered.builder.finish()?;
    (findings.rows.kept, findings.rows.repeated) = (added - repeated, repeated);
    if repeated > 0 {
        findings.warnings.push(format!("Counted once: {}.", text::counted(repeated, "duplicate fact")));
    }
    gathered.names.give_to(&mut graph, findings);
    gathered.directions.report(&graph, findings);
    Ok(graph)
}

fn read_file(name: &str, bytes: Vec<u8>, room: &mut usize, collector: &mut Collector) -> ReadResult {
    let chosen = collector.options.format;
    if workbook::is_one(&bytes) || chosen == Some(Format::Xlsx) {
        collector.understood(&settings::FORMAT, Format::Xlsx.name());
        return workbook::read(&bytes, room, collector);
    }
    if archive::is_one(&bytes) {
        return Err("it is an archive among other files or inside another archive. Give it alone.".into());
    }
    container::refuse_other_kinds(&bytes)?;
    let text = fence::taken_off(decode::text(bytes, collector)?, collector);
    let format = chosen.map_or_else(|| detect::format(name, &text), Ok)?;
    collector.understood(&settings::FORMAT, format.name());
    match format {
        Format::NTriples | Format::NQuads => turtle::read_lines(&text, format, collector),
        Format::Turtle => turtle::read(&text, collector),
        Format::TriG | Format::RdfXml | Format::JsonLd => rdf::read_document(&text, format, collector),
        Format::SparqlResults => sparql::read(&text, collector),
        Format::GraphMl => graphml::read(&text, collector),
        Format::Json => json_shapes::read(&text, collector),
        Format::JsonLines => json::read_lines(&text, collector),
        Format::Prolog => prolog::read(&text, collector),
        Format::OpenKe => openke::read(&text, collector),
        Format::Gedcom => gedcom::read(&text, collector),
        Format::Sif => delimited::read_sif(&text, collector),
        Format::Delimited | Format::Xlsx => delimited::read(&text, collector),
    }
}
