//! OpenKE's files: a line with a count, then subject, object and predicate as numbers, which two
//! tables explain.

use super::collector::Collector;
use super::names::Of;
use super::problem::ReadResult;
use super::{decode, delimited};
use ketgraph_base::text;

fn filled_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines().map(str::trim)).filter(|line| !line.1.is_empty())
}

fn numbers(line: &str) -> Option<Vec<u64>> {
    line.split_whitespace().take(4).map(|word| word.parse().ok()).collect()
}

pub fn is_one(lines: &[&str]) -> bool {
    let width = |line: &&str| numbers(line).map(|numbers| numbers.len());
    lines.len() > 1
        && width(&lines[0]) == Some(1)
        && lines[1..].iter().all(|line| width(line) == Some(3))
}

/// Each line has a label and then its number.
pub fn read_numbering(bytes: Vec<u8>, of: Of, collector: &mut Collector) -> ReadResult {
    let text = decode::text(bytes, collector)?;
    delimited::check_line_count(&text)?;
    let rows = filled_lines(&text).filter_map(|line| line.1.rsplit_once(['\t', ' ']));
    collector.gathered.numberings[of as usize]
        .extend(rows.filter_map(|(label, number)| Some((number.parse().ok()?, label.into()))));
    Ok(())
}

pub fn read(text: &str, collector: &mut Collector) -> ReadResult {
    delimited::check_line_count(text)?;
    let mut lines = filled_lines(text).peekable();
    let declared = lines
        .next_if(|line| line.1.parse::<usize>().is_ok())
        .and_then(|line| line.1.parse::<usize>().ok());
    let mut found = 0;
    for (number, line) in lines {
        let label = |of: Of, id: u64| match &collector.gathered.numberings[of as usize] {
            numbering if numbering.is_empty() => Some(id.to_string()),
            numbering => numbering.get(&id).cloned(),
        };
        let labels = match numbers(line).as_deref() {
            Some(&[subject, object, predicate]) => Ok([
                label(Of::Entities, subject),
                label(Of::Predicates, predicate),
                label(Of::Entities, object),
            ]),
            _ => Err("is not three numbers"),
        };
        found += 1;
        match labels {
            Ok([Some(subject), Some(predicate), Some(object)]) => {
                collector.fact([&subject, &predicate, &object], None)?
            }
            other => {
                let fault =
                    other.err().unwrap_or("has a number that entity2id or relation2id lacks");
                collector
                    .bad_row(|| format!("line {number} {fault}: “{}”.", text::excerpt(line)))?;
            }
        }
    }
    if let Some(declared) = declared.filter(|&declared| declared != found) {
        collector.warn(&format!(
            "its first line promises {}, and it has {found}.",
            text::counted(declared, "fact")
        ));
    }
    Ok(())
}
