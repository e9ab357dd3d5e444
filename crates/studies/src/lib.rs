//! Questions and studies on an open graph, with their figures, notes and exports.

pub mod analysis;
pub mod exports;
pub mod lessons;
pub mod question;
pub mod views;
