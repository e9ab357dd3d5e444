//! The settings, kept in step with the link and the browser's history, and their locks.

use crate::ui::link as address_bar;
use crate::ui::stored::Stored;
use ketgraph_base::choice::Choice;
use ketgraph_base::error::Result;
use ketgraph_graph::changes::{Step, altering};
use ketgraph_messages::GraphName;
use ketgraph_page_logic::changes::Changes;
use ketgraph_page_logic::{graph_work, link};
use ketgraph_settings::{self as settings, Page, Panel, Setting, Settings, ViewSettings};
use leptos::prelude::*;

/// How a change enters the browser's history.
#[derive(Clone, Copy, PartialEq)]
pub enum History {
    NewStep,
    SameStep,
}

#[derive(Clone, Copy)]
pub struct LinkState {
    stored: Stored,
    pub settings: RwSignal<Settings>,
    /// The same, with the defaults of the list of missing facts while that is shown.
    pub in_effect: Memo<Settings>,
    pub view: Memo<ViewSettings>,
    /// The settings, except in a lesson, which has its own: then those to go back to.
    pub outside_lesson: Memo<Settings>,
    /// The open graph's name in links.
    pub data: Memo<String>,
    /// A lesson sees no verdicts and no changes, so that its numbers are as its text says.
    pub shows_work: Memo<bool>,
    /// The owner's changes to the open graph.
    pub steps: Memo<Vec<Step>>,
    /// Its name with its adjustments and changes.
    pub graph: Memo<GraphName>,
    /// The part of that which decides what labels the graph has, and so what their numbers mean.
    pub labelling: Memo<GraphName>,
    pub notices: RwSignal<Vec<String>>,
    /// Whether the settings came from an address or a lesson, and not from a control.
    pub came_unasked: RwSignal<bool>,
}

impl LinkState {
    pub fn follow(stored: Stored) -> Self {
        let settings = RwSignal::new(Settings::default());
        let view = Memo::new(move |_| ViewSettings::from(&*settings.read()));
        let data = Memo::new(move |_| view.read().data.clone());
        let shows_work =
            Memo::new(move |_| !matches!(view.read().page, Page::Lessons | Page::Teach));
        let steps = Memo::new(move |_| {
            if shows_work.get() {
                stored.read(|store| Changes::of(store, &data.read())).0
            } else {
                Vec::new()
            }
        });
        let state = Self {
            stored,
            settings,
            view,
            data,
            shows_work,
            steps,
            in_effect: Memo::new(move |_| link::in_effect(settings.get())),
            outside_lesson: Memo::new(move |before| link::outside_lesson(settings.get(), before)),
            graph: Memo::new(move |_| GraphName {
                data: settings.read().text(&settings::DATA).into(),
                adjustments: settings.read().only(settings::ADJUSTMENTS),
                changes: altering(&steps.read()),
            }),
            labelling: Memo::new(move |_| GraphName {
                data: data.get(),
                adjustments: settings.read().only(&[&settings::IGNORE]),
                changes: altering(&steps.read()),
            }),
            notices: RwSignal::default(),
            came_unasked: RwSignal::new(true),
        };
        state.read_link();
        window_event_listener_untyped("hashchange", move |_| state.read_link());
        state.follow_other_tabs();
        state
    }

    fn follow_other_tabs(self) {
        let choices = Memo::new(move |_| {
            let data = self.data.get();
            (self.stored.read(|store| graph_work::choices(store, &data)), data)
        });
        Effect::new(move |before: Option<(Settings, String)>| {
            let (now, data) = choices.get();
            if let Some((before, _)) = before.filter(|before| before.1 == data) {
                self.change(History::SameStep, |settings| {
                    link::follow_choices(settings, &before, &now);
                    Ok(())
                });
            }
            (now, data)
        });
    }

    fn read_link(self) {
        let (settings, notices) =
            self.stored.read_untracked(|store| link::read(&address_bar::read(), store));
        self.came_unasked.set(true);
        self.settings.set(settings);
        self.notices.set(notices);
    }

    /// For a lesson's own settings. A lock is for the learner, not for this.
    pub fn start_from(self, settings: Settings) {
        address_bar::write(&settings, false);
        self.came_unasked.set(true);
        self.settings.set(settings);
    }

    pub fn text(self, setting: &Setting) -> String {
        self.in_effect.read().text(setting).into()
    }

    pub fn only(self, groups: &[&[&'static Setting]]) -> Settings {
        self.in_effect.read().only(&groups.concat())
    }

    pub fn ends(self) -> [&'static Setting; 2] {
        link::ends(&self.settings.read())
    }

    pub fn is_locked(self, setting: &Setting) -> bool {
        link::is_locked(&self.settings.read(), setting)
    }

    pub fn shows(self, panel: Panel) -> bool {
        self.view.read().shows(panel)
    }

    /// Locked settings stay as they are. If the edit fails, nothing changes and a notice says why.
    pub fn change(self, history: History, edit: impl FnOnce(&mut Settings) -> Result<()>) {
        let before = self.settings.get_untracked();
        let after = match link::edited(&before, edit) {
            Ok(after) => after,
            Err(problem) => return self.notices.set(vec![problem.to_string()]),
        };
        if after != before {
            self.stored.change(|store| link::keep_choices(store, &before, &after));
            address_bar::write(&after, history == History::NewStep);
            self.settings.set(after);
            // What the page writes by itself does not dismiss a notice that may still be unread.
            if history == History::NewStep {
                self.notices.set(Vec::new());
                self.came_unasked.set(false);
            }
        }
    }

    pub fn set(self, values: &[(&Setting, &str)]) {
        self.change(History::NewStep, |settings| {
            values.iter().try_for_each(|(setting, value)| settings.set(setting, value))
        });
    }

    pub fn clear(self, setting: &Setting) {
        self.change(History::NewStep, |settings| {
            settings.clear(setting);
            Ok(())
        });
    }

    pub fn open(self, data: &str) {
        self.change(History::NewStep, |settings| {
            self.stored.read_untracked(|store| link::enter_graph(settings, data, store))
        });
    }

    /// The address of the front page.
    pub fn home(self) -> String {
        self.stored.read(|store| link::home(&self.settings.read(), store))
    }

    /// Where a link to these values leads from outside a lesson. None if one of them is locked.
    pub fn address(self, values: &[(&Setting, &str)]) -> Option<String> {
        self.address_from(self.outside_lesson.get(), values)
    }

    /// Of a page, without some settings that belong to this one.
    pub fn address_leaving(self, page: Page, left: &[&Setting]) -> Option<String> {
        let mut settings = self.outside_lesson.get();
        settings.clear_all(left);
        self.address_from(settings, &[(&settings::PAGE, page.name())])
    }

    /// The same as [`Self::address`], for a link that must keep the defaults of this page on
    /// another.
    pub fn address_as_in_effect(self, values: &[(&Setting, &str)]) -> Option<String> {
        self.address_from(self.in_effect.get(), values)
    }

    fn address_from(self, mut settings: Settings, values: &[(&Setting, &str)]) -> Option<String> {
        for (setting, value) in values {
            settings.set(setting, value).ok().filter(|()| !self.is_locked(setting))?;
        }
        Some(link::fragment(&settings))
    }
}
