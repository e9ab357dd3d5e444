//! What can be worked out without running an engine: the paper's bounds, costs on larger graphs,
//! and the errors that a ranking can bear.

pub mod bounds;
pub mod extrapolation;
pub mod ranking_noise;
