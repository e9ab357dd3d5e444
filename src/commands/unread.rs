//! Warnings for the flags that a command was given and never read.

use super::command::Command;
use super::implied;
use ketgraph_graph::reading::Findings;
use ketgraph_settings::{self as table, Config, Setting, Settings};

/// A file's layout names each of these where it applies.
static FOR_SOME_FORMATS: [&Setting; 9] = [
    &table::ATTRIBUTES,
    &table::LINK_NAME,
    &table::SEPARATOR,
    &table::HEADER,
    &table::COLUMNS,
    &table::TRUTH,
    &table::SHEET,
    &table::LITERALS,
    &table::BASE,
];
static FOR_TABLES: [&Setting; 8] = [
    &table::LIST_COLUMNS,
    &table::NAME_COLUMNS,
    &table::SKIP_COLUMNS,
    &table::KINDS,
    &table::WEIGHT_COLUMN,
    &table::LEAST_WEIGHT,
    &table::TRUTH_COLUMN,
    &table::FINAL_DOT,
];

/// `config` has the record of what was read.
pub fn warnings(
    command: Command,
    given: &Settings,
    config: &Config,
    findings: &Findings,
) -> Vec<String> {
    let was_read = |setting: &Setting| {
        if table::READ_OPTIONS.contains(&setting) {
            return applied_to_files(setting, findings);
        }
        config.has_read(setting)
            || shaped_the_graph(setting, command, given)
            || implied::stood_for(command, given, setting)
                .is_some_and(|other| config.has_read(other))
    };
    let warning = |setting: &Setting| {
        let cause = if table::ENGINE_SETTINGS.contains(&setting)
            || table::TRAINING.contains(&setting)
        {
            "this command with this engine or method"
        } else if table::READ_OPTIONS.contains(&setting) || table::SHAPE_OPTIONS.contains(&setting)
        {
            "how this graph is read"
        } else {
            "this command"
        };
        format!("--{} has no bearing on {cause}, and is ignored.", setting.key)
    };
    table::all()
        .filter(|setting| given.chosen(setting).is_some() && !was_read(setting))
        .map(warning)
        .collect()
}

/// The readers keep their own record, in each file's layout.
fn applied_to_files(option: &Setting, findings: &Findings) -> bool {
    let is_named = |setting: &Setting| {
        findings.files.iter().flat_map(|file| &file.understood).any(|entry| entry.0 == setting.key)
    };
    if FOR_TABLES.contains(&option) {
        is_named(&table::COLUMNS)
    } else if FOR_SOME_FORMATS.contains(&option) {
        is_named(option)
    } else {
        !findings.files.is_empty()
    }
}

/// These act as the graph is opened, before the command itself begins.
fn shaped_the_graph(setting: &Setting, command: Command, given: &Settings) -> bool {
    if *setting == table::SPLIT_SEED {
        return given.chosen(&table::HOLDOUT).is_some() || given.chosen(&table::MIRRORS).is_some();
    }
    let adjustments: &[&Setting] =
        if command == Command::Inspect { &[&table::EDITS] } else { table::ADJUSTMENTS };
    table::SHAPE_OPTIONS.contains(&setting) || adjustments.contains(&setting)
}
