//! Linear algebra on an unfolding: singular values and vectors, and filters that need neither.

mod basis;
pub mod gram;
mod krylov;
mod lanczos;
mod sparse;
mod svd;
#[cfg(test)]
mod tests;
mod unfolding;

pub use basis::{Basis, descending, largest, largest_first};
pub use krylov::{Branches, KrylovSpace};
pub use sparse::{SparseMatrix, add_scaled, dot};
pub use svd::{DENSE_LIMIT, Spectrum};
pub use unfolding::Unfolding;
