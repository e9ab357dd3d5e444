//! Embeddings in single precision, one to a column.

use nalgebra::{DMatrix, DMatrixView, Dyn};

pub type Table = DMatrix<f32>;
type View<'a> = DMatrixView<'a, f32, Dyn, Dyn>;

pub fn entry(table: &Table, id: u32) -> &[f32] {
    &table.as_slice()[id as usize * table.nrows()..][..table.nrows()]
}

pub fn entry_mut(table: &mut Table, id: u32) -> &mut [f32] {
    let width = table.nrows();
    &mut table.as_mut_slice()[id as usize * width..][..width]
}

/// Without a copy. Only for the right side of a product: on the left, nalgebra 0.35 overruns a
/// small strided view.
pub fn transposed(table: &Table) -> View<'_> {
    View::from_slice_with_strides(table.as_slice(), table.ncols(), table.nrows(), table.nrows(), 1)
}

/// The Gram matrix of the factor whose rows are these embeddings.
pub fn gram(table: &Table) -> Table {
    table * transposed(table)
}
