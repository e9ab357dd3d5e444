//! What the command was asked to do.

use crate::choice::{Choice, choice};
use crate::error::{Error, Result};
use crate::settings::{self, Export, Study};
use clap::ArgMatches;

choice! {
    Verb {
        Inspect = "inspect",
        Query = "query",
        Missing = "missing",
        Check = "check",
        Mistakes = "mistakes",
        Eval = "eval",
        Study = "study",
        Export = "export",
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Command {
    Inspect,
    Query,
    Missing,
    Check,
    Mistakes,
    Eval,
    Study(Study),
    Export(Export),
}

/// A value that clap has already checked.
fn named<T: Choice>(argument: &str, name: &str) -> Result<T> {
    T::named(name).ok_or_else(|| Error::bad_setting(argument, format!("one of {}", T::names().join(", ")), name))
}

impl Command {
    pub fn of(verb: &str, flags: &ArgMatches) -> Result<Self> {
        let value = |argument| flags.get_one::<String>(argument).map_or("", String::as_str);
        Ok(match named("the command", verb)? {
            Verb::Inspect => Self::Inspect,
            Verb::Query => Self::Query,
            Verb::Missing => Self::Missing,
            Verb::Check => Self::Check,
            Verb::Mistakes => Self::Mistakes,
            Verb::Eval => Self::Eval,
            Verb::Study => Self::Study(named("STUDY", value("STUDY"))?),
            Verb::Export => match named("what", value("what"))? {
                Export::Circuit if flags.contains_id(settings::BLOCKS.key) => Self::Export(Export::Bench),
                what => Self::Export(what),
            },
        })
    }

    /// Whether it goes through the whole graph, so that `--subject` and the like narrow it.
    pub fn searches(self) -> bool {
        matches!(
            self,
            Self::Missing
                | Self::Mistakes
                | Self::Study(Study::Missing)
                | Self::Export(Export::Missing | Export::NewFacts | Export::Mistakes)
        )
    }

    /// Whether it has the defaults of a newly opened file.
    pub fn is_for_owners(self) -> bool {
        matches!(self, Self::Missing | Self::Check | Self::Mistakes | Self::Export(Export::Missing | Export::Mistakes))
    }
}
