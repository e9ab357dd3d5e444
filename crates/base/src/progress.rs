//! How long computations tell their caller where they are.

/// Called with what is being done and the finished fraction of it.
pub type Progress<'a> = &'a dyn Fn(&str, f64);

pub const SILENT: Progress<'static> = &|_, _| {};
