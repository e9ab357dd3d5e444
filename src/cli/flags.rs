//! The command's flags, made from the table of settings.

use super::command::{self, Verb};
use crate::choice::Choice;
use crate::engines::Engine;
use crate::error::{Error, Result};
use crate::settings::{self, Asked, Export, Kind, Setting, Settings, Study};
use clap::{Arg, ArgAction, ArgMatches, Command};
use unicode_normalization::UnicodeNormalization;

fn flag(setting: &Setting) -> Arg {
    flag_with_default(setting, setting.default)
}

fn flag_with_default(setting: &Setting, default: &str) -> Arg {
    let choices =
        if let Kind::Choice(choices) = setting.kind { format!(" [{}]", choices().join(", ")) } else { String::new() };
    let default = if default.is_empty() { String::new() } else { format!(" [default: {default}]") };
    Arg::new(setting.key)
        .long(setting.key)
        .value_name("VALUE")
        .allow_negative_numbers(true)
        .help(format!("{}{choices}{default}", setting.help))
}

fn switch(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).action(ArgAction::SetTrue).help(help)
}

fn subcommand(verb: Verb, about: &'static str, groups: &[&[&Setting]]) -> Command {
    let data = "world, kinship, umls, nations, cafe, tiny or blocks; a file (- for standard input); or a folder or archive of files";
    let reading = [settings::READ_OPTIONS, settings::SHAPE_OPTIONS, settings::ADJUSTMENTS].concat();
    Command::new(verb.name())
        .about(about)
        .arg(Arg::new("DATA").required(true).value_parser(clap::value_parser!(std::path::PathBuf)).help(data))
        .arg(switch("json", "Print JSON"))
        .args(groups.concat().into_iter().map(flag))
        .args(reading.into_iter().map(|setting| flag(setting).help_heading("Reading files")))
}

/// With the defaults of a newly opened file.
fn for_owners(verb: Verb, about: &'static str, own: &[&Setting]) -> Command {
    subcommand(verb, about, &[own, &[&settings::ENGINE, &settings::PLAUSIBLE], settings::ENGINE_SETTINGS])
        .mut_arg(settings::ENGINE.key, |_| flag_with_default(&settings::ENGINE, "best"))
        .mut_arg(settings::PLAUSIBLE.key, |_| flag_with_default(&settings::PLAUSIBLE, "yes"))
}

/// The short flag that narrows a search, and the setting that it stands for. A link needs both, as it holds a question too.
static NARROWING: [[&Setting; 2]; 3] = [
    [&settings::SUBJECT, &settings::ONLY_SUBJECT],
    [&settings::PREDICATE, &settings::ONLY_PREDICATE],
    [&settings::OBJECT, &settings::ONLY_OBJECT],
];

fn searching(verb: Verb, about: &'static str, own: &[&Setting]) -> Command {
    let command = for_owners(verb, about, &[own, settings::SCOPE].concat());
    NARROWING.iter().fold(command, |command, [short, long]| {
        command.arg(flag(short).help(long.help)).mut_arg(long.key, |flag| flag.hide(true))
    })
}

pub fn interface() -> Command {
    let noise: &[&Setting] = &[&settings::MACHINE, &settings::GATE_ERROR, &settings::READOUT_ERROR];
    let asking = [
        settings::QUESTION,
        settings::RUN,
        settings::ENGINE_SETTINGS,
        noise,
        &[&settings::BLOCKS, &settings::TOP, &settings::KNOWN],
    ];
    let scoring = [settings::SCORING, settings::RUN, settings::ENGINE_SETTINGS, settings::TRAINING];
    let everything = [
        settings::QUESTION,
        settings::RUN,
        settings::GUESSES,
        settings::SCOPE,
        settings::ENGINE_SETTINGS,
        settings::SCORING,
        settings::TRAINING,
        settings::THEORY,
        settings::PICTURES,
        settings::BENCH,
        settings::ASSUMPTIONS,
        settings::HARDWARE,
    ];
    let study = Arg::new("STUDY").required(true).value_parser(Study::names());
    let what = Arg::new("what")
        .long("what")
        .value_parser(Export::names())
        .default_value("circuit")
        .help("What to write: the circuit as OpenQASM, a project file, accepted guesses, or a table");
    let statements = Arg::new("FILE")
        .required(true)
        .value_parser(clap::value_parser!(std::path::PathBuf))
        .help("The statements, in any format that DATA may have (- for standard input)");
    Command::new("ketgraph")
        .version(env!("CARGO_PKG_VERSION"))
        .about(env!("CARGO_PKG_DESCRIPTION"))
        .arg_required_else_help(true)
        .subcommand_required(true)
        .subcommand(
            subcommand(Verb::Inspect, "Show how a graph is read and what it holds", &[])
                .arg(switch("triples", "List every fact")),
        )
        .subcommand(subcommand(
            Verb::Query,
            "Ask (subject, predicate, ?); with --object alone (?, predicate, object); or with --ask predicate (subject, ?, object)",
            &asking,
        ))
        .subcommand(searching(Verb::Missing, "List the likeliest missing facts, each with its chance and its reason", settings::GUESSES))
        .subcommand(
            for_owners(Verb::Check, "Check statements against a graph", &[&settings::MISSING_SHARE, &settings::PREDICATE_SHARES])
                .arg(statements),
        )
        .subcommand(searching(Verb::Mistakes, "List the known facts that the rest of the graph supports least", &[&settings::TOP]))
        .subcommand(subcommand(Verb::Eval, "Score an engine, counting or a classical model on held-out facts", &scoring))
        .subcommand(
            subcommand(Verb::Study, "Print the tables behind one of the page's experiments", &everything).arg(study),
        )
        .subcommand(subcommand(Verb::Export, "Write a file to standard output", &everything).arg(what))
}

/// The flags, laid over `settings`.
pub fn with_flags(mut settings: Settings, flags: &ArgMatches) -> Result<Settings> {
    for setting in settings::all() {
        if let Ok(Some(value)) = flags.try_get_one::<String>(setting.key) {
            // Labels are stored composed, and some keyboards and file systems give decomposed text.
            settings.set(setting, &value.nfc().collect::<String>())?;
        }
    }
    Ok(settings)
}

/// With what the command and its `given` flags mean without saying so.
pub fn implied(command: command::Command, mut settings: Settings, given: &Settings) -> Result<Settings> {
    use command::Command::{Eval, Export as Exporting, Query, Study as Studying};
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
