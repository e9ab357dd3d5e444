//! What a family tree knows beside its links: when its people lived.

use super::Graph;
use serde::{Deserialize, Serialize};

pub const SPOUSE: &str = "spouse of";
pub const PARENT: &str = "parent of";

/// The years between which something happened. An end that is not known is None.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Years {
    pub earliest: Option<i16>,
    pub latest: Option<i16>,
}

impl Years {
    /// Whether this is surely more than so many years after the other.
    pub fn is_after(self, other: Self, years: i32) -> bool {
        let ends = self.earliest.zip(other.latest);
        ends.is_some_and(|(own, other)| i32::from(own) - i32::from(other) > years)
    }
}

/// Stored graphs and project files hold it under these names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Life {
    pub born: Years,
    pub died: Years,
    pub is_woman: bool,
}

impl Graph {
    pub fn life_of(&self, entity: u32) -> Option<Life> {
        self.lives.get(&entity).copied()
    }

    /// By whole label.
    pub fn lives(&self) -> impl Iterator<Item = (&str, Life)> {
        self.lives.iter().map(|(&entity, &life)| (self.entities.whole(entity), life))
    }

    /// A life without a date, or of someone who is not in the graph, is passed over.
    pub fn add_lives<'a>(&mut self, lives: impl IntoIterator<Item = (&'a str, Life)>) {
        for (label, life) in lives {
            let has_date = [life.born, life.died] != [Years::default(); 2];
            if let Some(entity) = self.entities.id_of(label).filter(|_| has_date) {
                self.lives.insert(entity, life);
            }
        }
    }
}
