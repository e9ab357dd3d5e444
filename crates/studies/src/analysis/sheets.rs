//! The lists with which the owner cleans an open graph.

use super::Analysis;
use crate::views::tidying::{self, duplicates::labels_of};
use ketgraph_base::error::Result;
use ketgraph_base::progress::Progress;
use ketgraph_duplicates::Duplicate;
use ketgraph_evaluation::gain::gain;
use ketgraph_evaluation::missing::{Checked, Listing, Request};
use ketgraph_graph::Triple;
use ketgraph_graph::changes::{Change, LabelKind};
use ketgraph_messages::sheet::{Sheet, SheetRequest};
use ketgraph_settings::Config;

/// In a larger graph, duplicates are looked for only when they are asked for.
const MOST_FACTS_SEARCHED_UNASKED: usize = 50_000;
const GUESSES_FOR_RULES: usize = 300;

impl Analysis {
    fn changes(&self) -> impl Iterator<Item = &Change> {
        self.history.steps.iter().map(|step| &step.change)
    }

    /// In the graph that files are saved from, but for those that the owner keeps apart.
    pub fn duplicates(&self) -> Vec<&Duplicate> {
        let graph = self.source();
        let ids = |change: &Change| {
            let Change::KeepApart { kind, labels: [one, other] } = change else { return None };
            let labels = labels_of(graph, *kind);
            Some((*kind, labels.id_now(one)?, labels.id_now(other)?))
        };
        let apart: Vec<(LabelKind, u32, u32)> = self.changes().filter_map(ids).collect();
        let is_open = |pair: &&Duplicate| {
            !apart.contains(&(pair.kind, pair.variant, pair.kept))
                && !apart.contains(&(pair.kind, pair.kept, pair.variant))
        };
        self.duplicates
            .get_or_init(|| ketgraph_duplicates::duplicates(graph))
            .iter()
            .filter(is_open)
            .collect()
    }

    pub(super) fn without_kept(&self, mut mistakes: Checked) -> Checked {
        let fact = |change: &Change| {
            let Change::Keep { fact } = change else { return None };
            self.graph().fact_once_called(fact.each_ref().map(String::as_str))
        };
        let kept: Vec<Triple> = self.changes().filter_map(fact).collect();
        mistakes.facts.retain(|listed| !kept.contains(&listed.guess.fact));
        mistakes
    }

    /// A longer list than the usual one, whose guesses are gathered by their rules.
    pub fn guesses_for_rules(&self, config: &Config, progress: Progress) -> Result<Listing> {
        let request = crate::views::missing::request(&self.evaluator, config, progress)?;
        let request = Request { most_facts: config.top().unwrap_or(GUESSES_FOR_RULES), ..request };
        self.evaluator.list_missing(&request, progress, &drop)
    }

    pub fn sheet(&self, request: &SheetRequest, progress: Progress) -> Result<Sheet> {
        let graph = self.source();
        Ok(match request {
            SheetRequest::Health => {
                let is_quick = graph.train().len() <= MOST_FACTS_SEARCHED_UNASKED
                    || self.duplicates.get().is_some();
                tidying::health(graph, is_quick.then(|| self.duplicates()).as_deref())
            }
            SheetRequest::Duplicates => tidying::duplicates::sheet(graph, &self.duplicates()),
            SheetRequest::Facts(search) => {
                let mut sheet = tidying::facts(graph, &self.undirected, search);
                if self.changes().last().is_some_and(Change::alters_graph)
                    && self.history.touched.last() == Some(&0)
                {
                    sheet.verdict.insert_str(0, "Your last change left the graph as it was. ");
                }
                sheet
            }
            SheetRequest::Rules(settings) => {
                tidying::rules::sheet(&self.guesses_for_rules(&settings.into(), progress)?)
            }
            SheetRequest::Gain => match &self.history.original {
                Some(original) => tidying::gain(&gain(original, graph, progress)?),
                None => Sheet::default(),
            },
        })
    }
}
