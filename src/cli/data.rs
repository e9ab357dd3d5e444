//! The files that the command is given.

use crate::error::{Error, Result};
use crate::formats::read::{Given, MOST_BYTES, MOST_FILES, Source, read_graph, read_statements, shaped, split_named};
use crate::formats::{Findings, Statements, builtin, builtin_graph};
use crate::graph::{Graph, Split, items};
use crate::progress::Progress;
use crate::settings::{AMONG, Settings};
use crate::text;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::{fs, io};

const MOST_FOLDER_DEPTH: usize = 3;

/// A built-in name wins over a file of that name, which `./kinship` still reaches.
pub fn load(path: &Path, settings: &Settings, findings: &mut Findings, progress: Progress) -> Result<Graph> {
    let options = &settings.into();
    let graph = match path.to_str() {
        // Scripts from before `world` was built in may have a file of that name.
        Some(name) if builtin(name).is_some() && !(name == "world" && path.exists()) => builtin_graph(name)?,
        Some("-") => read_graph(
            vec![source("standard input".into(), 0, io::stdin())],
            Given::Files,
            options,
            findings,
            progress,
        )?,
        _ if path.is_dir() => {
            let mut files = Vec::new();
            files_in(path, "", &mut files)?;
            read_graph(files, Given::Folder(path.to_string_lossy().into()), options, findings, progress)?
        }
        _ => read_graph(vec![open(path)?], Given::Files, options, findings, progress)?,
    };
    shaped(graph, &settings.into(), findings)
}

/// Each way to read a file of statements, or standard input.
pub fn statements(path: &Path, graphs_options: &Settings) -> Result<Vec<Statements>> {
    let source = if path == "-" { source("standard input".into(), 0, io::stdin()) } else { open(path)? };
    read_statements(source, graphs_options)
}

/// If `--among` names a file and no entity, the file has a candidate on each line.
pub fn candidates_from_file(settings: &mut Settings, graph: &Graph) -> Result<()> {
    let named = settings.chosen(&AMONG).filter(|named| graph.entities.find(named).is_none());
    let Some(path) = named.map(PathBuf::from).filter(|path| path.is_file()) else { return Ok(()) };
    let bytes = (open(&path)?.bytes)()?;
    let text = String::from_utf8_lossy(&bytes);
    let labels: Vec<&str> =
        text.trim_start_matches('\u{feff}').lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    if labels.is_empty() {
        return Err(Error::bad_file(&file_name(&path), "it names no candidate."));
    }
    settings.set(&AMONG, &items::join(labels))
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into()
}

fn unreadable(path: &Path, error: io::Error) -> Error {
    let problem = match error.kind() {
        io::ErrorKind::NotFound => {
            "there is no such file or folder. The built-in graphs are world, kinship, umls, nations, cafe and blocks."
                .into()
        }
        _ => format!("it cannot be read: {error}."),
    };
    Error::bad_file(&path.to_string_lossy(), problem)
}

fn open(path: &Path) -> Result<Source<'static>> {
    let file = fs::File::open(path).map_err(|error| unreadable(path, error))?;
    Ok(source(file_name(path), file.metadata().map_or(0, |metadata| metadata.len()), file))
}

/// A pipe has no size, so reading stops just past the limit.
fn source(name: String, size: u64, input: impl Read + 'static) -> Source<'static> {
    let path = PathBuf::from(&name);
    let bytes = move || {
        let mut bytes = Vec::with_capacity(size as usize);
        input.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(|error| unreadable(&path, error))?;
        Ok(bytes)
    };
    Source { name, size, bytes: Box::new(bytes) }
}

/// Every file of a folder, named by its path from there. Subfolders count only where no file is named for training.
fn files_in(folder: &Path, prefix: &str, found: &mut Vec<Source<'static>>) -> Result<()> {
    let entries = fs::read_dir(folder).map_err(|error| unreadable(folder, error))?;
    let mut paths: Vec<PathBuf> =
        entries.flatten().map(|entry| entry.path()).filter(|path| !file_name(path).starts_with('.')).collect();
    paths.sort();
    let has_training = paths.iter().any(|path| path.is_file() && split_named(&file_name(path)) == Some(Split::Train));
    for path in paths {
        let name = format!("{prefix}{}", file_name(&path));
        if found.len() == MOST_FILES {
            return Err(Error::bad_file(
                &folder.to_string_lossy(),
                format!("it holds more than the limit of {}.", text::counted(MOST_FILES, "file")),
            ));
        } else if path.is_file() {
            // Opened only if it is read, as a folder may have more files than can be open at once.
            let size = path.metadata().map_or(0, |metadata| metadata.len());
            found.push(Source { name, size, bytes: Box::new(move || (open(&path)?.bytes)()) });
        } else if path.is_dir() && has_training {
            // Listed only so that it is named as left out.
            found.push(Source { name: format!("{name}/"), size: 0, bytes: Box::new(|| Ok(Vec::new())) });
        } else if path.is_dir() && name.matches('/').count() < MOST_FOLDER_DEPTH {
            files_in(&path, &format!("{name}/"), found)?;
        }
    }
    Ok(())
}
