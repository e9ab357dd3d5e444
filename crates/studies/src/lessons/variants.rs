//! Numbers that vary by student. A `vary` block is a table, and `{{name}}` stands for the cell of
//! that column.

use super::fences::{fenced_blocks, mistake};
use ketgraph_base::error::Result;
use rand::Rng;

fn cells(line: &str) -> Vec<&str> {
    line.split(',').map(str::trim).collect()
}

/// The lesson's text for each row of its table; or just that text, if it has none.
pub fn all(markdown: &str) -> Result<Vec<String>> {
    const MOST_ROWS: usize = 100;
    let Some(table) = fenced_blocks(markdown).find(|block| block.kind == "vary") else {
        return Ok(vec![markdown.into()]);
    };
    let mut rows = table.body.lines().filter(|line| !line.trim().is_empty()).map(cells);
    let names = rows.next().unwrap_or_default();
    let rows: Vec<Vec<&str>> = rows.collect();
    let is_plain = |cell: &&str| cell.len() <= 40 && !cell.contains('{');
    if !(1..=MOST_ROWS).contains(&rows.len())
        || rows.iter().any(|row| row.len() != names.len() || !row.iter().all(is_plain))
    {
        return Err(mistake(format!(
            "“vary” needs a line of names, and then 1 to {MOST_ROWS} lines with a short value for each."
        )));
    }
    let fill = |text: String, (name, cell): (&&str, &&str)| {
        text.replace(&["{{", name, "}}"].concat(), cell)
    };
    Ok(rows.iter().map(|row| names.iter().zip(row).fold(markdown.into(), fill)).collect())
}

/// Without a student's seed it is the first. The title takes part, so that two students who share
/// one row part in the next lesson.
pub fn for_student(markdown: &str, seed: Option<u32>) -> Result<String> {
    let mut all = all(markdown)?;
    let title: u64 = markdown.lines().next().unwrap_or_default().bytes().map(u64::from).sum();
    let row = seed.map_or(0, |seed| {
        ketgraph_base::random::seeded(u64::from(seed) << 32 | title)
            .random_range(0..all.len() as u32)
    });
    Ok(all.swap_remove(row as usize))
}
