//! What each of several files is for, going by their names. Every file that is left out is named.

use super::names::Of;
use super::problem::{Problem, ReadResult};
use super::side_tables::{self, SideTable};
use super::source::{Given, Source, split_named};
use ketgraph_base::error::{Error, Result};
use ketgraph_base::text;
use ketgraph_graph::reading::{Findings, ReadOption, ReadOptions};
use ketgraph_graph::{Split, sorted_once};

const MOST_LISTED: usize = 20;
const MOST_OFFERED: usize = 8;
const DOCUMENT_STEMS: [&str; 7] =
    ["readme", "license", "licence", "copying", "changelog", "citation", "notice"];
const DOCUMENT_ENDINGS: [&str; 16] = [
    "md", "rst", "pdf", "docx", "html", "bib", "png", "jpg", "py", "sh", "ipynb", "yaml", "yml",
    "pckl", "pkl", "pth",
];

#[derive(Clone, PartialEq)]
pub enum Role {
    Facts(Split),
    Names(Of),
    SideTable(SideTable),
    /// OpenKE's tables of the labels that numbers stand for.
    Numbering(Of),
}

pub struct File<'a> {
    pub source: Source<'a>,
    pub role: Role,
    /// Its place among the files of facts, as they were given.
    pub number: usize,
}

/// A path's folder, and its file's name.
fn parts(path: &str) -> (&str, &str) {
    path.rsplit_once('/').unwrap_or(("", path))
}

fn stem(path: &str) -> String {
    parts(path).1.split('.').next().unwrap_or_default().to_lowercase()
}

fn has_word(path: &str, words: &[&str]) -> bool {
    parts(path)
        .1
        .to_lowercase()
        .split(|symbol: char| !symbol.is_alphabetic())
        .any(|word| words.contains(&word))
}

/// Benchmarks ship false triples beside their splits, as in `test_negatives.txt`.
fn holds_negatives(path: &str) -> bool {
    has_word(path, &["neg", "negative", "negatives"])
}

fn is_document(path: &str) -> bool {
    let ending = path.rsplit('.').next().unwrap_or_default().to_lowercase();
    has_word(&stem(path), &DOCUMENT_STEMS) || DOCUMENT_ENDINGS.contains(&&*ending)
}

/// The role of a file beside the facts. `training` is the path of the first file of facts.
fn side_role(path: &str, training: &str) -> Option<Role> {
    let of = if has_word(
        path,
        &["relation", "relations", "rel", "predicate", "predicates", "property", "properties"],
    ) {
        Of::Predicates
    } else {
        has_word(path, &["entity", "entities", "ent", "mid", "node", "nodes", "vertices"])
            .then_some(Of::Entities)?
    };
    let is_node_table = has_word(path, &["node", "nodes", "vertices"])
        && !has_word(path, &["edge", "edges", "link", "links"]);
    match &*stem(path) {
        _ if split_named(path).is_some() || is_document(path) => None,
        "entity2id" | "relation2id" => {
            stem(training).ends_with("2id").then_some(Role::Numbering(of))
        }
        "entity_ids" | "relation_ids" => training.ends_with(".del").then_some(Role::Names(of)),
        "entities" | "relations" => path.ends_with(".json").then_some(Role::Names(of)),
        "entity_to_id" | "relation_to_id" => Some(Role::Names(of)),
        "entity2wikidata" | "wikidata5m_entity" | "wikidata5m_relation" => Some(Role::Names(of)),
        _ => (is_node_table
            || has_word(path, &["text", "name", "names", "label", "labels", "strings"]))
        .then_some(Role::Names(of)),
    }
}

fn may_hold_facts(path: &str) -> bool {
    !is_document(path)
        && ["train2id", "train.del"].iter().all(|training| side_role(path, training).is_none())
}

fn listed<'a>(paths: impl IntoIterator<Item = &'a str>) -> String {
    let paths: Vec<String> = paths.into_iter().map(text::excerpt).collect();
    let more =
        paths.len().checked_sub(MOST_LISTED + 1).map(|more| format!(" and {} more", more + 1));
    paths[..paths.len().min(MOST_LISTED)].join(", ") + &more.unwrap_or_default()
}

