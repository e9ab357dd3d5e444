//! Files and folders on disk, as the readers take them.

use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::Progress;
use ketgraph_base::text;
use ketgraph_formats::read::{Given, MOST_BYTES, MOST_FILES, Source, read_graph, split_named};
use ketgraph_graph::reading::Findings;
use ketgraph_graph::{Graph, Split};
use ketgraph_settings::{Settings, drop_bad_saved_settings};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::{fs, io};

const MOST_FOLDER_DEPTH: usize = 3;
/// Deeper folders are searched for Markdown notes alone.
const MOST_DEPTH_OF_NOTES: usize = 12;

pub fn read(
    path: &Path,
    settings: &Settings,
    findings: &mut Findings,
    progress: Progress,
) -> Result<Graph> {
    if !path.is_dir() {
        return read_sources(vec![open(path)?], Given::Files, settings, findings, progress);
    }
    let mut files = Vec::new();
    files_in(path, "", &mut files)?;
    read_sources(files, Given::Folder(path.to_string_lossy().into()), settings, findings, progress)
}

pub fn read_sources(
    sources: Vec<Source>,
    given: Given,
    settings: &Settings,
    findings: &mut Findings,
    progress: Progress,
) -> Result<Graph> {
    let graph = read_graph(sources, given, &settings.into(), findings, progress);
    drop_bad_saved_settings(findings);
    graph
}

pub fn file_name(path: &Path) -> String {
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

pub fn open(path: &Path) -> Result<Source<'static>> {
    let file = fs::File::open(path).map_err(|error| unreadable(path, error))?;
    Ok(source(file_name(path), file.metadata().map_or(0, |metadata| metadata.len()), file))
}

/// A pipe has no size, so reading stops just past the limit.
pub fn source(name: String, size: u64, input: impl Read + 'static) -> Source<'static> {
    let path = PathBuf::from(&name);
    let bytes = move || {
        let mut bytes = Vec::with_capacity(size as usize);
        input
            .take(MOST_BYTES as u64 + 1)
            .read_to_end(&mut bytes)
            .map_err(|error| unreadable(&path, error))?;
        Ok(bytes)
    };
    Source { name, size, bytes: Box::new(bytes) }
}

fn depth(prefix: &str) -> usize {
    prefix.matches('/').count()
}

/// Every file of a folder, named by its path from there. Subfolders count only where no file is
/// named for training.
fn files_in(folder: &Path, prefix: &str, found: &mut Vec<Source<'static>>) -> Result<()> {
    let entries = fs::read_dir(folder).map_err(|error| unreadable(folder, error))?;
    let mut paths: Vec<PathBuf> = entries
        .flatten()
        .map(|entry| entry.path())
        .filter(|path| !file_name(path).starts_with('.'))
        .collect();
    paths.sort();
    let has_training = paths
        .iter()
        .any(|path| path.is_file() && split_named(&file_name(path)) == Some(Split::Train));
    for path in paths {
        let name = format!("{prefix}{}", file_name(&path));
        if found.len() == MOST_FILES {
            return Err(Error::bad_file(
                &folder.to_string_lossy(),
                format!("it holds more than the limit of {}.", text::counted(MOST_FILES, "file")),
            ));
        } else if path.is_file() {
            if depth(prefix) > MOST_FOLDER_DEPTH && !name.ends_with(".md") {
                continue;
            }
            // Opened only if it is read, as a folder may have more files than can be open at once.
            let size = path.metadata().map_or(0, |metadata| metadata.len());
            found.push(Source { name, size, bytes: Box::new(move || (open(&path)?.bytes)()) });
        } else if path.is_dir() && has_training {
            // Listed only so that it is named as left out.
            found.push(Source {
                name: format!("{name}/"),
                size: 0,
                bytes: Box::new(|| Ok(Vec::new())),
            });
        } else if path.is_dir() && depth(prefix) < MOST_DEPTH_OF_NOTES {
            files_in(&path, &format!("{name}/"), found)?;
        }
    }
    Ok(())
}
