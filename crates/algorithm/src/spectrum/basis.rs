//! Left singular vectors uᵢ, or stand-ins for them, and the order in which values are listed.

pub trait Basis {
    /// The σᵢ, largest first.
    fn values(&self) -> &[f64];

    /// Whether these are Ritz vectors, and not the singular vectors themselves.
    fn is_stand_in(&self) -> bool {
        false
    }

    /// For each uᵢ, the sum of its entries in these rows.
    fn entries(&self, rows: &[usize]) -> Vec<f64>;

    /// Σᵢ weightᵢ uᵢ.
    fn combine(&self, weights: &[f64]) -> Vec<f64>;
}

/// The indices of the values, from the greatest down. Equal ones keep their order.
pub fn descending(values: &[f64]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..values.len()).collect();
    order.sort_by(|&left, &right| values[right].total_cmp(&values[left]));
    order
}

/// By magnitude. Values equal but for rounding keep their order, so every platform lists them
/// alike.
pub fn largest_first<T>(entries: impl IntoIterator<Item = (T, f64)>) -> Vec<(T, f64)> {
    let mut entries: Vec<_> = entries.into_iter().collect();
    entries.sort_by_key(|entry| std::cmp::Reverse((entry.1.abs() as f32).to_bits()));
    entries
}

/// The indices of the `most` entries that are largest in size, leaving out zeros.
pub fn largest(values: &[f64], most: usize) -> Vec<usize> {
    let entries = values.iter().copied().enumerate().filter(|entry| entry.1.abs() > 1e-12);
    largest_first(entries).into_iter().take(most).map(|entry| entry.0).collect()
}