/// The files to read, in the order in which to read them: a numbering before the facts, and
/// training first.
pub fn with_roles<'a>(
    mut sources: Vec<Source<'a>>,
    given: Given,
    options: &ReadOptions,
    findings: &mut Findings,
) -> Result<Vec<File<'a>>> {
    let side_tables = side_tables::find(&mut sources)?;
    let paths: Vec<&str> = sources.iter().map(|source| &*source.name).collect();
    let member = options.member.as_deref();
    let mut places: Vec<usize> = (0..paths.len())
        .filter(|&place| side_tables[place].is_none() || member == Some(paths[place]))
        .collect();
    if places.is_empty() {
        places = (0..paths.len()).collect();
    }
    let candidates: Vec<&str> = places.iter().map(|&place| paths[place]).collect();
    let facts = match &given {
        Given::Files => facts_among_files(&candidates, findings),
        Given::Folder(name) => facts_in_folder(&candidates, member, findings)
            .map_err(|problem| Error::bad_file(name, problem))?,
    };
    let facts: Vec<(usize, Split)> =
        facts.into_iter().map(|(place, split)| (places[place], split)).collect();
    let training =
        facts.iter().find(|file| file.1 == Split::Train).map_or("", |file| paths[file.0]);
    let role = |(place, path): (usize, &&str)| match facts.iter().position(|file| file.0 == place) {
        Some(number) => Some((Role::Facts(facts[number].1), number)),
        None => side_role(path, training)
            .or_else(|| side_tables[place].clone().map(Role::SideTable))
            .filter(|_| parts(path).0 == parts(training).0 && !is_hidden(path))
            .map(|role| (role, place)),
    };
    let roles: Vec<Option<(Role, usize)>> = paths.iter().enumerate().map(role).collect();
    let left_out = paths
        .iter()
        .zip(&roles)
        .filter(|(path, role)| role.is_none() && !is_hidden(path))
        .map(|entry| *entry.0);
    let (negatives, others): (Vec<&str>, Vec<&str>) =
        left_out.partition(|path| holds_negatives(path));
    if !negatives.is_empty() {
        findings.warnings.push(format!(
            "{}: left out, as the name says that these are false examples.",
            listed(negatives)
        ));
    }
    if !others.is_empty() {
        findings.warnings.push(format!(
            "Left out, as neither a split's file nor names for its ids: {}.",
            listed(others)
        ));
    }
    let file = |(source, role): (Source<'a>, Option<(Role, usize)>)| {
        role.map(|(role, number)| File { source, role, number })
    };
    let mut files: Vec<File> = sources.into_iter().zip(roles).filter_map(file).collect();
    files.sort_by_key(|file| match file.role {
        Role::Numbering(_) => (0, file.number),
        Role::Facts(split) => (1 + split as usize, file.number),
        // The first name of an id stays, and LibKGE's `entity_ids` are a poorer one than its
        // `entity_strings`.
        Role::Names(_) | Role::SideTable(_) => {
            (4 + usize::from(has_word(&file.source.name, &["ids"])), file.number)
        }
    });
    Ok(files)
}

/// Such as `.DS_Store`, and what macOS adds to its archives.
pub fn is_hidden(path: &str) -> bool {
    path.split('/').any(|part| part.starts_with('.') || part == "__MACOSX")
}

/// Places among the paths, each with its split.
fn facts_among_files(paths: &[&str], findings: &mut Findings) -> Vec<(usize, Split)> {
    let mut places: Vec<usize> = (0..paths.len())
        .filter(|&place| may_hold_facts(paths[place]) && !holds_negatives(paths[place]))
        .collect();
    if places.is_empty() {
        places = (0..paths.len()).collect();
    }
    if let [only] = places[..] {
        return vec![(only, Split::Train)];
    }
    let mut filled = [false; 3];
    let with_split = |place: usize| {
        let declared = split_named(paths[place]);
        let name = text::excerpt(paths[place]);
        match declared {
            None => findings
                .warnings
                .push(format!("{name}: its name has no “train”, “valid” or “test”, so its facts count as training.")),
            Some(split) if std::mem::replace(&mut filled[split as usize], true) => {
                findings
                    .warnings
                    .push(format!("{name}: another file is also named {}, so their facts are joined.", split.name()));
            }
            Some(_) => {}
        }
        (place, declared.unwrap_or(Split::Train))
    };
    places.into_iter().map(with_split).collect()
}

