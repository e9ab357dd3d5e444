//! The list that the owner of a graph works with. It is worked out while its page is open, and goes
//! on from where it stopped.

use super::open_graph::OpenGraph;
use super::review::Review;
use super::statements::StatementsState;
use ketgraph_base::choice::Choice;
use ketgraph_graph::changes::Change;
use ketgraph_graph::{Status, Verdict};
use ketgraph_messages::{AnalysisRequest, AnalysisResponse, FactList, ListedFact, PredicateShare};
use ketgraph_page_logic::cursor::{Cursor, Ids};
use ketgraph_page_logic::requests::Requests;
use ketgraph_page_logic::reviewer::Undone;
use ketgraph_page_logic::sheet::is_settled;
use ketgraph_settings::{self as settings, OwnersTask, Page, Settings};
use leptos::prelude::*;
use std::cell::Cell;
use std::collections::HashSet;

const KIND: &str = "list";

#[derive(Clone, Copy)]
pub struct ListState {
    graph: OpenGraph,
    review: Review,
    pub task: Memo<OwnersTask>,
    pub found: RwSignal<Option<FactList>>,
    /// Those of the list that have no verdict. A guess leaves at once, before the list has been
    /// worked out again.
    pub facts: Memo<Vec<ListedFact>>,
    /// The same, before `is_settling` narrows them.
    unjudged: Memo<Vec<ListedFact>>,
    /// Whether only the guesses that the owner is invited to judge are shown, while any are left.
    pub is_settling: RwSignal<bool>,
    /// From the last search of this graph, so that they stay while the search is narrowed.
    pub shares: RwSignal<Vec<PredicateShare>>,
    /// Whether `found` is from before the last change.
    pub is_stale: RwSignal<bool>,
    pub problem: RwSignal<Option<String>>,
    requests: StoredValue<Requests<Settings>>,
    ids: Memo<Vec<Ids>>,
    /// Where the owner put the cursor, and where it is in the list as that is now.
    placed: RwSignal<Option<Cursor>>,
    pub cursor: Memo<Option<Cursor>>,
    pub chosen: Memo<Option<ListedFact>>,
    /// Since the list was begun, oldest first.
    judged: StoredValue<Vec<Judged>>,
    /// The place to choose when the list is back, after a change to the graph.
    place_to_resume: StoredValue<Option<usize>>,
}

/// A row as it stood when it got its verdict.
#[derive(Clone)]
struct Judged {
    place: usize,
    fact: ListedFact,
}

impl ListState {
    pub fn keep_fresh(graph: OpenGraph, review: Review, statements: StatementsState) -> Self {
        let link = graph.link;
        let task = Memo::new(move |_| link.view.read().task);
        let found = RwSignal::new(None::<FactList>);
        let unjudged = Memo::new(move |_| {
            without_verdict(graph, review, task.get(), found).unwrap_or_default()
        });
        let is_settling = RwSignal::new(false);
        let facts = Memo::new(move |_| {
            let mut facts = unjudged.get();
            if is_settling.get() && facts.iter().any(|fact| fact.is_telling) {
                facts.retain(|fact| fact.is_telling);
            }
            facts
        });
        let ids = Memo::new(move |_| facts.read().iter().map(|fact| fact.ids).collect::<Vec<_>>());
        let placed = RwSignal::new(None::<Cursor>);
        let cursor = Memo::new(move |_| placed.get()?.within(&ids.read()));
        let state = Self {
            graph,
            review,
            task,
            found,
            facts,
            unjudged,
            is_settling,
            shares: RwSignal::default(),
            is_stale: RwSignal::new(false),
            problem: RwSignal::new(None),
            requests: StoredValue::default(),
            ids,
            placed,
            cursor,
            chosen: Memo::new(move |_| {
                let place = cursor.get()?.place();
                facts.read().get(place).cloned()
            }),
            judged: StoredValue::default(),
            place_to_resume: StoredValue::default(),
        };
        let list_of =
            Memo::new(move |_| (link.graph.get(), task.get(), link.only(&[settings::SCOPE])));
        // Tracking would not do: a memo that nothing reads never runs.
        Effect::watch(move || list_of.get(), move |_, _, _| state.clear(), false);
        Effect::watch(
            move || task.get(),
            move |_, _, _| state.place_to_resume.set_value(None),
            false,
        );
        Effect::watch(move || link.graph.get(), move |_, _, _| state.shares.set(Vec::new()), false);

        let wanted = Memo::new(move |_| {
            let engine = [&settings::ENGINE, &settings::PLAUSIBLE];
            let settings = link.only(&[
                &engine,
                settings::GUESSES,
                settings::SCOPE,
                settings::ENGINE_SETTINGS,
            ]);
            (link.view.read().page == Page::Missing).then_some(settings)
        });
        Effect::new(move || {
            state.problem.set(None);
            let settings = wanted.get().filter(|_| graph.is_ready());
            match settings
                .and_then(|settings| Some((state.request(settings.clone(), statements)?, settings)))
            {
                Some((request, settings)) => state.send(request, settings),
                None => {
                    state.requests.write_value().clear();
                    graph.workers.abandon(graph.workers.search, KIND);
                }
            }
        });
        state
    }

