//! The list that the owner of a graph works with. It is worked out while its page is open, and goes on from where it
//! stopped.

use super::open_graph::OpenGraph;
use super::review::Review;
use super::statements::StatementsState;
use crate::choice::Choice;
use crate::graph::{Status, Verdict};
use crate::protocol::{AnalysisRequest, AnalysisResponse, FactList, ListedFact, PredicateShare};
use crate::settings::{self, OwnersTask, Page, Settings};
use leptos::prelude::*;
use std::cell::Cell;

const KIND: &str = "list";

#[derive(Clone, Copy)]
pub struct ListState {
    graph: OpenGraph,
    review: Review,
    pub task: Memo<OwnersTask>,
    pub found: RwSignal<Option<FactList>>,
    /// Those of the list that have no verdict. A guess leaves at once, before the list has been worked out again.
    pub facts: Memo<Vec<ListedFact>>,
    /// From the last search of this graph, so that they stay while the search is narrowed.
    pub shares: RwSignal<Vec<PredicateShare>>,
    /// Whether `found` is from before the last change.
    pub is_stale: RwSignal<bool>,
    pub problem: RwSignal<Option<String>>,
    chosen_ids: RwSignal<Option<[u32; 3]>>,
    pub chosen: Memo<Option<ListedFact>>,
    /// The ends of the guess that was judged last.
    touched: StoredValue<Vec<u32>>,
}

impl ListState {
    pub fn keep_fresh(graph: OpenGraph, review: Review, statements: StatementsState) -> Self {
        let link = graph.link;
        let task = Memo::new(move |_| link.view.read().task);
        let found = RwSignal::new(None::<FactList>);
        let facts = Memo::new(move |_| without_verdict(graph, review, task.get(), found).unwrap_or_default());
        let chosen_ids = RwSignal::new(None);
        let state = Self {
            graph,
            review,
            task,
            found,
            facts,
            shares: RwSignal::default(),
            is_stale: RwSignal::new(false),
            problem: RwSignal::new(None),
            chosen_ids,
            chosen: Memo::new(move |_| facts.read().iter().find(|fact| Some(fact.ids) == chosen_ids.get()).cloned()),
            touched: StoredValue::default(),
        };
        let list_of = Memo::new(move |_| (link.graph.get(), task.get(), link.only(&[settings::SCOPE])));
        // Tracking would not do: a memo that nothing reads never runs.
        Effect::watch(move || list_of.get(), move |_, _, _| state.clear(), false);
        Effect::watch(move || link.graph.get(), move |_, _, _| state.shares.set(Vec::new()), false);

        let wanted = Memo::new(move |_| {
            let engine = [&settings::ENGINE, &settings::PLAUSIBLE];
            let settings = link.only(&[&engine, settings::GUESSES, settings::SCOPE, settings::ENGINE_SETTINGS]);
            (link.view.read().page == Page::Missing).then_some(settings)
        });
        let asked = StoredValue::new(0);
        Effect::new(move || {
            asked.update_value(|asked| *asked += 1);
            state.problem.set(None);
            match wanted.get().filter(|_| graph.is_ready()).and_then(|settings| state.request(settings, statements)) {
                Some(request) => state.send(request, asked),
                None => graph.workers.abandon(graph.workers.search, KIND),
            }
        });
        state
    }

    fn clear(self) {
        self.chosen_ids.set(None);
        self.found.set(None);
    }

    /// Whether its page is open, and it is still being worked out.
    pub(super) fn is_unfinished(self) -> bool {
        let is_final = self.found.read().as_ref().is_some_and(|found| found.is_final);
        self.graph.link.view.read().page == Page::Missing && (!is_final || self.is_stale.get())
    }

    fn request(self, settings: Settings, statements: StatementsState) -> Option<AnalysisRequest> {
        match self.task.get() {
            OwnersTask::Missing => Some(AnalysisRequest::MissingFacts(settings, untrack(|| self.subjects_to_renew()))),
            OwnersTask::Check => {
                let readings = Some(statements.readings.get()).filter(|readings| !readings.is_empty())?;
                Some(AnalysisRequest::Check(settings, readings))
            }
            OwnersTask::Mistakes => Some(AnalysisRequest::Mistakes(settings)),
            OwnersTask::Reviewed => None,
        }
    }

    /// After a verdict the new list is mostly about the subjects of the old one, so those are searched first.
    fn subjects_to_renew(self) -> Vec<u32> {
        let touched = self.touched.get_value();
        let listed = self.facts.get().into_iter().map(|fact| fact.ids[0]);
        if touched.is_empty() || self.found.read().is_none() { Vec::new() } else { listed.chain(touched).collect() }
    }

    /// `asked` counts the requests, so that the reply to a superseded one is dropped.
    fn send(self, request: AnalysisRequest, asked: StoredValue<u32>) {
        let number = asked.get_value();
        let workers = self.graph.workers;
        // A request that is run again passes through its earlier results.
        let searched = Cell::new(0);
        self.is_stale.set(true);
        workers.request(workers.search, KIND, request, move |outcome| match outcome {
            _ if asked.get_value() != number => {}
            Ok((AnalysisResponse::FactList(found), _)) => {
                let now = found.extent.map_or(0, |extent| extent.searched);
                if now >= searched.get() {
                    searched.set(now);
                    self.is_stale.set(false);
                    if !found.predicates.is_empty() && *self.shares.read_untracked() != found.predicates {
                        self.shares.set(found.predicates.clone());
                    }
                    self.found.set(Some(found));
                }
            }
            other => self.problem.set(other.err().map(|failure| failure.message())),
        });
    }

    pub fn choose(self, ids: Option<[u32; 3]>) {
        self.chosen_ids.set(ids);
    }

    pub fn can_judge(self, fact: &ListedFact) -> bool {
        fact.status != Status::Known && self.review.is_allowed()
    }

    /// If the fact was the chosen one, the next is chosen.
    pub fn judge(self, fact: &ListedFact, accepted: bool) -> Option<()> {
        let labels = self.graph.overview.read_untracked().as_ref()?.labels_of(fact.ids).map(String::from);
        let engine = self.found.read_untracked().as_ref()?.engine.name().into();
        let facts = self.facts.get_untracked();
        let place = facts.iter().position(|other| other.ids == fact.ids)?;
        if self.chosen_ids.get_untracked() == Some(fact.ids) {
            self.choose(facts.get(place + 1).or(facts[..place].last()).map(|next| next.ids));
        }
        self.is_stale.set(true);
        self.touched.set_value(vec![fact.ids[0], fact.ids[2]]);
        // A verdict on a statement that the owner chose is no fair sample of the engine's guesses.
        let strength = if self.task.get_untracked() == OwnersTask::Missing { fact.strength } else { 0.0 };
        self.review.give(Verdict {
            fact: labels,
            accepted,
            chance: fact.chance,
            reason: fact.reason.clone(),
            engine,
            strength,
        });
        Some(())
    }
}

fn without_verdict(
    graph: OpenGraph,
    review: Review,
    task: OwnersTask,
    found: RwSignal<Option<FactList>>,
) -> Option<Vec<ListedFact>> {
    let found = found.read();
    let overview = graph.overview.read();
    let verdicts = review.verdicts.read();
    let overview = overview.as_ref()?;
    let has_verdict = |fact: &ListedFact| verdicts.iter().any(|verdict| verdict.fact == overview.labels_of(fact.ids));
    Some(
        found
            .as_ref()?
            .facts
            .iter()
            .filter(|fact| task != OwnersTask::Missing || !has_verdict(fact))
            .cloned()
            .collect(),
    )
}
