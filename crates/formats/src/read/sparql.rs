//! SPARQL results as JSON, XML or TSV. Their CSV is an ordinary table.

use super::cells::Cells;
use super::collector::Collector;
use super::problem::{Problem, ReadResult};
use super::{nesting, table, xml};
use oxrdf::Term;
use sparesults::{
    QueryResultsFormat, QueryResultsParser, SliceQueryResultsParserOutput, SliceSolutionsParser,
};

fn solutions(text: &str, format: QueryResultsFormat) -> ReadResult<SliceSolutionsParser<'_>> {
    match QueryResultsParser::from_format(format).for_slice(text).map_err(invalid)? {
        SliceQueryResultsParserOutput::Solutions(solutions) => Ok(solutions),
        SliceQueryResultsParserOutput::Boolean(_) => Err(Problem::SparqlAsk),
    }
}

fn invalid(error: impl ToString) -> Problem {
    Problem::Sparql { cause: error.to_string() }
}

/// A table may have `?subject` for a header, and plain labels below it.
pub fn is_tsv(text: &str) -> bool {
    let rows_parse = |solutions: SliceSolutionsParser| {
        let first: Vec<bool> = solutions
            .take(20)
            .map(|row| row.is_ok_and(|row| row.iter().any(|cell| cell.1.is_named_node())))
            .collect();
        2 * first.iter().filter(|&&parses| parses).count() > first.len()
    };
    text.starts_with('?') && solutions(text, QueryResultsFormat::Tsv).is_ok_and(rows_parse)
}

/// Virtuoso calls its blank nodes `nodeID://b1`, which is no valid name for one.
fn with_plain_blank_nodes(text: &str, format: QueryResultsFormat) -> String {
    match format {
        QueryResultsFormat::Json => {
            text.replace("\"nodeID://", "\"nodeID_").replace("\"nodeID:\\/\\/", "\"nodeID_")
        }
        _ => text.replace("<bnode>nodeID://", "<bnode>nodeID_"),
    }
}

pub fn read(text: &str, collector: &mut Collector) -> ReadResult {
    let (text, format) = match text.trim_start().chars().next() {
        Some('{') => (nesting::check_json(text).map(|()| text)?, QueryResultsFormat::Json),
        Some('<') => (xml::checked(text)?, QueryResultsFormat::Xml),
        _ => (text, QueryResultsFormat::Tsv),
    };
    let text = with_plain_blank_nodes(text, format);
    let solutions = solutions(&text, format)?;
    let names: Vec<String> =
        solutions.variables().iter().map(|variable| variable.as_str().into()).collect();
    let mut cells = Cells::with_names("result", &names)?;
    for (number, solution) in (1..).zip(solutions) {
        // Labels are those of the same terms in N-Triples, but a name is plain text.
        let label = |(name, term): (&String, &Option<Term>)| match term {
            Some(Term::NamedNode(node)) => node.as_str().to_owned(),
            Some(Term::Literal(literal)) if name.ends_with("Label") => literal.value().into(),
            term => term.as_ref().map(Term::to_string).unwrap_or_default(),
        };
        match solution {
            Ok(solution) => cells.push(number, names.iter().zip(solution.values()).map(label))?,
            Err(error) if format == QueryResultsFormat::Tsv => collector
                .bad_row(|| format!("result {number} cannot be read: {}", invalid(error)))?,
            Err(error) => return Err(invalid(error)),
        }
    }
    table::read(&[&cells], collector)
}
