//! The current question and its answer.

use super::link::History;
use super::list::ListState;
use super::open_graph::OpenGraph;
use super::staleness::lasting;
use ketgraph_base::choice::Choice;
use ketgraph_base::error::Result;
use ketgraph_graph::Side;
use ketgraph_messages::figure::Figure;
use ketgraph_messages::figure::run_picture::Patterns;
use ketgraph_messages::{Answer, AnswerRequest, AnswerResponse, EngineInUse, Overview};
use ketgraph_page_logic::link::{ends, is_same_question};
use ketgraph_page_logic::requests::Requests;
use ketgraph_settings::{self as settings, Engine, EngineChoice, Page, Setting, Settings};
use leptos::prelude::*;

const KIND: &str = "ask";

#[derive(Clone, Copy)]
pub struct AnswerState {
    graph: OpenGraph,
    requests: RwSignal<Requests<Settings>>,
    pub current: RwSignal<Option<Answer>>,
    /// Whether the answer has been waiting for the next one, or for a run that failed.
    pub is_stale: Signal<bool>,
    /// Set while τ is being dragged, when the `ideal` engine stands in for the chosen one.
    pub dragged_threshold: RwSignal<Option<f64>>,
    pub is_preview: RwSignal<bool>,
}

impl AnswerState {
    pub fn keep_fresh(graph: OpenGraph, list: ListState) -> Self {
        let (current, dragged_threshold, is_preview) = Default::default();
        let requests = RwSignal::new(Requests::default());
        let is_waiting = lasting(move || requests.read().is_stale());
        let is_stale = Signal::derive(move || is_waiting.get() || graph.failure.read().is_some());
        let state = Self { graph, requests, current, is_stale, dragged_threshold, is_preview };
        Effect::watch(
            move || graph.link.labelling.track(),
            move |(), _, _| state.current.set(None),
            false,
        );
        let wanted = Memo::new(move |_| {
            let mut settings = graph.link.only(&[
                settings::QUESTION,
                settings::RUN,
                settings::GUESSES,
                settings::ENGINE_SETTINGS,
            ]);
            settings.clear(ends(&settings)[1]);
            let is_preview = state.drag(&mut settings)
                && settings.set(&settings::ENGINE, Engine::Ideal.name()).is_ok();
            (settings, is_preview)
        });
        // Beside a list the answer only fills in the settings, so it takes no core and no memory
        // from that. The story has a run of its own.
        let waits = Memo::new(move |_| {
            list.is_unfinished() || graph.link.view.read().shown_page() == Page::Story
        });
        Effect::new(move || {
            let (settings, is_preview) = wanted.get();
            if waits.get() {
                graph.workers.background.forget(KIND);
            } else if graph.is_ready() {
                graph.failure.set(None);
                let with_chances = !is_preview && untrack(|| graph.is_users_own());
                let request = AnswerRequest::Ask { settings: settings.clone(), with_chances };
                let ticket = requests.write().ask(settings.clone());
                graph.workers.provide_for(&settings);
                graph.workers.request(graph.workers.answers, KIND, request, move |outcome| {
                    match outcome {
                        Ok((AnswerResponse::Answer(answer), _)) => {
                            if requests.write().receive(&ticket) {
                                state.show(
                                    *answer,
                                    is_preview,
                                    wanted.read_untracked().0 == settings,
                                );
                            }
                        }
                        other => graph.failure.set(other.err()),
                    }
                });
            }
        });
        state
    }

    /// Puts a dragged τ into the settings, if there is one and pictures can follow it.
    fn drag(self, settings: &mut Settings) -> bool {
        let can_follow = || {
            self.current.read_untracked().as_ref().is_some_and(|answer| answer.has_quick_preview)
        };
        let threshold = self.dragged_threshold.get().filter(|_| can_follow());
        threshold
            .is_some_and(|threshold| settings.set(&settings::TAU, &threshold.to_string()).is_ok())
    }

    /// The settings that a stage's pictures depend on.
    pub fn picture_settings(self) -> Settings {
        let mut settings = self.graph.link.only(&[
            settings::QUESTION,
            settings::RUN,
            settings::ENGINE_SETTINGS,
            settings::PICTURES,
            settings::HARDWARE,
        ]);
        self.drag(&mut settings);
        settings
    }

