//! What the circuit is compared with: counting, local methods, and trained models with the one trainer that serves them all. Also the
//! rules of plausibility, which are classical and serve any method.
//!
//! Every model scores a fact by a trilinear form of three embeddings. Since the form is linear in each, one
//! contraction gives both a question's query vector and every gradient.

#[cfg(feature = "simulation")]
mod counts;
#[cfg(feature = "simulation")]
mod form;
#[cfg(feature = "simulation")]
mod hyperparameters;
mod kind;
#[cfg(feature = "simulation")]
mod local;
#[cfg(feature = "simulation")]
mod loss;
#[cfg(feature = "simulation")]
mod model;
#[cfg(feature = "simulation")]
mod optimiser;
#[cfg(feature = "simulation")]
pub mod orthogonal;
#[cfg(feature = "simulation")]
mod plausibility;
#[cfg(feature = "simulation")]
mod table;
#[cfg(test)]
mod tests;
#[cfg(feature = "simulation")]
mod train;
#[cfg(feature = "simulation")]
mod whole_tensor;

pub use kind::ModelKind;
#[cfg(feature = "simulation")]
pub use {
    counts::Counts,
    form::Slot,
    hyperparameters::{Hyperparameters, TrainingSettings},
    local::{LocalMethod, Neighbourhoods},
    model::{Factors, Model},
    plausibility::{Objection, Plausibility},
    train::{Checkpoint, train},
};
