//! Making the owner's changes to a graph.

mod ledger;
#[cfg(test)]
mod tests;

use super::changes::{Change, Fact, LabelKind};
use super::{Graph, GraphBuilder, Split, Triple};
use ketgraph_base::error::Result;
use ledger::{Ledger, Meaning, tidied};

#[derive(Clone, Copy)]
struct Placed {
    fact: Triple,
    split: Split,
}

struct Cleaning {
    entities: Ledger,
    predicates: Ledger,
    facts: Vec<Placed>,
}

pub struct Cleaned {
    pub graph: Graph,
    /// For each change, how many facts it touched. It touches none if what it names is gone, or if it
    /// would leave nothing to learn from.
    pub touched: Vec<usize>,
}

fn has(fact: Triple, kind: LabelKind, id: u32) -> bool {
    match kind {
        LabelKind::Entity => fact.subject == id || fact.object == id,
        LabelKind::Predicate => fact.predicate == id,
    }
}

fn fact_of(subject: Meaning, predicate: Meaning, object: Meaning) -> Triple {
    let fact = Triple { subject: subject.id, predicate: predicate.id, object: object.id };
    if predicate.is_turned { fact.transposed() } else { fact }
}

impl Cleaning {
    fn ledger(&mut self, kind: LabelKind) -> &mut Ledger {
        match kind {
            LabelKind::Entity => &mut self.entities,
            LabelKind::Predicate => &mut self.predicates,
        }
    }

    fn count(&self, is_wanted: impl Fn(Triple) -> bool) -> usize {
        self.facts.iter().filter(|placed| is_wanted(placed.fact)).count()
    }

    /// None if no training fact would be left.
    fn remove(&mut self, goes: impl Fn(Triple) -> bool) -> Option<usize> {
        self.facts.iter().find(|placed| placed.split == Split::Train && !goes(placed.fact))?;
        let before = self.facts.len();
        self.facts.retain(|placed| !goes(placed.fact));
        Some(before - self.facts.len())
    }

    fn make(&mut self, change: &Change) -> Option<usize> {
        match change {
            Change::Rename { kind, from, to } => self.rename(*kind, from, tidied(to)?),
            Change::Merge { kind, from, to } => {
                let from = self.ledger(*kind).meaning(from)?;
                let to = self.ledger(*kind).meaning(to)?;
                self.merge(*kind, from, to)
            }
            Change::Invert { from, to } => {
                let from = self.predicates.meaning(from)?;
                let to = self.predicates.meaning_or_new(to)?;
                self.merge(LabelKind::Predicate, from, Meaning { is_turned: !to.is_turned, ..to })
            }
            Change::Delete { kind, label } => {
                let id = self.ledger(*kind).meaning(label)?.id;
                let removed = self.remove(|fact| has(fact, *kind, id))?;
                self.ledger(*kind).delete(id);
                Some(removed)
            }
            Change::Replace { old, new, is_undirected } => {
                self.replace(old.as_ref(), new.as_ref(), *is_undirected)
            }
            Change::KeepApart { .. } | Change::Keep { .. } | Change::Accept { .. } => None,
        }
    }

    fn rename(&mut self, kind: LabelKind, from: &str, to: String) -> Option<usize> {
        let from = self.ledger(kind).meaning(from)?;
        if let Some(id) = self.ledger(kind).holder(&to) {
            return self.merge(kind, from, Meaning { id, is_turned: false });
        }
        self.ledger(kind).rename(from.id, to);
        Some(self.count(|fact| has(fact, kind, from.id)))
    }

    fn merge(&mut self, kind: LabelKind, from: Meaning, to: Meaning) -> Option<usize> {
        if from.id == to.id {
            return None;
        }
        let is_turned = from.is_turned != to.is_turned;
        let touched = self.count(|fact| has(fact, kind, from.id));
        if kind == LabelKind::Entity {
            // A link between the two, such as "same as", would now join a thing to itself.
            self.remove(|fact| has(fact, kind, from.id) && has(fact, kind, to.id))?;
        }
        for Placed { fact, .. } in
            self.facts.iter_mut().filter(|placed| has(placed.fact, kind, from.id))
        {
            let renumbered = |id| if id == from.id { to.id } else { id };
            *fact = match kind {
                LabelKind::Entity => Triple {
                    subject: renumbered(fact.subject),
                    object: renumbered(fact.object),
                    ..*fact
                },
                LabelKind::Predicate if is_turned => {
                    Triple { predicate: to.id, ..fact.transposed() }
                }
                LabelKind::Predicate => Triple { predicate: to.id, ..*fact },
            };
        }
        self.ledger(kind).merge(from.id, Meaning { id: to.id, is_turned });
        Some(touched)
    }

