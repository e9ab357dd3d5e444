//! How long computations tell their caller where they are.

/// Called with what is being done and the finished fraction of it.
pub type Report<'a> = &'a dyn Fn(&str, f64);

pub const SILENT: Report<'static> = &|_, _| {};
