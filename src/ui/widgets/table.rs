//! A table of text and numbers.

use ketgraph_base::text;
use ketgraph_messages::figure::{Cell, Table};
use leptos::prelude::*;

const MOST_ROWS: usize = 300;

pub fn table(table: &Table, name: &str) -> AnyView {
    let classes: Vec<_> = (0..table.columns.len())
        .map(|column| table.is_numeric(column).then_some("number"))
        .collect();
    let head = table
        .columns
        .iter()
        .zip(&classes)
        .map(|(name, &class)| view! { <th class=class>{name.clone()}</th> });
    let row = |cells: &Vec<Cell>| {
        let cells = cells
            .iter()
            .zip(&classes)
            .map(|(cell, &class)| view! { <td class=class>{cell.shown()}</td> });
        view! { <tr>{cells.collect_view()}</tr> }
    };
    let caption = (table.rows.len() > MOST_ROWS).then(|| {
        view! { <caption>{format!("The first {MOST_ROWS} of {}.", text::counted(table.rows.len(), "row"))}</caption> }
    });
    view! {
        <div class="table" tabindex="0" role="group" aria-label=name.to_owned()>
            <table>
                {caption}
                <thead><tr>{head.collect_view()}</tr></thead>
                <tbody>{table.rows.iter().take(MOST_ROWS).map(row).collect_view()}</tbody>
            </table>
        </div>
    }
    .into_any()
}
