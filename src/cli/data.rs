//! The files that the command is given.

use crate::library::files::{self, file_name, open};
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::Progress;
use ketgraph_formats::builtin_graph;
use ketgraph_formats::read::{Given, Source, read_statements, shaped};
use ketgraph_graph::reading::{Findings, Statements};
use ketgraph_graph::{Graph, builtin, items};
use ketgraph_settings::{AMONG, Settings};
use std::path::{Path, PathBuf};

/// A built-in name wins over a file of that name, which `./kinship` still reaches.
pub fn load(
    path: &Path,
    settings: &Settings,
    findings: &mut Findings,
    progress: Progress,
) -> Result<Graph> {
    let graph = match path.to_str() {
        // Scripts from before these two were built in may have a file of that name.
        Some(name)
            if builtin(name).is_some()
                && !(["world", "messy"].contains(&name) && path.exists()) =>
        {
            builtin_graph(name)?
        }
        Some("-") => {
            files::read_sources(vec![standard_input()], Given::Files, settings, findings, progress)?
        }
        _ => files::read(path, settings, findings, progress)?,
    };
    shaped(graph, &settings.into(), findings)
}

fn standard_input() -> Source<'static> {
    files::source("standard input".into(), 0, std::io::stdin())
}

/// Each way to read a file of statements, or standard input.
pub fn statements(path: &Path, graphs_options: &Settings) -> Result<Vec<Statements>> {
    let source = if path == "-" { standard_input() } else { open(path)? };
    read_statements(source, &graphs_options.into())
}

/// If `--among` names a file and no entity, the file has a candidate on each line.
pub fn candidates_from_file(settings: &mut Settings, graph: &Graph) -> Result<()> {
    let named = settings.chosen(&AMONG).filter(|named| graph.entities.find(named).is_none());
    let Some(path) = named.map(PathBuf::from).filter(|path| path.is_file()) else { return Ok(()) };
    let bytes = (open(&path)?.bytes)()?;
    let text = String::from_utf8_lossy(&bytes);
    let labels: Vec<&str> = text
        .trim_start_matches('\u{feff}')
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .collect();
    if labels.is_empty() {
        return Err(Error::bad_file(&file_name(&path), "it names no candidate."));
    }
    settings.set(&AMONG, &items::join(labels))
}
