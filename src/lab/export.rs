//! Files to take away.

use super::machines::settings_used;
use super::query::largest_first;
use super::{Lab, Status, Watch, Workshop};
use crate::classical::{Factors, Kind, Slot};
use crate::error::{Error, Result};
use crate::figure::{Cell, csv};
use crate::formats::{Project, SPLITS_HEADER, split_rows, table_json};
use crate::graph::{Graph, Labels, Triple};
use crate::progress::{Report, SILENT};
use crate::quantum::program;
use crate::settings::{Settings, knobs};
use serde::{Deserialize, Serialize};

const MOST_NEW_FACTS: usize = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Export {
    Answers,
    NewFacts,
    Spectrum,
    Splits,
    Project,
    Ranks,
    Embeddings,
    Circuit,
}

impl Export {
    pub const ALL: [Self; 8] = [
        Self::Answers,
        Self::NewFacts,
        Self::Spectrum,
        Self::Splits,
        Self::Project,
        Self::Ranks,
        Self::Embeddings,
        Self::Circuit,
    ];

    pub fn name(self) -> &'static str {
        ["answers", "new-facts", "spectrum", "splits", "project", "ranks", "embeddings", "circuit"][self as usize]
    }

    pub fn file_name(self, style: Style) -> String {
        let ending = match (self, style) {
            (Self::Project, _) => "ketgraph.json",
            (Self::Circuit, _) => "qasm",
            (_, Style::Csv) => "csv",
            (_, Style::Json) => "json",
        };
        format!("{}.{ending}", self.name())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Style {
    Csv,
    Json,
}

impl Style {
    pub fn write(self, columns: &[&str], rows: &mut dyn Iterator<Item = Vec<Cell>>) -> String {
        let columns: Vec<String> = columns.iter().map(|&name| name.into()).collect();
        if self == Self::Csv { csv(&columns, rows) } else { table_json(&columns, rows) }
    }
}

impl Workshop {
    pub fn export(&mut self, what: Export, style: Style, settings: &Settings, report: Report) -> Result<String> {
        let (graph, watch) = (self.lab.graph.clone(), Watch { report, ..Watch::NOBODY });
        let row =
            |fact: Triple, more: Vec<Cell>| graph.labels_of(fact).into_iter().map(Cell::from).chain(more).collect();
        Ok(match what {
            Export::Answers => {
                let query = self.lab.query_by_labels(settings, report)?;
                let mut rows = query.ranked().into_iter().map(|(pair, probability)| {
                    let more = vec![
                        probability.into(),
                        (query.shots.hits(pair) as f64).into(),
                        query.status(pair).key().into(),
                    ];
                    row(Triple::new(query.subject, pair), more)
                });
                style.write(&["subject", "predicate", "object", "probability", "shots", "status"], &mut rows)
            }
            Export::NewFacts => {
                let scored =
                    |(fact, score): (Triple, f64)| row(fact, vec![score.into(), Status::of(&graph, fact).key().into()]);
                style.write(
                    &["subject", "predicate", "object", "score", "status"],
                    &mut self.lab.new_facts(settings, report)?.into_iter().map(scored),
                )
            }
            Export::Spectrum => {
                let values = self.lab.encoding.spectrum.values.iter().zip(self.lab.encoding.eigenvalues()).zip(1..);
                let mut rows =
                    values.map(|((&sigma, lambda), index)| vec![f64::from(index).into(), sigma.into(), lambda.into()]);
                style.write(&["index", "singular_value", "eigenvalue"], &mut rows)
            }
            Export::Splits => style.write(&SPLITS_HEADER, &mut split_rows(&graph)),
            Export::Project => serde_json::to_string(&Project::new(&graph, settings))
                .map_err(|error| Error::Unavailable(error.to_string()))?,
            Export::Circuit => {
                let query = self.lab.query_by_labels(settings, report)?;
                let numbered = |register: &str, labels: &Labels| {
                    labels.ids().map(|id| format!("{register} {id}: {}", labels.whole(id))).collect()
                };
                let used: Vec<_> =
                    settings_used(query.setup()).iter().map(|(knob, value)| format!("{} {value}", knob.key)).collect();
                let title = format!(
                    "Ketgraph, {} engine, {}. Subject: {}",
                    query.setup().engine.name(),
                    used.join(", "),
                    graph.entities.whole(query.subject)
                );
                program::qasm(
                    &query.machine,
                    query.row,
                    &[vec![title], numbered("object", &graph.entities), numbered("predicate", &graph.predicates)]
                        .concat(),
                )?
            }
            Export::Ranks => {
                let evaluation = self.evaluate(settings, watch)?;
                let mut rows = evaluation.ranks.iter().map(|&(fact, ranks)| row(fact, ranks.map(Cell::from).into()));
                style.write(&["subject", "predicate", "object", "object_rank", "subject_rank", "pair_rank"], &mut rows)
            }
            Export::Embeddings => {
                let untrained = || {
                    Error::Unavailable(
                        "Only a trained model has embeddings. Choose one as the method, such as tensor-svd.".into(),
                    )
                };
                Kind::named(settings.text(&knobs::METHOD)).ok_or_else(untrained)?;
                let evaluation = self.evaluate(settings, watch)?;
                let factors = evaluation.trained.as_ref().ok_or_else(untrained)?.0.factors();
                style.write(&["role", "label", "embedding"], &mut embeddings(&graph, &factors))
            }
        })
    }
}

/// The numbers share a cell, as a predicate may have more of them than an entity.
fn embeddings(graph: &Graph, factors: &Factors) -> impl Iterator<Item = Vec<Cell>> {
    let ids = Slot::ALL.into_iter().flat_map(|slot| (0..factors.count(slot) as u32).map(move |id| (slot, id)));
    ids.map(|(slot, id)| {
        let labels = if slot == Slot::Predicate { &graph.predicates } else { &graph.entities };
        let count = labels.count() as u32;
        let role = if id < count { ["subject", "predicate", "object"][slot as usize] } else { "reciprocal" };
        let numbers: Vec<_> = factors.embedding(slot, id).iter().map(f32::to_string).collect();
        vec![role.into(), labels.whole(id % count).into(), format!("[{}]", numbers.join(",")).into()]
    })
}

impl Lab {
    /// The best facts that training lacks. The score is the size of the projected tensor's entry: unlike a
    /// probability, it can be compared between subjects, and 1 is as strong as a known fact.
    fn new_facts(&mut self, settings: &Settings, report: Report) -> Result<Vec<(Triple, f64)>> {
        let machine = self.scoring_machine(settings, report)?;
        let unfolding = &machine.encoding.unfolding;
        let (mut best, mut weakest) = (Vec::new(), 1e-6);
        for (row, &subject) in unfolding.subjects.iter().enumerate() {
            report("Asking about every subject", row as f64 / unfolding.subjects.len() as f64);
            let run = machine.run(row, SILENT);
            let scale = run.success_probability * unfolding.row_norm(row).powi(2);
            let strong = run.outcomes.0.iter().filter(|entry| entry.1 * scale > weakest * weakest);
            let scored = strong.map(|&(pair, probability)| (Triple::new(subject, pair), (probability * scale).sqrt()));
            best.extend(scored.filter(|entry| Status::of(&self.graph, entry.0) != Status::Known));
            if best.len() > 4 * MOST_NEW_FACTS {
                best = largest_first(best).into_iter().take(MOST_NEW_FACTS).collect();
                weakest = best[MOST_NEW_FACTS - 1].1;
            }
        }
        Ok(largest_first(best).into_iter().take(MOST_NEW_FACTS).collect())
    }
}
