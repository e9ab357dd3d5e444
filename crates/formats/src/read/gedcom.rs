//! GEDCOM, the format of family trees: who is married to whom, and who is whose parent.

pub mod ansel;
mod dates;
mod family;

use super::collector::{Collector, Tally};
use super::delimited;
use super::names::Of;
use super::problem::ReadResult;
use family::{Family, PARTNER, Parents, Pedigree};
use indexmap::{IndexMap, IndexSet};
use ketgraph_base::text;
use ketgraph_graph::family::{Life, SPOUSE};

/// What GEDCOM 7 writes for a person who is not known.
const NOBODY: &str = "VOID";
/// Their values are prose, which some programs write with its line breaks.
const PROSE_TAGS: [&str; 9] =
    ["NOTE", "SNOTE", "CONT", "CONC", "TEXT", "TITL", "ADDR", "PAGE", "DSCR"];
/// How programs other than GEDCOM 7's say that a couple never married.
const UNMARRIED: [&str; 7] = [
    "never married",
    "not married",
    "unmarried",
    "partners",
    "partnership",
    "cohabitation",
    "single",
];

#[derive(Clone, Copy, Default)]
enum Record<'a> {
    Person(&'a str),
    Family(&'a str),
    #[default]
    Other,
}

#[derive(Clone, Copy, Default)]
struct Line<'a> {
    level: u8,
    /// Or the id of a record.
    tag: &'a str,
    value: &'a str,
}

struct Adoption<'a> {
    child: &'a str,
    family: &'a str,
    parents: Parents,
}

#[derive(Default)]
struct Tree<'a> {
    families: IndexMap<&'a str, Family<'a>>,
    people: IndexSet<&'a str>,
    lives: IndexMap<&'a str, Life>,
    adoptions: Vec<Adoption<'a>>,
    record: Record<'a>,
    /// The last line of level 1.
    above: Line<'a>,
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

impl<'a> Line<'a> {
    fn of(line: &'a str) -> Option<Self> {
        let (level, rest) = line.split_once(' ')?;
        let rest = rest.trim_start();
        let (tag, value) = rest.split_once(' ').unwrap_or((rest, ""));
        Some(Self { level: level.parse().ok()?, tag, value: value.trim() })
    }

    /// A line of prose may start with a number too.
    fn has_proper_tag(self) -> bool {
        self.tag.starts_with(['@', '_'])
            || self.tag.chars().all(|symbol| symbol.is_ascii_uppercase() || symbol.is_ascii_digit())
    }

    fn has_prose(self) -> bool {
        PROSE_TAGS.contains(&self.tag) || self.level == 0 && self.value.contains("NOTE")
    }
}

