//! What the page remembers, and how each control changes it. Nothing here knows the browser, so native tests reach it all.
//!
//! A control sends an operation, which is applied to the state as it is at that moment. For what is stored, that
//! includes whatever other tabs have done.

pub mod arrival;
pub mod bench;
pub mod course;
pub mod cursor;
pub mod drafts;
pub mod graph_entry;
pub mod graph_name;
pub mod graph_work;
mod json;
pub mod label_search;
pub mod link;
pub mod provenance;
pub mod requests;
pub mod roles;
pub mod store;
#[cfg(test)]
mod tests;
pub mod verdicts;
