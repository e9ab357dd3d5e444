//! Each way in which people really save a file gives the clean file's graph, or a message that
//! names the cause.

mod delimited;
mod fuzz;
mod graph_formats;
mod limits;
mod networks;
mod other_formats;
mod round_trip;
mod schemas;
mod shapes;
mod tables;

use super::limits::*;
use super::*;
use ketgraph_base::choice::Choice;
use ketgraph_base::progress::SILENT;
use ketgraph_graph::reading::{Findings, Format};
use ketgraph_graph::{Graph, Split};
use ketgraph_settings::{self as settings};
use std::io::Write;

type Outcome = (std::result::Result<Graph, String>, Findings);

fn read_all(files: &[(&str, &[u8])], options: &str) -> Outcome {
    let options = &ketgraph_settings::Settings::of(options);
    let sources = files.iter().map(|&(name, bytes)| Source {
        name: name.into(),
        size: bytes.len() as u64,
        bytes: Box::new(|| Ok(bytes.to_vec())),
    });
    let mut findings = Findings::default();
    let graph = read_graph(sources.collect(), Given::Files, &options.into(), &mut findings, SILENT)
        .and_then(|graph| shaped(graph, &options.into(), &mut findings));
    (graph.map_err(|error| error.to_string()), findings)
}

pub fn read_with(name: &str, bytes: &[u8], options: &str) -> Outcome {
    read_all(&[(name, bytes)], options)
}

/// Returns the warnings, joined.
#[track_caller]
fn assert_reads(bytes: impl AsRef<[u8]>, options: &str, expected: &[[&str; 3]]) -> String {
    let (graph, findings) = read_with("facts", bytes.as_ref(), options);
    let shown = String::from_utf8_lossy(bytes.as_ref());
    let graph = graph.unwrap_or_else(|problem| panic!("{shown:?}: {problem}"));
    let facts = ketgraph_graph::sorted_once(
        graph.train().iter().map(|&fact| graph.labels_of(fact)).collect(),
    );
    assert_eq!(facts, ketgraph_graph::sorted_once(expected.to_vec()), "{shown:?}");
    findings.warnings.join("\n")
}

#[track_caller]
fn assert_refuses(bytes: impl AsRef<[u8]>, parts: &[&str]) {
    let problem = read_with("facts", bytes.as_ref(), "").0.expect_err("it was read");
    assert!(parts.iter().all(|part| problem.contains(part)), "{problem}");
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn tar(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = tar::Builder::new(Vec::new());
    for (name, bytes) in files {
        let mut header = tar::Header::new_gnu();
        header.set_size(bytes.len() as u64);
        archive.append_data(&mut header, name, *bytes).unwrap();
    }
    archive.into_inner().unwrap()
}

/// The options of each reading or fix that is on offer, as a link.
fn offers(findings: &Findings) -> Vec<String> {
    let link = |fix: &ketgraph_graph::reading::Fix| {
        fix.options
            .iter()
            .map(|(key, value)| format!("{key}={value}"))
            .collect::<Vec<_>>()
            .join("&")
    };
    findings.fixes.iter().map(link).collect()
}

/// Every fact by the names that are shown.
fn shown(graph: &Graph) -> Vec<String> {
    let words = |fact: &ketgraph_graph::Triple| {
        [
            graph.entities.shown(fact.subject),
            graph.predicates.shown(fact.predicate),
            graph.entities.shown(fact.object),
        ]
        .join(" ")
    };
    ketgraph_graph::sorted_once(graph.all_facts().iter().map(words).collect())
}

const CLEAN: &str = "café\tserves\tthé\nthé\tgoes with\tcake\ncafé\tserves\tcake\n";
const FACTS: &[[&str; 3]] =
    &[["café", "serves", "thé"], ["thé", "goes with", "cake"], ["café", "serves", "cake"]];
const WORKBOOK: &[u8] = include_bytes!("../../../../tests/files/untidy.xlsx");
