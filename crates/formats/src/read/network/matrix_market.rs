//! Matrix Market: a link from a row to a column for each entry that is not 0.

use super::{Network, bad_line, filled_lines};
use crate::read::collector::Collector;
use crate::read::delimited;
use crate::read::problem::{Problem, ReadResult};
use crate::read::table::values;
use ketgraph_base::text;
use ketgraph_graph::reading::Format;

pub fn is_one(first_line: &str) -> bool {
    first_line.starts_with('%') && first_line.trim_start_matches('%').starts_with("MatrixMarket")
}

/// The row and the column of each value of a dense matrix, which come column by column. A symmetric
/// one has its lower triangle alone.
fn dense_places(
    rows: usize,
    columns: usize,
    banner: &str,
) -> impl Iterator<Item = [usize; 2]> + use<> {
    let is_general = banner.contains("general");
    let gap = usize::from(banner.contains("skew"));
    let in_column = move |column: usize| {
        (if is_general { 1 } else { column + gap }..=rows).map(move |row| [row, column])
    };
    (1..=if is_general { columns } else { columns.min(rows) }).flat_map(in_column)
}

pub fn read(text: &str, collector: &mut Collector) -> ReadResult {
    delimited::check_line_count(text)?;
    let banner = filled_lines(text).next().unwrap_or_default().1.to_lowercase();
    collector.findings.rows.remarks +=
        filled_lines(text).filter(|line| line.1.starts_with('%')).count();
    let mut lines = filled_lines(text).filter(|line| !line.1.starts_with('%'));
    let (number, sizes) = lines.next().unwrap_or((1, ""));
    let sizes: Option<Vec<usize>> = sizes
        .split_whitespace()
        .take(4)
        .map(|size| size.parse::<u32>().ok().map(|size| size as usize))
        .collect();
    let (rows, columns, declared) = match sizes.as_deref() {
        Some(&[rows, columns]) if rows > 0 && banner.contains("array") => (rows, columns, None),
        Some(&[rows, columns, entries]) => (rows, columns, Some(entries)),
        _ => {
            return Err(Problem::Syntax {
                format: Format::MatrixMarket,
                line: number,
                cause: "it should have the matrix's size",
            });
        }
    };
    let mut network =
        Network::new(["symmetric", "hermitian"].iter().any(|word| banner.contains(word)));
    let mut dense = dense_places(rows, columns, &banner);
    let nouns = if rows == columns { ["", ""] } else { ["row ", "column "] };
    let mut entries = 0;
    for (number, line) in lines {
        entries += 1;
        let mut words = line.split_whitespace();
        let mut index =
            |most: usize| words.next()?.parse().ok().filter(|&index: &usize| index <= most);
        let place = if declared.is_some() {
            index(rows).zip(index(columns)).map(<[usize; 2]>::from)
        } else {
            dense.next()
        };
        let Some([row, column]) = place else {
            bad_line(number, line, "is no entry of a matrix of that size", collector)?;
            continue;
        };
        let value = words.next();
        if value.is_some()
            && value.into_iter().chain(words).all(|part| values::number(part) == Some(0.0))
        {
            collector.findings.rows.left_out += 1;
            continue;
        }
        let ends = [format!("{}{row}", nouns[0]), format!("{}{column}", nouns[1])];
        network.edge(
            [&ends[0], &ends[1]],
            None,
            value.map(|value| ("weight", value)).as_slice(),
        )?;
    }
    if let Some(declared) = declared.filter(|&declared| declared != entries) {
        collector
            .warn(&format!("it promises {}, and has {entries}.", text::counted(declared, "entry")));
    }
    network.read(collector)
}
