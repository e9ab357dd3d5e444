//! A table made from a random schema, with its columns in any order, gives its own facts or a
//! question.

use super::*;
use ketgraph_base::random::{Random, seeded};
use ketgraph_graph::sorted_once;
use rand::Rng;
use rand::seq::{IndexedRandom, SliceRandom};

const TABLES: u64 = 1500;
/// Half of these are words that the reader knows nothing about.
const NOUNS: [[&str; 2]; 8] = [
    ["user", "movie"],
    ["customer", "product"],
    ["drug", "disease"],
    ["source", "target"],
    ["chef", "dish"],
    ["ship", "port"],
    ["firm", "sector"],
    ["beetle", "plant"],
];
const PREDICATE_NAMES: [&str; 8] =
    ["relation", "rel type", "predicate", "type", "category", "interaction", "edge type", "action"];
const MEASURE_NAMES: [&str; 8] =
    ["weight", "rating", "score", "n votes", "amount", "tonnage", "dose", "p value"];
const TIME_NAMES: [&str; 5] = ["timestamp", "date", "created at", "year", "seen"];
const VERBS: [&str; 4] = ["likes", "CURES", "calls at", "avoids"];

struct Column {
    name: String,
    cells: Vec<String>,
}

struct Link {
    ends: [usize; 2],
    verb: &'static str,
}

fn word(mut number: usize) -> String {
    let mut word = String::new();
    for _ in 0..3 {
        word += ["ba", "ko", "ri", "mu", "te", "lo", "san"][number % 7];
        number /= 7;
    }
    word
}

fn spelled(name: &str, style: usize) -> String {
    let capital = |word: &str| word[..1].to_uppercase() + &word[1..];
    let words: Vec<&str> = name.split(' ').collect();
    match style {
        0 => words.join("_"),
        1 => words[0].to_owned() + &words[1..].iter().map(|word| capital(word)).collect::<String>(),
        2 => words.into_iter().map(capital).collect::<Vec<_>>().join(" "),
        3 => words.join("_").to_uppercase(),
        _ => words.join("-"),
    }
}

fn links(random: &mut Random) -> Vec<Link> {
    let counts = [random.random_range(5..30), random.random_range(5..40)];
    let verbs = random.random_range(2..=VERBS.len());
    let mut pairs = sorted_once(
        (0..random.random_range(25..150))
            .map(|_| counts.map(|count| random.random_range(0..count)))
            .collect(),
    );
    if random.random_bool(0.5) {
        pairs.shuffle(random);
    }
    pairs
        .into_iter()
        .map(|ends| Link { ends, verb: VERBS[random.random_range(0..verbs)] })
        .collect()
}

fn remarks(rows: usize, random: &mut Random) -> Vec<Column> {
    let mut columns = Vec::new();
    let count = random.random_range(0..3);
    for name in MEASURE_NAMES.choose_multiple(random, count) {
        let form = random.random_range(0..3);
        let measure = |_| match form {
            0 => random.random_range(1..6).to_string(),
            1 => random.random_range(2..9000).to_string(),
            _ => format!("{:.3}", random.random::<f64>()),
        };
        columns.push(Column { name: name.to_string(), cells: (0..rows).map(measure).collect() });
    }
    if random.random_bool(0.5) {
        let name = *TIME_NAMES.choose(random).unwrap();
        let is_stamp = random.random_bool(0.5);
        let time = |_| match name {
            "year" => random.random_range(1990..2025).to_string(),
            _ if is_stamp => random.random_range(1_400_000_000..1_700_000_000u64).to_string(),
            _ => {
                format!("2024-{:02}-{:02}", random.random_range(1..13), random.random_range(1..29))
            }
        };
        columns.push(Column { name: name.into(), cells: (0..rows).map(time).collect() });
    }
    columns
}

