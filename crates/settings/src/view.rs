//! The settings that only the page reads, as a typed struct.

use super::{KnownFacts, OwnersTask, Page, Panel, Stage};

#[derive(Clone, Debug, PartialEq)]
pub struct ViewSettings {
    /// The open graph's name in links.
    pub data: String,
    pub page: Page,
    pub task: OwnersTask,
    pub stage: Stage,
    /// Counted from 1.
    pub beat: usize,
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
    /// The presenter view of Ask is the story.
    pub fn shown_page(&self) -> Page {
        let is_presented = self.presenting && self.page == Page::Ask && self.shows(Panel::Picture);
        if is_presented { Page::Story } else { self.page }
    }

    pub fn shows(&self, panel: Panel) -> bool {
        self.panels.is_empty() || self.panels.contains(&panel)
    }
}
