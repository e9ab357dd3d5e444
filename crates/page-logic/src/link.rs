//! The link: the settings that it gives, their locks, and what changes with the graph.

use super::graph_name::GraphFile;
use super::graph_work;
use super::store::{Document, Store};
use ketgraph_base::choice::Choice;
use ketgraph_base::error::Result;
use ketgraph_base::text;
use ketgraph_graph::{Action, Edit, Side, builtin, items, needs_no_file};
use ketgraph_settings::{self as settings, Asked, Page, Setting, Settings, ViewSettings};

/// Locking all still lets the reader move about and look.
static FOR_LOOKING: [&Setting; 14] = [
    &settings::PAGE,
    &settings::TASK,
    &settings::STAGE,
    &settings::FRAME,
    &settings::SHOT,
    &settings::BEAT,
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
static CHOSEN_ANEW_FOR_A_FILE: [&Setting; 7] = [
    &settings::TASK,
    &settings::METHOD,
    &settings::STEEPNESS,
    &settings::PREDICATE_STEEPNESS,
    &settings::ENGINE,
    &settings::PLAUSIBLE,
    &settings::ROUNDS,
];
const MOST_NOTICES: usize = 5;

/// The settings of a link's fragment, and a notice for each part of it that was ignored.
pub fn read(fragment: &str, store: &Store) -> (Settings, Vec<String>) {
    let pairs = form_urlencoded::parse(fragment.trim_start_matches('#').as_bytes());
    let (mut settings, problems) = Settings::from_pairs(pairs);
    let ignored = problems
        .iter()
        .take(MOST_NOTICES)
        .map(|problem| format!("Part of the link was ignored. {problem}"));
    let mut notices: Vec<String> = ignored.collect();
    if settings == Settings::default() && notices.is_empty() {
        notices.extend(
            enter_front_page(&mut settings, store).err().map(|problem| problem.to_string()),
        );
    }
    if settings.asked() == Asked::Predicate {
        notices.extend(ask_for_links(&mut settings).err().map(|problem| problem.to_string()));
    }
    let data = settings.text(&settings::DATA);
    if !needs_no_file(data) && GraphFile::of(data).is_none() {
        notices.push(format!(
            "There is no graph called “{}”. Showing Kinship instead.",
            text::excerpt(data)
        ));
        settings.clear(&settings::DATA);
    }
    (settings, notices)
}

pub fn fragment(settings: &Settings) -> String {
    // The bare address opens another graph than the default one, so a link is never left empty.
    let default_graph = || format!("{}={}", settings::DATA.key, settings::DATA.default);
    format!("#{}", Document::text(settings).unwrap_or_else(default_graph))
}

fn enter_front_page(settings: &mut Settings, store: &Store) -> Result<()> {
    enter_graph(settings, FRONT_GRAPH, store)?;
    settings.set(&settings::PAGE, Page::Story.name())
}

/// The front page. A student who was sent to graded lessons stays in them.
pub fn home(settings: &Settings, store: &Store) -> String {
    let mut home = settings.only(&[&settings::GRADED]);
    if home == Settings::default() || enter_front_page(&mut home, store).is_err() {
        return "#".into();
    }
    fragment(&home)
}

/// The list of missing facts, narrowed to both ends, is the page's answer to (subject, ?, object).
fn ask_for_links(settings: &mut Settings) -> Result<()> {
    for [asked, only] in
        [[&settings::SUBJECT, &settings::ONLY_SUBJECT], [&settings::OBJECT, &settings::ONLY_OBJECT]]
    {
        settings
            .chosen(asked)
            .map(String::from)
            .iter()
            .try_for_each(|label| settings.set(only, label))?;
    }
    settings.clear_all(&[&settings::ASK, &settings::OBJECT]);
    settings.set(&settings::PAGE, Page::Missing.name())
}

/// The setting that names the question's entity, and the one that names the opened answer.
pub fn ends(settings: &Settings) -> [&'static Setting; 2] {
    match settings.asked().side() {
        Side::Object => [&settings::SUBJECT, &settings::OBJECT],
        Side::Subject => [&settings::OBJECT, &settings::SUBJECT],
    }
}

pub fn is_locked(settings: &Settings, setting: &Setting) -> bool {
    let is_listed =
        |key: &str| settings.text(&settings::LOCK).split(',').any(|listed| listed == key);
    is_listed(setting.key)
        || settings::ADJUSTMENTS.contains(&setting) && is_listed(settings::DATA.key)
        || is_listed("all") && !FOR_LOOKING.contains(&setting) && setting != ends(settings)[1]
}

/// The settings after an edit. Locked ones stay as they are.
pub fn edited(
    before: &Settings,
    edit: impl FnOnce(&mut Settings) -> Result<()>,
) -> Result<Settings> {
    let mut after = before.clone();
    edit(&mut after)?;
    let locked: Vec<&Setting> =
        settings::all().filter(|setting| is_locked(before, setting)).collect();
    after.copy_from(before, &locked);
    Ok(after)
}

/// A lesson has settings of its own.
fn is_in_lesson(settings: &Settings) -> bool {
    let view = ViewSettings::from(settings);
    matches!(view.page, Page::Lessons | Page::Teach)
        && view.lesson.is_some_and(|lesson| !lesson.is_empty())
}

/// The settings themselves, except in a lesson: then those to go back to.
pub fn outside_lesson(mut settings: Settings, before: Option<&Settings>) -> Settings {
    if is_in_lesson(&settings) {
        let of_the_frame =
            || settings.only(&[&settings::PANELS, &settings::LOCK, &settings::GRADED]);
        return before.cloned().unwrap_or_else(of_the_frame);
    }
    settings.clear(&settings::LESSON);
    settings
}

/// With the defaults of the list of missing facts while that is shown.
pub fn in_effect(settings: Settings) -> Settings {
    if settings.page() == Page::Missing { settings.for_guessing() } else { settings }
}

/// Stores with the graph what a control has just changed about it.
pub fn keep_choices(store: &mut Store, before: &Settings, after: &Settings) {
    let data = after.text(&settings::DATA);
    let changed = graph_work::differing(data, before, after);
    if data == before.text(&settings::DATA) && !changed.is_empty() && !is_in_lesson(after) {
        store.change(&graph_work::choices_key(data), |stored: &mut Settings| {
            stored.copy_from(after, &changed)
        });
    }
}

/// Follows a change of the graph's stored choices, as another tab made it.
pub fn follow_choices(settings: &mut Settings, before: &Settings, after: &Settings) {
    if !is_in_lesson(settings) {
        let changed = graph_work::differing(settings.text(&settings::DATA), before, after);
        settings.copy_from(after, &changed);
    }
}

/// Drops the settings of the last graph, and brings back this one's. A graph with example questions
/// opens on the first.
pub fn enter_graph(settings: &mut Settings, data: &str, store: &Store) -> Result<()> {
    settings.clear_all(&[&FOR_ONE_GRAPH[..], settings::SCOPE, settings::ADJUSTMENTS].concat());
    let own = graph_work::starting_settings(store, data);
    let ignored = items::split(own.text(&settings::IGNORE));
    let examples = builtin(data).map_or(&[][..], |builtin| builtin.examples);
    if let Some([subject, predicate]) =
        examples.iter().find(|example| !ignored.iter().any(|label| label == example[1]))
    {
        settings.set(&settings::SUBJECT, subject)?;
        settings.set(&settings::PREDICATE, predicate)?;
    }
    settings.overlay(&own);
    settings.set(&settings::DATA, data)
}

/// A file opens on its missing facts, by the best engine for it.
pub fn enter_file(settings: &mut Settings, data: &str, store: &Store) -> Result<()> {
    enter_graph(settings, data, store)?;
    settings.clear_all(&CHOSEN_ANEW_FOR_A_FILE);
    *settings = settings.clone().for_guessing();
    show_own_graph(settings)
}

/// A project opens as it was saved, but with the choices that its graph has in this browser.
pub fn enter_project(
    settings: &mut Settings,
    saved: Settings,
    data: &str,
    store: &Store,
) -> Result<()> {
    *settings = saved;
    settings.overlay(&graph_work::choices(store, data));
    if matches!(settings.page(), Page::Data | Page::Story) {
        show_own_graph(settings)?;
    }
    settings.set(&settings::DATA, data)
}

pub fn show_own_graph(settings: &mut Settings) -> Result<()> {
    // An embedded page may have chosen its panels for Ask.
    let page = if settings.chosen(&settings::PANELS).is_none() { Page::Missing } else { Page::Ask };
    settings.set(&settings::PAGE, page.name())
}

/// An edit that repeats the last one on its fact would change nothing, and is left out.
pub fn add_edit(settings: &mut Settings, action: Action, labels: [String; 3]) -> Result<()> {
    let mut edits = settings.edits().0;
    if edits.iter().rfind(|edit| edit.labels == labels).is_none_or(|last| last.action != action) {
        edits.push(Edit { action, labels });
    }
    settings.set_or_clear(&settings::EDITS, &Edit::write_all(&edits))
}

pub fn undo_edit(settings: &mut Settings) -> Result<()> {
    let mut edits = settings.edits().0;
    edits.pop();
    settings.set_or_clear(&settings::EDITS, &Edit::write_all(&edits))
}

/// Whether two requests ask the same question. An opened answer is no part of that.
pub fn is_same_question(one: &Settings, other: &Settings) -> bool {
    let opened = ends(one)[1];
    settings::QUESTION
        .iter()
        .all(|&setting| setting == opened || one.chosen(setting) == other.chosen(setting))
}
