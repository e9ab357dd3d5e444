//! The `ketgraph` command: a thin adapter between flags and the lab.

mod cache;
mod data;
mod eval;
mod flags;
mod inspect;
mod missing;
mod output;
mod progress;
mod query;

use crate::choice::Choice;
use crate::error::{Error, Result};
use crate::evaluation::tasks::Threads;
use crate::formats::{Findings, Fix};
use crate::lab::Lab;
use crate::progress::Progress;
use crate::settings::{Config, Export, Settings, Study, TableFormat};
use crate::text;
use crate::views::{self, Observer};
use clap::ArgMatches;
use flags::{imply_scoring, imply_side, interface, with_flags};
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

/// An argument whose values clap has already checked.
fn named<T: Choice>(flags: &ArgMatches, argument: &str) -> Result<T> {
    let name = flags.get_one::<String>(argument).map_or("", String::as_str);
    T::named(name).ok_or_else(|| Error::bad_setting(argument, format!("one of {}", T::names().join(", ")), name))
}

fn run(command: &str, flags: &ArgMatches, findings: &mut Findings) -> Result<String> {
    let line = ProgressLine::new();
    let progress = &|doing: &str, fraction| line.update(doing, fraction);
    let path = flags.get_one::<PathBuf>("DATA").ok_or_else(|| Error::Unavailable("DATA is missing.".into()))?;
    let (given, json) = (with_flags(Settings::default(), flags)?, flags.get_flag("json"));
    let graph = data::load(path, &given, findings, progress)?;
    let settings = with_flags(findings.saved_settings.take().unwrap_or_default(), flags)?;
    if command == "inspect" {
        return Ok(inspect::print(&graph, findings, flags.get_flag("triples"), json));
    }
    let mut lab = Lab::new(graph, Box::new(Threads));
    lab.evaluator.background.wait();
    let cache = cache::Cache::open(&lab.evaluator);
    let printed = respond(command, flags, settings, &mut lab, findings, progress);
    cache.and_then(|cache| cache.update(&lab.evaluator));
    printed
}

fn respond(
    command: &str,
    flags: &ArgMatches,
    mut settings: Settings,
    lab: &mut Lab,
    findings: &mut Findings,
    progress: Progress,
) -> Result<String> {
    let given = with_flags(Settings::default(), flags)?;
    let json = flags.get_flag("json");
    if command == "missing" {
        let listing = lab.missing(&Config::from(&settings.for_guessing()), progress)?;
        findings.warnings.extend(views::missing::notes(&listing));
        return Ok(missing::print(lab.graph(), &listing, &findings.warnings, json));
    }
    if command == "query" {
        imply_side(&mut settings, &given)?;
        let config = Config::from(&settings);
        let query = lab.query(&config, progress)?.with_errors(config.hardware.errors())?;
        findings.warnings.extend(query.notes.iter().cloned());
        return Ok(query::print(&query, &mut findings.warnings, json));
    }
    imply_scoring(&mut settings)?;
    let (config, observer) = ((&settings).into(), Observer::of_progress(progress));
    match command {
        "eval" => {
            let evaluation = lab.evaluate(&config, observer)?;
            findings.warnings.extend(evaluation.all_notes());
            Ok(eval::print(&evaluation, &findings.warnings, json))
        }
        "study" => {
            let report = lab.study(named::<Study>(flags, "STUDY")?, &config, observer)?;
            findings.warnings.extend(report.notes.iter().cloned());
            Ok(output::report(&report, json))
        }
        _ => {
            let what = named(flags, "what")?;
            if matches!(what, Export::Answers | Export::Circuit) && settings.chosen(&crate::settings::SUBJECT).is_none()
            {
                imply_side(&mut settings, &given)?;
            }
            lab.export(what, if json { TableFormat::Json } else { TableFormat::Csv }, &settings, progress)
        }
    }
}
