//! A table's first rows as they stand, with a menu above each column that gives it a role.

use super::control::local_control;
use crate::ui::state::app;
use ketgraph_base::choice::Choice;
use ketgraph_graph::reading::{FileLayout, ReadOption};
use ketgraph_page_logic::column_roles::{ColumnRole, ColumnRoles, list_columns, with_lists};
use ketgraph_settings::{self as settings, Setting, Settings};
use leptos::prelude::*;

/// They are set by the menus or beneath the table, and so are not among the other options.
pub static ABOUT_COLUMNS: [&Setting; 8] = [
    &settings::LIST_COLUMNS,
    &settings::NAME_COLUMNS,
    &settings::SKIP_COLUMNS,
    &settings::TRUTH_COLUMN,
    &settings::WEIGHT_COLUMN,
    &settings::LINK_NAME,
    &settings::KINDS,
    &settings::LEAST_WEIGHT,
];

/// It is not drawn anew with each reading, so that the focus stays where it is.
pub fn column_roles() -> AnyView {
    let upload = app().upload;
    let file = Memo::new(move |_| {
        upload
            .preview
            .read()
            .as_ref()?
            .findings
            .files
            .iter()
            .find(|file| !file.first_rows.is_empty())
            .cloned()
    });
    let first_rows = Memo::new(move |_| file.read().as_ref().map(|file| file.first_rows.clone()));
    let roles = RwSignal::new(None);
    Effect::new(move || roles.set(file.read().as_ref().and_then(ColumnRoles::of)));
    let has_roles = Memo::new(move |_| roles.read().is_some());
    let wanted = move || roles.read().as_ref()?.options().err();
    Effect::new(move || upload.lacks_roles.set(wanted().is_some()));
    let table = move |rows: Vec<Vec<String>>| {
        let width = rows.iter().map(Vec::len).max().unwrap_or(0);
        let menus = move || {
            has_roles.get().then(|| view! { <tr>{(1..=width).map(|column| menu(column, roles, file)).collect_view()}</tr> })
        };
        let cell = |cell: String| view! { <td>{cell}</td> };
        let row =
            |cells: Vec<String>| view! { <tr>{cells.into_iter().map(cell).collect_view()}</tr> };
        view! {
            <h2>"Its columns"</h2>
            <p class="help" hidden=move || !has_roles.get()>
                "Choose each column’s role, and the facts follow. A property is a column whose name is the predicate."
            </p>
            <div class="table column-roles" tabindex="0" role="group" aria-label="The file’s columns">
                <table aria-label="The first rows">
                    <thead>{menus}</thead>
                    <tbody>{rows.into_iter().map(row).collect_view()}</tbody>
                </table>
            </div>
            <p class="problem" role="status">{wanted}</p>
            {further_options(file)}
        }
    };
    (move || first_rows.get().map(table)).into_any()
}

fn list_switch(column: usize, file: Memo<Option<FileLayout>>) -> AnyView {
    let upload = app().upload;
    let understood = move || file.read().as_ref().map(list_columns).unwrap_or_default();
    let switch = move |event| {
        upload.options.update(|options| {
            // A second box may be ticked before the file has been read again.
            let chosen = options
                .chosen(&settings::LIST_COLUMNS)
                .map(|given| given.split(',').filter_map(|number| number.parse().ok()).collect());
            let value = with_lists(
                chosen.unwrap_or_else(|| untrack(understood)),
                column,
                event_target_checked(&event),
            );
            _ = options.set(&settings::LIST_COLUMNS, &value);
        });
    };
    view! {
        <label class="switch">
            <input type="checkbox" aria-label=format!("Column {column} has several values") prop:checked=move || understood().contains(&column) on:change=switch />
            "several values"
        </label>
    }
    .into_any()
}

fn menu(
    column: usize,
    roles: RwSignal<Option<ColumnRoles>>,
    file: Memo<Option<FileLayout>>,
) -> AnyView {
    let upload = app().upload;
    let choices = Memo::new(move |_| {
        roles
            .read()
            .as_ref()
            .filter(|roles| column <= roles.0.len())
            .map(|roles| roles.choices(column))
    });
    let current = move || roles.read().as_ref()?.0.get(column - 1).copied();
    let holds_objects =
        Memo::new(move |_| matches!(current(), Some(ColumnRole::Object | ColumnRole::Property)));
    let choose = move |label: String| {
        let role = choices.get_untracked()?.into_iter().find(|role| role.label() == label)?;
        let mut changed = roles.get_untracked()?;
        changed.set(column, role);
        if let Ok(options) = changed.options() {
            upload.options.update(|settings| write_options(settings, &options));
        }
        roles.set(Some(changed));
        Some(())
    };
    let option = move |role: ColumnRole| view! { <option prop:selected=move || current() == Some(role)>{role.label()}</option> };
    view! {
        <th>
            <select
                aria-label=format!("Role of column {column}")
                class:ignored=move || current() == Some(ColumnRole::Ignored)
                on:change=move |event| _ = choose(event_target_value(&event))
            >
                {move || choices.get().into_iter().flatten().map(option).collect_view()}
            </select>
            {move || holds_objects.get().then(|| list_switch(column, file))}
        </th>
    }
    .into_any()
}

fn write_options(settings: &mut Settings, options: &[(ReadOption, String)]) {
    for (option, value) in options {
        let Some(setting) = settings::named(option.name()) else { continue };
        if value.is_empty() || settings.set(setting, value).is_err() {
            settings.clear(setting);
        }
    }
    if settings.chosen(&settings::WEIGHT_COLUMN).is_none() {
        settings.clear(&settings::LEAST_WEIGHT);
    }
}

/// Each with what it is while it is empty, and the options of a reading to which it applies.
fn further_options(file: Memo<Option<FileLayout>>) -> AnyView {
    let upload = app().upload;
    let understood = move |setting: &Setting| {
        file.read()
            .as_ref()?
            .understood
            .iter()
            .find(|entry| entry.0 == setting.key)
            .map(|entry| entry.1.clone())
    };
    let control =
        move |(setting, unset, needs): (&'static Setting, &'static str, &'static Setting)| {
            let applies = Memo::new(move |_| {
                understood(needs).is_some()
                    || understood(setting).is_some()
                    || upload.options.read().chosen(setting).is_some()
            });
            let automatic = Signal::derive(move || understood(setting).unwrap_or(unset.into()));
            move || applies.get().then(|| local_control(setting, upload.options, automatic))
        };
    let options = [
        (&settings::LINK_NAME, "", &settings::LINK_NAME),
        (&settings::KINDS, "same", &settings::COLUMNS),
        (&settings::LEAST_WEIGHT, "any", &settings::WEIGHT_COLUMN),
    ];
    view! { <div class="column-options">{options.map(control)}</div> }.into_any()
}
