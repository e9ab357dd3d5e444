//! Ketgraph simulates Ma and Tresp's quantum algorithm for knowledge graphs (arXiv:2001.01077).
//!
//! The interfaces to script against are the `ketgraph` command and the page's links. This library exports only the
//! entry points of its own binaries. `docs/architecture.md` says what each module does.

// Each binary uses a part of the library; code that none of them uses is caught by building with all features.
#![cfg_attr(not(all(feature = "cli", feature = "page", feature = "workers")), allow(dead_code, unused_imports))]

mod classical;
#[cfg(feature = "cli")]
mod cli;
mod error;
mod figure;
mod formats;
mod graph;
mod lab;
mod order;
mod progress;
mod quantum;
mod random;
mod settings;
mod sim;
mod spectrum;
mod study;
mod text;
#[cfg(feature = "page")]
mod ui;
#[cfg(feature = "workers")]
mod worker;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main as run_command;
#[cfg(feature = "page")]
#[doc(hidden)]
pub use ui::start as start_page;
#[cfg(feature = "workers")]
#[doc(hidden)]
pub use worker::{serve_lab, serve_workshop};
