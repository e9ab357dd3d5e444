//! What a predicate's label says, apart from its grammar.

use super::words::{self, Words};
use ketgraph_graph::sorted_once;

const FILLERS: &[&str] = &[
    "is", "was", "are", "were", "has", "had", "have", "been", "a", "an", "the", "of", "in", "at",
    "on", "to", "by", "for", "with", "from", "as",
];
const ENDINGS: [&str; 8] = ["ing", "ers", "ed", "er", "or", "es", "s", "e"];
const SHORTEST_STEM: usize = 3;
/// The starts of words that extracted graphs use for one another.
const SYNONYMS: &[&[&str]] = &[
    &["work", "employ", "affiliat"],
    &["born", "birth"],
    &["die", "death"],
    &["marri", "spous"],
    &["locat", "situat", "based", "bas", "lie", "headquarter"],
    &["found", "establish", "start"],
    &["wrot", "writt", "auth", "penn"],
    &["won", "win", "receiv", "award"],
    &["stud", "educat", "attend", "graduat", "alumn"],
    &["memb", "belong"],
    &["liv", "resid"],
    &["teach", "taught"],
    &["creat", "made", "mak", "develop", "built", "produc", "manufactur"],
    &["citizen", "national"],
    &["buy", "bought", "acquir", "purchas"],
    &["lead", "led", "head"],
    &["collaborat", "cooperat", "partn"],
    &["advis", "supervis", "ment"],
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kinship {
    SameWords,
    SameStems,
    Slip,
    Synonyms,
    SharedWord,
    Unrelated,
}

pub struct Wording {
    words: Words,
    /// Sorted.
    pub stems: Vec<String>,
    /// Places in the list of synonyms.
    pub senses: Vec<usize>,
    /// Whether it ends in "by", as a passive does.
    pub is_passive: bool,
}

fn stem(word: &str) -> String {
    let stems = ENDINGS.iter().filter_map(|ending| word.strip_suffix(ending));
    stems.into_iter().find(|stem| stem.len() >= SHORTEST_STEM).unwrap_or(word).into()
}

impl Wording {
    pub fn of(label: &str) -> Self {
        let all = words::split(label);
        let telling = all.iter().filter(|word| !FILLERS.contains(&word.text.as_str()));
        let stems = sorted_once(telling.map(|word| stem(&word.text)).collect());
        // A short start must be the whole stem, or "win" would take in "window".
        let is_form = |stem: &str, start: &str| {
            stem == start || start.len() > SHORTEST_STEM && stem.starts_with(start)
        };
        let sense = |stem: &String| {
            SYNONYMS.iter().position(|starts| starts.iter().any(|start| is_form(stem, start)))
        };
        Self {
            senses: sorted_once(stems.iter().filter_map(sense).collect()),
            is_passive: all.last().is_some_and(|word| word.text == "by"),
            words: Words {
                joined: all.iter().map(|word| word.text.as_str()).collect(),
                all,
                is_acronym: false,
            },
            stems,
        }
    }

    pub fn words(&self) -> &Words {
        &self.words
    }

    pub fn kinship(&self, other: &Self) -> Kinship {
        use super::likeness::Likeness;
        let are_brief = self.stems.len().max(other.stems.len()) <= 2;
        match Likeness::of(&self.words, &other.words) {
            _ if self.words.numbers() != other.words.numbers() => Kinship::Unrelated,
            Some(Likeness::SameWords) => Kinship::SameWords,
            _ if !self.stems.is_empty() && self.stems == other.stems => Kinship::SameStems,
            Some(Likeness::Slip) => Kinship::Slip,
            _ if are_brief && self.senses.iter().any(|sense| other.senses.contains(sense)) => {
                Kinship::Synonyms
            }
            _ if are_brief && self.stems.iter().any(|stem| other.stems.contains(stem)) => {
                Kinship::SharedWord
            }
            _ => Kinship::Unrelated,
        }
    }
}
