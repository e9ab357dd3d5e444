//! What every study gives back: figures, numbers and notes.

use super::Reading;
use crate::figure::Figure;
use crate::progress::{Report, SILENT};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sheet {
    pub figures: Vec<Figure>,
    pub readings: Vec<Reading>,
    pub notes: Vec<String>,
    /// Where the pictures form a sequence: what its frames count, and the last one.
    pub frames: Option<(String, u64)>,
}

impl Sheet {
    pub fn of(figures: impl IntoIterator<Item = Figure>) -> Self {
        Self { figures: figures.into_iter().collect(), ..Self::default() }
    }
}

/// Someone who follows a long study: its progress, and its sheet so far.
#[derive(Clone, Copy)]
pub struct Watch<'a> {
    pub report: Report<'a>,
    pub show: &'a dyn Fn(Sheet),
}

impl Watch<'_> {
    pub const NOBODY: Watch<'static> = Watch { report: SILENT, show: &drop };
}
