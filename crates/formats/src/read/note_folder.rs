//! Whether some files are a collection of linked notes.

use super::folder::is_hidden;
use super::limits::MOST_BYTES;
use super::network::notes::Note;
use super::source::Source;
use ketgraph_base::error::Result;
use ketgraph_graph::reading::{Format, ReadOptions};

/// A folder with more than a few such files among its notes is a dataset with its documents.
const DATA_ENDINGS: [&str; 14] = [
    "csv", "tsv", "txt", "json", "jsonl", "ttl", "nt", "owl", "rdf", "graphml", "gml", "gexf",
    "xlsx", "gz",
];
const LINKING_NOTES_A_DATA_FILE: usize = 3;

fn ending(source: &Source) -> String {
    source.name.rsplit('.').next().unwrap_or_default().to_lowercase()
}

/// None if they are not. The sources can then still be read.
pub fn notes(sources: &mut [Source], options: &ReadOptions) -> Result<Option<Vec<Note>>> {
    let is_note = |source: &Source| ending(source) == "md" && !is_hidden(&source.name);
    let is_data =
        |source: &&Source| DATA_ENDINGS.contains(&&*ending(source)) && !is_hidden(&source.name);
    let least_linking = (LINKING_NOTES_A_DATA_FILE * sources.iter().filter(is_data).count()).max(1);
    let sizes =
        Vec::from_iter(sources.iter().filter(|source| is_note(source)).map(|source| source.size));
    let is_wanted = match options.format {
        Some(format) => format == Format::Notes,
        None => options.member.is_none() && sizes.len() >= least_linking.max(2),
    };
    if !is_wanted || sizes.is_empty() || sizes.iter().sum::<u64>() > MOST_BYTES as u64 {
        return Ok(None);
    }
    let mut notes = Vec::new();
    for source in sources.iter_mut().filter(|source| is_note(source)) {
        let text = source
            .peek(|bytes| String::from_utf8_lossy(bytes).trim_start_matches('\u{feff}').into())?;
        notes.push(Note { path: source.name.clone(), text });
    }
    let linking = notes.iter().filter(|note| note.text.contains("[[")).count();
    Ok((linking >= least_linking || options.format.is_some()).then_some(notes))
}
