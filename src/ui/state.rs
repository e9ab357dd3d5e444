//! What all pages share: the settings, the open graph and its current answer.

use super::client::{Client, Halt, Outcome};
use super::link;
use super::shelf::{self, Shelf};
use super::upload::Upload;
use crate::figure::Figure;
use crate::formats::builtin;
use crate::lab::protocol::{Delivery, Job, Request, Response};
use crate::lab::{Answer, Overview};
use crate::settings::{Knob, Settings, knobs};
use crate::text;
use leptos::prelude::*;
use serde::{Serialize, de::DeserializeOwned};

#[derive(Clone, Copy)]
pub struct App {
    pub settings: RwSignal<Settings>,
    /// The same, except in a lesson, which has its own: then those to go back to.
    pub outside_lesson: Memo<Settings>,
    /// The open graph's name in links.
    pub data: Memo<String>,
    pub overview: RwSignal<Option<Overview>>,
    pub answer: RwSignal<Option<Answer>>,
    /// Set while τ is being dragged, when the `ideal` engine stands in for the chosen one.
    pub dragged_threshold: RwSignal<Option<f64>>,
    pub answer_is_preview: RwSignal<bool>,
    /// Why the answer on the page is not for the current settings.
    pub halt: RwSignal<Option<Halt>>,
    pub notices: RwSignal<Vec<String>>,
    pub lab: Client<Response>,
    /// For everything about the open graph but its answer, so that long work never holds an answer up.
    pub workshop: Client<Delivery>,
    /// For lessons and the stages' texts.
    pub typesetter: Client<Delivery>,
    pub shelf: Shelf,
    pub upload: Upload,
    /// False while the link names a file that this browser does not have.
    pub has_graph: Memo<bool>,
    pub retry: Trigger,
}

pub fn app() -> App {
    expect_context()
}

fn outside_lesson(mut settings: Settings, before: Option<&Settings>) -> Settings {
    if settings.text(&knobs::PAGE) == "lessons" && !settings.text(&knobs::LESSON).is_empty() {
        return before.cloned().unwrap_or_else(|| settings.only(&[&knobs::PANELS, &knobs::LOCK]));
    }
    settings.clear(&knobs::LESSON);
    settings
}

impl App {
    pub fn provide() -> Self {
        let settings = RwSignal::new(Settings::default());
        let (data, shelf) = (Memo::new(move |_| settings.read().text(&knobs::DATA).to_owned()), Shelf::restore());
        let app = Self {
            settings,
            outside_lesson: Memo::new(move |before| outside_lesson(settings.get(), before)),
            data,
            shelf,
            has_graph: Memo::new(move |_| builtin(&data.read()).is_some() || shelf.packed(&data.read()).is_some()),
            upload: Upload::new(),
            typesetter: Client::new("workshop"),
            workshop: Client::new("workshop"),
            overview: RwSignal::new(None),
            answer: RwSignal::new(None),
            dragged_threshold: RwSignal::new(None),
            answer_is_preview: RwSignal::new(false),
            halt: RwSignal::new(None),
            notices: RwSignal::new(Vec::new()),
            lab: Client::new("worker"),
            retry: Trigger::new(),
        };
        provide_context(app);
        app.follow_link();
        window_event_listener_untyped("hashchange", move |_| app.follow_link());
        app.keep_graph_open();
        app.keep_answer_fresh();
        app
    }

    fn follow_link(self) {
        let (mut settings, mut notices) = link::read();
        if builtin(settings.text(&knobs::DATA)).is_none() && shelf::parts(settings.text(&knobs::DATA)).is_none() {
            notices.push(format!(
                "There is no graph called “{}”. Showing Kinship instead.",
                text::excerpt(settings.text(&knobs::DATA))
            ));
            settings.clear(&knobs::DATA);
        }
        self.settings.set(settings);
        self.notices.set(notices);
    }

    pub fn text(self, knob: &Knob) -> String {
        self.settings.read().text(knob).into()
    }

    /// Locking all still lets the reader move about and look.
    pub fn is_locked(self, knob: &Knob) -> bool {
        let (settings, looking) = (
            self.settings.read(),
            [&knobs::PAGE, &knobs::STAGE, &knobs::FRAME, &knobs::LESSON, &knobs::OBJECT, &knobs::KNOWN],
        );
        settings.lists(&knobs::LOCK, knob.key)
            || settings.lists(&knobs::LOCK, "all") && looking.iter().all(|free| free.key != knob.key)
    }

    pub fn shows(self, panel: &str) -> bool {
        let settings = self.settings.read();
        settings.text(&knobs::PANELS).is_empty() || settings.lists(&knobs::PANELS, panel)
    }

    /// Changes the settings as one step of the browser's history.
    pub fn change(self, edit: impl FnOnce(&mut Settings)) {
        self.commit(true, edit);
    }

    pub fn commit(self, new_entry: bool, edit: impl FnOnce(&mut Settings)) {
        let mut settings = self.settings.get_untracked();
        edit(&mut settings);
        for knob in knobs::all().filter(|knob| untrack(|| self.is_locked(knob))) {
            match self.settings.read_untracked().chosen(knob) {
                Some(value) => drop(settings.set(knob, value)),
                None => settings.clear(knob),
            }
        }
        if settings != *self.settings.read_untracked() {
            link::write(&settings, new_entry);
            self.settings.set(settings);
            self.notices.set(Vec::new());
        }
    }

