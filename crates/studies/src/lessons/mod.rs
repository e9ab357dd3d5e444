//! From a lesson's Markdown to its blocks. `docs/teaching.md` describes the Markdown.

mod exercises;
mod facts;
mod fences;
mod markup;
mod parse;
pub mod variants;
pub mod vetting;

pub use parse::parse;
