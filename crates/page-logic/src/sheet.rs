//! A sheet on the page while the owner works through it faster than it is worked out again.

use ketgraph_graph::changes::{Change, Step, quoted, quoted_fact};
use ketgraph_messages::sheet::{Action, Offer, Sheet, SheetRow};

#[derive(Clone, Default, PartialEq)]
pub struct ShownSheet {
    pub sheet: Sheet,
    /// The steps that it was worked out with.
    steps: Vec<Step>,
    /// Of every row that has been shown, so that none moves under the pointer and an undone one
    /// comes back to its place.
    order: Vec<[String; 2]>,
}

/// Without the middle words, which may change as the evidence does.
fn ends(row: &SheetRow) -> [String; 2] {
    [row.words[0].clone(), row.words[2].clone()]
}

/// Whether one of the steps has taken one of the offers.
pub fn is_settled<'a>(offers: &[Offer], mut steps: impl Iterator<Item = &'a Step>) -> bool {
    steps.any(|step| {
        offers
            .iter()
            .any(|offer| matches!(&offer.action, Action::Make(change) if *change == step.change))
    })
}

impl ShownSheet {
    /// With the rows in the sheet's own order.
    pub fn new(sheet: Sheet, steps: Vec<Step>) -> Self {
        Self { sheet, steps, order: Vec::new() }
    }

    /// Rows that have been shown keep their order, and new ones come after them.
    pub fn renew(&mut self, mut sheet: Sheet, steps: Vec<Step>) {
        for row in sheet.rows.iter().map(ends) {
            if !self.order.contains(&row) {
                self.order.push(row);
            }
        }
        sheet.rows.sort_by_cached_key(|row| {
            let own = ends(row);
            self.order.iter().position(|other| *other == own)
        });
        self.sheet = sheet;
        self.steps = steps;
    }

    /// A row leaves as soon as one of its offers is taken.
    pub fn open_rows(&self, steps: &[Step]) -> Vec<SheetRow> {
        let shared = self
            .steps
            .iter()
            .zip(steps)
            .take_while(|(then, now)| then.change == now.change)
            .count();
        self.sheet
            .rows
            .iter()
            .filter(|row| !is_settled(&row.offers, steps[shared..].iter()))
            .cloned()
            .collect()
    }
}

/// How the labels of a change are asked for.
pub struct Form {
    pub title: String,
    pub fields: &'static [&'static str],
    pub button: &'static str,
}

impl Form {
    pub fn of(change: &Change) -> Self {
        const FACT: &[&str] = &["subject", "predicate", "object"];
        match change {
            Change::Rename { to, .. } => Self {
                title: format!("Rename {}. A name that is in use merges the two.", quoted(to)),
                fields: &["new name"],
                button: "Rename",
            },
            Change::Invert { from, .. } => Self {
                title: format!(
                    "The facts of {} are turned round, and become facts of its inverse.",
                    quoted(from)
                ),
                fields: &["its inverse"],
                button: "Turn and merge",
            },
            Change::Replace { old: Some(_), new: Some(fact), .. } => Self {
                title: format!("Edit {}.", quoted_fact(fact)),
                fields: FACT,
                button: "Change it",
            },
            _ => Self {
                title: "Add a fact. A new name makes a new thing or predicate.".into(),
                fields: FACT,
                button: "Add it",
            },
        }
    }
}
