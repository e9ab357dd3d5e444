//! Takes each file through its steps, and gives it to the reader of its format.

use super::collector::{Collector, Gathered};
use super::folder::{self, Role};
use super::limits::MOST_BYTES;
use super::network::{
    dot, gexf, gml, graphml, konect, matrix_market, neo4j_table, networkx, notes, obo, pajek,
};
use super::problem::{Problem, ReadResult};
use super::source::{Given, Source};
use super::{
    archive, container, decode, delimited, detect, fence, gedcom, json, json_shapes, note_folder,
    openke, prolog, rdf, side_names, sparql, turtle, unread, workbook,
};
use ketgraph_base::choice::Choice;
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::Progress;
use ketgraph_base::text;
use ketgraph_graph::reading::{Findings, Format, ReadOption, ReadOptions};
use ketgraph_graph::{Graph, Split};

pub fn read_graph(
    sources: Vec<Source>,
    given: Given,
    options: &ReadOptions,
    findings: &mut Findings,
    progress: Progress,
) -> Result<Graph> {
    let (mut sources, given) = archive::opened(sources, given)?;
    let name = match &given {
        Given::Folder(path) => {
            path.trim_end_matches('/').rsplit('/').next().unwrap_or(path).to_owned()
        }
        Given::Files => sources.first().map(|source| source.name.clone()).unwrap_or_default(),
    };
    let refusal = |problem| Error::bad_file(&name, problem);
    let mut gathered = Gathered::default();
    if let Some(notes) = note_folder::notes(&mut sources, options)? {
        let mut collector =
            Collector::new((&name, 0), Split::Train, options, &mut gathered, findings, progress);
        collector.understood(ReadOption::Format, Format::Notes.name());
        collector.warn(&format!(
            "the links of {} are read, and no other file.",
            text::counted(notes.len(), "Markdown note")
        ));
        let outcome = notes::read(&notes, &mut collector);
        collector.finish(outcome).map_err(refusal)?;
    } else {
        let files = folder::with_roles(sources, given, options, findings)?;
        read_files(files, options, &mut gathered, findings, progress)?;
    }
    gathered
        .categories
        .settle(options.with_attributes, &mut gathered.builder, findings)
        .map_err(refusal)?;
    progress("Numbering the labels", 1.0);
    finished(gathered, findings)
}

fn read_files(
    files: Vec<folder::File>,
    options: &ReadOptions,
    gathered: &mut Gathered,
    findings: &mut Findings,
    progress: Progress,
) -> Result<()> {
    let mut declared_size = 0;
    for file in &files {
        declared_size += file.source.size;
        if declared_size > MOST_BYTES as u64 {
            return Err(Error::bad_file(&file.source.name, Problem::TooManyBytes));
        }
    }
    let mut room = MOST_BYTES;
    for folder::File { source: Source { name, bytes, .. }, role, number } in files {
        let split = if let Role::Facts(split) = role { split } else { Split::Train };
        let mut collector =
            Collector::new((&name, number), split, options, gathered, findings, progress);
        let bytes = container::unpacked(bytes()?, &mut room);
        let outcome = match role {
            Role::Facts(_) => {
                let outcome =
                    bytes.and_then(|bytes| read_file(&name, bytes, &mut room, &mut collector));
                collector.finish(outcome)
            }
            Role::Names(of) => bytes.map(|bytes| side_names::read_file(bytes, of, &mut collector)),
            Role::SideTable(table) => {
                bytes.map(|bytes| side_names::read(bytes, &table, &mut collector))
            }
            Role::Numbering(of) => {
                bytes.and_then(|bytes| openke::read_numbering(bytes, of, &mut collector))
            }
        };
        outcome.map_err(|problem| Error::bad_file(&name, problem))?;
    }
    Ok(())
}

fn finished(mut gathered: Gathered, findings: &mut Findings) -> Result<Graph> {
    let earlier_warnings = findings.warnings.len();
    gathered.directions.settle(&mut gathered.builder, findings);
    let about_directions = findings.warnings.split_off(earlier_warnings);
    let added = gathered.builder.added();
    let (mut graph, repeated) = gathered.builder.finish()?;
    findings.rows.kept = added - repeated;
    findings.rows.repeated = repeated;
    if repeated > 0 {
        findings
            .warnings
            .push(format!("Counted once: {}.", text::counted(repeated, "duplicate fact")));
    }
    gathered.names.give_to(&mut graph, findings);
    graph.add_lives(gathered.lives.iter().map(|(label, &life)| (label.as_str(), life)));
    findings.warnings.extend(about_directions);
    Ok(graph)
}

fn read_file(
    name: &str,
    bytes: Vec<u8>,
    room: &mut usize,
    collector: &mut Collector,
) -> ReadResult {
    let chosen = collector.options.format;
    if workbook::is_one(&bytes) || chosen == Some(Format::Xlsx) {
        collector.understood(ReadOption::Format, Format::Xlsx.name());
        return workbook::read(&bytes, room, collector);
    }
    if archive::is_one(&bytes) {
        return Err(Problem::ArchiveNotAlone);
    }
    unread::refuse_by_bytes(&bytes)?;
    let text = fence::taken_off(decode::text(bytes, collector)?, collector);
    let format = chosen.map_or_else(|| detect::format(name, &text), Ok)?;
    collector.understood(ReadOption::Format, format.name());
    match format {
        Format::NTriples | Format::NQuads => turtle::read_lines(&text, format, collector),
        Format::Turtle => turtle::read(&text, collector),
        Format::TriG | Format::RdfXml | Format::JsonLd => {
            rdf::read_document(&text, format, collector)
        }
        Format::SparqlResults => sparql::read(&text, collector),
        Format::GraphMl => graphml::read(&text, collector),
        Format::Json => json_shapes::read(&text, collector),
        Format::JsonLines => json::read_lines(&text, collector),
        Format::Prolog => prolog::read(&text, collector),
        Format::OpenKe => openke::read(&text, collector),
        Format::Gedcom => gedcom::read(&text, collector),
        Format::Gml => gml::read(&text, collector),
        Format::Gexf => gexf::read(&text, collector),
        Format::Dot => dot::read(&text, collector),
        Format::Pajek => pajek::read(&text, collector),
        Format::MatrixMarket => matrix_market::read(&text, collector),
        Format::Konect => konect::read(&text, collector),
        Format::NetworkX => networkx::read(&text, collector),
        Format::Obo => obo::read(&text, collector),
        Format::Neo4jTable => neo4j_table::read(&text, collector),
        Format::Notes => notes::read(&[notes::Note { path: name.into(), text }], collector),
        Format::Sif => delimited::read_sif(&text, collector),
        Format::Delimited | Format::Xlsx => delimited::read(&text, collector),
    }
}
