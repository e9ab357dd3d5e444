//! The `ketgraph` command: a thin adapter between flags and the lab.

mod bearing;
mod cache;
mod command;
mod data;
mod eval;
mod flags;
mod inspect;
mod lists;
mod output;
mod progress;
mod query;

use crate::error::{Error, Result};
use crate::evaluation::tasks::Threads;
use crate::formats::{Findings, Fix};
use crate::lab::Lab;
use crate::progress::Progress;
use crate::question::Claims;
use crate::settings::{self, Adjustments, Config, Settings, TableFormat};
use crate::text;
use crate::views::{self, Observer};
use clap::ArgMatches;
use command::Command;
use flags::{implied, interface, with_flags};
use progress::ProgressLine;
use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

pub fn main() -> ExitCode {
    let matches = interface().get_matches();
    let Some((name, flags)) = matches.subcommand() else { return ExitCode::FAILURE };
    let mut findings = Findings::default();
    let outcome = run(name, flags, &mut findings);
    let mut remarks: Vec<String> = findings.warnings.iter().map(|warning| format!("warning: {warning}")).collect();
    remarks.extend(outcome.as_ref().err().map(|error| format!("error: {error}")));
    remarks.extend(findings.fixes.iter().map(hint));
    remarks.iter().for_each(|remark| drop(writeln!(std::io::stderr(), "{}", text::printable(remark))));
    match outcome
        .map(|printed| std::io::stdout().write_all(printed.as_bytes()).and_then(|()| std::io::stdout().flush()))
    {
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

fn hint(fix: &Fix) -> String {
    let example = fix.first_facts.first().map(|fact| format!(", as in “{}”", fact.join(" · ")));
    let quoted = |value: &str| {
        let is_plain = value.chars().all(|symbol| symbol.is_alphanumeric() || ",./-_".contains(symbol));
        if is_plain { value.into() } else { format!("'{}'", value.replace('\'', "'\\''")) }
    };
    let flags: Vec<String> = fix.options.iter().map(|(key, value)| format!("--{key} {}", quoted(value))).collect();
    format!("hint: {}{}: {}", fix.label, example.unwrap_or_default(), flags.join(" "))
}

fn path<'a>(flags: &'a ArgMatches, argument: &str) -> Result<&'a PathBuf> {
    flags.get_one(argument).ok_or_else(|| Error::Unavailable(format!("{argument} is missing.")))
}

fn run(verb: &str, flags: &ArgMatches, findings: &mut Findings) -> Result<String> {
    let line = ProgressLine::new();
    let progress = &|doing: &str, fraction| line.update(doing, fraction);
    let command = Command::of(verb, flags)?;
    let given = with_flags(Settings::default(), flags)?;
    let graph = data::load(path(flags, "DATA")?, &given, findings, progress)?;

    let mut saved = findings.saved_settings.take().unwrap_or_default();
    findings.symmetric.iter().try_for_each(|predicates| saved.set(&settings::SYMMETRIC, predicates))?;
    let mut settings = implied(command, with_flags(saved, flags)?, &given)?;
    data::candidates_from_file(&mut settings, &graph)?;
    findings.warnings.extend(bearing::warnings(command, &given, &settings, &graph, findings));

    let mut adjustments = Adjustments::from(&settings);
    if command == Command::Inspect {
        // It shows how the files were read.
        adjustments = Adjustments { edits: adjustments.edits, ..(&Settings::default()).into() };
    }
    let mut lab = Lab::adjusted(graph, &adjustments, Box::new(Threads))?;
    lab.review(&findings.saved_verdicts);
    lab.evaluator.background.wait();
    let cache = cache::Cache::open(&lab.evaluator);
    let printed = respond(command, flags, &settings, &mut lab, findings, progress);
    cache.and_then(|cache| cache.update(&lab.evaluator));
    printed
}

fn respond(
    command: Command,
    flags: &ArgMatches,
    settings: &Settings,
    lab: &mut Lab,
    findings: &mut Findings,
    progress: Progress,
) -> Result<String> {
    let json = flags.get_flag("json");
    let config = Config::from(settings);
    let observer = Observer::of_progress(progress);
    match command {
        Command::Inspect => Ok(inspect::print(lab.graph(), findings, flags.get_flag("triples"), json)),
        Command::Query => {
            let selection = query::Selection::of(lab.graph(), settings)?;
            let query = lab.query(&config, progress)?;
            // Blocks that a project file kept from the bench are not meant for every question.
            let query = match flags.contains_id(settings::BLOCKS.key) {
                true => query.with_blocks(&config, progress)?,
                false => query.with_errors(config.hardware.errors())?,
            };
            findings.warnings.extend(query.notes.iter().cloned());
            Ok(query::print(&query, &selection, &mut findings.warnings, json))
        }
        Command::Missing => {
            let listing = lab.missing(&config, progress)?;
            findings.warnings.extend(views::missing::notes(&listing));
            Ok(lists::missing(&listing, &findings.warnings, json))
        }
        Command::Check => {
            let claims = Claims::of(lab.graph(), &data::statements(path(flags, "FILE")?, settings)?);
            findings.warnings.extend(claims.notes());
            Ok(lists::statements(&lab.check(&config, &claims.facts, progress)?, &claims, &findings.warnings, json))
        }
        Command::Mistakes => Ok(lists::mistakes(&lab.mistakes(&config, progress)?, &findings.warnings, json)),
        Command::Eval => {
            let evaluation = lab.evaluate(&config, observer)?;
            findings.warnings.extend(evaluation.all_notes());
            Ok(eval::print(&evaluation, &findings.warnings, json))
        }
        Command::Study(study) => {
            let report = lab.study(study, &config, observer)?;
            findings.warnings.extend(report.notes.iter().cloned());
            Ok(output::report(&report, json))
        }
        Command::Export(what) => {
            lab.export(what, if json { TableFormat::Json } else { TableFormat::Csv }, settings, progress)
        }
    }
}
