//! One sort for all the lists that are off the hot path. Each use of the standard sort compiles to its own two or three
//! kilobytes of the first download.

use std::cmp::Ordering;

/// The places of `0..count` in ascending order; equal ones keep theirs.
#[inline(never)]
pub fn ordered(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places: Vec<usize> = (0..count).collect();
    places.sort_unstable_by(|&left, &right| compare(left, right).then(left.cmp(&right)));
    places
}

pub fn sorted_by<T: Copy>(items: &[T], compare: impl Fn(&T, &T) -> Ordering) -> Vec<T> {
    ordered(items.len(), &|left, right| compare(&items[left], &items[right])).into_iter().map(|at| items[at]).collect()
}
