//! The library's errors.

use ketgraph_base::error::Error as Cause;

/// What can go wrong. Each prints as the sentence that the command would show.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A setting has a value outside its limits.
    #[error("{message}")]
    #[non_exhaustive]
    BadSetting {
        /// The setting's name as a flag, such as `tau`.
        name: String,
        /// The whole sentence.
        message: String,
    },
    /// The graph has no entity or predicate with this label.
    #[error("{message}")]
    #[non_exhaustive]
    UnknownLabel {
        /// The label that was asked for.
        label: String,
        /// A label of the graph that is much like it.
        nearest: Option<String>,
        /// The whole sentence.
        message: String,
    },
    /// A file cannot be read as a graph.
    #[error("{message}")]
    #[non_exhaustive]
    BadFile {
        /// The file's name.
        file: String,
        /// The whole sentence, with the line where one is at fault.
        message: String,
    },
    /// The entity that is asked about has no known fact, so there is no state to load.
    #[error("{0}")]
    WithoutFacts(String),
    /// The simulation would take too much memory or time. The sentence says what to change.
    #[error("{0}")]
    TooLarge(String),
    /// Anything else that cannot be done with this graph and these settings.
    #[error("{0}")]
    Unavailable(String),
}

/// Not a `From`, which would make the inner type public.
pub(super) fn public(cause: Cause) -> Error {
    let message = cause.to_string();
    match cause {
        Cause::BadSetting { name, .. } => Error::BadSetting { name, message },
        Cause::UnknownLabel { given, nearest, .. } => {
            Error::UnknownLabel { label: given, nearest, message }
        }
        Cause::BadFile { file, .. } => Error::BadFile { file, message },
        Cause::WithoutFacts { .. } => Error::WithoutFacts(message),
        Cause::TooLarge { .. } => Error::TooLarge(message),
        Cause::Unavailable(_) | Cause::Pending => Error::Unavailable(message),
    }
}
