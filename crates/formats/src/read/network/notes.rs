//! Markdown notes that link to each other with `[[double brackets]]`, as in Obsidian, Logseq and Foam.

use super::Network;
use super::properties::unquoted;
use crate::read::collector::Collector;
use crate::read::nodes;
use crate::read::problem::ReadResult;
use foldhash::HashMap;

/// A link to one of these shows a file, and names no note.
const ATTACHMENTS: [&str; 12] = [
    "png",
    "jpg",
    "jpeg",
    "gif",
    "svg",
    "webp",
    "pdf",
    "mp3",
    "mp4",
    "wav",
    "canvas",
    "excalidraw",
];

pub struct Note {
    pub path: String,
    pub text: String,
}

fn title(path: &str) -> &str {
    let name = path.rsplit('/').next().unwrap_or(path).trim();
    name.strip_suffix(".md").unwrap_or(name)
}

/// The notes that a line links to, without any alias or heading. Code has no links.
fn targets(line: &str) -> impl Iterator<Item = &str> {
    let links = line.split('`').step_by(2).flat_map(|prose| prose.split("[[").skip(1));
    let targets = links.filter_map(|link| link.split_once("]]")?.0.split(['|', '#', '^']).next());
    let is_attachment = |title: &str| {
        title.rsplit_once('.').is_some_and(|parts| ATTACHMENTS.contains(&&*parts.1.to_lowercase()))
    };
    targets
        .map(|target| title(target.trim_end_matches('\\')))
        .filter(move |title| !title.is_empty() && !is_attachment(title))
}

/// Of Dataview's and Logseq's `author:: [[Someone]]`.
fn inline_field(line: &str) -> Option<&str> {
    let key = line.split_once("::")?.0.trim_matches([' ', '\t', '-', '*', '>']);
    (!key.is_empty() && !key.contains(['[', '`', '.'])).then_some(key)
}

fn take_note<'a>(
    note: &'a Note,
    usual_spelling: &mut HashMap<String, &'a str>,
    network: &mut Network,
    collector: &mut Collector,
) -> ReadResult {
    let own = usual_spelling[&title(&note.path).to_lowercase()];
    let mut attributes = Vec::new();
    let mut is_in_front_matter = false;
    let mut is_in_code = false;
    // In the front matter, a list's items stand below their key.
    let mut key = "";
    for (place, line) in note.text.lines().enumerate() {
        if line.trim_end() == "---" && (place == 0 || is_in_front_matter) {
            is_in_front_matter = place == 0;
        } else if line.trim_start().starts_with("```") {
            is_in_code = !is_in_code;
        } else if is_in_front_matter {
            let value = match line.split_once(':').filter(|_| !line.starts_with([' ', '-'])) {
                Some((name, value)) => {
                    key = name.trim();
                    value
                }
                None => line.trim_start_matches([' ', '-']),
            };
            let items =
                value.trim().trim_matches(['[', ']']).split(',').filter(|_| !value.contains("[["));
            attributes.extend(
                items
                    .map(|item| (key, unquoted(item)))
                    .filter(|entry| !["title", "name", "aliases"].contains(&entry.0)),
            );
        }
        let relation = if is_in_front_matter { Some(key) } else { inline_field(line) };
        for target in targets(line).filter(|_| !is_in_code) {
            let target = *usual_spelling.entry(target.to_lowercase()).or_insert(target);
            if target != own {
                network.edge(
                    [own, target],
                    None,
                    relation.map(|relation| ("relation", relation)).as_slice(),
                )?;
            }
        }
    }
    nodes::take(own, "", &attributes, collector);
    Ok(())
}

pub fn read(notes: &[Note], collector: &mut Collector) -> ReadResult {
    // A link need not have the case of its note's title.
    let mut usual_spelling: HashMap<String, &str> =
        notes.iter().map(|note| (title(&note.path).to_lowercase(), title(&note.path))).collect();
    if usual_spelling.len() < notes.len() {
        collector.warn("notes that have one title are taken as one thing, whatever their folders.");
    }
    let mut network = Network::new(false);
    for note in notes {
        take_note(note, &mut usual_spelling, &mut network, collector)?;
    }
    network.read(collector)
}
