//! A table of text and numbers.

use crate::figure::Table;
use crate::figure::draw::escape;
use crate::text;
use leptos::prelude::*;

const MOST_ROWS: usize = 300;

pub fn table(table: &Table, name: &str) -> AnyView {
    let classes: Vec<_> =
        (0..table.columns.len()).map(|column| if table.is_numeric(column) { "number" } else { "" }).collect();
    let row = |tag: &str, cells: &mut dyn Iterator<Item = String>| -> String {
        let cells =
            cells.zip(&classes).map(|(cell, class)| format!("<{tag} class=\"{class}\">{}</{tag}>", escape(&cell)));
        format!("<tr>{}</tr>", cells.collect::<String>())
    };
    let head = row("th", &mut table.columns.iter().cloned());
    let body: String =
        table.rows.iter().take(MOST_ROWS).map(|cells| row("td", &mut cells.iter().map(|cell| cell.shown()))).collect();
    let caption = match table.rows.len() {
        rows if rows > MOST_ROWS => {
            format!("<caption>The first {MOST_ROWS} of {}.</caption>", text::counted(rows, "row"))
        }
        _ => String::new(),
    };
    let html = format!("<table>{caption}<thead>{head}</thead><tbody>{body}</tbody></table>");
    view! { <div class="table" tabindex="0" role="group" aria-label=name.to_owned() inner_html=html></div> }.into_any()
}
