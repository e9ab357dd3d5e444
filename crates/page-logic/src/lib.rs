//! All of the page that needs no browser, so that native tests reach it: what the page remembers,
//! how each control changes that, and the drawing of figures.
//!
//! A control sends an operation, which is applied to the state as it is at that moment. For what is
//! stored, that includes whatever other tabs have done.

pub mod arrival;
pub mod bench;
pub mod changes;
pub mod column_roles;
pub mod course;
pub mod cursor;
pub mod drafts;
pub mod draw;
pub mod graph_entry;
pub mod graph_name;
pub mod graph_work;
mod json;
pub mod label_search;
pub mod link;
pub mod playing;
pub mod progress;
pub mod provenance;
pub mod requests;
pub mod reviewer;
pub mod roles;
pub mod sheet;
pub mod store;
pub mod story;
#[cfg(test)]
mod tests;
pub mod verdicts;
