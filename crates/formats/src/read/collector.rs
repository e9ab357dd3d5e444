//! Where every reader puts what it finds in one file: facts, bad rows and warnings.

use super::directions::Directions;
use super::limits::{MOST_FACTS, MOST_LABEL_BYTES};
use super::names::Names;
use super::nodes::Categories;
use super::problem::{Problem, ReadResult};
use super::table::carried::Carried;
use ketgraph_base::choice::Choice;
use ketgraph_base::progress::Progress;
use ketgraph_base::text;
use ketgraph_graph::family::Life;
use ketgraph_graph::reading::{BadRows, FileLayout, Findings, ReadOption, ReadOptions};
use ketgraph_graph::{GraphBuilder, Split};
use std::borrow::Cow;
use unicode_normalization::{UnicodeNormalization, is_nfc};

const PREVIEW_FACTS: usize = 8;

/// How often something happened, and the first time.
#[derive(Default)]
pub struct Tally {
    pub count: usize,
    pub first: String,
}

impl Tally {
    pub fn add(&mut self, describe: impl FnOnce() -> String) {
        if self.count == 0 {
            self.first = describe();
        }
        self.count += 1;
    }
}

/// What all files add to.
#[derive(Default)]
pub struct Gathered {
    pub builder: GraphBuilder,
    pub names: Names,
    pub directions: Directions,
    pub categories: Categories,
    /// By label.
    pub lives: foldhash::HashMap<String, Life>,
    /// The labels of entities and of predicates, where the facts have only their numbers.
    pub numberings: [foldhash::HashMap<u64, String>; 2],
    pub carried: Carried,
}

pub struct Collector<'a> {
    pub options: &'a ReadOptions,
    pub findings: &'a mut Findings,
    pub progress: Progress<'a>,
    pub file_number: usize,
    /// Why there may be no facts.
    pub if_empty: &'static str,
    pub layout: FileLayout,
    /// What the file says of the facts that come next.
    pub is_undirected: bool,
    split: Split,
    pub gathered: &'a mut Gathered,
    facts: usize,
    bad_rows: Tally,
    label_bytes: usize,
}

impl<'a> Collector<'a> {
    pub fn new(
        (name, file_number): (&str, usize),
        split: Split,
        options: &'a ReadOptions,
        gathered: &'a mut Gathered,
        findings: &'a mut Findings,
        progress: Progress<'a>,
    ) -> Self {
        Self {
            options,
            findings,
            progress,
            file_number,
            if_empty: "it is empty",
            layout: FileLayout { name: name.into(), ..FileLayout::default() },
            is_undirected: false,
            split,
            gathered,
            facts: 0,
            bad_rows: Tally::default(),
            label_bytes: 0,
        }
    }

    /// Labels are trimmed and composed (NFC), and otherwise exactly as typed.
    pub fn fact(&mut self, labels: [&str; 3], split: Option<Split>) -> ReadResult {
        self.label_bytes += labels.iter().map(|label| label.len()).sum::<usize>();
        if self.label_bytes > MOST_LABEL_BYTES {
            return Err(Problem::LabelsTooLong);
        }
        if self.gathered.builder.added() >= MOST_FACTS {
            return Err(Problem::TooManyFacts);
        }
        let labels = labels.map(str::trim).map(|label| {
            if label.is_ascii() || is_nfc(label) {
                Cow::Borrowed(label)
            } else {
                Cow::Owned(label.nfc().collect())
            }
        });
        let labels = labels.each_ref().map(|label| &**label);
        if self.layout.first_facts.len() < PREVIEW_FACTS {
            self.layout.first_facts.push(labels.map(|label| text::shortened(label, 200)));
        }
        self.names().note(labels);
        self.facts += 1;
        let split = split.unwrap_or(self.split);
        self.gathered.builder.add(split, labels);
        if self.is_undirected
            && let Some(fact) = self.gathered.builder.newest(split)
        {
            self.gathered.directions.note_undirected(labels[1], split, fact);
        }
        Ok(())
    }

    /// `describe` gives the place, the fault and the text. Reading goes on, so that all bad rows
    /// are counted.
    pub fn bad_row(&mut self, describe: impl FnOnce() -> String) -> ReadResult {
        self.bad_rows.add(describe);
        if self.bad_rows.count > MOST_FACTS {
            Err(Problem::BadRow(self.bad_rows.first.clone()))
        } else {
            Ok(())
        }
    }

    pub fn warn(&mut self, warning: &str) {
        self.findings.warnings.push(format!("{}: {warning}", text::excerpt(&self.layout.name)));
    }

    /// `what` has a `{}` for the counted noun.
    pub fn warn_of(&mut self, tally: &Tally, noun: &str, what: &str) {
        if tally.count > 0 {
            self.warn(&format!(
                "{} The first is {}",
                what.replace("{}", &text::counted(tally.count, noun)),
                tally.first
            ));
        }
    }

    pub fn understood(&mut self, option: ReadOption, value: &str) {
        match self.layout.understood.iter_mut().find(|entry| entry.0 == option.name()) {
            Some(entry) => entry.1 = value.into(),
            None => self.layout.understood.push((option.name().into(), value.into())),
        }
    }

    pub fn names(&mut self) -> &mut Names {
        &mut self.gathered.names
    }

    /// Of a file that was read for its names.
    pub fn report_names(&mut self, outcome: ReadResult) {
        match outcome {
            Ok(()) => self.warn("read for names only, and not for facts."),
            Err(problem) => self.warn(&format!("its names are left out, as {problem}")),
        }
    }

    pub fn finish(mut self, outcome: ReadResult) -> ReadResult {
        let outcome = outcome.and_then(|()| self.verdict());
        self.findings.files.push(self.layout);
        outcome
    }

    /// Where many rows are bad, or a label is a mere bracket, the rest have not been understood.
    fn is_sensible_without(&self, bad_rows: usize) -> bool {
        const FEW: usize = 3;
        const FACTS_FOR_A_BAD_ROW: usize = 3;
        let is_syntax = |label: &String| label.chars().all(|symbol| "[]{}();".contains(symbol));
        let least_facts = if bad_rows <= FEW { bad_rows } else { FACTS_FOR_A_BAD_ROW * bad_rows };
        self.facts >= least_facts && !self.layout.first_facts.iter().flatten().any(is_syntax)
    }

    fn verdict(&mut self) -> Result<(), Problem> {
        let bad_rows = std::mem::take(&mut self.bad_rows);
        let no_facts = self.layout.first_facts.is_empty();
        if bad_rows.count > 0 && no_facts {
            return Err(Problem::OnlyBadRows { first: bad_rows.first });
        }
        if bad_rows.count > 0 && self.options.bad_rows == BadRows::Refuse {
            if self.is_sensible_without(bad_rows.count) {
                self.findings.offer(
                    &format!("Skip {}", text::counted(bad_rows.count, "bad row")),
                    ReadOption::BadRows,
                    "skip",
                );
            }
            return Err(Problem::BadRow(bad_rows.first));
        }
        self.findings.rows.bad += bad_rows.count;
        if bad_rows.count > 0 {
            self.warn(&format!(
                "skipped {}. For one, {}",
                text::counted(bad_rows.count, "bad row"),
                bad_rows.first
            ));
        }
        // An empty validation or test file is only worth a warning.
        match (no_facts, self.split != Split::Train) {
            (true, false) => return Err(Problem::NoFacts { why: self.if_empty }),
            (true, true) => self.warn(&format!("{}.", self.if_empty)),
            (false, _) => {}
        }
        Ok(())
    }
}
