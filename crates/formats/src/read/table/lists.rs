//! Adjacency lists: each row has a thing, and then all that it is linked to.

use super::carried::Kinds;
use super::ends::Census;
use super::layout::TableLayout;
use super::roles::Roles;
use crate::read::collector::{Collector, Tally};
use crate::read::problem::ReadResult;
use crate::read::rows::Rows;

/// Some programs put a colon after it.
pub fn head<'a>(cells: &[&'a str]) -> &'a str {
    cells[0].strip_suffix(':').unwrap_or(cells[0])
}

/// In a table of two columns, the second has them with commas between.
pub fn objects<'a>(cells: &'a [&'a str], layout: &TableLayout) -> impl Iterator<Item = &'a str> {
    let is_packed = layout.width == 2;
    let items = cells[1..]
        .iter()
        .flat_map(move |cell| cell.split(move |symbol| is_packed && symbol == ','));
    items.map(str::trim).filter(|item| !item.is_empty())
}

pub fn read(
    rows: &dyn Rows,
    layout: &TableLayout,
    roles: &Roles,
    collector: &mut Collector,
) -> ReadResult {
    let kinds = match Kinds::settled(collector)? {
        Some(kinds) => kinds,
        None => {
            census(rows, layout)?.kinds(None, collector.options.columns.is_none(), collector)?
        }
    };
    let kinds = kinds.keep(collector);
    let mut lone_things = Tally::default();
    layout.visit_body(rows, &mut |row| {
        match (head(row.cells), row.cells.len()) {
            (_, cells) if rows.is_comment(&row, &|| cells > 1) => {
                collector.findings.rows.remarks += 1
            }
            ("", _) => collector
                .bad_row(|| format!("a row starts with an empty cell: {}", rows.place(&row)))?,
            (_, 1) => lone_things.add(|| rows.place(&row)),
            (head, _) => {
                let subject = kinds.label(0, head);
                objects(row.cells, layout).try_for_each(|object| {
                    collector.fact([&subject, &roles.predicate, &kinds.label(1, object)], None)
                })?;
            }
        }
        Ok(true)
    })?;
    collector.warn(&format!(
        "it is read as adjacency lists: the first cell of each row is “{}” each of the others.",
        roles.predicate
    ));
    collector.findings.rows.left_out += lone_things.count;
    collector.warn_of(&lone_things, "row", "left out, as naming a thing and no link: {}.");
    Ok(())
}

fn census(rows: &dyn Rows, layout: &TableLayout) -> ReadResult<Census> {
    let mut census = Census::default();
    // Such lists often hold each user's items.
    census.is_rated = true;
    layout.visit_body(rows, &mut |row| {
        objects(row.cells, layout)
            .for_each(|object| census.add([head(row.cells), object], ["", ""]));
        Ok(true)
    })?;
    Ok(census)
}
