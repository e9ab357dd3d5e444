//! Names for ids: gathered from any file, and given to the graph at the end.

use super::collector::Collector;
use super::table::column_names::{id_column, name_column};
use super::{MOST_FACTS, ReadResult, decode, delimited, json_shapes};
use crate::formats::Findings;
use crate::graph::Graph;
use crate::text;
use foldhash::HashMap;
use unicode_normalization::UnicodeNormalization;

const LONGEST_NAME: usize = 200;

#[derive(Clone, Copy, PartialEq)]
pub enum Of {
    Entities,
    Predicates,
}

struct Name {
    text: String,
    /// Such as one in another language than English. A later name that is not replaces it.
    is_second_best: bool,
}

#[derive(Default)]
pub struct Names([HashMap<String, Name>; 2]);

impl Names {
    pub fn add(&mut self, of: Of, id: &str, name: &str) {
        self.add_ranked(of, id, name, false);
    }

    pub fn add_ranked(&mut self, of: Of, id: &str, name: &str, is_second_best: bool) {
        let (names, id, name) = (&mut self.0[of as usize], id.trim(), name.trim());
        let is_better = names.get(id).is_none_or(|known| known.is_second_best && !is_second_best);
        if is_better && !name.is_empty() && names.len() < 2 * MOST_FACTS {
            names.insert(
                id.nfc().collect(),
                Name { text: text::shortened(name, LONGEST_NAME).nfc().collect(), is_second_best },
            );
        }
    }

    fn get(&self, of: Of, id: &str) -> Option<&str> {
        self.0[of as usize].get(id).map(|name| &*name.text)
    }

    pub fn give_to(&self, graph: &mut Graph, findings: &mut Findings) {
        if self.0.iter().all(HashMap::is_empty) {
            return;
        }
        let entities = graph.entities.name_with(|id| self.get(Of::Entities, id));
        let predicates = graph.predicates.name_with(|id| self.get(Of::Predicates, id));
        findings.warnings.push(format!(
            "Shown by name: {} of {}, and {} of {}. Links and exports keep the ids.",
            text::count(entities as f64),
            text::counted(graph.entities.count(), "entity"),
            text::count(predicates as f64),
            text::counted(graph.predicates.count(), "predicate"),
        ));
        for fact in findings.files.iter_mut().flat_map(|file| &mut file.first_facts) {
            for (label, of) in fact.iter_mut().zip([Of::Entities, Of::Predicates, Of::Entities]) {
                *label = self.get(of, label).unwrap_or(label).to_owned();
            }
        }
    }
}

/// A side file. The facts do not depend on it, so one that cannot be read is only worth a warning.
pub fn read_file(bytes: Vec<u8>, of: Of, collector: &mut Collector) {
    let outcome = decode::text(bytes, collector).and_then(|text| match text.trim_start().starts_with(['{', '[']) {
        true => json_shapes::read_names(&text, of, collector),
        false => read_table(&text, of, collector),
    });
    collector.report_names(outcome);
}

/// An id and a name on each row: in the columns that a header names, or else in the first two.
fn read_table(text: &str, of: Of, collector: &mut Collector) -> ReadResult {
    let mut columns = None;
    delimited::visit_pairs(text, &mut |row| {
        let is_first = columns.is_none();
        let named = is_first.then(|| id_column(row.cells)).flatten().map(|id| (id, name_column(row.cells, id)));
        let (id, name) = *columns.get_or_insert(named.unwrap_or((0, Some(1))));
        let name = name.ok_or("it has no column called “name” or “label”.")?;
        if let (None, Some(id), Some(name)) = (named, row.cells.get(id), row.cells.get(name)) {
            collector.names().add(of, id, name);
        }
        Ok(true)
    })
}
