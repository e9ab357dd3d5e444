//! The settings that came in a project file, which its reader passes on unchecked.

use super::Settings;
use ketgraph_graph::reading::Findings;

const MOST_WARNINGS: usize = 5;

/// It warns of those that it drops.
pub fn drop_bad_saved_settings(findings: &mut Findings) {
    let Some(pairs) = findings.saved_settings.take() else { return };
    let (settings, problems) = Settings::from_pairs(pairs);
    let file = findings.files.last().map_or("", |file| &file.name);
    let warnings =
        problems.iter().map(|problem| format!("{file}: a saved setting is ignored. {problem}"));
    findings.warnings.extend(warnings.take(MOST_WARNINGS));
    let kept = settings.pairs().map(|(key, value)| (key.into(), value.into()));
    findings.saved_settings = Some(kept.collect());
}

impl Settings {
    /// None unless a project file was read.
    pub fn saved_in(findings: &Findings) -> Option<Self> {
        Some(Self::from_pairs(findings.saved_settings.clone()?).0)
    }
}