/// Gives them as a list.
fn offer_each(choices: &[&str], findings: &mut Findings) -> String {
    for choice in choices.iter().take(MOST_OFFERED) {
        findings.offer(&format!("Read {}", text::excerpt(choice)), ReadOption::Member, choice);
    }
    listed(choices.iter().copied())
}

fn facts_in_folder(
    paths: &[&str],
    member: Option<&str>,
    findings: &mut Findings,
) -> ReadResult<Vec<(usize, Split)>> {
    let place_of = |path: &str| paths.iter().position(|&other| other == path).unwrap_or_default();
    if let Some(file) = member.filter(|member| paths.contains(member)) {
        return Ok(vec![(place_of(file), Split::Train)]);
    }
    let is_wanted =
        |path: &&str| member.is_none_or(|member| parts(path).0 == member.trim_end_matches('/'));
    let usable: Vec<&str> = paths
        .iter()
        .copied()
        .filter(is_wanted)
        .filter(|path| !is_hidden(path) && may_hold_facts(path) && !holds_negatives(path))
        .collect();
    // PyKEEN and KONECT each keep their facts under one name, among files of other kinds.
    let has_konects_notes = paths.iter().any(|path| stem(path) == "meta");
    let is_main =
        |path: &&str| stem(path) == "numeric_triples" || has_konects_notes && stem(path) == "out";
    let has_training = usable.iter().any(|path| split_named(path) == Some(Split::Train));
    if let [main] = Vec::from_iter(usable.iter().copied().filter(is_main))[..]
        && !has_training
    {
        return Ok(vec![(place_of(main), Split::Train)]);
    }
    let with_training = sorted_once(
        usable
            .iter()
            .filter(|path| split_named(path) == Some(Split::Train))
            .map(|path| parts(path).0)
            .collect(),
    );
    let depth = |folder: &&str| folder.split_terminator('/').count();
    let least_depth = with_training.iter().map(depth).min();
    let folders: Vec<&str> =
        with_training.iter().copied().filter(|folder| Some(depth(folder)) == least_depth).collect();
    let folder = match (&folders[..], &usable[..]) {
        ([folder], _) => *folder,
        ([], [only]) => return Ok(vec![(place_of(only), Split::Train)]),
        ([], []) => {
            return Err(member
                .map_or(Problem::NoFileOfFacts, |member| Problem::NoSuchMember(member.into())));
        }
        ([], _) => {
            return Err(Problem::SeveralFiles { listed: offer_each(&usable, findings) });
        }
        _ => return Err(Problem::SeveralGraphs { listed: offer_each(&folders, findings) }),
    };
    let beside: Vec<&str> = usable.into_iter().filter(|path| parts(path).0 == folder).collect();
    let mut facts = Vec::new();
    for split in Split::ALL {
        facts.extend(file_of(split, &beside)?.map(|path| (place_of(path), split)));
    }
    // Neural-LP keeps most of its training facts apart.
    for path in beside.into_iter().filter(|path| stem(path) == "facts") {
        findings.warnings.push(format!("{}: its facts count as training.", text::excerpt(path)));
        facts.push((place_of(path), Split::Train));
    }
    Ok(facts)
}

/// The one with the plainest name: `test.txt` before LibKGE's `test.del`, OpenKE's `test2id.txt`
/// and any other.
fn file_of<'a>(split: Split, paths: &[&'a str]) -> ReadResult<Option<&'a str>> {
    let oddness = |path: &&str| match stem(path).strip_prefix(split.name()) {
        Some("") => u8::from(path.ends_with(".del")),
        Some("2id") => 2,
        _ => 3,
    };
    let named = || paths.iter().copied().filter(|path| split_named(path) == Some(split));
    let least = named().map(|path| oddness(&path)).min();
    match named().filter(|path| Some(oddness(path)) == least).collect::<Vec<_>>()[..] {
        [one, other, ..] => {
            Err(Problem::TwoFilesOfASplit { paths: [one, other].map(String::from), split })
        }
        ref only => Ok(only.first().copied()),
    }
}
