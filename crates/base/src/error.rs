//! Everything that can go wrong, worded for the person who has to mend it.

use crate::text;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("{name} must be {expected}, not “{}”.", text::excerpt(.given))]
    BadSetting { name: String, expected: String, given: String },

    #[error("The graph has no {kind} called “{}”.{}", text::excerpt(.given), did_you_mean(.nearest))]
    UnknownLabel { kind: &'static str, given: String, nearest: Option<String> },

    #[error(
        "“{entity}” is the {role} of no known fact, so there is no state to load and nothing to project. \
         Choose one with at least one fact, or the smooth engine, which reads facts both ways."
    )]
    WithoutFacts { entity: String, role: &'static str },

    #[error("This is too large to simulate: {needs}. {instead}")]
    TooLarge { needs: String, instead: String },

    #[error("{file}: {problem}")]
    BadFile { file: String, problem: String },

    #[error("{0}")]
    Unavailable(String),

    /// Never shown: the request is made again once the page's pool of workers has done its share.
    #[error("Other workers have yet to finish.")]
    Pending,
}

fn did_you_mean(nearest: &Option<String>) -> String {
    nearest
        .as_ref()
        .map(|label| format!(" Did you mean “{}”?", text::excerpt(label)))
        .unwrap_or_default()
}

impl Error {
    pub fn bad_setting(name: &str, expected: impl Into<String>, given: &str) -> Self {
        Self::BadSetting { name: name.into(), expected: expected.into(), given: given.into() }
    }

    pub fn bad_file(file: &str, problem: impl ToString) -> Self {
        Self::BadFile { file: file.into(), problem: problem.to_string() }
    }
}
