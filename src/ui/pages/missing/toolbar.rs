//! The graph, the choice of list, and saving.

use super::statements;
use crate::ui::state::{App, app};
use crate::ui::widgets::{alert, button, graph_choice, menu_showing, save};
use ketgraph_base::choice::Choice;
use ketgraph_base::text;
use ketgraph_page_logic::graph_work::Work;
use ketgraph_settings::{self as settings, Export, OwnersTask, Page, TableFormat};
use leptos::prelude::*;

fn title(app: App, task: OwnersTask) -> String {
    match task {
        OwnersTask::Missing => "Guesses".into(),
        OwnersTask::Check => "Check statements".into(),
        OwnersTask::Mistakes => "Find mistakes".into(),
        OwnersTask::Reviewed => {
            format!("Reviewed ({})", text::count(app.review.verdicts.read().len() as f64))
        }
    }
}

pub fn view() -> AnyView {
    let app = app();
    let tab = move |task: OwnersTask| {
        view! {
            <a
                href=move || app.link.address(&[(&settings::TASK, task.name())])
                aria-current=move || (app.list.task.get() == task).then_some("true")
            >
                {move || title(app, task)}
            </a>
        }
    };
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
        {item("The whole graph with them", Export::Completed, TableFormat::Csv)}
        {list_item}
        {item("The project, to go on later", Export::Project, TableFormat::Json)}
    };
    let unstored = move || {
        let warning = "This browser would not store your verdicts, so they last until you reload. Save the project to keep them.";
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
            <a href=move || app.link.address(&[(&settings::PAGE, Page::Data.name())])>"Open your own file"</a>
        </div>
        <div class="desk-tools tasks">
            <nav aria-label="Lists">{OwnersTask::all().into_iter().map(tab).collect_view()}</nav>
            <button type="button" disabled=move || !app.review.can_undo() on:click=move |_| _ = app.list.undo()>"Undo"</button>
            {menu_showing("Save", "Save", items.into_any())}
        </div>
        {alert(move || problem.get(), false)}
        {alert(unstored, false)}
        {alert(unreadable, false)}
    }
    .into_any()
}