impl<'a> Tree<'a> {
    fn family(&mut self, id: &'a str) -> &mut Family<'a> {
        self.families.entry(id).or_default()
    }

    /// A family lists its members, and each member lists its families. Either is enough.
    fn take(&mut self, line: Line<'a>, collector: &mut Collector) {
        let Line { level, tag, value } = line;
        if level <= 1 {
            self.above = line;
        }
        match (level, self.record, tag, pointer(value)) {
            (0, ..) => {
                self.record = match (pointer(tag), value) {
                    (Some(id), "INDI") => Record::Person(id),
                    (Some(id), "FAM") => Record::Family(id),
                    _ => Record::Other,
                };
                self.people.extend(pointer(tag).filter(|_| value == "INDI"));
            }
            (1, Record::Person(person), "NAME", _) => {
                let words: Vec<&str> =
                    value.split(['/', ' ']).filter(|word| !word.is_empty()).collect();
                collector.names().add(Of::Entities, person, &words.join(" "));
            }
            (1, Record::Person(person), "SEX", _) => {
                self.lives.entry(person).or_default().is_woman = value == "F"
            }
            (2, Record::Person(person), "DATE", _) if self.above.tag == "BIRT" => {
                self.lives.entry(person).or_default().born = dates::years(value)
            }
            (2, Record::Person(person), "DATE", _) if self.above.tag == "DEAT" => {
                self.lives.entry(person).or_default().died = dates::years(value)
            }
            (1, Record::Person(person), "FAMS", Some(family))
            | (1, Record::Family(family), "HUSB" | "WIFE", Some(person)) => {
                let family = self.family(family);
                family.partners.insert(person);
                family.wife = family.wife.or((tag == "WIFE").then_some(person));
            }
            (1, Record::Person(person), "FAMC", Some(family))
            | (1, Record::Family(family), "CHIL", Some(person)) => {
                self.family(family).add_child(person);
            }
            (2, Record::Person(child), "FAMC", Some(family)) if self.above.tag == "ADOP" => {
                self.adoptions.push(Adoption { child, family, parents: Parents::Both });
            }
            (3, Record::Person(_), "ADOP", _) if self.above.tag == "ADOP" => {
                if let Some(adoption) = self.adoptions.last_mut() {
                    adoption.parents = match value {
                        "HUSB" => Parents::Father,
                        "WIFE" => Parents::Mother,
                        _ => Parents::Both,
                    };
                }
            }
            (_, Record::Family(family), ..) if self.says_never_married(line) => {
                self.family(family).never_married = true
            }
            (2, ..) => _ = self.take_pedigree(line),
            _ => {}
        }
    }

    fn says_never_married(&self, Line { level, tag, value }: Line) -> bool {
        let may_say_so = ["_STAT", "_MSTAT", "EVEN"].contains(&tag)
            || tag == "TYPE" && ["MARR", "EVEN"].contains(&self.above.tag);
        level == 1 && (tag == "_NMR" || (tag, value) == ("NO", "MARR"))
            || may_say_so && UNMARRIED.contains(&&*value.to_lowercase())
    }

    /// From a line below a child's link to its family, or below the family's link to the child.
    fn take_pedigree(&mut self, line: Line) -> Option<()> {
        let (child, family) = match (self.record, self.above.tag, pointer(self.above.value)?) {
            (Record::Person(child), "FAMC", family) | (Record::Family(family), "CHIL", child) => {
                (child, family)
            }
            _ => return None,
        };
        let (parents, pedigree) = match line.tag {
            "PEDI" => (Parents::Both, Pedigree::named(line.value)?),
            "_FREL" => (Parents::Father, Pedigree::named(line.value)?),
            "_MREL" => (Parents::Mother, Pedigree::named(line.value)?),
            "STAT" if line.value.eq_ignore_ascii_case("disproven") => {
                (Parents::Both, Pedigree::Disproven)
            }
            _ => return None,
        };
        self.family(family).set_pedigree(child, parents, pedigree);
        Some(())
    }

    fn give_facts(mut self, collector: &mut Collector) -> ReadResult {
        for Adoption { child, family, parents } in std::mem::take(&mut self.adoptions) {
            // Where one of a couple adopts, the other is the parent that the child had.
            let family = self.family(family);
            if parents != Parents::Both {
                family.set_pedigree(child, Parents::Both, Pedigree::Birth);
            }
            family.set_pedigree(child, parents, Pedigree::Adopted);
        }
        let mut linked = IndexSet::<&str>::new();
        let mut disproven = Tally::default();
        for (subject, predicate, object) in self.families.values().flat_map(Family::links) {
            let Some(predicate) = predicate else {
                disproven.add(|| {
                    format!("that of {} to {}.", text::excerpt(subject), text::excerpt(object))
                });
                continue;
            };
            collector.is_undirected = [SPOUSE, PARTNER].contains(&predicate);
            collector.fact([subject, predicate, object], None)?;
            linked.extend([subject, object]);
        }
        collector.if_empty = "nobody in it has a spouse or a parent";
        collector
            .gathered
            .lives
            .extend(self.lives.into_iter().map(|(person, life)| (person.into(), life)));
        collector.warn("only its spouses and parents are read as facts. Years of birth and death serve to rule out guesses.");
        collector.findings.rows.left_out += disproven.count;
        collector.warn_of(&disproven, "link", "left out, as the file calls them disproven: {}.");
        let alone = self.people.difference(&linked).count();
        if alone > 0 {
            collector.warn(&format!(
                "left out, for want of a spouse, a parent or a child: {}.",
                text::counted(alone, "individual")
            ));
        }
        Ok(())
    }
}

pub fn read(text: &str, collector: &mut Collector) -> ReadResult {
    delimited::check_line_count(text)?;
    let mut tree = Tree::default();
    let mut is_in_prose = false;
    for (number, source) in (1..).zip(text.lines().map(str::trim)).filter(|line| !line.1.is_empty())
    {
        match Line::of(source).filter(|line| !is_in_prose || line.has_proper_tag()) {
            Some(line) => {
                is_in_prose = line.has_prose();
                tree.take(line, collector);
            }
            None if is_in_prose => collector.findings.rows.remarks += 1,
            None => collector.bad_row(|| {
                format!("line {number} is not a level and a tag: “{}”.", text::excerpt(source))
            })?,
        }
    }
    tree.give_facts(collector)
}
