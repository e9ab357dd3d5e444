//! An order for a heat map's rows and columns in which its patterns show as blocks.

use super::Heatmap;

/// A chain from the first line, each followed by the most similar one that is left.
fn chain(lines: &[Vec<f64>]) -> Vec<usize> {
    let dot = |left: usize, right: usize| {
        lines[left].iter().zip(&lines[right]).map(|(left, right)| left * right).sum::<f64>()
    };
    let cosine = |left: usize, right: usize| {
        (dot(left, right) / (dot(left, left) * dot(right, right)).sqrt().max(1e-300)) as f32
    };
    let mut order: Vec<usize> = Vec::new();
    let mut left: Vec<usize> = (0..lines.len()).collect();
    while !left.is_empty() {
        let likeness = |place: usize| order.last().map_or(0.0, |&last| cosine(last, left[place]));
        let next = (0..left.len())
            .fold(0, |best, place| if likeness(place) > likeness(best) { place } else { best });
        order.push(left.remove(next));
    }
    order
}

impl Heatmap {
    /// Places of rows, and of columns. Similar rows follow each other, and each column stands by
    /// the rows that fill it.
    pub fn block_order(&self) -> [Vec<usize>; 2] {
        let width = self.columns.len().max(1);
        let rows = chain(&self.values.chunks(width).map(<[f64]>::to_vec).collect::<Vec<_>>());
        let centre = |column: usize| {
            let weights = || rows.iter().map(|row| self.values[row * width + column].abs());
            let moment =
                (0..).zip(weights()).map(|(place, weight)| f64::from(place) * weight).sum::<f64>();
            let total = weights().sum::<f64>();
            if total > 0.0 { (moment / total) as f32 } else { f32::MAX }
        };
        let mut columns: Vec<usize> = (0..self.columns.len()).collect();
        columns.sort_by(|&left, &right| centre(left).total_cmp(&centre(right)));
        [rows, columns]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_chequered_matrix_becomes_two_blocks() {
        let names = |text: &str| text.chars().map(String::from).collect();
        let values = (0..16).map(|place| f64::from((place / 4 + place) % 2)).collect();
        let map = Heatmap {
            row_title: String::new(),
            column_title: String::new(),
            rows: names("abcd"),
            columns: names("wxyz"),
            values,
            drawn_order: Default::default(),
        };
        assert_eq!(map.block_order(), [[0, 2, 1, 3], [1, 3, 0, 2]]);
    }
}