    fn known(&self, [subject, predicate, object]: &Fact) -> Option<Triple> {
        Some(fact_of(
            self.entities.meaning(subject)?,
            self.predicates.meaning(predicate)?,
            self.entities.meaning(object)?,
        ))
    }

    fn with_new_labels(&mut self, [subject, predicate, object]: &Fact) -> Option<Triple> {
        Some(fact_of(
            self.entities.meaning_or_new(subject)?,
            self.predicates.meaning_or_new(predicate)?,
            self.entities.meaning_or_new(object)?,
        ))
    }

    fn replace(
        &mut self,
        old: Option<&Fact>,
        new: Option<&Fact>,
        is_undirected: bool,
    ) -> Option<usize> {
        let old = match old {
            Some(old) => Some(self.known(old)?),
            None => None,
        };
        let is_old =
            |fact: Triple| old == Some(fact) || is_undirected && old == Some(fact.transposed());
        if old.is_some() && self.count(is_old) == 0 {
            return None;
        }
        let Some(new) = new else { return self.remove(is_old) };
        let fact = self.with_new_labels(new)?;
        if old.is_none()
            && self.facts.iter().any(|placed| placed.fact == fact && placed.split == Split::Train)
        {
            return None;
        }
        self.facts.retain(|placed| !is_old(placed.fact));
        self.facts.push(Placed { fact, split: Split::Train });
        Some(1)
    }

    fn finish(mut self, original: &Graph) -> Result<Graph> {
        // Facts that have become one stay in the first of their splits, so that none is both learnt and tested.
        self.facts.sort_unstable_by_key(|placed| (placed.fact, placed.split as u8));
        self.facts.dedup_by_key(|placed| placed.fact);
        let mut builder = GraphBuilder::default();
        for Placed { fact, split } in self.facts {
            let [subject, object] = [fact.subject, fact.object].map(|id| self.entities.label(id));
            builder.add(split, [subject, self.predicates.label(fact.predicate), object]);
        }
        let mut graph = builder.finish()?.0;
        self.entities.finish(&mut graph.entities);
        self.predicates.finish(&mut graph.predicates);
        let label_now = |label| Some(self.entities.label(self.entities.meaning(label)?.id));
        graph.add_lives(
            original.lives().filter_map(|(label, life)| Some((label_now(label)?, life))),
        );
        Ok(graph)
    }
}

impl Graph {
    /// For a graph as its file has it. A change may name a thing by a label that an earlier one took
    /// away, as one that was chosen from an older list does.
    pub fn cleaned<'a>(&self, changes: impl IntoIterator<Item = &'a Change>) -> Result<Cleaned> {
        let placed = |split| self.facts(split).iter().map(move |&fact| Placed { fact, split });
        let mut cleaning = Cleaning {
            entities: Ledger::of(&self.entities),
            predicates: Ledger::of(&self.predicates),
            facts: Split::ALL.into_iter().flat_map(placed).collect(),
        };
        let touched =
            changes.into_iter().map(|change| cleaning.make(change).unwrap_or(0)).collect();
        Ok(Cleaned { graph: cleaning.finish(self)?, touched })
    }

    /// By its whole labels, or by those that it had before the owner's changes.
    pub fn fact_once_called(&self, [subject, predicate, object]: [&str; 3]) -> Option<Triple> {
        let fact = Triple {
            subject: self.entities.id_now(subject)?,
            predicate: self.predicates.id_now(predicate)?,
            object: self.entities.id_now(object)?,
        };
        let is_turned = self.predicates.former(predicate).is_some_and(|former| former.is_turned);
        Some(if is_turned { fact.transposed() } else { fact })
    }
}
