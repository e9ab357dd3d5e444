//! The `ketgraph` command: a thin adapter between flags and the commands.

mod cache;
mod data;
mod flags;
mod progress;

use crate::Graph;
use crate::commands::{Call, Command};
use clap::ArgMatches;
use flags::interface;
use ketgraph_base::error::{Error, Result};
use ketgraph_base::text;
use ketgraph_graph::reading::{Findings, Fix};
use ketgraph_settings::{self as settings, Adjustments, Export, Settings};
use progress::ProgressLine;
use std::io::{IsTerminal, Write};
use std::path::PathBuf;
use std::process::ExitCode;

pub fn main() -> ExitCode {
    let matches = interface().get_matches();
    let Some((name, flags)) = matches.subcommand() else { return ExitCode::FAILURE };
    let mut findings = Findings::default();
    let outcome = run(name, flags, &mut findings);
    let mut remarks: Vec<String> =
        findings.warnings.iter().map(|warning| format!("warning: {warning}")).collect();
    remarks.extend(outcome.as_ref().err().map(|error| format!("error: {error}")));
    remarks.extend(findings.fixes.iter().map(hint));
    for remark in &remarks {
        drop(writeln!(std::io::stderr(), "{}", text::printable(remark)));
    }
    match outcome.map(|printed| {
        std::io::stdout().write_all(&printed).and_then(|()| std::io::stdout().flush())
    }) {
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
        let is_plain =
            value.chars().all(|symbol| symbol.is_alphanumeric() || ",./-_".contains(symbol));
        if is_plain { value.into() } else { format!("'{}'", value.replace('\'', "'\\''")) }
    };
    let flags: Vec<String> =
        fix.options.iter().map(|(key, value)| format!("--{key} {}", quoted(value))).collect();
    format!("hint: {}{}: {}", fix.label, example.unwrap_or_default(), flags.join(" "))
}

fn path<'a>(flags: &'a ArgMatches, argument: &str) -> Result<&'a PathBuf> {
    flags.get_one(argument).ok_or_else(|| Error::Unavailable(format!("{argument} is missing.")))
}

/// Clap has checked the names already.
fn command(verb: &str, flags: &ArgMatches) -> Result<Command> {
    let argument = |name| flags.try_get_one::<String>(name).ok().flatten().map(String::as_str);
    let command = Command::named(verb, argument("STUDY").or(argument("what")))?;
    let is_of_the_bench =
        command == Command::Export(Export::Circuit) && flags.contains_id(settings::BLOCKS.key);
    Ok(if is_of_the_bench { Command::Export(Export::Bench) } else { command })
}

fn run(verb: &str, flags: &ArgMatches, findings: &mut Findings) -> Result<Vec<u8>> {
    let line = ProgressLine::new();
    let progress = &|doing: &str, fraction| line.update(doing, fraction);
    let command = command(verb, flags)?;
    if matches!(command, Command::Export(what) if what.is_arrays())
        && std::io::stdout().is_terminal()
    {
        return Err(Error::Unavailable(
            "These arrays are no text. Send them to a file, as with > arrays.npz".into(),
        ));
    }
    let call = Call {
        command,
        given: flags::given(flags)?,
        as_json: flags.get_flag("json"),
        with_triples: command == Command::Inspect && flags.get_flag("triples"),
        with_figures: false,
    };
    let graph = data::load(path(flags, "DATA")?, &call.given, findings, progress)?;
    let mut settings = call.settings(findings)?;
    data::candidates_from_file(&mut settings, &graph)?;

    let mut adjustments = Adjustments::from(&settings);
    if command == Command::Inspect {
        // It shows how the files were read.
        adjustments = Adjustments { edits: adjustments.edits, ..(&Settings::default()).into() };
    }
    let mut graph = Graph::new(graph, &adjustments, findings)?;
    let statements = if command == Command::Check {
        data::statements(path(flags, "FILE")?, &settings)?
    } else {
        Vec::new()
    };
    let cache = cache::Cache::open(&graph.analysis.evaluator);
    let response = call.respond(&settings, &statements, &mut graph, findings, progress);
    cache.and_then(|cache| cache.update(&graph.analysis.evaluator));
    Ok(response?.printed)
}
