//! Σ η² over every cell of the tensor, from the factors' Gram matrices: the tensor itself is never
//! formed.

use super::form::Form;
use super::model::Factors;
use super::table::{Table, entry, entry_mut, gram, transposed};
use ketgraph_algorithm::spectrum::add_scaled;

/// Returns `weight` times the sum, and adds its gradients.
pub fn squared_norm(factors: &Factors, weight: f32, gradients: &mut [Table; 3]) -> f64 {
    let [subjects, predicates, objects] = factors.tables.each_ref().map(|table| &**table);
    // The sum's derivative by each Gram matrix is symmetric, so a factor's gradient is twice that
    // times the factor.
    let mut add_gradient = |slot: usize, by_gram: &Table| {
        gradients[slot].gemm(2.0 * weight, by_gram, &*factors.tables[slot], 1.0)
    };
    if factors.form != Form::Matrix {
        let grams = [subjects, predicates, objects].map(gram);
        let by_gram = blockwise_derivatives(factors.form, &grams);
        (0..3).for_each(|slot| add_gradient(slot, &by_gram[slot]));
        return f64::from(weight * grams[0].dot(&by_gram[0]));
    }
    // Σ tr(Pᵀ Gₒ P Gₛ) over the predicates.
    let rank = subjects.nrows();
    let subject_gram = gram(subjects);
    let object_gram = gram(objects);
    let mut by_subject = Table::zeros(rank, rank);
    let mut by_object = Table::zeros(rank, rank);
    let mut by_matrix = Vec::new();
    for predicate in 0..predicates.ncols() as u32 {
        let matrix = Table::from_column_slice(rank, rank, entry(predicates, predicate));
        let left = &object_gram * &matrix;
        let right = &matrix * &subject_gram;
        by_subject.gemm(1.0, &matrix.transpose(), &left, 1.0);
        by_object.gemm(1.0, &right, &transposed(&matrix), 1.0);
        by_matrix.push(left * &subject_gram);
    }
    add_gradient(0, &by_subject);
    add_gradient(2, &by_object);
    (0..).zip(by_matrix).for_each(|(predicate, half)| {
        add_scaled(entry_mut(&mut gradients[1], predicate), 2.0 * weight, half.as_slice())
    });
    f64::from(weight * subject_gram.dot(&by_subject))
}

/// Each pair of terms contributes the entrywise product of one block of each Gram matrix.
fn blockwise_derivatives(form: Form, grams: &[Table; 3]) -> [Table; 3] {
    let (blocks, terms) = form.terms();
    let size = grams[0].nrows();
    let width = grams[0].nrows() / blocks;
    [0, 1, 2].map(|open| {
        let mut derivative = Table::zeros(size, size);
        for ((rows, row_sign), (columns, column_sign)) in
            terms.iter().flat_map(|row| terms.iter().map(move |column| (row, column)))
        {
            for column in 0..width {
                let span =
                    |slot: usize| (columns[slot] * width + column) * size + rows[slot] * width;
                let parts = [0, 1, 2].map(|slot| &grams[slot].as_slice()[span(slot)..][..width]);
                let sum = &mut derivative.as_mut_slice()[span(open)..][..width];
                Form::Diagonal.contract(super::Slot::ALL[open], parts, row_sign * column_sign, sum);
            }
        }
        derivative
    })
}