    fn clear(self) {
        self.placed.set(None);
        self.judged.set_value(Vec::new());
        self.found.set(None);
        self.is_settling.set(false);
    }

    pub fn telling_left(self) -> usize {
        self.unjudged.read().iter().filter(|fact| fact.is_telling).count()
    }

    pub fn switch_settling(self) {
        self.is_settling.update(|is_settling| *is_settling = !*is_settling);
        self.choose(Some(0));
    }

    /// Whether its page is open, and it is still being worked out.
    pub(super) fn is_unfinished(self) -> bool {
        let is_final = self.found.read().as_ref().is_some_and(|found| found.is_final);
        self.graph.link.view.read().page == Page::Missing && (!is_final || self.is_stale.get())
    }

    fn request(self, settings: Settings, statements: StatementsState) -> Option<AnalysisRequest> {
        match self.task.get() {
            OwnersTask::Missing => {
                Some(AnalysisRequest::MissingFacts(settings, untrack(|| self.subjects_to_renew())))
            }
            OwnersTask::Check => {
                let readings =
                    Some(statements.readings.get()).filter(|readings| !readings.is_empty())?;
                Some(AnalysisRequest::Check(settings, readings))
            }
            OwnersTask::Mistakes => Some(AnalysisRequest::Mistakes(settings)),
            OwnersTask::Duplicates
            | OwnersTask::Facts
            | OwnersTask::Rules
            | OwnersTask::Reviewed => None,
        }
    }

    /// After a verdict the new list is mostly about the subjects of the old one, so those are
    /// searched first.
    fn subjects_to_renew(self) -> Vec<u32> {
        let last = self.judged.read_value().last().map(|judged| judged.fact.ids);
        let Some([subject, _, object]) = last.filter(|_| self.found.read().is_some()) else {
            return Vec::new();
        };
        self.ids.read().iter().map(|ids| ids[0]).chain([subject, object]).collect()
    }

    fn send(self, request: AnalysisRequest, settings: Settings) {
        let workers = self.graph.workers;
        let has_same_settings = self.requests.read_value().shown() == Some(&settings);
        let is_reviewing = has_same_settings && !self.judged.read_value().is_empty();
        let ticket = self.requests.write_value().ask(settings);
        // A request that is run again passes through its earlier results.
        let searched = Cell::new(0);
        self.is_stale.set(true);
        workers.request(workers.search, KIND, request, move |outcome| match outcome {
            _ if !self.requests.read_value().is_latest(&ticket) => {}
            Ok((AnalysisResponse::FactList(found), _)) => {
                let now = found.extent.map_or(0, |extent| extent.searched);
                if now >= searched.get() {
                    searched.set(now);
                    self.requests.write_value().receive(&ticket);
                    self.show(found, is_reviewing);
                }
            }
            other => self.problem.set(other.err().map(|failure| failure.message())),
        });
    }

