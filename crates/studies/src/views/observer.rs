//! Whoever follows a long study.

use ketgraph_base::progress::Progress;
use ketgraph_messages::figure::Report;

#[derive(Clone, Copy)]
pub struct Observer<'a> {
    pub progress: Progress<'a>,
    /// Gets the report so far.
    pub show: &'a dyn Fn(Report),
}

impl<'a> Observer<'a> {
    pub fn of_progress(progress: Progress<'a>) -> Self {
        Self { progress, show: &drop }
    }
}
