//! GEDCOM, the format of family trees: who is married to whom, and who is whose parent.

mod dates;

use super::collector::Collector;
use super::delimited;
use super::names::Of;
use super::problem::ReadResult;
use indexmap::{IndexMap, IndexSet};
use ketgraph_base::text;
use ketgraph_graph::family::{Life, PARENT, SPOUSE};

/// What GEDCOM 7 writes for a person who is not known.
const NOBODY: &str = "VOID";

#[derive(Default)]
struct Family<'a> {
    partners: IndexSet<&'a str>,
    children: IndexSet<&'a str>,
}

#[derive(Clone, Copy)]
enum Record<'a> {
    Person(&'a str),
    Family(&'a str),
    Other,
}

pub fn is_one(lines: &[&str]) -> bool {
    lines.first().is_some_and(|first| first.split_whitespace().eq(["0", "HEAD"]))
        && lines.get(1).is_some_and(|second| second.starts_with("1 ") || second.starts_with("0 "))
}

fn pointer(value: &str) -> Option<&str> {
    value
        .strip_prefix('@')?
        .strip_suffix('@')
        .map(str::trim)
        .filter(|id| !id.is_empty() && *id != NOBODY)
}

/// A line's level, its tag or id, and the rest.
fn parts(line: &str) -> Option<(u8, &str, &str)> {
    let (level, rest) = line.split_once(' ')?;
    let rest = rest.trim_start();
    let (tag, value) = rest.split_once(' ').unwrap_or((rest, ""));
    Some((level.parse().ok()?, tag, value.trim()))
}

pub fn read(text: &str, collector: &mut Collector) -> ReadResult {
    delimited::check_line_count(text)?;
    let mut families = IndexMap::<&str, Family>::new();
    let mut people = IndexSet::<&str>::new();
    let mut lives = IndexMap::<&str, Life>::new();
    let mut record = Record::Other;
    let mut event = "";
    for (number, line) in (1..).zip(text.lines().map(str::trim)).filter(|line| !line.1.is_empty()) {
        let Some((level, tag, value)) = parts(line) else {
            collector.bad_row(|| {
                format!("line {number} is not a level and a tag: “{}”.", text::excerpt(line))
            })?;
            continue;
        };
        if level <= 1 {
            event = tag;
        }
        // A family lists its members, and each member lists its families. Either is enough.
        match (level, record, tag, pointer(value)) {
            (0, ..) => {
                record = match (pointer(tag), value) {
                    (Some(id), "INDI") => Record::Person(id),
                    (Some(id), "FAM") => Record::Family(id),
                    _ => Record::Other,
                };
                people.extend(pointer(tag).filter(|_| value == "INDI"));
            }
            (1, Record::Person(person), "NAME", _) => {
                let words: Vec<&str> =
                    value.split(['/', ' ']).filter(|word| !word.is_empty()).collect();
                collector.names().add(Of::Entities, person, &words.join(" "));
            }
            (1, Record::Person(person), "SEX", _) => {
                lives.entry(person).or_default().is_woman = value == "F";
            }
            (2, Record::Person(person), "DATE", _) if event == "BIRT" => {
                lives.entry(person).or_default().born = dates::years(value);
            }
            (2, Record::Person(person), "DATE", _) if event == "DEAT" => {
                lives.entry(person).or_default().died = dates::years(value);
            }
            (1, Record::Person(person), "FAMS", Some(family))
            | (1, Record::Family(family), "HUSB" | "WIFE", Some(person)) => {
                families.entry(family).or_default().partners.insert(person);
            }
            (1, Record::Person(person), "FAMC", Some(family))
            | (1, Record::Family(family), "CHIL", Some(person)) => {
                families.entry(family).or_default().children.insert(person);
            }
            _ => {}
        }
    }
    let mut linked = IndexSet::<&str>::new();
    for Family { partners, children } in families.values() {
        for (place, &partner) in partners.iter().enumerate() {
            let spouses = partners[place + 1..].iter().map(|&spouse| (SPOUSE, spouse));
            for (predicate, other) in spouses.chain(children.iter().map(|&child| (PARENT, child))) {
                collector.is_undirected = predicate == SPOUSE;
                collector.fact([partner, predicate, other], None)?;
                linked.extend([partner, other]);
            }
        }
    }
    collector.if_empty = "nobody in it has a spouse or a parent";
    collector.gathered.lives.extend(lives.into_iter().map(|(person, life)| (person.into(), life)));
    collector.warn(
        "only its spouses and parents are read as facts. Years of birth and death serve to rule out guesses.",
    );
    let alone = people.difference(&linked).count();
    if alone > 0 {
        collector.warn(&format!(
            "left out, for want of a spouse, a parent or a child: {}.",
            text::counted(alone, "individual")
        ));
    }
    Ok(())
}
