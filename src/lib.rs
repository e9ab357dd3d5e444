//! Ketgraph simulates Ma and Tresp's quantum algorithm for knowledge graphs (arXiv:2001.01077).
//!
//! The interfaces to script against are the `ketgraph` command, the npm module and the page's links.
//! This library exports only the entry points of its own binaries.
//! `docs/architecture.md` says what each module does, and which may use which.
//!
//! The feature `simulation` holds all that computes. The page is built without it.

mod blocks;
mod choice;
mod classical;
#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "simulation")]
mod commands;
mod engines;
mod error;
mod evaluation;
#[cfg(feature = "simulation")]
mod exports;
mod figure;
mod formats;
mod graph;
#[cfg(feature = "simulation")]
mod lab;
#[cfg(any(feature = "browser", test))]
mod lessons;
#[cfg(any(feature = "page", test))]
#[cfg_attr(not(feature = "page"), expect(dead_code, reason = "tests use most of it, and the page the rest"))]
mod page_state;
#[cfg(feature = "simulation")]
mod parallel;
#[cfg(feature = "simulation")]
mod progress;
#[cfg(any(feature = "browser", test))]
mod protocol;
#[cfg(feature = "simulation")]
mod quantum;
#[cfg(feature = "simulation")]
mod question;
#[cfg(feature = "simulation")]
mod random;
#[cfg(feature = "simulation")]
mod rank;
mod settings;
#[cfg(feature = "simulation")]
mod sim;
#[cfg(feature = "simulation")]
mod spectrum;
mod text;
#[cfg(feature = "simulation")]
mod theory;
#[cfg(feature = "page")]
mod ui;
#[cfg(feature = "simulation")]
mod views;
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
pub use worker::{serve_analysis, serve_answers, serve_first_answers, serve_reader};
