//! From the bytes of users' files to a graph.
//!
//! Unpack, decode, tell the format, read. Delimited text, JSON and worksheets all become [`rows::Rows`], so headers,
//! truth columns and bad rows are dealt with once, in [`table`].

mod brackets;
mod collector;
#[cfg(test)]
mod conformance;
mod container;
mod decode;
mod delimited;
mod detect;
mod header;
mod json;
mod quoting;
mod rdf;
mod rows;
mod table;
#[cfg(test)]
mod tests;
mod truth;
mod xlsx;

use super::Findings;
use crate::choice::Choice;
use crate::error::{Error, Result};
use crate::graph::{Graph, GraphBuilder, Split, audit};
use crate::progress::Progress;
use crate::settings::{self, Format, ReadOptions, ShapeOptions};
use crate::text;
use collector::Collector;

/// Of all files together, after decompression.
pub const MOST_BYTES: usize = 256 << 20;
pub const MOST_FACTS: usize = 5_000_000;

const ACCEPTED: &str =
    "Accepted are delimited text (CSV, TSV), N-Triples, N-Quads, Turtle, JSON, JSON Lines and xlsx, gzipped or not.";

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

/// The split that a file's name declares, as in `train.txt`, `kg_valid.tsv.gz` or `dev.csv`.
pub fn split_named(name: &str) -> Option<Split> {
    name.to_lowercase().rsplit(|symbol: char| !symbol.is_alphabetic()).find_map(|word| match word {
        "train" | "training" => Some(Split::Train),
        "valid" | "validation" | "val" | "dev" => Some(Split::Valid),
        "test" | "testing" => Some(Split::Test),
        _ => None,
    })
}

/// Benchmarks ship false triples beside their splits, as in `test_negatives.txt`.
fn holds_negatives(name: &str) -> bool {
    name.to_lowercase()
        .split(|symbol: char| !symbol.is_alphabetic())
        .any(|word| ["neg", "negative", "negatives"].contains(&word))
}

pub fn read_graph(
    sources: Vec<Source>,
    options: &ReadOptions,
    findings: &mut Findings,
    progress: Progress,
) -> Result<Graph> {
    let mut declared_size = 0;
    for source in &sources {
        declared_size += source.size;
        if declared_size > MOST_BYTES as u64 {
            return Err(Error::bad_file(&source.name, too_many_bytes()));
        }
    }
    let (several, mut room, mut builder) = (sources.len() > 1, MOST_BYTES, GraphBuilder::default());
    let (mut order_assumed, mut filled) = (false, [false; 3]);
    let all_negative = sources.iter().all(|source| holds_negatives(&source.name));
    for Source { name, bytes, .. } in sources {
        if holds_negatives(&name) && !all_negative {
            findings
                .warnings
                .push(format!("{}: left out, as its name says that it holds false examples.", text::excerpt(&name)));
            continue;
        }
        let declared = split_named(&name).filter(|_| several);
        let mut collector =
            Collector::new(&name, declared.unwrap_or(Split::Train), options, &mut builder, findings, progress);
        if several && declared.is_none() {
            collector.warn("its name has no “train”, “valid” or “test”, so its facts count as training.");
        }
        if let Some(split) = declared.filter(|&split| std::mem::replace(&mut filled[split as usize], true)) {
            collector.warn(&format!("another file is also named {}, so their facts are joined.", split.name()));
        }
        collector.may_be_empty = declared.is_some_and(|split| split != Split::Train);
        let outcome = read_file(&name, bytes()?, &mut room, &mut collector);
        order_assumed |= collector.order_assumed;
        collector.finish(outcome).map_err(|problem| Error::bad_file(&name, problem))?;
    }
    progress("Numbering the labels", 1.0);
    let (graph, duplicates) = builder.finish()?;
    findings.duplicates = duplicates;
    if duplicates > 0 {
        findings.warnings.push(format!("Counted once: {}.", text::counted(duplicates, "duplicate fact")));
    }
    if let Some(order) = order_assumed.then(|| audit::likelier_order(&graph)).flatten() {
        let names = if order == "sop" { "subject, object, predicate" } else { "predicate, subject, object" };
        findings
            .warnings
            .push(format!("The columns were read as subject, predicate, object, but their order looks like {names}."));
        findings.offer(&format!("Read as {names}"), &settings::COLUMNS, order);
    }
    Ok(graph)
}

/// Cuts the graph down, holds facts out or edits it, as asked, and audits the result.
pub fn shaped(mut graph: Graph, options: &ShapeOptions, findings: &mut Findings) -> Result<Graph> {
    if let Some(most) = options.densest.filter(|&most| most < graph.entities.count()) {
        let before = text::counted(graph.entities.count(), "entity");
        graph = graph.densest(most)?;
        findings.warnings.push(format!(
            "Only the densest part is kept: {} of {before}.",
            text::count(graph.entities.count() as f64)
        ));
    }
    if let Some(share) = options.holdout {
        let shortfall;
        (graph, shortfall) = graph.with_holdout(share, options.split_seed);
        findings.warnings.extend(shortfall);
    }
    findings.warnings.extend(audit::warnings(&graph));
    graph.with_edits(&options.edits.0)
}

fn read_file(name: &str, bytes: Vec<u8>, room: &mut usize, collector: &mut Collector) -> ReadResult {
    let bytes = container::unpacked(bytes, room)?;
    let chosen = collector.options.format;
    if container::is_zip(&bytes) || chosen == Some(Format::Xlsx) {
        collector.understood(&settings::FORMAT, Format::Xlsx.name());
        return xlsx::read(&bytes, room, collector);
    }
    container::refuse_other_kinds(&bytes)?;
    let text = decode::text(bytes, collector)?;
    let format = chosen.map_or_else(|| detect::format(name, &text), Ok)?;
    collector.understood(&settings::FORMAT, format.name());
    match format {
        Format::NTriples | Format::NQuads | Format::Turtle => rdf::read(&text, format, collector),
        Format::Json => json::read_document(&text, collector),
        Format::JsonLines => json::read_lines(&text, collector),
        Format::Delimited | Format::Xlsx => delimited::read(&text, collector),
    }
}
