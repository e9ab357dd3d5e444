//! Changes to a graph, as a link holds them: `hide*S*P*O*add*S*P*O`.

use super::items;
use ketgraph_base::choice::{Choice, choice};
use ketgraph_base::error::{Error, Result};

choice! {
    Action {
        /// The fact leaves training, and becomes a test fact.
        Hide = "hide",
        /// The fact joins training, whether it was held out or unknown.
        Add = "add",
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Edit {
    pub action: Action,
    /// Subject, predicate and object.
    pub labels: [String; 3],
}

impl Edit {
    pub fn parse_all(text: &str) -> Result<Vec<Self>> {
        let edit = |items: &[String]| {
            let (action, labels) = items.split_first()?;
            Some(Self { action: Action::named(action)?, labels: labels.to_vec().try_into().ok()? })
        };
        let edits: Option<Vec<Self>> = items::split(text).chunks(4).map(edit).collect();
        edits.ok_or_else(|| Error::bad_setting("edits", "like hide*S*P*O*add*S*P*O", text))
    }

    pub fn write_all(edits: &[Self]) -> String {
        items::join(edits.iter().flat_map(|edit| {
            [edit.action.name()].into_iter().chain(edit.labels.iter().map(String::as_str))
        }))
    }
}

impl super::Graph {
    fn has_deleted(&self, Edit { labels: [subject, predicate, object], .. }: &Edit) -> bool {
        self.entities.is_deleted(subject)
            || self.predicates.is_deleted(predicate)
            || self.entities.is_deleted(object)
    }

    fn fact_of(
        &self,
        Edit { labels: [subject, predicate, object], .. }: &Edit,
    ) -> Result<super::Triple> {
        Ok(super::Triple {
            subject: self.entity(subject)?,
            predicate: self.predicate(predicate)?,
            object: self.entity(object)?,
        })
    }

    /// For a graph as its file has it, where a link of an `undirected` predicate may stand either
    /// way round, or both.
    pub fn with_edits_as_written(mut self, edits: &[Edit], undirected: &[u32]) -> Result<Self> {
        for edit in edits {
            if self.has_deleted(edit) {
                continue;
            }
            let [subject, predicate, object] = edit.labels.clone();
            let mirror = Edit { action: edit.action, labels: [object, predicate, subject] };
            let is_written =
                |edit: &Edit| self.fact_of(edit).is_ok_and(|fact| self.split_of(fact).is_some());
            let has_mirror =
                undirected.contains(&self.fact_of(edit)?.predicate) && is_written(&mirror);
            let own = (!has_mirror || is_written(edit)).then(|| edit.clone());
            self = self
                .with_edits(&Vec::from_iter(own.into_iter().chain(has_mirror.then_some(mirror))))?;
        }
        Ok(self)
    }

    /// The labels stay as they are, so an edit can only name those that the graph has.
    pub fn with_edits(mut self, edits: &[Edit]) -> Result<Self> {
        use super::{Split, Triple};
        for edit in edits {
            if self.has_deleted(edit) {
                continue;
            }
            let fact = self.fact_of(edit)?;
            let directions: Vec<Triple> = self.directions(fact).collect();
            let target = match edit.action {
                Action::Add => Split::Train,
                Action::Hide if self.train().binary_search(&fact).is_err() => continue,
                Action::Hide if self.train().len() == directions.len() => {
                    return Err(Error::Unavailable("The last known fact cannot be hidden.".into()));
                }
                Action::Hide => Split::Test,
            };
            self.splits
                .iter_mut()
                .for_each(|facts| facts.retain(|other| !directions.contains(other)));
            let facts = &mut self.splits[target as usize];
            for fact in directions {
                facts.insert(facts.partition_point(|&other| other < fact), fact);
            }
        }
        Ok(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{fact, graph_of};
    use crate::{Split, Status};

    #[test]
    fn edits_move_facts_between_the_splits() {
        let edited = |text| graph_of("a p b, a p c").with_edits(&Edit::parse_all(text)?);
        let graph = edited("hide*a*p*b*add*c*p*a*hide*b*p*b").unwrap();
        let statuses = ["a p b", "c p a", "b p b"].map(|text| graph.status(fact(&graph, text)));
        assert_eq!(
            (statuses, graph.facts(Split::Test).len()),
            ([Status::HeldOut, Status::Known, Status::Guess], 1)
        );
        assert_eq!(edited("hide*a*p*b*add*a*p*b").unwrap(), edited("").unwrap());
        for (text, cause) in [
            ("hide*a*p", "must be like"),
            ("add*a*p*z", "no entity"),
            ("hide*a*p*b*hide*a*p*c", "last known"),
        ] {
            assert!(edited(text).unwrap_err().to_string().contains(cause), "{text}");
        }
    }

    #[test]
    fn any_label_survives_being_written() {
        let edits =
            vec![Edit { action: Action::Add, labels: ["a*b~", "~*", "*"].map(String::from) }; 2];
        assert_eq!(Edit::parse_all(&Edit::write_all(&edits)).unwrap(), edits);
    }
}
