//! A sheet that the workshop fills in.

use super::state::App;
use crate::figure::Figure;
use crate::lab::Sheet;
use crate::lab::protocol::{Delivery, Errand};
use crate::settings::Settings;
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct Study {
    app: App,
    /// A later study of the same kind supersedes this one.
    kind: &'static str,
    /// Whether it runs by itself.
    pub is_live: bool,
    pub sheet: RwSignal<Sheet>,
    pub problem: RwSignal<Option<String>>,
    /// Counts requests, so that the reply to a superseded one is dropped.
    asked: StoredValue<u32>,
}

impl Study {
    pub fn new(app: App, kind: &'static str) -> Self {
        let study = Self {
            app,
            kind,
            is_live: false,
            sheet: RwSignal::default(),
            problem: RwSignal::new(None),
            asked: StoredValue::new(0),
        };
        Effect::watch(move || app.data.track(), move |(), _, _| study.clear(), false);
        on_cleanup(move || app.workshop.abandon(kind));
        study
    }

    /// Runs again whenever the name or the settings change. An empty name asks for nothing.
    pub fn live(app: App, kind: &'static str, wanted: impl Fn() -> (String, Settings) + Send + Sync + 'static) -> Self {
        let (study, wanted) = (Self { is_live: true, ..Self::new(app, kind) }, Memo::new(move |_| wanted()));
        Effect::new(move |previous: Option<String>| {
            let (name, settings) = wanted.get();
            if previous.as_ref() != Some(&name) {
                study.clear();
            }
            app.retry.track();
            if app.overview.read().is_some() && !name.is_empty() {
                study.run(&name, settings);
            }
            name
        });
        study
    }

    pub fn clear(self) {
        self.sheet.set(Sheet::default());
        self.problem.set(None);
    }

    pub fn run(self, name: &str, settings: Settings) {
        let (app, number) = (self.app, self.asked.get_value() + 1);
        self.asked.set_value(number);
        self.problem.set(None);
        app.request(app.workshop, self.kind, &Errand::Study(app.job((name.into(), settings))), move |outcome| {
            match outcome {
                _ if self.asked.try_get_value() != Some(number) => {}
                Ok((Delivery::Sheet(sheet), _)) => self.sheet.set(sheet),
                other => self.problem.set(other.err().map(|halt| halt.message())),
            }
        });
    }

    pub fn figure(self, id: &str) -> Option<Figure> {
        self.sheet.read().figures.iter().find(|figure| figure.id == id).cloned()
    }
}