    fn show(self, mut found: FactList, is_reviewing: bool) {
        let cursor = self.cursor.get_untracked();
        if let Some(cursor) =
            cursor.filter(|_| is_reviewing && self.task.get_untracked() == OwnersTask::Missing)
        {
            cursor.hold(&mut found.facts, |fact| fact.ids);
        }
        if !found.predicates.is_empty() && *self.shares.read_untracked() != found.predicates {
            self.shares.set(found.predicates.clone());
        }
        self.placed.set(cursor);
        self.is_stale.set(false);
        let last_place = found.facts.len().checked_sub(1);
        self.found.set(Some(found));
        if let Some(last_place) = last_place
            && let Some(place) = self.place_to_resume.write_value().take()
        {
            self.choose(Some(place.min(last_place)));
        }
    }

    /// Mends the chosen mistake, and chooses the next.
    pub fn mend(self, change: Change) {
        let place = self.cursor.get_untracked().map(Cursor::place);
        self.place_to_resume.set_value(place.filter(|_| change.alters_graph()));
        self.review.make(change);
    }

    pub fn choose(self, place: Option<usize>) {
        let cursor = place.and_then(|place| Cursor::at(&self.ids.read_untracked(), place));
        self.placed.set(cursor);
    }

    /// Without a cursor, it chooses the first row.
    pub fn move_cursor(self, places: isize) {
        let moved = self
            .cursor
            .get_untracked()
            .map(|cursor| cursor.moved(&self.ids.read_untracked(), places));
        self.choose(Some(moved.map_or(0, Cursor::place)));
    }

    pub fn can_judge(self, fact: &ListedFact) -> bool {
        fact.status != Status::Known && self.review.is_allowed()
    }

    /// Gives a verdict on the chosen fact, and chooses the next.
    pub fn judge(self, accepted: bool) -> Option<()> {
        let place = self.cursor.get_untracked()?.place();
        let fact = self.chosen.get_untracked().filter(|fact| untrack(|| self.can_judge(fact)))?;
        let labels =
            self.graph.overview.read_untracked().as_ref()?.labels_of(fact.ids).map(String::from);
        let engine = self.found.read_untracked().as_ref()?.engine.name().into();
        let is_guess = self.task.get_untracked() == OwnersTask::Missing;
        // A verdict on a statement that the owner chose is no fair sample of the engine's guesses.
        let strength = if is_guess { fact.strength } else { 0.0 };
        let reason = fact.reason.clone();
        self.review.give(Verdict {
            fact: labels,
            accepted,
            chance: fact.chance,
            reason,
            engine,
            strength,
        });
        self.judged.write_value().push(Judged { place, fact });
        // A guess leaves the list, so the cursor is on the next already.
        self.move_cursor(isize::from(!is_guess));
        Some(())
    }

    /// The row comes back to its place at once, and is chosen.
    pub fn undo(self) -> Option<()> {
        let Undone::Verdict(labels) = self.review.undo()? else { return None };
        let overview = self.graph.overview.read_untracked();
        let overview = overview.as_ref()?;
        let is_undone = |judged: &&Judged| overview.labels_of(judged.fact.ids) == labels;
        let Judged { place, fact } = self.judged.read_value().iter().rfind(is_undone)?.clone();
        let ids = fact.ids;
        if self.task.get_untracked() == OwnersTask::Missing {
            let mut facts = self.unjudged.get_untracked();
            facts.retain(|other| other.ids != ids);
            facts.insert(place.min(facts.len()), fact);
            self.found.write().as_mut()?.facts = facts;
        }
        let cursor = Cursor::on(&self.ids.read_untracked(), ids);
        self.placed.set(cursor);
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
    let steps = graph.link.steps.read();
    let overview = overview.as_ref()?;
    let judged: HashSet<[&str; 3]> =
        verdicts.iter().map(|verdict| verdict.fact.each_ref().map(String::as_str)).collect();
    let stays = |fact: &&ListedFact| match task {
        OwnersTask::Missing => !judged.contains(&overview.labels_of(fact.ids)),
        _ => !is_settled(&fact.offers, steps.iter().filter(|step| !step.change.alters_graph())),
    };
    Some(found.as_ref()?.facts.iter().filter(stays).cloned().collect())
}
