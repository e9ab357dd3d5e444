//! Says which settings a score came from, and how they differ from those that are chosen now.

use ketgraph_settings::{self as settings, Setting, Settings};

const LONGEST_ENDING: usize = 120;

fn read_by_scores() -> Vec<&'static Setting> {
    let mut all =
        [settings::SCORING, settings::RUN, settings::ENGINE_SETTINGS, settings::TRAINING].concat();
    // The method takes the engine's place.
    all.retain(|setting| **setting != settings::ENGINE);
    all
}

/// Such as "Threshold τ was automatic", for each setting that has changed since the score was made.
pub fn changes_since(scored: &Settings, now: &Settings) -> Vec<String> {
    let changed =
        read_by_scores().into_iter().filter(|setting| scored.text(setting) != now.text(setting));
    let value = |setting: &Setting| {
        Some(scored.text(setting)).filter(|text| !text.is_empty()).unwrap_or("automatic")
    };
    changed.map(|setting| format!("{} was {}", setting.label, value(setting))).collect()
}

/// For a saved file's name: the method and all that was chosen, such as `_method=ideal_tau=8`.
pub fn file_name_ending(scored: &Settings) -> String {
    let mut ending = String::new();
    for setting in read_by_scores() {
        let part = format!("_{}={}", setting.key, scored.text(setting));
        let is_told = *setting == settings::METHOD || scored.chosen(setting).is_some();
        if is_told && ending.len() + part.len() <= LONGEST_ENDING {
            ending += &part;
        }
    }
    ending
}

/// For a saved picture: the graph's name and every setting that was chosen for its computation.
pub fn settings_line(graph_name: &str, chosen: &Settings) -> String {
    let shown = chosen.only(&[settings::VIEW, settings::READ_OPTIONS].concat());
    let computing = chosen.pairs().filter(|pair| shown.pairs().all(|other| other.0 != pair.0));
    let pairs: String = computing.map(|(key, value)| format!(", {key} {value}")).collect();
    format!("Ketgraph: {graph_name}{pairs}")
}
