//! The classical models that the circuit is compared with, and the one trainer that serves them all.
//!
//! Every model scores a fact by a trilinear [`form::Form`] of three embeddings. Since the form is linear in each,
//! one contraction gives both a question's query vector and every gradient.

mod form;
mod loss;
mod model;
mod optimiser;
mod recipe;
mod table;
#[cfg(test)]
mod tests;
mod train;
mod whole_tensor;

pub use form::Slot;
pub use model::{Factors, Model};
pub use recipe::{Kind, Recipe};
pub use train::{Checkpoint, train};