/// The text, and its facts as they are to be shown.
fn table(random: &mut Random) -> (String, Vec<[String; 3]>) {
    let links = links(random);
    let nouns = *NOUNS.choose(random).unwrap();
    let is_one_kind = nouns[0] == "source";
    let id_form = random.random_range(0..3);
    let has_names = id_form > 0 && random.random_bool(0.5);
    let name_ending = *[" name", " label", " title", ""].choose(random).unwrap();
    let kind = |end: usize| if is_one_kind { 0 } else { end };
    let name = |end: usize, link: &Link| word(link.ends[end] + 100 * kind(end));
    let id = |end: usize, link: &Link| match id_form {
        0 => name(end, link),
        1 => format!("{}{:03}", ["H", "AIL:"][kind(end)], link.ends[end]),
        _ => (link.ends[end] + 1).to_string(),
    };
    let column = |name: String, cell: &dyn Fn(&Link) -> String| Column {
        name,
        cells: links.iter().map(cell).collect(),
    };
    let mut columns = remarks(links.len(), random);
    for (end, noun) in nouns.into_iter().enumerate() {
        columns
            .push(column(if id_form == 0 { noun.into() } else { format!("{noun} id") }, &|link| {
                id(end, link)
            }));
        columns.extend(
            has_names.then(|| column(format!("{noun}{name_ending}"), &|link| name(end, link))),
        );
    }
    let has_predicate = random.random_bool(0.6);
    columns.extend(has_predicate.then(|| {
        column(PREDICATE_NAMES.choose(random).unwrap().to_string(), &|link| link.verb.into())
    }));
    if random.random_bool(0.25) {
        let name = *["id", "row id", "edge id"].choose(random).unwrap();
        columns.push(Column {
            name: name.into(),
            cells: (1..=links.len()).map(|number| number.to_string()).collect(),
        });
    }
    columns.shuffle(random);
    let separator = *["\t", ",", ";"].choose(random).unwrap();
    let style = random.random_range(0..5);
    let line = |cell: &dyn Fn(&Column) -> String| {
        columns.iter().map(cell).collect::<Vec<_>>().join(separator) + "\n"
    };
    let rows = (0..links.len()).map(|row| line(&|column| column.cells[row].clone()));
    let text = line(&|column| spelled(&column.name, style)) + &rows.collect::<String>();
    let shares_ids = links.iter().any(|link| links.iter().any(|other| id(0, link) == id(1, other)))
        && !is_one_kind;
    let shown = |end: usize, link: &Link| match (has_names, shares_ids) {
        (true, _) => name(end, link),
        (false, true) => format!("{} {}", nouns[end], id(end, link)),
        (false, false) => id(end, link),
    };
    let fact = |link: &Link| {
        [shown(0, link), if has_predicate { link.verb } else { "linked to" }.into(), shown(1, link)]
    };
    (text, links.iter().map(fact).collect())
}

#[test]
fn no_table_gives_other_facts_and_few_are_questions() {
    let mut questions = 0;
    let mut misread = Vec::new();
    for seed in 0..TABLES {
        let (text, facts) = table(&mut seeded(seed));
        let (graph, findings) = read_with("table", text.as_bytes(), "");
        let forward = sorted_once(facts.iter().map(|fact| fact.join(" ")).collect());
        // Nothing tells a ship from a port but the order of their columns.
        let backward = sorted_once(
            facts
                .iter()
                .map(|[subject, verb, object]| format!("{object} {verb} {subject}"))
                .collect(),
        );
        let has_direction = text.lines().next().unwrap().to_lowercase().contains("source");
        match graph.map(|graph| shown(&graph)) {
            Ok(read) if read == forward || read == backward && !has_direction => {}
            Err(problem) if problem.contains("do not settle") && !findings.fixes.is_empty() => {
                questions += 1
            }
            other => misread.push(format!(
                "{seed}: {:?} {:?}",
                Vec::from_iter(text.lines().take(2)),
                other.map(|read| read[0].clone())
            )),
        }
    }
    println!("{questions} of {TABLES} tables are questions");
    assert!(
        misread.is_empty(),
        "{} misread:\n{}",
        misread.len(),
        misread[..misread.len().min(30)].join("\n")
    );
    assert!(10 * questions <= TABLES, "{questions} of {TABLES} were questions");
}
