//! What a column's name says about its role.

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Subject,
    Predicate,
    Object,
}

/// For subject, predicate and object, the likeliest name first.
pub const NAMES: [&[&str]; 3] = [
    &[
        "subject", "head", "source", "subj", "sub", "src", "from", "start", "s", "h", "entity1",
        "node1", "e1", "x",
    ],
    &[
        "predicate",
        "relation",
        "relationship",
        "property",
        "pred",
        "rel",
        "p",
        "r",
        "verb",
        "edge",
        "interaction",
        "link",
        "label",
        "type",
        "kind",
        "metaedge",
        "labele",
        "prop",
    ],
    &[
        "object",
        "tail",
        "target",
        "obj",
        "dst",
        "destination",
        "to",
        "end",
        "o",
        "t",
        "entity2",
        "node2",
        "e2",
        "value",
        "y",
        "dest",
        "tgt",
    ],
];
const ID_ENDINGS: [&str; 8] = ["id", "uri", "iri", "curie", "index", "entity", "node", "token"];
const FILLERS: [&str; 4] = ["node", "entity", "vertex", "id"];
/// Other things than a predicate go by these names too.
const VAGUE_NAMES: [&str; 6] = ["label", "type", "kind", "labele", "link", "edge"];
const NAME_ENDINGS: [&str; 2] = ["label", "name"];
const TYPE_ENDINGS: [&str; 4] = ["type", "kind", "class", "category"];

