//! All that the owner has done on one graph: the verdicts, the changes, and the choices of how to see it.

use super::changes::{self, Changes};
use super::graph_name::{GraphFile, identity};
use super::store::{Document, Store};
use super::verdicts::{self, Verdicts};
use ketgraph_base::text;
use ketgraph_graph::items;
use ketgraph_settings::{self as settings, LabelList, Setting, Settings, Shares};

/// Each holds labels of predicates.
static ROLES: [&Setting; 4] =
    [&settings::IGNORE, &settings::NEVER_GUESS, &settings::ALSO_GUESS, &settings::SYMMETRIC];
static SHARES: [&Setting; 2] = [&settings::MISSING_SHARE, &settings::PREDICATE_SHARES];

/// The settings that are kept with a graph. Edits to a built-in graph are only experiments, and are
/// not kept.
pub fn kept_settings(data: &str) -> Vec<&'static Setting> {
    let edits = GraphFile::of(data).map(|_| &settings::EDITS);
    ROLES.iter().chain(&SHARES).copied().chain(edits).collect()
}

/// The number is the format's version. The text is written as in a link.
pub fn choices_key(data: &str) -> String {
    format!("ketgraph choices 1 {}", identity(data))
}

/// Its text is the value of `symmetric` that the graph's file gave.
fn direction_key(data: &str) -> String {
    format!("ketgraph symmetric {}", identity(data))
}

impl Document for Settings {
    fn parse(text: &str) -> Option<Self> {
        let (settings, problems) = Self::from_pairs(form_urlencoded::parse(text.as_bytes()));
        problems.is_empty().then_some(settings)
    }

    fn text(&self) -> Option<String> {
        let text =
            form_urlencoded::Serializer::new(String::new()).extend_pairs(self.pairs()).finish();
        Some(text).filter(|text| !text.is_empty())
    }
}

pub fn keep_file_direction(store: &mut Store, data: &str, symmetric: Option<String>) {
    store.change(&direction_key(data), |stored| *stored = symmetric);
}

pub fn choices(store: &Store, data: &str) -> Settings {
    store.get(&choices_key(data))
}

/// The owner's choices, over what the file said.
pub fn starting_settings(store: &Store, data: &str) -> Settings {
    let symmetric: Option<String> = store.get(&direction_key(data));
    let mut settings =
        Settings::from_pairs(symmetric.map(|value| (settings::SYMMETRIC.key, value))).0;
    settings.overlay(&choices(store, data));
    settings
}

/// Those of the graph's kept settings that differ.
pub fn differing(data: &str, one: &Settings, other: &Settings) -> Vec<&'static Setting> {
    kept_settings(data)
        .into_iter()
        .filter(|setting| one.chosen(setting) != other.chosen(setting))
        .collect()
}

/// Where the stored work and the work that arrives disagree, this one stands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Precedence {
    Stored,
    Arriving,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Amount {
    pub verdicts: usize,
    pub changes: usize,
    pub choices: usize,
}

impl Amount {
    /// Such as "12 verdicts and 1 setting". Empty for none.
    pub fn in_words(self) -> String {
        let counts =
            [(self.verdicts, "verdict"), (self.changes, "change"), (self.choices, "setting")]
                .into_iter()
                .filter(|entry| entry.0 > 0);
        counts.map(|(count, noun)| text::counted(count, noun)).collect::<Vec<_>>().join(" and ")
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Work {
    pub verdicts: Verdicts,
    pub changes: Changes,
    pub choices: Settings,
}

impl Work {
    pub fn of(store: &Store, data: &str) -> Self {
        Self {
            verdicts: Verdicts::of(store, data),
            changes: Changes::of(store, data),
            choices: choices(store, data),
        }
    }

    pub fn is_unreadable(store: &Store, data: &str) -> bool {
        store.is_unreadable::<Verdicts>(&verdicts::key(data))
            || store.is_unreadable::<Changes>(&changes::key(data))
            || store.is_unreadable::<Settings>(&choices_key(data))
    }

    pub fn forget(store: &mut Store, data: &str) {
        store.clear::<Verdicts>(&verdicts::key(data));
        store.clear::<Changes>(&changes::key(data));
        store.clear::<Settings>(&choices_key(data));
        keep_file_direction(store, data, None);
    }

    pub fn amount(&self) -> Amount {
        Amount {
            verdicts: self.verdicts.0.len(),
            changes: self.changes.0.len(),
            choices: self.choices.pairs().count(),
        }
    }

    /// How much of it the other contradicts.
    pub fn disagreement(&self, other: &Self) -> Amount {
        let is_contradicted = |own: &&ketgraph_graph::Verdict| {
            other.verdicts.on(&own.fact).is_some_and(|its| its.accepted != own.accepted)
        };
        let is_other =
            |own: &(&str, &str)| other.choices.pairs().any(|its| its.0 == own.0 && its.1 != own.1);
        Amount {
            verdicts: self.verdicts.0.iter().filter(is_contradicted).count(),
            // One history that goes on from the other contradicts nothing.
            changes: if other.changes.beyond(&self.changes) > 0 {
                self.changes.beyond(&other.changes)
            } else {
                0
            },
            choices: self.choices.pairs().filter(is_other).count(),
        }
    }

    /// The part that means something for a graph with these predicates. A choice that named any
    /// other would be refused.
    pub fn about(mut self, predicates: &[String]) -> Self {
        let has = |label: &str| predicates.iter().any(|predicate| predicate == label);
        // A change may have given a predicate the name that a verdict has.
        self.verdicts.0.retain(|verdict| has(&verdict.fact[1]) || !self.changes.0.is_empty());
        let labels_that_stay = |setting: &Setting| match self.choices.labels(setting) {
            LabelList(word)
                if *setting == settings::SYMMETRIC
                    && [LabelList::ALL, LabelList::NONE].contains(&&*word) =>
            {
                word
            }
            list => {
                items::join(list.singly(has).iter().map(String::as_str).filter(|label| has(label)))
            }
        };
        let mut shares: Shares = self.choices.predicate_shares();
        shares.0.retain(|share| has(&share.0));
        let roles = ROLES.iter().map(|setting| (setting.key, labels_that_stay(setting)));
        let shares = [
            (settings::PREDICATE_SHARES.key, shares.written()),
            (settings::MISSING_SHARE.key, self.choices.text(&settings::MISSING_SHARE).into()),
        ];
        let choices = Settings::from_pairs(roles.chain(shares).filter(|pair| !pair.1.is_empty())).0;
        Self { choices, ..self }
    }

    /// Adds it to the work that is stored for a graph.
    pub fn add_to(self, store: &mut Store, data: &str, precedence: Precedence) {
        let overrules = precedence == Precedence::Arriving;
        store.change(&verdicts::key(data), |stored: &mut Verdicts| {
            for verdict in self.verdicts.0 {
                if stored
                    .on(&verdict.fact)
                    .is_none_or(|old| overrules && old.accepted != verdict.accepted)
                {
                    stored.replace(&verdict.fact.clone(), Some(verdict));
                }
            }
        });
        store.change(&changes::key(data), |stored: &mut Changes| {
            if self.changes.beyond(stored) > 0 && (overrules || stored.beyond(&self.changes) == 0) {
                *stored = self.changes;
            }
        });
        store.change(&choices_key(data), |stored: &mut Settings| {
            let mut taken = kept_settings(data);
            taken.retain(|setting| overrules || stored.chosen(setting).is_none());
            stored.overlay(&self.choices.only(&taken));
        });
    }
}
