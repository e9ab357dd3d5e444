//! The settings that only the page reads, as a typed struct.

use super::{KnownFacts, OwnersTask, Page, Panel, Stage};

#[derive(Clone, Debug, PartialEq)]
pub struct ViewSettings {
    /// The open graph's name in links.
    pub data: String,
    pub page: Page,
    pub task: OwnersTask,
    pub stage: Stage,
    pub lesson: Option<String>,
    pub is_graded: bool,
    /// Empty for all.
    pub panels: Vec<Panel>,
    /// The keys of locked settings, or `all`.
    pub lock: Vec<String>,
    pub opened_stage: Option<Stage>,
    pub presenting: bool,
    pub known: KnownFacts,
}

impl ViewSettings {
    pub fn shows(&self, panel: Panel) -> bool {
        self.panels.is_empty() || self.panels.contains(&panel)
    }
}
