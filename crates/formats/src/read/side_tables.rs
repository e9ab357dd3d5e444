//! Tables that name the ids of another table, as `movies.csv` does for `ratings.csv`. They are
//! known by their headers.

use super::limits::MOST_BYTES;
use super::names::Of;
use super::source::{Source, split_named};
use super::table::column_names::{self, squeezed};
use super::table::vocabulary;
use ketgraph_base::error::Result;

/// Among more files than this, none is opened to look at its header.
const MOST_FILES_OPENED: usize = 24;
const MOST_HEADER_BYTES: usize = 4096;
const TABLE_ENDINGS: [&str; 8] = ["csv", "tsv", "txt", "dat", "tab", "inter", "item", "user"];
const KGTK_HEADER: [&str; 3] = ["node1", "label", "node2"];

#[derive(Clone, PartialEq)]
pub enum SideTable {
    /// For the column that is about this noun.
    OfColumn(String),
    /// KGTK's labels, for entities and predicates alike.
    Labels,
    /// A number and a label on each row, in either order.
    Dictionary(Of),
}

fn header_of(source: &mut Source) -> Result<Vec<String>> {
    let start = source.peek(|bytes| {
        String::from_utf8_lossy(&bytes[..bytes.len().min(MOST_HEADER_BYTES)]).into_owned()
    })?;
    let cells = start.lines().next().unwrap_or_default().split(['\t', ',', ';', '|']);
    Ok(cells.map(|cell| cell.trim_matches(['"', ' ', '\u{feff}']).into()).collect())
}

fn file_words(path: &str) -> Vec<String> {
    vocabulary::words(path.rsplit('/').next().unwrap_or(path))
}

/// The column of ids, and that of their names.
pub fn columns(header: &[&str]) -> Option<[usize; 2]> {
    let ids = header.iter().position(|name| vocabulary::says_id(name))?;
    let is_own_name = |name: &&str| {
        // RecBole gives each column's type after a colon.
        let name = name.split(':').next().unwrap_or_default();
        vocabulary::says_name(name) && !vocabulary::noun(name).contains(' ')
    };
    let names =
        column_names::name_column(header, ids).or_else(|| header.iter().position(is_own_name))?;
    Some([ids, names]).filter(|_| names != ids)
}

/// Of the two columns of ids in a table of links.
fn linked_nouns(header: &[&str]) -> Vec<String> {
    let ids =
        header.iter().filter(|name| vocabulary::says_id(name) || vocabulary::says_thing(name));
    let nouns: Vec<String> =
        ids.map(|name| vocabulary::noun(name)).filter(|noun| !noun.is_empty()).collect();
    if nouns.len() >= 2 && columns(header).is_none() { nouns } else { Vec::new() }
}

/// For each source, what it names. A source that may hold facts has None.
pub fn find(sources: &mut [Source]) -> Result<Vec<Option<SideTable>>> {
    let may_open = (2..=MOST_FILES_OPENED).contains(&sources.len());
    let mut room = MOST_BYTES as u64;
    let mut headers = Vec::new();
    for source in sources.iter_mut() {
        let is_table = file_words(&source.name)
            .last()
            .is_some_and(|ending| TABLE_ENDINGS.contains(&ending.as_str()));
        let is_opened = may_open && is_table && source.size <= room;
        room -= if is_opened { source.size } else { 0 };
        headers.push(if is_opened { header_of(source)? } else { Vec::new() });
    }
    let headers: Vec<Vec<&str>> =
        headers.iter().map(|header| header.iter().map(String::as_str).collect()).collect();
    let nouns: Vec<String> = headers.iter().flat_map(|header| linked_nouns(header)).collect();
    let has_training = sources.iter().any(|source| split_named(&source.name).is_some());
    let side_table = |(source, header): (&Source, &Vec<&str>)| {
        let words = file_words(&source.name);
        let is_called = |wanted: &[&str]| words.iter().any(|word| wanted.contains(&word.as_str()));
        let is_kgtk =
            KGTK_HEADER.iter().all(|name| header.iter().any(|cell| squeezed(cell) == *name));
        let is_dictionary = is_called(&["dict"])
            || has_training && header.len() == 2 && is_called(&["entities", "relations", "2id"]);
        if sources.len() < 2 || split_named(&source.name).is_some() {
            None
        } else if is_kgtk && is_called(&["label", "labels"]) {
            Some(SideTable::Labels)
        } else if is_dictionary && is_called(&["entities", "entity"]) {
            Some(SideTable::Dictionary(Of::Entities))
        } else if is_dictionary && is_called(&["relations", "relation"]) {
            Some(SideTable::Dictionary(Of::Predicates))
        } else {
            let [ids, _] = columns(header)?;
            let own = vocabulary::noun(header[ids]);
            // In `artists.dat` the column is just `id`.
            let is_its = |noun: &&String| {
                **noun == own || own.is_empty() && is_called(&[noun, &format!("{noun}s")])
            };
            nouns.iter().find(is_its).cloned().map(SideTable::OfColumn)
        }
    };
    Ok(sources.iter().zip(&headers).map(side_table).collect())
}
