//! The command's flags, made from the table of settings.

use crate::choice::Choice;
use crate::error::Result;
use crate::settings::{self, Export, Kind, Setting, Settings, Study};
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

fn subcommand(name: &'static str, about: &'static str, groups: &[&[&Setting]]) -> Command {
    let data = "world, kinship, umls, nations, cafe, tiny or blocks; a file (- for standard input); or a folder or archive of files";
    let reading = [settings::READ_OPTIONS, settings::SHAPE_OPTIONS].concat();
    Command::new(name)
        .about(about)
        .arg(Arg::new("DATA").required(true).value_parser(clap::value_parser!(std::path::PathBuf)).help(data))
        .arg(switch("json", "Print JSON"))
        .args(groups.concat().into_iter().map(flag))
        .args(reading.into_iter().map(|setting| flag(setting).help_heading("Reading files")))
}

pub fn interface() -> Command {
    let noise: &[&Setting] = &[&settings::MACHINE, &settings::GATE_ERROR, &settings::READOUT_ERROR];
    let asking = [settings::QUESTION, settings::RUN, settings::ENGINE_SETTINGS, noise];
    let guessing = [settings::GUESSES, &[&settings::ENGINE, &settings::PLAUSIBLE], settings::ENGINE_SETTINGS];
    let scoring = [settings::SCORING, settings::RUN, settings::ENGINE_SETTINGS, settings::TRAINING];
    let everything = [
        settings::QUESTION,
        settings::RUN,
        settings::GUESSES,
        settings::ENGINE_SETTINGS,
        settings::SCORING,
        settings::TRAINING,
        settings::THEORY,
        settings::PICTURES,
        settings::ASSUMPTIONS,
        settings::HARDWARE,
    ];
    let study = Arg::new("STUDY").required(true).value_parser(Study::names());
    let what = Arg::new("what")
        .long("what")
        .value_parser(Export::names())
        .default_value("circuit")
        .help("What to write: the circuit as OpenQASM, a project file, or a table");
    Command::new("ketgraph")
        .version(env!("CARGO_PKG_VERSION"))
        .about(env!("CARGO_PKG_DESCRIPTION"))
        .arg_required_else_help(true)
        .subcommand_required(true)
        .subcommand(
            subcommand("inspect", "Show how a graph is read and what it holds", &[])
                .arg(switch("triples", "List every fact")),
        )
        .subcommand(subcommand(
            "query",
            "Ask (subject, predicate, ?), or with --object alone (?, predicate, object)",
            &asking,
        ))
        .subcommand(
            subcommand("missing", "List the likeliest missing facts, each with its chance and its reason", &guessing)
                .mut_arg(settings::ENGINE.key, |_| flag_with_default(&settings::ENGINE, "best"))
                .mut_arg(settings::PLAUSIBLE.key, |_| flag_with_default(&settings::PLAUSIBLE, "yes")),
        )
        .subcommand(subcommand("eval", "Score an engine, counting or a classical model on held-out facts", &scoring))
        .subcommand(
            subcommand("study", "Print the tables behind one of the page's experiments", &everything).arg(study),
        )
        .subcommand(subcommand("export", "Write a file to standard output", &everything).arg(what))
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

/// For scoring, giving `--shots` means scoring by them, and `--engine` stands for `--method`.
pub fn imply_scoring(settings: &mut Settings) -> Result<()> {
    if settings.chosen(&settings::SHOTS).is_some() && settings.chosen(&settings::SCORES).is_none() {
        settings.set(&settings::SCORES, "shots")?;
    }
    match settings.chosen(&settings::ENGINE).map(String::from) {
        Some(engine) if settings.chosen(&settings::METHOD).is_none() => settings.set(&settings::METHOD, &engine),
        _ => Ok(()),
    }
}

/// `--object` without `--subject` asks for subjects. The flags decide that, whatever a project file asked.
pub fn imply_side(settings: &mut Settings, flags: &Settings) -> Result<()> {
    match [&settings::ASK, &settings::SUBJECT, &settings::OBJECT].map(|setting| flags.chosen(setting).is_some()) {
        [false, false, true] => settings.set(&settings::ASK, "subject"),
        [false, true, _] if settings.chosen(&settings::ASK).is_some() => settings.set(&settings::ASK, "object"),
        _ => Ok(()),
    }
}
