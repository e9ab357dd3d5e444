#![doc = include_str!("../docs/library.md")]

#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "commands")]
mod commands;
#[cfg(feature = "library")]
#[deny(missing_docs)]
mod library;
#[cfg(feature = "page")]
mod ui;
#[cfg(feature = "workers")]
mod worker;

#[cfg(feature = "library")]
pub use library::public::*;

// The entry points of the binaries and of the Python package, which are no part of the library.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main as run_command;
#[cfg(feature = "commands")]
#[doc(hidden)]
pub use commands::script;
#[cfg(feature = "page")]
#[doc(hidden)]
pub use ui::start as start_page;
#[cfg(feature = "workers")]
#[doc(hidden)]
pub use worker::{
    serve_analysis, serve_answers, serve_first_answers, serve_kernels, serve_reader, serve_story,
};
