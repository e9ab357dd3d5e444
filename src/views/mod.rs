//! Results turned into figures: a file for each study, and for each thing that the page shows about a graph.

mod accuracy;
#[cfg(any(feature = "workers", test))]
mod amplitudes;
#[cfg(any(feature = "workers", test))]
pub mod answer;
mod answer_figures;
pub mod bench;
pub mod costs;
mod experiments;
#[cfg(any(feature = "workers", test))]
pub mod map;
pub mod missing;
mod observer;
#[cfg(feature = "workers")]
pub mod overview;
#[cfg(any(feature = "workers", test))]
mod run_picture;
pub mod scores;
mod stages;
pub mod summary;
mod theory;
mod training;
mod why;

pub use accuracy::report as accuracy;
pub use experiments::report as experiment;
pub use observer::Observer;
pub use stages::report as stage;
pub use theory::report as theory;
pub use why::report as why;
