//! The `ketgraph` command: a thin adapter between flags and the lab.

mod data;
mod eval;
mod inspect;
mod output;
mod query;

use crate::error::{Error, Result};
use crate::formats::Findings;
use crate::lab::{Export, Lab, Style, Watch, Workshop};
use crate::progress::SILENT;
use crate::settings::{Kind, Knob, Settings, knobs};
use crate::text;
use clap::{Arg, ArgAction, ArgMatches, Command};
use std::io::Write;
use std::process::ExitCode;
use unicode_normalization::UnicodeNormalization;

pub fn main() -> ExitCode {
    let matches = interface().get_matches();
    let Some((name, flags)) = matches.subcommand() else { return ExitCode::FAILURE };
    let mut findings = Findings::default();
    let outcome = run(name, flags, &mut findings);
    let mut remarks: Vec<String> = findings.warnings.iter().map(|warning| format!("warning: {warning}")).collect();
    remarks.extend(outcome.as_ref().err().map(|error| format!("error: {error}")));
    remarks.extend(findings.fixes.iter().map(|fix| format!("hint: {}: --{} {}", fix.label, fix.key, fix.value)));
    remarks.iter().for_each(|remark| drop(writeln!(std::io::stderr(), "{}", text::printable(remark))));
    match outcome.map(|printed| std::io::stdout().write_all(printed.as_bytes())) {
        Ok(Ok(())) => ExitCode::SUCCESS,
        // A reader such as `head` has seen enough.
        Ok(Err(error)) if error.kind() == std::io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Ok(Err(error)) => {
            drop(writeln!(std::io::stderr(), "error: the output could not be written: {error}"));
            ExitCode::FAILURE
        }
        Err(_) => ExitCode::FAILURE,
    }
}

fn flag(knob: &Knob) -> Arg {
    let choices =
        if let Kind::Choice(choices) = knob.kind { format!(" [{}]", choices.join(", ")) } else { String::new() };
    let default = if knob.default.is_empty() { String::new() } else { format!(" [default: {}]", knob.default) };
    Arg::new(knob.key)
        .long(knob.key)
        .value_name("VALUE")
        .allow_negative_numbers(true)
        .help(format!("{}{choices}{default}", knob.help))
}

fn switch(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).action(ArgAction::SetTrue).help(help)
}

fn subcommand(name: &'static str, about: &'static str, groups: &[&[&Knob]]) -> Command {
    let data = "kinship, umls, nations, cafe or blocks; a file (- for standard input); or a folder of train, valid and test files";
    let reading = [knobs::READING, knobs::SHAPING].concat();
    Command::new(name)
        .about(about)
        .arg(Arg::new("DATA").required(true).value_parser(clap::value_parser!(std::path::PathBuf)).help(data))
        .arg(switch("json", "Print JSON"))
        .args(groups.concat().into_iter().map(flag))
        .args(reading.into_iter().map(|knob| flag(knob).help_heading("Reading files")))
}

fn interface() -> Command {
    let asking = [knobs::QUESTION, knobs::MACHINE];
    let scoring = [knobs::SCORING, knobs::MACHINE, knobs::TRAINING];
    let everything = [
        knobs::QUESTION,
        knobs::MACHINE,
        knobs::SCORING,
        knobs::TRAINING,
        knobs::THEORY,
        knobs::PICTURES,
        knobs::ASSUMPTIONS,
    ];
    let study = Arg::new("STUDY").required(true).value_parser(Workshop::studies());
    let what = Arg::new("what")
        .long("what")
        .value_parser(Export::ALL.map(Export::name))
        .default_value("circuit")
        .help("What to write: the circuit as OpenQASM 3, a project file, or a table");
    Command::new("ketgraph")
        .version(env!("CARGO_PKG_VERSION"))
        .about(env!("CARGO_PKG_DESCRIPTION"))
        .arg_required_else_help(true)
        .subcommand_required(true)
        .subcommand(
            subcommand("inspect", "Show how a graph is read and what it holds", &[])
                .arg(switch("triples", "List every fact")),
        )
        .subcommand(subcommand("query", "Ask (subject, predicate, ?)", &asking))
        .subcommand(subcommand("eval", "Score an engine or a classical model on held-out facts", &scoring))
        .subcommand(
            subcommand("study", "Print the tables behind one of the page's experiments", &everything).arg(study),
        )
        .subcommand(subcommand("export", "Write a file to standard output", &everything).arg(what))
}

/// The flags, laid over `settings`.
fn with_flags(mut settings: Settings, flags: &ArgMatches) -> Result<Settings> {
    for knob in knobs::all() {
        if let Ok(Some(value)) = flags.try_get_one::<String>(knob.key) {
            // Labels are stored composed, and some keyboards and file systems give decomposed text.
            settings.set(knob, &value.nfc().collect::<String>())?;
        }
    }
    Ok(settings)
}

fn run(name: &str, flags: &ArgMatches, findings: &mut Findings) -> Result<String> {
    let path =
        flags.get_one::<std::path::PathBuf>("DATA").ok_or_else(|| Error::Unavailable("DATA is missing.".into()))?;
    let graph = data::load(path, &with_flags(Settings::default(), flags)?, findings)?;
    let (settings, json) =
        (with_flags(findings.saved_settings.take().unwrap_or_default(), flags)?, flags.get_flag("json"));
    if name == "inspect" {
        return Ok(inspect::print(&graph, findings, flags.get_flag("triples"), json));
    }
    let mut workshop = Workshop::new(Lab::new(graph, SILENT));
    let word = |name| flags.get_one::<String>(name).map_or("", String::as_str);
    match name {
        "query" => {
            let query = workshop.lab.query_by_labels(&settings, SILENT)?;
            findings.warnings.extend(query.notes.iter().cloned());
            Ok(query::print(&query, &findings.warnings, json))
        }
        "eval" => {
            let evaluation = workshop.evaluate(&eval::implied(settings)?, Watch::NOBODY)?;
            findings.warnings.extend(evaluation.notes.iter().cloned());
            Ok(eval::print(&evaluation, &findings.warnings, json))
        }
        "study" => {
            let sheet = workshop.study(word("STUDY"), &eval::implied(settings)?, Watch::NOBODY)?;
            findings.warnings.extend(sheet.notes.iter().cloned());
            Ok(output::sheet(&sheet, json))
        }
        _ => {
            let what = Export::ALL.into_iter().find(|what| what.name() == word("what")).unwrap_or(Export::Answers);
            workshop.export(what, if json { Style::Json } else { Style::Csv }, &eval::implied(settings)?, SILENT)
        }
    }
}
