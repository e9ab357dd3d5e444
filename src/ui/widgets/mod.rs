//! The parts that pages are made of.

mod answers;
mod chart;
mod chart_export;
mod chart_patch;
mod chart_tips;
mod circuit_map;
mod control;
mod engine;
mod exercises;
mod export;
mod layout;
mod observe;
mod picker;
mod preview;
mod question;
mod report;
mod share;
mod status;
mod table;
mod why;

pub use answers::{answers, plausibility_switch, track_record};
pub use chart::chart;
pub use circuit_map::circuit_map;
pub use control::{Slider, control, setting};
pub use engine::{controls_of, engine_settings, shot_settings};
pub use exercises::blocks;
pub use export::export_button;
pub use layout::{button, hero, margin, panel, prose};
pub use preview::preview;
pub use question::{graph_choice, question};
pub use report::{part_of_report, report, statistics};
pub use share::share;
pub use status::{activity, alert, background_failure, messages};
pub use why::why;
