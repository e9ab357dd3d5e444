//! From the labels of statements to facts by numbers.

use ketgraph_base::text;
use ketgraph_graph::reading::Statements;
use ketgraph_graph::{Graph, Triple};

/// Of subject, predicate and object, in a statement as it was read.
const ORDERS: [[usize; 3]; 3] = [[0, 1, 2], [0, 2, 1], [1, 0, 2]];
const MOST_LABELS_NAMED: usize = 10;

#[derive(Default)]
pub struct Claims {
    pub facts: Vec<Triple>,
    pub unchecked: Vec<Unchecked>,
    /// The graph's label that is most like the first one that it lacks.
    suggestion: Option<String>,
    /// From reading their file.
    warnings: Vec<String>,
}

/// A statement with labels that the graph lacks.
pub struct Unchecked {
    pub labels: [String; 3],
    pub lacking: Vec<String>,
}

impl Claims {
    /// By the reading, and the order of its columns, in which the graph knows most labels. The
    /// first wins a tie.
    pub fn of(graph: &Graph, readings: &[Statements]) -> Self {
        let entities = graph.entities.index();
        let predicates = graph.predicates.index();
        let read_as = |reading: &Statements, order: [usize; 3]| {
            let mut claims = Self { warnings: reading.warnings.clone(), ..Self::default() };
            for written in &reading.labels {
                let labels = order.map(|place| written[place].as_str());
                match [entities.get(labels[0]), predicates.get(labels[1]), entities.get(labels[2])]
                {
                    [Some(&subject), Some(&predicate), Some(&object)] => {
                        claims.facts.push(Triple { subject, predicate, object })
                    }
                    ids => {
                        let lacking = labels
                            .iter()
                            .zip(ids)
                            .filter(|entry| entry.1.is_none())
                            .map(|entry| (*entry.0).into());
                        claims.unchecked.push(Unchecked {
                            lacking: lacking.collect(),
                            labels: labels.map(String::from),
                        });
                    }
                }
            }
            claims
        };
        let all = readings.iter().flat_map(|reading| ORDERS.map(|order| read_as(reading, order)));
        let claims = all.rev().max_by_key(Self::labels_known).unwrap_or_default();
        let like = |label: &String| {
            [&graph.entities, &graph.predicates]
                .into_iter()
                .find_map(|labels| labels.nearest(label).map(String::from))
        };
        let suggestion =
            claims.unchecked.first().and_then(|statement| like(statement.lacking.first()?));
        Self { suggestion, ..claims }
    }

    fn labels_known(&self) -> usize {
        3 * self.facts.len()
            + self.unchecked.iter().map(|statement| 3 - statement.lacking.len()).sum::<usize>()
    }

    pub fn notes(&self) -> Vec<String> {
        let lacking = self.unchecked.iter().flat_map(|statement| &statement.lacking);
        let lacking = ketgraph_graph::sorted_once(
            lacking.map(|label| format!("“{}”", text::excerpt(label))).collect(),
        );
        let named = lacking[..lacking.len().min(MOST_LABELS_NAMED)].join(", ");
        let more = match lacking.len().saturating_sub(MOST_LABELS_NAMED) {
            0 => String::new(),
            rest => format!(" and {}", text::counted(rest, "further label")),
        };
        let statements = text::counted(self.unchecked.len(), "statement");
        let hint = self
            .suggestion
            .as_ref()
            .map(|label| format!(" It has “{}”.", text::excerpt(label)))
            .unwrap_or_default();
        let unchecked = (!lacking.is_empty())
            .then(|| format!("Not checked: {statements}. The graph lacks {named}{more}.{hint}"));
        unchecked.into_iter().chain(self.warnings.iter().cloned()).collect()
    }
}