    fn show(self, mut answer: Answer, is_preview: bool, is_up_to_date: bool) {
        // A preview has no clock; keeping the last one stops the page from jumping under the
        // pointer.
        answer.figures.extend(untrack(|| self.figure("clock")).filter(|_| is_preview));
        if let Some((new, old)) =
            answer.picture.as_mut().zip(untrack(|| self.patterns())).filter(|_| is_preview)
        {
            new.patterns.clock = old.clock;
            new.patterns.end = old.end;
        }
        let choice = self.graph.link.settings.read_untracked().engine();
        let is_auto = matches!(choice, EngineChoice::Auto | EngineChoice::Best);
        if is_auto && is_up_to_date && !is_preview && !answer.engine.is_first_guess {
            self.graph
                .link
                .change(History::SameStep, |settings| write_choice(settings, &answer.engine));
        }
        self.is_preview.set(is_preview);
        self.current.set(Some(answer));
    }

    fn patterns(self) -> Option<Patterns> {
        Some(self.current.read().as_ref()?.picture.as_ref()?.patterns.clone())
    }

    pub fn figure(self, id: &str) -> Option<Figure> {
        self.current.read().as_ref()?.figures.iter().find(|figure| figure.id == id).cloned()
    }

    /// Reads the answer together with the labels that it refers to.
    pub fn with<T>(self, read: impl FnOnce(&Answer, &Overview) -> T) -> Option<T> {
        let answer = self.current.read();
        let overview = self.graph.overview.read();
        Some(read(answer.as_ref()?, overview.as_ref()?))
    }

    /// The question that is being shown, as settings.
    fn shown_question(self) -> Settings {
        let pairs = self.with(|answer, overview| {
            let entity =
                if answer.asked == Side::Object { &settings::SUBJECT } else { &settings::OBJECT };
            [
                (entity.key, overview.entities.whole(answer.entity).to_owned()),
                (settings::PREDICATE.key, overview.predicates.whole(answer.predicate).to_owned()),
            ]
        });
        Settings::from_pairs(pairs.into_iter().flatten()).0
    }

    /// The same, but nothing while the link has gone on to another question.
    pub(super) fn current_question(self) -> Settings {
        let link = self.graph.link.in_effect.read();
        let is_current =
            self.requests.read().shown().is_some_and(|shown| is_same_question(&link, shown));
        if is_current { self.shown_question() } else { Settings::default() }
    }

    /// The link's settings, with the parts of the question that were left to the page.
    pub fn settings_as_shown(self) -> Settings {
        let mut settings = self.graph.link.in_effect.get();
        settings.overlay(&self.current_question());
        settings
    }

    /// Changes part of the question. The part that was only a default is written down, so that it
    /// stays as it is.
    pub fn ask_about(self, values: &[(&Setting, &str)]) {
        let shown = untrack(|| self.shown_question());
        self.graph.link.change(History::NewStep, |settings| {
            let unchosen: Vec<&Setting> = settings::QUESTION
                .iter()
                .copied()
                .filter(|setting| settings.chosen(setting).is_none())
                .collect();
            settings.overlay(&shown.only(&unchosen));
            values.iter().try_for_each(|(setting, value)| settings.set(setting, value))?;
            let opened = ends(settings)[1];
            if values.iter().all(|value| value.0 != opened) {
                settings.clear(opened);
            }
            Ok(())
        });
    }
}

/// A link then gives the same answers in any later release, and at once.
fn write_choice(settings: &mut Settings, choice: &EngineInUse) -> Result<()> {
    settings.set(&settings::ENGINE, choice.engine.name())?;
    if settings.chosen(&settings::METHOD).is_none() {
        settings.set(&settings::METHOD, choice.engine.name())?;
    }
    write_automatic_values(settings, choice)
}

pub(super) fn write_automatic_values(settings: &mut Settings, choice: &EngineInUse) -> Result<()> {
    let chosen =
        choice.settings.iter().filter_map(|(key, value)| Some((settings::named(key)?, value)));
    chosen
        // The clock's range must follow the graph, or an edit could make it wrap round.
        .filter(|(setting, _)| setting.default.is_empty() && *setting != &settings::RANGE)
        .try_for_each(|(setting, value)| settings.set(setting, &value.to_string()))
}
