//! The settings, kept in step with the link and the browser's history, and their locks.

use crate::choice::Choice;
use crate::error::Result;
use crate::formats::builtin;
use crate::protocol::GraphName;
use crate::settings::{self, Asked, Page, Panel, Setting, Settings, ViewSettings};
use crate::text;
use crate::ui::{graph_store, link};
use leptos::prelude::*;

/// Locking all still lets the reader move about and look.
static FOR_LOOKING: [&Setting; 12] = [
    &settings::PAGE,
    &settings::TASK,
    &settings::STAGE,
    &settings::FRAME,
    &settings::LESSON,
    &settings::KNOWN,
    &settings::OPEN,
    &settings::PRESENT,
    &settings::AFTER,
    &settings::BASIS,
    &settings::OUTCOME,
    &settings::INSIDE,
];
/// What the bare address opens. Any other link without `data` means that setting's default.
const FRONT_GRAPH: &str = "world";
static FOR_ONE_GRAPH: [&Setting; 14] = [
    &settings::SUBJECT,
    &settings::PREDICATE,
    &settings::OBJECT,
    &settings::ASK,
    &settings::TAU,
    &settings::RANGE,
    &settings::PROJECTION,
    &settings::KNEE,
    &settings::PREDICATE_KNEE,
    &settings::EXCLUSION,
    &settings::WEIGHTING,
    &settings::MISSING_SHARE,
    &settings::PREDICATE_SHARES,
    &settings::OUTCOME,
];

/// How a change enters the browser's history.
#[derive(Clone, Copy, PartialEq)]
pub enum History {
    NewStep,
    SameStep,
}

#[derive(Clone, Copy)]
pub struct LinkState {
    pub settings: RwSignal<Settings>,
    /// The same, with the defaults of the list of missing facts while that is shown.
    pub in_effect: Memo<Settings>,
    pub view: Memo<ViewSettings>,
    /// The settings, except in a lesson, which has its own: then those to go back to.
    pub outside_lesson: Memo<Settings>,
    /// The open graph's name in links.
    pub data: Memo<String>,
    /// The same with its adjustments.
    pub graph: Memo<GraphName>,
    /// The part of that which decides what labels the graph has, and so what their numbers mean.
    pub labelling: Memo<Settings>,
    pub notices: RwSignal<Vec<String>>,
    /// Whether the settings came from an address or a lesson, and not from a control.
    pub came_unasked: RwSignal<bool>,
}

fn outside_lesson(mut settings: Settings, before: Option<&Settings>) -> Settings {
    let view = ViewSettings::from(&settings);
    if matches!(view.page, Page::Lessons | Page::Teach) && view.lesson.is_some_and(|lesson| !lesson.is_empty()) {
        return before
            .cloned()
            .unwrap_or_else(|| settings.only(&[&settings::PANELS, &settings::LOCK, &settings::GRADED]));
    }
    settings.clear(&settings::LESSON);
    settings
}

fn in_effect(settings: Settings) -> Settings {
    if settings.get::<Page>(&settings::PAGE) == Page::Missing { settings.for_guessing() } else { settings }
}

/// Drops the settings that only make sense for one graph.
pub fn leave_graph(settings: &mut Settings) {
    FOR_ONE_GRAPH
        .iter()
        .chain(settings::SCOPE)
        .chain(settings::ADJUSTMENTS)
        .for_each(|setting| settings.clear(setting));
}

/// A graph that has example questions opens on the first.
fn enter_graph(settings: &mut Settings, data: &str) -> Result<()> {
    leave_graph(settings);
    if let Some([subject, predicate]) = builtin(data).and_then(|builtin| builtin.examples.first()) {
        settings.set(&settings::SUBJECT, subject)?;
        settings.set(&settings::PREDICATE, predicate)?;
    }
    graph_store::symmetric(data).iter().try_for_each(|predicates| settings.set(&settings::SYMMETRIC, predicates))?;
    settings.set(&settings::DATA, data)
}

/// The list of missing facts, narrowed to both ends, is the page's answer to (subject, ?, object).
fn ask_for_links(settings: &mut Settings) -> Result<()> {
    for [asked, only] in [[&settings::SUBJECT, &settings::ONLY_SUBJECT], [&settings::OBJECT, &settings::ONLY_OBJECT]] {
        settings.chosen(asked).map(String::from).iter().try_for_each(|label| settings.set(only, label))?;
    }
    [&settings::ASK, &settings::OBJECT].iter().for_each(|setting| settings.clear(setting));
    settings.set(&settings::PAGE, Page::Missing.name())
}

