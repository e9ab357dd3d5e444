//! A lesson's own small graph: a fact on each line, and `?` before one that the algorithm must not
//! see.

use ketgraph_base::error::{Error, Result};
use ketgraph_base::text;
use ketgraph_formats::in_link;
use ketgraph_graph::{GraphBuilder, Split};

/// As the `data` of a link.
pub fn in_link(lines: &str) -> Result<String> {
    let mut builder = GraphBuilder::default();
    let mistake = |problem: String| Error::bad_file("The lesson", problem);
    for line in lines.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let (split, fact) =
            line.strip_prefix('?').map_or((Split::Train, line), |fact| (Split::Test, fact.trim()));
        let cells: Vec<&str> =
            fact.split(if fact.contains('\t') { '\t' } else { ',' }).map(str::trim).collect();
        let labels = <[&str; 3]>::try_from(cells).ok().filter(|labels| !labels.contains(&""));
        let not_a_fact = || {
            mistake(format!(
                "“{}” is not a subject, a predicate and an object, with commas or tabs between.",
                text::excerpt(line)
            ))
        };
        builder.add(split, labels.ok_or_else(not_a_fact)?);
    }
    let too_large = || {
        mistake(format!(
            "its graph may have {} facts, and about {} characters.",
            in_link::MOST_FACTS,
            text::count(in_link::MOST_BYTES as f64)
        ))
    };
    in_link::write(&builder.finish()?.0).ok_or_else(too_large)
}