    /// For values that the page made itself, which are always allowed.
    pub fn set(self, values: &[(&Knob, &str)]) {
        self.change(|settings| values.iter().for_each(|(knob, value)| drop(settings.set(knob, value))));
    }

    /// Changes part of the question. The part that was only a default is written down, so that it stays as it is.
    pub fn ask_about(self, values: &[(&Knob, &str)]) {
        let shown = untrack(|| {
            self.with_answer(|answer, overview| {
                [overview.entities.whole(answer.subject), overview.predicates.whole(answer.predicate)].map(String::from)
            })
        });
        let unchosen = knobs::QUESTION.iter().zip(shown.iter().flatten());
        let unchosen = unchosen.filter(|(knob, _)| self.settings.read_untracked().chosen(knob).is_none());
        let values: Vec<_> =
            unchosen.map(|(&knob, label)| (knob, label.as_str())).chain(values.iter().copied()).collect();
        self.change(|settings| {
            settings.clear(&knobs::OBJECT);
            values.iter().for_each(|(knob, value)| drop(settings.set(knob, value)));
        });
    }

    pub fn open(self, data: &str) {
        self.change(|settings| {
            settings.leave_graph();
            drop(settings.set(&knobs::DATA, data));
        });
    }

    pub fn job<R>(self, request: R) -> Job<R> {
        Job { data: self.data.get_untracked(), request }
    }

    /// Sends a [`Self::job`] with its graph. A reply that comes after the graph has changed is dropped.
    pub fn request<R: DeserializeOwned>(
        self,
        client: Client<R>,
        kind: &'static str,
        job: &impl Serialize,
        receive: impl Fn(Outcome<R>) + 'static,
    ) {
        let data = self.data.get_untracked();
        client.send(kind, job, untrack(|| self.shelf.packed(&data)).as_slice(), move |outcome| {
            if *self.data.read_untracked() == data {
                receive(outcome);
            }
        });
    }

    /// The settings, with the question that is being shown written down.
    pub fn settings_as_shown(self) -> Settings {
        let mut settings = self.settings.get();
        self.with_answer(|answer, overview| {
            drop(settings.set(&knobs::SUBJECT, overview.entities.whole(answer.subject)));
            drop(settings.set(&knobs::PREDICATE, overview.predicates.whole(answer.predicate)));
        });
        settings
    }

    fn keep_graph_open(self) {
        Effect::new(move |previous: Option<String>| {
            let data = self.data.get();
            self.retry.track();
            if previous.as_ref() != Some(&data) {
                self.lab.reset();
                self.workshop.reset();
                self.overview.set(None);
                self.answer.set(None);
            }
            if self.has_graph.get() && self.overview.read_untracked().is_none() {
                self.halt.set(None);
                self.request(self.lab, "open", &self.job(Request::Open), move |outcome| match outcome {
                    Ok((Response::Overview(overview), _)) => self.overview.set(Some(overview)),
                    other => self.halt.set(other.err()),
                });
            }
            data
        });
    }

    /// The settings that the answer depends on.
    pub fn run_settings(self) -> Settings {
        self.settings.read().only(&[knobs::QUESTION, knobs::MACHINE].concat())
    }

    /// Those that a stage's pictures depend on. They follow a dragged τ at once.
    pub fn picture_settings(self) -> Settings {
        let settings = self.settings.read().only(&[knobs::QUESTION, knobs::MACHINE, knobs::PICTURES].concat());
        self.dragged_threshold
            .get()
            .and_then(|threshold| settings.with(&knobs::TAU, threshold).ok())
            .unwrap_or(settings)
    }

    fn keep_answer_fresh(self) {
        let wanted = Memo::new(move |_| {
            let settings = self.run_settings();
            let preview = |threshold| settings.with(&knobs::TAU, threshold).ok()?.with(&knobs::ENGINE, "ideal").ok();
            self.dragged_threshold
                .get()
                .and_then(preview)
                .map_or((settings.clone(), false), |settings| (settings, true))
        });
        Effect::new(move || {
            let (settings, preview) = wanted.get();
            self.retry.track();
            if self.overview.read().is_some() {
                self.halt.set(None);
                self.request(self.lab, "ask", &self.job(Request::Ask(settings)), move |outcome| match outcome {
                    Ok((Response::Answer(answer), _)) => self.show(answer, preview),
                    other => self.halt.set(other.err()),
                });
            }
        });
    }

    fn show(self, mut answer: Answer, preview: bool) {
        // A preview has no clock; keeping the last one stops the page from jumping under the pointer.
        answer.figures.extend(untrack(|| self.figure("clock")).filter(|_| preview));
        self.answer_is_preview.set(preview);
        self.answer.set(Some(answer));
    }

    pub fn figure(self, id: &str) -> Option<Figure> {
        self.answer.read().as_ref()?.figures.iter().find(|figure| figure.id == id).cloned()
    }

    /// Reads the answer together with the labels that it refers to.
    pub fn with_answer<T>(self, read: impl FnOnce(&Answer, &Overview) -> T) -> Option<T> {
        let (answer, overview) = (self.answer.read(), self.overview.read());
        Some(read(answer.as_ref()?, overview.as_ref()?))
    }
}
