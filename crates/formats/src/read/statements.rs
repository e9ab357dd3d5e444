//! A file of facts that are to be checked against a graph.
//!
//! A few lines say too little about their columns, so the file is read in several ways. The graph
//! decides among them.

use super::graph::read_graph;
use super::limits::{MOST_BYTES, MOST_STATEMENTS};
use super::problem::Problem;
use super::source::{Given, Source};
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::SILENT;
use ketgraph_graph::reading::{BadRows, Findings, ReadOptions, Statements};

/// `graphs_options` are those that the graph itself was read with.
pub fn read_statements(source: Source, graphs_options: &ReadOptions) -> Result<Vec<Statements>> {
    if source.size > MOST_BYTES as u64 {
        return Err(Error::bad_file(&source.name, Problem::TooManyBytes));
    }
    let bytes = (source.bytes)()?;
    let read = |options: ReadOptions| {
        let options = ReadOptions { bad_rows: BadRows::Skip, ..options };
        let copy = Source {
            name: source.name.clone(),
            size: source.size,
            bytes: Box::new(|| Ok(bytes.clone())),
        };
        let mut findings = Findings::default();
        let graph = read_graph(vec![copy], Given::Files, &options, &mut findings, SILENT)?;
        let labels =
            graph.all_facts().into_iter().map(|fact| graph.labels_of(fact).map(String::from));
        Ok(Statements { labels: labels.collect(), warnings: findings.warnings })
    };
    let guessed = read(ReadOptions::default());
    if guessed.as_ref().is_ok_and(|statements| statements.labels.len() > MOST_STATEMENTS) {
        return Err(Error::bad_file(&source.name, Problem::TooManyStatements));
    }
    let plainly = ReadOptions { columns: Some("1,2,3".into()), ..ReadOptions::default() };
    let others =
        [graphs_options.clone(), plainly].into_iter().filter_map(|options| read(options).ok());
    let others: Vec<Statements> =
        others.filter(|statements| statements.labels.len() <= MOST_STATEMENTS).collect();
    match guessed {
        Err(problem) if others.is_empty() => Err(problem),
        guessed => Ok(guessed.into_iter().chain(others).collect()),
    }
}
