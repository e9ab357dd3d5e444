//! The web workers: thin adapters between messages and the library.

mod analysis;
mod answers;
mod commands;
mod kernels;
mod port;
mod reader;
mod session;
mod story;

pub use analysis::serve as serve_analysis;
pub use answers::{serve as serve_answers, serve_first as serve_first_answers};
pub use kernels::serve as serve_kernels;
pub use reader::serve as serve_reader;
pub use story::serve as serve_story;