/// `Subject ID` and `?subjectId` are both `subjectid`. Neo4j's `:START_ID(Part)` loses its
/// brackets.
pub fn squeezed(cell: &str) -> String {
    let cell = cell.split_once('(').filter(|_| cell.contains("ID(")).map_or(cell, |parts| parts.0);
    cell.chars()
        .take(100)
        .filter(|symbol| symbol.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}

/// A name, and what is left of it as each ending comes off: `startnodeid`, `startnode`, `start`. A
/// filler comes off the front too, as in `nodesource`.
fn stems(name: &str) -> impl Iterator<Item = &str> {
    let endings = || ID_ENDINGS.iter().chain(&NAME_ENDINGS).chain(&TYPE_ENDINGS);
    std::iter::successors(Some(name), move |name| {
        let is_end =
            |rest: &&str| rest.len() > 1 && (NAMES[0].contains(rest) || NAMES[2].contains(rest));
        let without_filler =
            || FILLERS.iter().filter_map(|filler| name.strip_prefix(filler)).find(is_end);
        endings()
            .find_map(|ending| name.strip_suffix(ending))
            .filter(|stem| !stem.is_empty())
            .or_else(without_filler)
    })
}

pub fn stem(cell: &str) -> String {
    stems(&squeezed(cell)).last().unwrap_or_default().into()
}

fn ends_in(name: &str, endings: &[&str]) -> bool {
    endings.iter().any(|ending| name.ends_with(ending))
}

/// Such as `source_type`, which says what kind of thing the subject is, and not which.
pub fn is_type(cell: &str) -> bool {
    ends_in(&squeezed(cell), &TYPE_ENDINGS)
}

pub fn is_plainly_predicate(cell: &str) -> bool {
    NAMES[1][..3].contains(&&*stem(cell))
}

pub fn is_vague(cell: &str) -> bool {
    VAGUE_NAMES.contains(&&*stem(cell)) && !squeezed(cell).starts_with("edgetype")
}

/// Such as `source` or `relation`, whose values are labels even if they are numbers. A `start` may
/// well be a time.
pub fn names_a_role(cell: &str) -> bool {
    let stem = stem(cell);
    let is_ambiguous =
        ["start", "end", "value", "x", "y"].contains(&&*squeezed(cell)) || is_vague(cell);
    !is_ambiguous && NAMES.iter().any(|names| names.contains(&&*stem))
}

/// The columns whose names suggest a role, the likeliest first.
pub fn columns_for(names: &[impl AsRef<str>], role: Role) -> Vec<usize> {
    let wanted = NAMES[role as usize];
    let is_predicate = role == Role::Predicate;
    let rank = |(column, cell): (usize, &str)| {
        let name = squeezed(cell);
        let rank = wanted.iter().position(|wanted| stems(&name).any(|stem| stem == *wanted))?;
        // A bare x or y is a coordinate.
        let is_exact = wanted[rank] == name;
        let is_edges_id = is_predicate
            && !is_exact
            && ["edge", "link"].contains(&wanted[rank])
            && name.ends_with("id");
        (!["x", "y"].contains(&&*name) && !is_edges_id).then_some((
            !is_predicate && is_type(cell),
            rank,
            !is_exact,
            column,
        ))
    };
    let ranked = ketgraph_graph::sorted_once(
        names.iter().map(AsRef::as_ref).enumerate().filter_map(rank).collect(),
    );
    ranked.into_iter().map(|ranked| ranked.3).collect()
}

/// The subject's column, the predicate's if there is one, and the object's.
pub fn roles(names: &[impl AsRef<str>]) -> Option<(usize, Option<usize>, usize)> {
    let first = |role| columns_for(names, role).first().copied();
    let mut subject = first(Role::Subject)?;
    let predicate = first(Role::Predicate);
    let object = first(Role::Object)?;
    let stem = |column: usize| stem(names[column].as_ref());
    // Beside `from` and `to`, a `source` says where a fact was found.
    if stem(object) == "to" {
        subject = (0..names.len()).find(|&column| stem(column) == "from").unwrap_or(subject);
    }
    // Single letters are a header only in their usual sets: `s p t` is more likely a fact.
    let letters: String = [Some(subject), predicate, Some(object)]
        .into_iter()
        .flatten()
        .map(stem)
        .filter(|name| name.len() == 1)
        .collect();
    let is_usual = ["", "spo", "hrt", "xy"].contains(&letters.as_str());
    (is_usual && (predicate.is_some() || stem(object) != "value"))
        .then_some((subject, predicate, object))
}

/// The column that names what another one holds, as `partLabel` does for `part` and `x_name` for
/// `x_id`.
pub fn name_beside(names: &[String], column: usize) -> Option<usize> {
    let own = squeezed(names.get(column)?);
    let names_it = |other: &String| {
        let other = squeezed(other);
        let stem = NAME_ENDINGS.iter().find_map(|ending| other.strip_suffix(ending));
        stem.is_some_and(|stem| {
            stems(&own).any(|own| own == stem) || stem.is_empty() && own == "id"
        })
    };
    names
        .iter()
        .position(names_it)
        .filter(|_| !ends_in(&own, &NAME_ENDINGS) && !ends_in(&own, &TYPE_ENDINGS))
}

/// In a table of nodes.
pub fn id_column(names: &[&str]) -> Option<usize> {
    let called = |test: &dyn Fn(&str) -> bool| names.iter().position(|name| test(name));
    called(&|name| squeezed(name) == "id" || name.contains(":ID")).or_else(|| {
        called(&|name| {
            ["nodeid", "entityid", "relationid", "nodeindex", "key", "uri"]
                .contains(&&*squeezed(name))
        })
    })
}

/// In a table of nodes. Neo4j's `:LABEL` is a node's type, and so is `label` beside a `name`.
pub fn name_column(names: &[&str], id: usize) -> Option<usize> {
    let called = |wanted: &str| {
        (0..names.len()).find(|&column| {
            column != id
                && !names[column].starts_with([':', '~'])
                && squeezed(names[column].split(':').next().unwrap_or_default()) == wanted
        })
    };
    ["name", "nodename", "label", "title", "text"].into_iter().find_map(called)
}

/// Whether a first cell is what tables call the column of their things.
pub fn is_key(cell: &str) -> bool {
    let words = cell.to_lowercase();
    let last_word = words.rsplit([' ', '_']).next().unwrap_or_default();
    ["id", "name"].contains(&last_word)
        || ["title", "item", "key", "code", "uri"].contains(&&*words)
}
