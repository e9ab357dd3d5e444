//! Results turned into figures: a file for each study, and for each thing that the page shows about
//! a graph.

mod accuracy;
mod amplitudes;
pub mod answer;
mod answer_figures;
pub mod bench;
pub mod costs;
mod experiments;
pub mod map;
pub mod missing;
mod observer;
pub mod overview;
mod run_picture;
pub mod scores;
mod shot;
mod soft_filters;
mod stages;
pub mod story;
pub mod summary;
mod theory;
pub mod tidying;
mod training;
mod why;

pub use accuracy::report as accuracy;
pub use experiments::report as experiment;
pub use observer::Observer;
pub use stages::report as stage;
pub use theory::report as theory;
pub use why::report as why;
