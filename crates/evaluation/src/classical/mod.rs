//! What the circuit is compared with: counting, local methods, and trained models with the one
//! trainer that serves them all. Also the rules of plausibility, which are classical and serve any
//! method.
//!
//! Every model scores a fact by a trilinear form of three embeddings. Since the form is linear in
//! each, one contraction gives both a question's query vector and every gradient.

mod counts;
mod form;
mod hyperparameters;
mod local;
mod loss;
mod model;
mod optimiser;
pub mod orthogonal;
mod plausibility;
mod table;
#[cfg(test)]
mod tests;
mod train;
mod whole_tensor;

pub use counts::Counts;
pub use form::Slot;
pub use hyperparameters::Hyperparameters;
pub use ketgraph_settings::{ModelKind, TrainingSettings};
pub use local::{LocalMethod, Neighbourhoods};
pub use model::{Factors, Model};
pub use plausibility::{Objection, Plausibility};
pub use train::{Checkpoint, train};
