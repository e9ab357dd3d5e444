//! A file that is being opened, and how it meets the work that is stored.

use super::changes::Changes;
use super::graph_entry::{self, GraphEntry};
use super::graph_name::{GraphFile, identity};
use super::graph_work::{self, Amount, Precedence, Work};
use super::link;
use super::store::Store;
use super::verdicts::Verdicts;
use ketgraph_base::error::Result;
use ketgraph_settings::{self as settings, Page, Settings};

#[derive(Clone, Debug, PartialEq)]
pub struct Arrival {
    /// The graph's name in links.
    pub data: String,
    pub predicates: Vec<String>,
    pub facts: usize,
    pub source: Source,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Source {
    /// With the value of `symmetric` that it gives.
    Facts {
        symmetric: Option<String>,
    },
    Project {
        settings: Settings,
        verdicts: Verdicts,
        changes: Changes,
    },
}

/// What the owner is asked before the graph opens.
#[derive(Clone, Debug, PartialEq)]
pub enum Question {
    /// Whether to copy the work on an earlier file of the same name.
    TakeOver { title: String, amount: Amount },
    /// Whether the project is to overrule so much of the stored work.
    Overrule(Amount),
}

impl Question {
    /// The answer by which nothing is lost.
    pub fn usual_answer(&self) -> bool {
        matches!(self, Self::TakeOver { .. })
    }

    /// For a box that is ticked to agree.
    pub fn in_words(&self) -> String {
        match self {
            Self::TakeOver { title, amount } => format!(
                "Take over your work on the earlier “{title}” ({}). That graph keeps its own copy.",
                amount.in_words()
            ),
            Self::Overrule(amount) => format!(
                "Let this project overrule your work in this browser, where they disagree ({}). Otherwise your work stands.",
                amount.in_words()
            ),
        }
    }
}

impl Arrival {
    fn own_work(&self) -> Work {
        let Source::Project { settings, verdicts, changes } = &self.source else {
            return Work::default();
        };
        Work {
            verdicts: verdicts.clone(),
            changes: changes.clone(),
            choices: settings.only(&graph_work::kept_settings(&self.data)),
        }
    }

    fn earlier_edition(&self, store: &Store, graphs: &[String]) -> Option<(String, Work)> {
        let file =
            GraphFile::of(&self.data).filter(|_| matches!(self.source, Source::Facts { .. }))?;
        graph_entry::earlier_edition(store, file, &self.predicates, graphs)
    }

    /// `graphs` are those that were stored before this one.
    pub fn question(&self, store: &Store, graphs: &[String]) -> Option<Question> {
        if let Some((data, work)) = self.earlier_edition(store, graphs) {
            let title = GraphEntry::of(store, &data).title(&data).into();
            return Some(Question::TakeOver { title, amount: work.amount() });
        }
        let disagreement = Work::of(store, &self.data).disagreement(&self.own_work());
        (disagreement != Amount::default()).then_some(Question::Overrule(disagreement))
    }

    /// Stores the graph's entry and its work. `is_agreed` answers the question.
    pub fn settle(&self, store: &mut Store, graphs: &[String], is_agreed: bool, now: f64) {
        if let Some((_, work)) = self.earlier_edition(store, graphs).filter(|_| is_agreed) {
            work.add_to(store, &self.data, Precedence::Stored);
        }
        let precedence = if is_agreed { Precedence::Arriving } else { Precedence::Stored };
        self.own_work().add_to(store, &self.data, precedence);
        if let Source::Facts { symmetric } = &self.source {
            graph_work::keep_file_direction(store, &self.data, symmetric.clone());
        }
        graph_entry::note_opening(store, &self.data, now, self.facts);
    }

    /// Leads the link to the graph. A link that was waiting for this file keeps its question and
    /// its page.
    pub fn enter(
        &self,
        settings: &mut Settings,
        store: &Store,
        is_link_waiting: bool,
    ) -> Result<()> {
        let is_linked = identity(settings.text(&settings::DATA)) == identity(&self.data);
        if let Source::Project { settings: saved, .. } = &self.source
            && !(is_linked && is_link_waiting)
        {
            return link::enter_project(settings, saved.clone(), &self.data, store);
        }
        if !is_linked {
            return link::enter_file(settings, &self.data, store);
        }
        if settings.page() == Page::Data {
            if is_link_waiting {
                settings.clear(&settings::PAGE)
            } else {
                link::show_own_graph(settings)?
            }
        }
        settings.set(&settings::DATA, &self.data)
    }
}
