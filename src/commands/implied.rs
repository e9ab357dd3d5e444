//! What a command and its settings mean without saying so.

use super::Command::{self, Eval, Export as Exporting, Query, Study as Studying};
use crate::choice::Choice;
use crate::engines::Engine;
use crate::error::{Error, Result};
use crate::settings::{self, Asked, Export, Setting, Settings};

/// The short flag that narrows a search, and the setting that it stands for. A link needs both, as it holds a question too.
pub static NARROWING: [[&Setting; 2]; 3] = [
    [&settings::SUBJECT, &settings::ONLY_SUBJECT],
    [&settings::PREDICATE, &settings::ONLY_PREDICATE],
    [&settings::OBJECT, &settings::ONLY_OBJECT],
];

/// With what the command and its `given` flags mean without saying so.
pub fn settings(command: Command, mut settings: Settings, given: &Settings) -> Result<Settings> {
    if command.searches() {
        for [short, long] in &NARROWING {
            given.chosen(short).into_iter().try_for_each(|labels| settings.set(long, labels))?;
        }
    }
    if matches!(command, Eval | Studying(_) | Exporting(_)) {
        imply_scoring(&mut settings)?;
    }
    if given.chosen(&settings::BLOCKS).is_some() && given.chosen(&settings::ENGINE).is_none() {
        settings.set(&settings::ENGINE, Engine::Circuit.name())?;
    }
    let asks_a_question = matches!(command, Exporting(Export::Answers | Export::Circuit));
    if command == Query || asks_a_question && settings.chosen(&settings::SUBJECT).is_none() {
        imply_side(&mut settings, given)?;
    }
    if command != Query && given.chosen(&settings::ASK) == Some(Asked::Predicate.name()) {
        return Err(Error::Unavailable(
            "Only query asks for a predicate. With missing, give --subject and --object.".into(),
        ));
    }
    Ok(if command.is_for_owners() { settings.for_guessing() } else { settings })
}

/// For scoring, giving `--shots` means scoring by them, and `--engine` stands for `--method`.
fn imply_scoring(settings: &mut Settings) -> Result<()> {
    if settings.chosen(&settings::SHOTS).is_some() && settings.chosen(&settings::SCORES).is_none() {
        settings.set(&settings::SCORES, "shots")?;
    }
    match settings.chosen(&settings::ENGINE).map(String::from) {
        Some(engine) if settings.chosen(&settings::METHOD).is_none() => settings.set(&settings::METHOD, &engine),
        _ => Ok(()),
    }
}

/// `--object` without `--subject` asks for subjects. The flags decide that, whatever a project file asked.
fn imply_side(settings: &mut Settings, flags: &Settings) -> Result<()> {
    match [&settings::ASK, &settings::SUBJECT, &settings::OBJECT].map(|setting| flags.chosen(setting).is_some()) {
        [false, false, true] => settings.set(&settings::ASK, "subject"),
        [false, true, _] if settings.chosen(&settings::ASK).is_some() => settings.set(&settings::ASK, "object"),
        _ => Ok(()),
    }
}
