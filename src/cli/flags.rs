//! The command's flags, made from the table of settings.

use crate::commands::{NARROWING, Verb};
use clap::{Arg, ArgAction, ArgMatches, Command};
use ketgraph_base::choice::Choice;
use ketgraph_base::error::Result;
use ketgraph_settings::{self as settings, Export, Setting, Settings, Study, ValueKind};
use unicode_normalization::UnicodeNormalization;

fn flag(setting: &Setting) -> Arg {
    flag_with_default(setting, setting.default)
}

fn flag_with_default(setting: &Setting, default: &str) -> Arg {
    let choices = if let ValueKind::Choice(choices) = setting.kind {
        format!(" [{}]", choices().join(", "))
    } else {
        String::new()
    };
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
    let data = "world, kinship, umls, nations, cafe, tiny, messy or blocks; a file (- for standard input); or a folder or archive of files";
    let reading = [settings::READ_OPTIONS, settings::SHAPE_OPTIONS, settings::ADJUSTMENTS].concat();
    Command::new(verb.name())
        .about(about)
        .arg(
            Arg::new("DATA")
                .required(true)
                .value_parser(clap::value_parser!(std::path::PathBuf))
                .help(data),
        )
        .arg(switch("json", "Print JSON"))
        .args(groups.concat().into_iter().map(flag))
        .args(reading.into_iter().map(|setting| flag(setting).help_heading("Reading files")))
}

/// With the defaults of a newly opened file.
fn for_owners(verb: Verb, about: &'static str, own: &[&Setting]) -> Command {
    subcommand(
        verb,
        about,
        &[own, &[&settings::ENGINE, &settings::PLAUSIBLE], settings::ENGINE_SETTINGS],
    )
    .mut_arg(settings::ENGINE.key, |_| flag_with_default(&settings::ENGINE, "best"))
    .mut_arg(settings::PLAUSIBLE.key, |_| flag_with_default(&settings::PLAUSIBLE, "yes"))
}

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
    let what =
        Arg::new("what").long("what").value_parser(Export::names()).default_value("circuit").help(
            "What to write: the circuit as OpenQASM, a project file, accepted guesses, or a table",
        );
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
        .subcommand(subcommand(Verb::Duplicates, "List the things and predicates that probably mean the same", &[&[&settings::TOP]]))
        .subcommand(searching(Verb::Rules, "List the rules behind the guesses, each with its record", settings::GUESSES))
        .subcommand(subcommand(Verb::Eval, "Score an engine, counting or a classical model on held-out facts", &scoring))
        .subcommand(
            subcommand(Verb::Study, "Print the tables behind one of the page's experiments", &everything).arg(study),
        )
        .subcommand(subcommand(Verb::Export, "Write a file to standard output", &everything).arg(what))
}

pub fn given(flags: &ArgMatches) -> Result<Settings> {
    let mut settings = Settings::default();
    for setting in settings::all() {
        if let Ok(Some(value)) = flags.try_get_one::<String>(setting.key) {
            // Labels are stored composed, and some keyboards and file systems give decomposed text.
            settings.set(setting, &value.nfc().collect::<String>())?;
        }
    }
    Ok(settings)
}
