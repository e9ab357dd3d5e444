//! The graph, the stages of the work with their lists, and saving.

use super::{statements, tidying};
use crate::ui::state::{App, app};
use crate::ui::widgets::{alert, button, graph_choice, menu_showing, save};
use ketgraph_base::choice::Choice;
use ketgraph_base::text;
use ketgraph_graph::{MESSY, builtin};
use ketgraph_page_logic::graph_work::Work;
use ketgraph_settings::{self as settings, Export, OwnersTask, Page, TableFormat};
use leptos::prelude::*;

/// A stage of the work, with its lists.
struct Stage {
    title: &'static str,
    lists: &'static [(OwnersTask, &'static str)],
}

static STAGES: [Stage; 4] = [
    Stage {
        title: "Tidy",
        lists: &[(OwnersTask::Duplicates, "Duplicates"), (OwnersTask::Facts, "All facts")],
    },
    Stage {
        title: "Guess",
        lists: &[(OwnersTask::Missing, "Guesses"), (OwnersTask::Rules, "Rules")],
    },
    Stage {
        title: "Check",
        lists: &[(OwnersTask::Mistakes, "Find mistakes"), (OwnersTask::Check, "Check statements")],
    },
    Stage { title: "History", lists: &[(OwnersTask::Reviewed, "History")] },
];

impl Stage {
    fn has(&self, task: OwnersTask) -> bool {
        self.lists.iter().any(|list| list.0 == task)
    }

    fn tab(&'static self, app: App) -> AnyView {
        let count = move || {
            let length = app.review.history_length();
            (self.has(OwnersTask::Reviewed) && length > 0)
                .then(|| format!(" ({})", text::count(length as f64)))
        };
        view! {
            <a
                href=move || app.link.address(&[(&settings::TASK, self.lists[0].0.name())])
                aria-current=move || self.has(app.list.task.get()).then_some("true")
            >
                {self.title}{count}
            </a>
        }
        .into_any()
    }
}

pub fn lists_of_stage() -> AnyView {
    let app = app();
    let stage = Memo::new(move |_| STAGES.iter().position(|stage| stage.has(app.list.task.get())));
    let tab = move |&(task, title): &(OwnersTask, &'static str)| {
        view! {
            <a
                href=move || app.link.address(&[(&settings::TASK, task.name())])
                aria-current=move || (app.list.task.get() == task).then_some("true")
            >
                {title}
            </a>
        }
    };
    let tabs = move || {
        let lists = Some(STAGES[stage.get()?].lists).filter(|lists| lists.len() > 1)?;
        Some(
            view! { <nav class="lists" aria-label="Lists">{lists.iter().map(tab).collect_view()}</nav> },
        )
    };
    tabs.into_any()
}

/// A built-in graph is said to be an example.
fn other_graphs(app: App) -> AnyView {
    let example =
        move || Some(format!("{} is an example. ", builtin(&app.link.data.read())?.title));
    let can_offer_messy = move || {
        builtin(&app.link.data.read()).is_some_and(|graph| graph.name != MESSY)
            && !app.link.is_locked(&settings::DATA)
    };
    view! {
        <p class="other-graphs">
            {example}
            <a href=move || app.link.address(&[(&settings::PAGE, Page::Data.name())])>"Open your own file"</a>
            {move || can_offer_messy().then(|| view! { " or " {button("quiet", "clean a messy one", move || app.link.open(MESSY))} })}
        </p>
    }
    .into_any()
}

pub fn view() -> AnyView {
    let app = app();
    let problem = RwSignal::new(None);
    let item = move |label: &'static str, what: Export, format: TableFormat| {
        button("quiet", label, move || {
            save(app, (what, format), untrack(|| app.answer.settings_as_shown()), problem)
        })
    };
    let list_item = move || match app.list.task.get() {
        OwnersTask::Mistakes => item("The list of mistakes", Export::Mistakes, TableFormat::Csv),
        OwnersTask::Check => button("quiet", "The checked statements", move || {
            problem.set(untrack(|| statements::save(app)).err())
        }),
        _ => item("The list of guesses", Export::Missing, TableFormat::Csv),
    };
    let items = view! {
        {item("The accepted facts", Export::Accepted, TableFormat::Csv)}
        {item("The whole graph, as it is now", Export::Completed, TableFormat::Csv)}
        {item("The log of your changes", Export::Log, TableFormat::Csv)}
        {list_item}
        {item("The project, to go on later", Export::Project, TableFormat::Json)}
    };
    let unstored = move || {
        let warning = "This browser would not store your verdicts and changes, so they last until you reload. Save the project to keep them.";
        (!app.review.are_stored()).then(|| warning.into())
    };
    let unreadable = move || {
        let warning = "Some stored work on this graph cannot be read, perhaps because a newer Ketgraph wrote it. It is kept as it \
                       is, and what you do now is stored beside it.";
        app.stored
            .read(|store| Work::is_unreadable(store, &app.link.data.read()))
            .then(|| warning.into())
    };
    view! {
        <div class="desk-tools">
            {graph_choice()}
            {other_graphs(app)}
        </div>
        {tidying::health()}
        <div class="desk-tools tasks">
            <nav aria-label="Stages of the work">{STAGES.iter().map(|stage| stage.tab(app)).collect_view()}</nav>
            <button type="button" disabled=move || !app.review.can_undo() on:click=move |_| _ = app.list.undo()>"Undo"</button>
            {menu_showing("Save", "Save", items.into_any())}
        </div>
        {alert(move || problem.get(), false)}
        {alert(unstored, false)}
        {alert(unreadable, false)}
    }
    .into_any()
}
