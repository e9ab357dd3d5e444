//! Puts labels in order, and gives IRIs their short names.

use super::labels::{Labels, TextList};
use foldhash::{HashMap, HashMapExt};
use std::cmp::Ordering;

impl TextList {
    fn of<'a>(items: impl Iterator<Item = &'a str>) -> Self {
        let mut list = Self::default();
        for item in items {
            list.text.push_str(item);
            list.ends.push(list.text.len() as u32);
        }
        list
    }
}

impl Labels {
    /// `sorted` must be distinct and in [`natural_order`].
    pub(super) fn new(sorted: &[&str]) -> Self {
        let shown = sorted.iter().any(|label| local_name(label, 1) != *label).then(|| short_names(sorted));
        Self { whole: TextList::of(sorted.iter().copied()), shown }
    }
}

/// The last `segments` parts of an IRI, or a typed literal's value; any other label unchanged.
fn local_name(label: &str, segments: usize) -> &str {
    if let Some((value, _datatype)) = label.rsplit_once("^^<").filter(|_| segments == 1 && label.starts_with('"')) {
        return value;
    }
    let iri = label.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')).unwrap_or(label);
    if !["http://", "https://", "file://"].iter().any(|scheme| iri.starts_with(scheme)) {
        return label;
    }
    let body = iri.trim_end_matches(['/', '#']);
    body.rmatch_indices(['/', '#']).nth(segments - 1).map_or(label, |(cut, _)| &iri[cut + 1..])
}

/// Local names, lengthened where two would read the same.
fn short_names(labels: &[&str]) -> TextList {
    let mut names: Vec<&str> = labels.iter().map(|label| local_name(label, 1)).collect();
    for segments in [2, usize::MAX, usize::MAX] {
        let mut uses = HashMap::<&str, u32>::new();
        names.iter().for_each(|name| *uses.entry(name).or_default() += 1);
        for (name, label) in names.iter_mut().zip(labels).filter(|(name, _)| uses[**name] > 1) {
            *name = local_name(label, segments);
        }
    }
    TextList::of(names.into_iter())
}

/// Orders `person2` before `person10`. Distinct labels never compare equal.
pub(super) fn natural_order(left: &str, right: &str) -> Ordering {
    let digits = |text: &[u8]| text.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let (left, right) = (left.as_bytes(), right.as_bytes());
    // Labels often share a long start, which is skipped up to the number that it may end in.
    let shared = left.iter().zip(right).take_while(|(first, second)| first == second).count();
    let start = left[..shared].iter().rposition(|byte| !byte.is_ascii_digit()).map_or(0, |at| at + 1);
    let (mut left, mut right) = (&left[start..], &right[start..]);
    while let (Some(first), Some(second)) = (left.first(), right.first()) {
        let (order, step) = if first.is_ascii_digit() && second.is_ascii_digit() {
            let (length, other) = (digits(left), digits(right));
            ((length, &left[..length]).cmp(&(other, &right[..other])), length)
        } else {
            (first.cmp(second), 1)
        };
        if order.is_ne() {
            return order;
        }
        (left, right) = (&left[step..], &right[step..]);
    }
    left.len().cmp(&right.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_in_labels_sort_by_value() {
        let mut labels = ["p10", "p2", "p", "p02", "q1", "p2a"];
        labels.sort_by(|left, right| natural_order(left, right));
        assert_eq!(labels, ["p", "p2", "p2a", "p02", "p10", "q1"]);
    }

    #[test]
    fn iris_with_one_local_name_stay_apart() {
        let labels = Labels::new(&["http://a.example/x#Rome", "http://a.example/y/Paris", "http://b.example/z/Paris"]);
        let shown: Vec<_> = labels.ids().map(|id| labels.shown(id)).collect();
        assert_eq!(shown, ["Rome", "y/Paris", "z/Paris"]);
        assert_eq!(labels.find("z/Paris"), Some(2));
        assert_eq!(labels.find("http://a.example/x#Rome"), Some(0));
    }

    #[test]
    fn search_puts_prefixes_first() {
        assert_eq!(Labels::new(&["Apple pie", "Pie", "soup"]).search("pie", 5), [1, 0]);
    }
}
