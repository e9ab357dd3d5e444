//! What a command and its settings mean without saying so.

use super::Command::{self, Eval, Export as Exporting, Query, Study as Studying};
use ketgraph_base::choice::Choice;
use ketgraph_base::error::{Error, Result};
use ketgraph_settings::{self as settings, Asked, Engine, Export, Setting, Settings};

/// The short flag that narrows a search, and the setting that it stands for. A link needs both, as
/// it holds a question too.
pub static NARROWING: [[&Setting; 2]; 3] = [
    [&settings::SUBJECT, &settings::ONLY_SUBJECT],
    [&settings::PREDICATE, &settings::ONLY_PREDICATE],
    [&settings::OBJECT, &settings::ONLY_OBJECT],
];

/// With what the command and its `given` flags mean without saying so.
pub fn settings(command: Command, mut settings: Settings, given: &Settings) -> Result<Settings> {
    if command.searches() {
        for [short, long] in &NARROWING {
            if let Some(labels) = given.chosen(short) {
                settings.set(long, labels)?;
            }
        }
    }
    if matches!(command, Eval | Studying(_) | Exporting(_)) {
        settings = settings.for_scoring();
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

/// The setting that a given flag was copied to, if any.
pub fn stood_for(command: Command, given: &Settings, flag: &Setting) -> Option<&'static Setting> {
    if *flag == settings::ENGINE && given.chosen(&settings::METHOD).is_none() {
        return Some(&settings::METHOD);
    }
    NARROWING.iter().find(|[short, _]| command.searches() && *short == flag).map(|[_, long]| *long)
}

/// `--object` without `--subject` asks for subjects. The flags decide that, whatever a project file
/// asked.
fn imply_side(settings: &mut Settings, flags: &Settings) -> Result<()> {
    match [&settings::ASK, &settings::SUBJECT, &settings::OBJECT]
        .map(|setting| flags.chosen(setting).is_some())
    {
        [false, false, true] => settings.set(&settings::ASK, "subject"),
        [false, true, _] if settings.chosen(&settings::ASK).is_some() => {
            settings.set(&settings::ASK, "object")
        }
        _ => Ok(()),
    }
}
