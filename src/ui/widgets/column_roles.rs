//! A table's first rows as they stand, with buttons above each column that give it a role.

use crate::formats::FileLayout;
use crate::settings;
use crate::ui::state::app;
use leptos::prelude::*;

const ROLES: [&str; 3] = ["subject", "predicate", "object"];

/// The column of each role, counted from 1.
type Columns = [Option<usize>; 3];

fn in_use(file: &FileLayout) -> Columns {
    let given = file.understood.iter().find(|entry| entry.0 == settings::COLUMNS.key).map_or("", |entry| &entry.1);
    match given.split(',').map(|number| number.parse().ok()).collect::<Vec<_>>()[..] {
        [subject, predicate, object] => [subject, predicate, object],
        [subject, object] => [subject, None, object],
        [subject] => [subject, None, None],
        _ => [None; 3],
    }
}

/// A second click takes the role away. A column that had another role gives that to this role's old column.
fn after_click(mut columns: Columns, role: usize, column: usize) -> Columns {
    let before = columns[role];
    columns.iter_mut().filter(|other| **other == Some(column)).for_each(|other| *other = before);
    columns[role] = Some(column).filter(|_| before != Some(column));
    columns
}

pub fn column_roles(file: &FileLayout) -> AnyView {
    let (upload, columns) = (app().upload, RwSignal::new(in_use(file)));
    let click = move |role: usize, column: usize| {
        columns.set(after_click(columns.get_untracked(), role, column));
        if let chosen @ ([Some(_), _, Some(_)] | [Some(_), None, None]) = columns.get_untracked() {
            let numbers: Vec<String> = chosen.iter().flatten().map(usize::to_string).collect();
            upload.options.update(|options| _ = options.set(&settings::COLUMNS, &numbers.join(",")));
        }
    };
    let heading = move |column: usize| {
        let choice = move |(role, name): (usize, &'static str)| {
            view! {
                <button
                    type="button"
                    aria-label=format!("Column {column} is the {name}")
                    aria-pressed=move || (columns.get()[role] == Some(column)).to_string()
                    on:click=move |_| click(role, column)
                >{name}</button>
            }
        };
        view! { <th>{ROLES.into_iter().enumerate().map(choice).collect_view()}</th> }
    };
    let width = file.first_rows.iter().map(Vec::len).max().unwrap_or(0);
    let cell = |cell: &String| view! { <td>{cell.clone()}</td> };
    let row = |cells: &Vec<String>| view! { <tr>{cells.iter().map(cell).collect_view()}</tr> };
    view! {
        <h2>"Its columns"</h2>
        <p class="help">
            "Choose each column’s role. Without a predicate, the rows are plain links. With a subject alone, every other "
            "column is a predicate."
        </p>
        <div class="table column-roles">
            <table aria-label="The first rows">
                <thead><tr>{(1..=width).map(heading).collect_view()}</tr></thead>
                <tbody>{file.first_rows.iter().map(row).collect_view()}</tbody>
            </table>
        </div>
    }
    .into_any()
}
