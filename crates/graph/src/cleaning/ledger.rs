//! The labels of one kind while they are renamed, merged and deleted. Each keeps its number.

use crate::Labels;
use crate::labels::Former;
use crate::vocabulary::is_literal;
use foldhash::HashMap;
use unicode_normalization::UnicodeNormalization;

/// What a label stands for.
#[derive(Clone, Copy, PartialEq)]
pub struct Meaning {
    pub id: u32,
    /// Whether it is a predicate that is read from the other end.
    pub is_turned: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Stays,
    Became(Meaning),
    Deleted,
}

struct Slot {
    label: String,
    /// Where the file named an id.
    name: Option<String>,
    fate: Fate,
}

pub struct Ledger {
    slots: Vec<Slot>,
    /// By every label and name that there ever was.
    ids: HashMap<String, u32>,
    /// The commonest, where most labels are IRIs.
    namespace: Option<String>,
}

/// An IRI's namespace and its local name.
fn iri_parts(label: &str) -> Option<(&str, &str)> {
    let end = label.rfind(['/', '#']).filter(|_| label.contains("://") && !is_literal(label))?;
    Some(label.split_at(end + 1))
}

fn commonest_namespace(labels: &Labels) -> Option<String> {
    let things = || labels.ids().map(|id| labels.whole(id)).filter(|label| !is_literal(label));
    let mut namespaces: Vec<&str> =
        things().filter_map(|label| Some(iri_parts(label)?.0)).collect();
    namespaces.sort_unstable();
    let commonest = namespaces.chunk_by(|left, right| left == right).max_by_key(|run| run.len())?;
    (2 * namespaces.len() > things().count()).then(|| commonest[0].into())
}

/// So that a graph of IRIs can still be saved as RDF.
fn within(namespace: Option<&str>, typed: &str) -> String {
    match namespace.filter(|_| !typed.contains("://") && !is_literal(typed)) {
        Some(namespace) => format!("{namespace}{}", typed.replace(' ', "_")),
        None => typed.into(),
    }
}

/// As the readers keep a label. None if nothing is left.
pub fn tidied(typed: &str) -> Option<String> {
    Some(typed.trim().nfc().collect::<String>()).filter(|label| !label.is_empty())
}

impl Ledger {
    pub fn of(labels: &Labels) -> Self {
        let slot = |id| Slot {
            label: labels.whole(id).into(),
            name: (labels.shown(id) != labels.short(id)).then(|| labels.shown(id).into()),
            fate: Fate::Stays,
        };
        let ids = labels.index().into_iter().map(|(label, id)| (label.into(), id));
        Self {
            slots: labels.ids().map(slot).collect(),
            ids: ids.collect(),
            namespace: commonest_namespace(labels),
        }
    }

    pub fn label(&self, id: u32) -> &str {
        &self.slots[id as usize].label
    }

    /// None if the label is unknown, or what it stood for has been deleted.
    pub fn meaning(&self, label: &str) -> Option<Meaning> {
        let id = self.ids.get(label).or_else(|| self.ids.get(&tidied(label)?))?;
        let mut meaning = Meaning { id: *id, is_turned: false };
        loop {
            match self.slots[meaning.id as usize].fate {
                Fate::Stays => return Some(meaning),
                Fate::Deleted => return None,
                Fate::Became(next) => {
                    meaning =
                        Meaning { id: next.id, is_turned: meaning.is_turned != next.is_turned }
                }
            }
        }
    }

    /// An unknown label becomes a new one.
    pub fn meaning_or_new(&mut self, label: &str) -> Option<Meaning> {
        self.meaning(label).or_else(|| {
            let typed = tidied(label)?;
            let label = within(self.namespace.as_deref(), &typed);
            if let Some(known) = self.meaning(&label) {
                return Some(known);
            }
            let id = self.slots.len() as u32;
            self.ids.extend([(typed, id), (label.clone(), id)]);
            self.slots.push(Slot { label, name: None, fate: Fate::Stays });
            Some(Meaning { id, is_turned: false })
        })
    }

    /// The one that has this very label or name now.
    pub fn holder(&self, label: &str) -> Option<u32> {
        let id = self.meaning(label)?.id;
        let slot = &self.slots[id as usize];
        let local_name = iri_parts(&slot.label).map(|parts| parts.1);
        [Some(slot.label.as_str()), slot.name.as_deref(), local_name]
            .contains(&Some(label))
            .then_some(id)
    }

    /// An id that has a name keeps its label, and gets another name.
    pub fn rename(&mut self, id: u32, to: String) {
        self.ids.insert(to.clone(), id);
        let slot = &mut self.slots[id as usize];
        if slot.name.is_some() {
            slot.name = Some(to);
        } else {
            slot.label = within(iri_parts(&slot.label).map(|parts| parts.0), &to);
            self.ids.insert(slot.label.clone(), id);
        }
    }

    pub fn merge(&mut self, id: u32, into: Meaning) {
        self.slots[id as usize].fate = Fate::Became(into);
    }

    pub fn delete(&mut self, id: u32) {
        self.slots[id as usize].fate = Fate::Deleted;
    }

    /// Gives the cleaned graph's labels their names, and tells them what they were once called.
    pub fn finish(&self, labels: &mut Labels) {
        labels.name_with(|label| self.slots[self.meaning(label)?.id as usize].name.as_deref());
        let current = labels.index();
        let former = |label: &String| {
            let meaning = self.meaning(label);
            Former {
                label: label.clone(),
                id: meaning.and_then(|meaning| labels.id_of(self.label(meaning.id))),
                is_turned: meaning.is_some_and(|meaning| meaning.is_turned),
            }
        };
        let mut all: Vec<Former> = self
            .ids
            .keys()
            .filter(|label| !current.contains_key(label.as_str()))
            .map(former)
            .collect();
        all.sort_unstable_by(|left, right| left.label.cmp(&right.label));
        drop(current);
        labels.former = all;
    }
}