/// The setting that names the question's entity, and the one that names the opened answer.
pub fn ends(settings: &Settings) -> [&'static Setting; 2] {
    match settings.get::<Asked>(&settings::ASK).side() {
        crate::graph::Side::Object => [&settings::SUBJECT, &settings::OBJECT],
        crate::graph::Side::Subject => [&settings::OBJECT, &settings::SUBJECT],
    }
}

impl LinkState {
    pub fn follow() -> Self {
        let settings = RwSignal::new(Settings::default());
        let state = Self {
            settings,
            in_effect: Memo::new(move |_| in_effect(settings.get())),
            view: Memo::new(move |_| ViewSettings::from(&*settings.read())),
            outside_lesson: Memo::new(move |before| outside_lesson(settings.get(), before)),
            data: Memo::new(move |_| ViewSettings::from(&*settings.read()).data),
            graph: Memo::new(move |_| GraphName {
                data: settings.read().text(&settings::DATA).into(),
                adjustments: settings.read().only(settings::ADJUSTMENTS),
            }),
            labelling: Memo::new(move |_| {
                let settings = settings.read();
                Settings::from_pairs(
                    [&settings::DATA, &settings::IGNORE].map(|setting| (setting.key, settings.text(setting))),
                )
                .0
            }),
            notices: RwSignal::default(),
            came_unasked: RwSignal::new(true),
        };
        state.read_link();
        window_event_listener_untyped("hashchange", move |_| state.read_link());
        state
    }

    fn read_link(self) {
        let (mut settings, mut notices) = link::read();
        if settings == Settings::default() && notices.is_empty() {
            notices.extend(enter_graph(&mut settings, FRONT_GRAPH).err().map(|problem| problem.to_string()));
        }
        if settings.get::<Asked>(&settings::ASK) == Asked::Predicate {
            notices.extend(ask_for_links(&mut settings).err().map(|problem| problem.to_string()));
        }
        let data = settings.text(&settings::DATA);
        if !graph_store::needs_no_file(data) && graph_store::parts(data).is_none() {
            notices.push(format!("There is no graph called “{}”. Showing Kinship instead.", text::excerpt(data)));
            settings.clear(&settings::DATA);
        }
        self.came_unasked.set(true);
        self.settings.set(settings);
        self.notices.set(notices);
    }

    /// For a lesson's own settings. A lock is for the learner, not for this.
    pub fn start_from(self, settings: Settings) {
        link::write(&settings, false);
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
        ends(&self.settings.read())
    }

    pub fn is_locked(self, setting: &Setting) -> bool {
        let view = self.view.read();
        view.lists_as_locked(setting)
            || settings::ADJUSTMENTS.contains(&setting) && view.lists_as_locked(&settings::DATA)
            || view.locks_all() && !FOR_LOOKING.contains(&setting) && setting != self.ends()[1]
    }

    pub fn shows(self, panel: Panel) -> bool {
        self.view.read().shows(panel)
    }

    /// Locked settings stay as they are. If the edit fails, nothing changes and a notice says why.
    pub fn change(self, history: History, edit: impl FnOnce(&mut Settings) -> Result<()>) {
        let before = self.settings.get_untracked();
        let mut after = self.settings.get_untracked();
        if let Err(problem) = edit(&mut after) {
            return self.notices.set(vec![problem.to_string()]);
        }
        let locked: Vec<&Setting> = settings::all().filter(|setting| untrack(|| self.is_locked(setting))).collect();
        locked.iter().filter(|setting| before.chosen(setting).is_none()).for_each(|setting| after.clear(setting));
        after.overlay(&before.only(&locked));
        if after != before {
            link::write(&after, history == History::NewStep);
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
        self.change(History::NewStep, |settings| enter_graph(settings, data));
    }

    /// Where a link to these values leads from outside a lesson. None if one of them is locked.
    pub fn address(self, values: &[(&Setting, &str)]) -> Option<String> {
        self.address_from(self.outside_lesson.get(), values)
    }

    /// The same, for a link that must keep the defaults of this page on another.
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
