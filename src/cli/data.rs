//! What the DATA argument can be.

use crate::error::{Error, Result};
use crate::formats::read::{MOST_BYTES, Source, read_graph, shaped, split_named};
use crate::formats::{Findings, builtin, builtin_graph};
use crate::graph::{Graph, Split};
use crate::progress::Progress;
use crate::settings::Settings;
use crate::text;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::{fs, io};

/// A built-in name wins over a file of that name, which `./kinship` still reaches.
pub fn load(path: &Path, settings: &Settings, findings: &mut Findings, progress: Progress) -> Result<Graph> {
    let options = &settings.into();
    let graph = match path.to_str() {
        // Scripts from before `world` was built in may have a file of that name.
        Some(name) if builtin(name).is_some() && !(name == "world" && path.exists()) => builtin_graph(name)?,
        Some("-") => read_graph(vec![source("standard input".into(), 0, io::stdin())], options, findings, progress)?,
        _ => {
            let files = if path.is_dir() { splits_in(path, findings)? } else { vec![path.into()] };
            read_graph(files.iter().map(|file| open(file)).collect::<Result<_>>()?, options, findings, progress)?
        }
    };
    shaped(graph, &settings.into(), findings)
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

fn splits_in(folder: &Path, findings: &mut Findings) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder).map_err(|error| unreadable(folder, error))?;
    let mut files: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).filter(|path| path.is_file()).collect();
    files.sort();
    let refuse = |problem: String| Err(Error::bad_file(&folder.to_string_lossy(), problem));
    let mut found = Vec::new();
    for split in Split::ALL {
        let mut named: Vec<_> = files
            .iter()
            .filter(|file| !file_name(file).starts_with('.') && split_named(&file_name(file)) == Some(split))
            .collect();
        let is_plain = |file: &&PathBuf| file_name(file).split('.').next() == Some(split.name());
        if named.iter().any(is_plain) {
            let others = named.iter().filter(|file| !is_plain(file));
            findings.warnings.extend(others.map(|file| {
                format!(
                    "{}: left out, as the folder has a plain {} file.",
                    text::excerpt(&file_name(file)),
                    split.name()
                )
            }));
            named.retain(is_plain);
        }
        match named[..] {
            [] if split == Split::Train => return refuse("the folder has no file with “train” in its name.".into()),
            [] => {}
            [only] => found.push(only.clone()),
            [one, other, ..] => {
                return refuse(format!(
                    "both {} and {} could be its {} file.",
                    file_name(one),
                    file_name(other),
                    split.name()
                ));
            }
        }
    }
    Ok(found)
}
