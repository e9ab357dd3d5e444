//! Puts labels in order, and gives IRIs their short forms and ids their names.

use super::labels::{Former, Labels, TextList};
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
    pub fn new(sorted: &[&str]) -> Self {
        let short =
            sorted.iter().any(|label| local_name(label, 1) != *label).then(|| short_names(sorted));
        Self { whole: TextList::of(sorted.iter().copied()), short, named: None, former: Vec::new() }
    }

    /// Of a whole label. Unlike [`Self::find`], it does not look at every one.
    pub fn id_of(&self, whole: &str) -> Option<u32> {
        let mut ids = self.ids();
        while !ids.is_empty() {
            let middle = ids.start.midpoint(ids.end);
            match natural_order(self.whole(middle), whole) {
                Ordering::Less => ids.start = middle + 1,
                Ordering::Equal => return Some(middle),
                Ordering::Greater => ids.end = middle,
            }
        }
        None
    }

    /// Of a whole label, or of one that the owner has changed since.
    pub fn id_now(&self, whole: &str) -> Option<u32> {
        self.id_of(whole).or_else(|| self.former(whole)?.id)
    }

    /// Takes over the former labels of a graph that this is a part of.
    pub(super) fn remember(&mut self, all: &Self) {
        let renumbered = |former: &Former| Former {
            id: former.id.and_then(|id| self.id_of(all.whole(id))),
            ..former.clone()
        };
        self.former = all.former.iter().map(renumbered).collect();
    }

    /// For many look-ups: every current label that [`Self::find`] knows.
    pub fn index(&self) -> HashMap<&str, u32> {
        // A later entry takes the place of an earlier one.
        let forms = [Self::shown, Self::short, Self::whole];
        forms
            .into_iter()
            .flat_map(|form| self.ids().rev().map(move |id| (form(self, id), id)))
            .collect()
    }

    /// Where two would read the same, a name gets its id after it. Gives how many labels have a
    /// name.
    pub fn name_with<'a>(&mut self, name_of: impl Fn(&str) -> Option<&'a str>) -> usize {
        let names: Vec<Option<&str>> = self.ids().map(|id| name_of(self.whole(id))).collect();
        let count = names.iter().flatten().count();
        if count > 0 {
            let mut uses = HashMap::<&str, u32>::new();
            self.ids().zip(&names).for_each(|(id, name)| {
                *uses.entry(name.unwrap_or(self.short(id))).or_default() += 1
            });
            let shown = self.ids().zip(names).map(|(id, name)| match name {
                Some(name) if uses[name] > 1 => format!("{name} ({})", self.short(id)),
                name => name.unwrap_or(self.short(id)).into(),
            });
            self.named =
                Some(TextList::of(shown.collect::<Vec<String>>().iter().map(String::as_str)));
        }
        count
    }

    /// Each whole label that has a name, and that name.
    pub fn names(&self) -> impl Iterator<Item = (&str, &str)> {
        let named =
            self.ids().filter(|&id| self.named.is_some() && self.shown(id) != self.short(id));
        named.map(|id| (self.whole(id), self.shown(id)))
    }
}

/// The last `segments` parts of an IRI, or a typed literal's value; any other label unchanged.
fn local_name(label: &str, segments: usize) -> &str {
    if let Some((value, _datatype)) =
        label.rsplit_once("^^<").filter(|_| segments == 1 && label.starts_with('"'))
    {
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
        for name in &names {
            *uses.entry(name).or_default() += 1;
        }
        for (name, label) in names.iter_mut().zip(labels).filter(|(name, _)| uses[**name] > 1) {
            *name = local_name(label, segments);
        }
    }
    TextList::of(names.into_iter())
}

/// Orders `person2` before `person10`. Distinct labels never compare equal.
pub(super) fn natural_order(left: &str, right: &str) -> Ordering {
    let digits = |text: &[u8]| text.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let left = left.as_bytes();
    let right = right.as_bytes();
    // Labels often share a long start, which is skipped up to the number that it may end in.
    let shared = left.iter().zip(right).take_while(|(first, second)| first == second).count();
    let start =
        left[..shared].iter().rposition(|byte| !byte.is_ascii_digit()).map_or(0, |at| at + 1);
    let mut left = &left[start..];
    let mut right = &right[start..];
    while let (Some(first), Some(second)) = (left.first(), right.first()) {
        let (order, step) = if first.is_ascii_digit() && second.is_ascii_digit() {
            let length = digits(left);
            let other = digits(right);
            ((length, &left[..length]).cmp(&(other, &right[..other])), length)
        } else {
            (first.cmp(second), 1)
        };
        if order.is_ne() {
            return order;
        }
        left = &left[step..];
        right = &right[step..];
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
        let labels = Labels::new(&[
            "http://a.example/x#Rome",
            "http://a.example/y/Paris",
            "http://b.example/z/Paris",
        ]);
        let shown: Vec<_> = labels.ids().map(|id| labels.shown(id)).collect();
        assert_eq!(shown, ["Rome", "y/Paris", "z/Paris"]);
        assert_eq!(labels.find("z/Paris"), Some(2));
        assert_eq!(labels.find("http://a.example/x#Rome"), Some(0));
    }

    #[test]
    fn names_are_shown_and_searched_and_ids_still_find() {
        let mut labels = Labels::new(&["http://e/Q1", "http://e/Q2", "http://e/Q3", "http://e/Q4"]);
        labels.name_with(|id| {
            [("http://e/Q1", "Paris"), ("http://e/Q2", "Paris"), ("http://e/Q3", "Rome")]
                .into_iter()
                .find(|name| name.0 == id)
                .map(|name| name.1)
        });
        assert_eq!(
            labels.ids().map(|id| labels.shown(id)).collect::<Vec<_>>(),
            ["Paris (Q1)", "Paris (Q2)", "Rome", "Q4"]
        );
        assert_eq!(["Rome", "Q3", "http://e/Q3"].map(|label| labels.find(label)), [Some(2); 3]);
        assert_eq!([labels.nearest("ro"), labels.nearest("q3")], [Some(labels.shown(2)); 2]);
    }

    #[test]
    fn search_puts_prefixes_first() {
        assert_eq!(Labels::new(&["Apple pie", "Pie", "soup"]).nearest("pie"), Some("Pie"));
    }
}
