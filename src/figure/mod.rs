//! Charts as data. `views` and the engines fill them in; the page draws them as SVG and the command prints them as tables.

#[cfg(feature = "simulation")]
mod blocks;
#[cfg(feature = "simulation")]
mod build;
mod data;
#[cfg(any(feature = "page", test))]
pub mod draw;
mod report;
#[cfg(any(feature = "browser", test))]
pub mod run_picture;
mod table;
mod tabulate;

pub use data::*;
pub use report::{Report, Statistic};
pub use table::*;
