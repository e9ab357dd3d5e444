//! The state of a run at each of its stages, in pictures. A file a stage.

mod beyond;
mod graph;
mod measurement;
mod phase;
mod projection;
mod qram;
mod rho;
mod swap;
#[cfg(test)]
mod tests;
mod why;

pub use why::why;

use super::{Lab, Query, Sheet};
use crate::error::Result;
use crate::progress::Report;
use crate::quantum::Engine;
use crate::settings::{Settings, knobs};

/// What a stage draws from.
struct Scene<'a> {
    query: &'a Query,
    predicate: u32,
    settings: &'a Settings,
    report: Report<'a>,
}

impl Scene<'_> {
    fn frame(&self, last: u64) -> u64 {
        self.settings.optional(&knobs::FRAME).map_or(last, |frame| last.min(frame as u64))
    }

    /// The chosen singular vector, from 0.
    fn component(&self) -> usize {
        (self.settings.whole(&knobs::COMPONENT) as usize).min(self.query.encoding().spectrum.values.len()) - 1
    }

    fn subject_name(&self, row: usize) -> String {
        self.query.graph.entities.shown(self.query.encoding().unfolding.subjects[row]).into()
    }

    fn column_name(&self, column: usize) -> String {
        self.query.graph.pair_name(self.query.encoding().unfolding.pairs[column])
    }
}

/// The indices of the `most` entries that are largest in size, leaving out zeros.
fn largest(values: &[f64], most: usize) -> Vec<usize> {
    let entries = values.iter().copied().enumerate().filter(|entry| entry.1.abs() > 1e-12);
    super::query::largest_first(entries).into_iter().take(most).map(|entry| entry.0).collect()
}

pub fn sheet(lab: &mut Lab, stage: &str, settings: &Settings, report: Report) -> Result<Sheet> {
    let has_papers_clock = matches!(lab.engine(settings), Engine::Swap | Engine::Circuit);
    let (draw, engine): (fn(&Scene) -> Result<Sheet>, _) = match stage {
        "graph" => (graph::sheet, None),
        "qram" => (qram::sheet, Some(Engine::Ideal)),
        "rho" => (rho::sheet, Some(Engine::Ideal)),
        "swap" => (swap::sheet, Some(Engine::Ideal)),
        "phase" => (phase::sheet, (!has_papers_clock).then_some(Engine::Circuit)),
        "projection" => (projection::sheet, (!has_papers_clock).then_some(Engine::Circuit)),
        "two-sided" => (beyond::two_sided, Some(Engine::TwoSided)),
        "qsvt" => (beyond::qsvt, Some(Engine::Qsvt)),
        "amplify" => (beyond::amplify, Some(Engine::Circuit)),
        "sampled" => (beyond::sampled, Some(Engine::Sampled)),
        _ => (measurement::sheet, None),
    };
    let mut notes = Vec::new();
    if matches!(stage, "phase" | "projection") && !has_papers_clock {
        notes.push("The chosen engine does not have this stage, so these pictures are the circuit engine's.".into());
    }
    let settings = engine.map_or(Ok(settings.clone()), |engine| settings.with(&knobs::ENGINE, engine.name()))?;
    let (subject, predicate) = lab.question(&settings, &mut notes);
    let query = lab.query(subject, Some(predicate), &settings, report)?;
    let mut sheet = draw(&Scene { query: &query, predicate, settings: &settings, report })?;
    sheet.notes.extend(notes.into_iter().chain(query.notes));
    Ok(sheet)
}
