//! Charts as data. A study fills them in; the page draws them as SVG and the command prints them as
//! tables.

mod blocks;
mod build;
mod data;
mod report;
pub mod run_picture;
mod tabulate;

pub use data::*;
pub use ketgraph_base::table::{Cell, Table, csv};
pub use report::{Offer, Report, Statistic};
