//! The accepted guesses, alone or with the graph, in the terms of the file that the graph came
//! from.

use super::tables::{NAMED_COLUMNS, write};
use ketgraph_base::text;
use ketgraph_evaluation::Review;
use ketgraph_formats::{DIRECTION_COLUMN, GUESS_COLUMNS, n_triples};
use ketgraph_graph::{Graph, Split, Status, Triple, Verdict};
use ketgraph_messages::figure::Cell;
use ketgraph_settings::TableFormat;

pub struct Saved<'a> {
    /// As it was read.
    pub graph: &'a Graph,
    pub undirected: &'a [u32],
    pub verdicts: &'a [Verdict],
    pub with_graph: bool,
}

/// JSON is always a table.
pub fn is_n_triples(graph: &Graph, format: TableFormat) -> bool {
    format == TableFormat::Csv && n_triples::is_rdf(graph)
}

impl Saved<'_> {
    pub fn text(&self, format: TableFormat) -> String {
        let review = Review::of(self.graph, self.verdicts);
        // A held-out fact is in the graph already.
        let is_added = |(fact, verdict): &&(Triple, Verdict)| {
            verdict.accepted && (!self.with_graph || self.graph.status(*fact) == Status::Guess)
        };
        let added =
            review.verdicts.iter().filter(is_added).map(|(fact, verdict)| (*fact, Some(verdict)));
        let own = if self.with_graph { self.graph.all_facts() } else { Vec::new() };
        let facts = own.into_iter().map(|fact| (fact, None)).chain(added);
        if is_n_triples(self.graph, format) {
            self.n_triples(facts)
        } else {
            self.table(facts, format)
        }
    }

    /// A guess's chance and reason are a comment on the line above it.
    fn n_triples<'a>(&self, facts: impl Iterator<Item = (Triple, Option<&'a Verdict>)>) -> String {
        let mut file = String::new();
        for (fact, verdict) in facts {
            if let Some(verdict) = verdict {
                let chance = verdict
                    .chance
                    .map(|chance| format!(" with a chance of {}", text::chance(chance)));
                let reason =
                    text::printable(&verdict.reason).replace(['\u{2028}', '\u{2029}'], " ");
                file += &format!("# Guessed{}: {reason}\n", chance.unwrap_or_default());
            }
            file += &n_triples::line(self.graph, fact)
                .unwrap_or("# Left out, as RDF cannot say it.".into());
            file.push('\n');
        }
        file
    }

    fn table<'a>(
        &self,
        facts: impl Iterator<Item = (Triple, Option<&'a Verdict>)>,
        format: TableFormat,
    ) -> String {
        let graph = self.graph;
        let has_names = graph.entities.names().chain(graph.predicates.names()).next().is_some();
        let width = if has_names { NAMED_COLUMNS.len() } else { 3 };
        let has_splits = self.with_graph && graph.has_held_out_facts();
        let has_directions = self.with_graph && !self.undirected.is_empty();
        let row = |(fact, verdict): (Triple, Option<&Verdict>)| {
            let labels = graph.labels_of(fact).into_iter().chain(graph.names_of(fact)).take(width);
            let split = has_splits.then(|| graph.split_of(fact).unwrap_or(Split::Train).name());
            let direction =
                if self.undirected.contains(&fact.predicate) { "undirected" } else { "" };
            let direction = has_directions.then_some(direction);
            let chance = verdict.and_then(|verdict| verdict.chance);
            let reason = verdict.map_or("", |verdict| &verdict.reason);
            let guess = [chance.into(), reason.into()];
            labels
                .chain(split)
                .map(Cell::from)
                .chain(guess)
                .chain(direction.map(Cell::from))
                .collect()
        };
        let columns = NAMED_COLUMNS[..width]
            .iter()
            .copied()
            .chain(has_splits.then_some("split"))
            .chain(GUESS_COLUMNS);
        let columns = columns.chain(has_directions.then_some(DIRECTION_COLUMN));
        write(format, &columns.collect::<Vec<_>>(), facts.map(row))
    }
}
