//! What can be worked out without running an engine: the paper's bounds, and costs on larger graphs.

pub mod bounds;
pub mod extrapolation;
pub mod orthogonal;
