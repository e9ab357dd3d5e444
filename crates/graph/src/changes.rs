//! What the owner of a graph has changed in it. The facts of its file stay as they are.

use super::Verdict;
use ketgraph_base::text;
use serde::{Deserialize, Serialize};

/// The labels of a subject, a predicate and an object.
pub type Fact = [String; 3];

const LONGEST_LABEL: usize = 120;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum LabelKind {
    Entity,
    Predicate,
}

/// Project files and the browser's storage hold it under these names.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Change {
    /// Renaming to a label that is in use merges the two.
    Rename {
        kind: LabelKind,
        from: String,
        to: String,
    },
    Merge {
        kind: LabelKind,
        from: String,
        to: String,
    },
    /// With all its facts.
    Delete {
        kind: LabelKind,
        label: String,
    },
    /// The facts of one predicate are turned round, and become facts of the other.
    Invert {
        from: String,
        to: String,
    },
    /// Without an old fact it adds the new one, and without a new fact it deletes the old one. An
    /// old fact that has no direction goes whichever way it is written.
    Replace {
        old: Option<Fact>,
        new: Option<Fact>,
        is_undirected: bool,
    },
    /// They are no duplicates.
    KeepApart {
        kind: LabelKind,
        labels: [String; 2],
    },
    /// It is no mistake.
    Keep {
        fact: Fact,
    },
    /// All guesses of one rule.
    Accept {
        rule: String,
        facts: Vec<Fact>,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Step {
    pub change: Change,
    /// Its place among the verdicts.
    pub verdicts_before: usize,
}

pub enum Entry<'a> {
    Verdict(&'a Verdict),
    /// With its place among the steps.
    Step(usize, &'a Step),
}

/// Oldest first.
pub fn in_order<'a>(verdicts: &'a [Verdict], steps: &'a [Step]) -> Vec<Entry<'a>> {
    let mut entries = Vec::new();
    let mut listed = 0;
    for (place, step) in steps.iter().enumerate() {
        let before = step.verdicts_before.clamp(listed, verdicts.len());
        entries.extend(verdicts[listed..before].iter().map(Entry::Verdict));
        entries.push(Entry::Step(place, step));
        listed = before;
    }
    entries.extend(verdicts[listed..].iter().map(Entry::Verdict));
    entries
}

/// Those that give the graph other facts or labels.
pub fn altering(steps: &[Step]) -> Vec<Change> {
    steps.iter().map(|step| &step.change).filter(|change| change.alters_graph()).cloned().collect()
}

/// What the steps and the verdicts say of facts, oldest first. A fact that was deleted is not to be
/// guessed again.
pub fn as_verdicts(verdicts: &[Verdict], steps: &[Step]) -> Vec<Verdict> {
    let verdict = |fact: &Fact, accepted, reason: &str| Verdict {
        fact: fact.clone(),
        accepted,
        chance: None,
        reason: reason.into(),
        engine: String::new(),
        strength: 0.0,
    };
    let of_entry = |entry| match entry {
        Entry::Verdict(given) => vec![given.clone()],
        Entry::Step(_, step) => match &step.change {
            Change::Accept { rule, facts } => {
                facts.iter().map(|fact| verdict(fact, true, rule)).collect()
            }
            Change::Replace { old: Some(old), .. } => vec![verdict(old, false, "")],
            _ => Vec::new(),
        },
    };
    in_order(verdicts, steps).into_iter().flat_map(of_entry).collect()
}

pub fn turned([subject, predicate, object]: &Fact) -> Fact {
    [object, predicate, subject].map(String::clone)
}

pub fn quoted(label: &str) -> String {
    format!("“{}”", text::printable(&text::shortened(label, LONGEST_LABEL)))
}

pub fn quoted_fact(fact: &Fact) -> String {
    let labels = fact.each_ref().map(|label| text::shortened(label, LONGEST_LABEL));
    format!("“{}”", text::printable(&labels.join(" · ")))
}

impl Change {
    pub fn is_of_one_fact(&self) -> bool {
        matches!(self, Self::Replace { .. })
    }

    pub fn alters_graph(&self) -> bool {
        !matches!(self, Self::KeepApart { .. } | Self::Keep { .. } | Self::Accept { .. })
    }

    /// The labels that the owner types.
    pub fn typed_labels(&mut self) -> &mut [String] {
        match self {
            Self::Rename { to, .. } | Self::Invert { to, .. } => std::slice::from_mut(to),
            Self::Replace { new: Some(fact), .. } => fact,
            _ => &mut [],
        }
    }

    /// As a sentence.
    pub fn in_words(&self) -> String {
        let named = |kind: &LabelKind, label: &str| match kind {
            LabelKind::Entity => quoted(label),
            LabelKind::Predicate => format!("the predicate {}", quoted(label)),
        };
        match self {
            Self::Rename { kind, from, to } => {
                format!("Renamed {} to {}.", named(kind, from), quoted(to))
            }
            Self::Merge { kind, from, to } => {
                format!("Merged {} into {}.", named(kind, from), quoted(to))
            }
            Self::Delete { kind, label } => {
                format!("Deleted {} with its facts.", named(kind, label))
            }
            Self::Invert { from, to } => {
                format!(
                    "Declared {} the inverse of {}, and turned its facts into those.",
                    quoted(from),
                    quoted(to)
                )
            }
            Self::Replace { old, new, .. } => replacement_in_words(old.as_ref(), new.as_ref()),
            Self::KeepApart { kind, labels: [one, other] } => {
                format!("Kept {} and {} apart.", named(kind, one), quoted(other))
            }
            Self::Keep { fact } => format!("Kept {}, as it is no mistake.", quoted_fact(fact)),
            Self::Accept { rule, facts } => {
                format!(
                    "Accepted {} of a rule: {}",
                    text::counted(facts.len(), "guess"),
                    text::printable(rule)
                )
            }
        }
    }
}

fn replacement_in_words(old: Option<&Fact>, new: Option<&Fact>) -> String {
    match (old, new) {
        (Some(old), Some(new)) if *new == turned(old) => {
            format!("Turned {} round.", quoted_fact(old))
        }
        (Some(old), Some(new)) => format!("Replaced {} by {}.", quoted_fact(old), quoted_fact(new)),
        (Some(old), None) => format!("Deleted {}.", quoted_fact(old)),
        (None, Some(new)) => format!("Added {}.", quoted_fact(new)),
        (None, None) => "Changed nothing.".into(),
    }
}
