//! What the command was asked to do.

use ketgraph_base::choice::{Choice, choice};
use ketgraph_base::error::{Error, Result};
use ketgraph_settings::{Export, Study};

choice! {
    Verb {
        Inspect = "inspect",
        Query = "query",
        Missing = "missing",
        Check = "check",
        Mistakes = "mistakes",
        Duplicates = "duplicates",
        Rules = "rules",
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
    Duplicates,
    Rules,
    Eval,
    Study(Study),
    Export(Export),
}

fn named<T: Choice>(argument: &str, name: &str) -> Result<T> {
    T::named(name).ok_or_else(|| {
        Error::bad_setting(argument, format!("one of {}", T::names().join(", ")), name)
    })
}

impl Command {
    /// `what` is the name of a study or of an export.
    pub fn named(verb: &str, what: Option<&str>) -> Result<Self> {
        let what = what.unwrap_or_default();
        Ok(match named("the command", verb)? {
            Verb::Inspect => Self::Inspect,
            Verb::Query => Self::Query,
            Verb::Missing => Self::Missing,
            Verb::Check => Self::Check,
            Verb::Mistakes => Self::Mistakes,
            Verb::Duplicates => Self::Duplicates,
            Verb::Rules => Self::Rules,
            Verb::Eval => Self::Eval,
            Verb::Study => Self::Study(named("STUDY", what)?),
            Verb::Export => Self::Export(named("what", what)?),
        })
    }

    /// Whether it goes through the whole graph, so that `--subject` and the like narrow it.
    pub fn searches(self) -> bool {
        matches!(
            self,
            Self::Missing
                | Self::Mistakes
                | Self::Rules
                | Self::Study(Study::Missing)
                | Self::Export(Export::Missing | Export::NewFacts | Export::Mistakes)
        )
    }

    /// Whether it has the defaults of a newly opened file.
    pub fn is_for_owners(self) -> bool {
        matches!(
            self,
            Self::Missing
                | Self::Check
                | Self::Mistakes
                | Self::Rules
                | Self::Export(Export::Missing | Export::Mistakes)
        )
    }
}
