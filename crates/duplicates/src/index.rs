//! The pairs of labels that are worth comparing. Each label has some keys, and only labels with a key in
//! common are paired.

use super::likeness::{SHORTEST_WITH_SLIP, without_last};
use super::words::Words;
use foldhash::fast::FixedState;
use ketgraph_graph::sorted_once;
use std::hash::{BuildHasher, Hash};

/// A key of more labels than this tells nothing.
const MOST_WITH_A_KEY: usize = 40;
/// Longer labels are sentences, and are compared only as wholes.
const LONGEST_NAME: usize = 120;

#[derive(Hash)]
enum Key<'a> {
    /// A label's letters, perhaps without one.
    Letters(&'a str, &'a str),
    Sorted(Vec<&'a str>),
    Words(&'a [&'a str]),
    /// One end's word, and the first letter of the other end's.
    Ends(Option<char>, &'a str, Vec<&'a str>),
    Acronym(&'a str),
}

/// Two labels are paired only if the key stands for the whole of one of them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Extent {
    Whole,
    Part,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    key: u64,
    extent: Extent,
    id: u32,
}

fn hash(key: Key) -> u64 {
    match key {
        Key::Letters(start, end) => FixedState::default().hash_one([start, end].concat()),
        key => FixedState::default().hash_one(key),
    }
}

fn keys(words: &Words, mut add: impl FnMut(Key, Extent)) {
    let joined = &words.joined;
    add(Key::Letters(joined, ""), Extent::Whole);
    if joined.len() > LONGEST_NAME {
        return;
    }
    if joined.chars().count() >= SHORTEST_WITH_SLIP {
        for (place, letter) in joined.char_indices().filter(|entry| !entry.1.is_numeric()) {
            add(
                Key::Letters(&joined[..place], &joined[place + letter.len_utf8()..]),
                Extent::Whole,
            );
        }
    }
    add(Key::Letters(&words.without_umlauts(), ""), Extent::Whole);
    let texts = words.texts();
    add(Key::Sorted(words.sorted()), Extent::Whole);
    add(Key::Words(&texts), Extent::Whole);
    for cut in 1..texts.len() {
        add(Key::Words(&texts[..cut]), Extent::Part);
        add(Key::Words(&texts[cut..]), Extent::Part);
    }
    if let [first, .., last] = texts[..] {
        add(Key::Ends(first.chars().next(), last, words.numbers()), Extent::Whole);
        add(Key::Ends(last.chars().next(), first, words.numbers()), Extent::Whole);
    }
    if words.is_acronym {
        add(Key::Acronym(joined), Extent::Whole);
        add(Key::Acronym(without_last(joined)), Extent::Whole);
    }
    for acronym in words.acronyms() {
        add(Key::Acronym(&acronym), Extent::Part);
    }
}

/// Sorted, with the lower number first.
pub fn pairs(labels: &[Words]) -> Vec<[u32; 2]> {
    let mut entries = Vec::new();
    for (id, words) in (0..).zip(labels).filter(|entry| entry.1.has_letters()) {
        keys(words, |key, extent| entries.push(Entry { key: hash(key), extent, id }));
    }
    let mut pairs = Vec::new();
    for alike in sorted_once(entries).chunk_by(|left, right| left.key == right.key) {
        if alike.len() > MOST_WITH_A_KEY {
            continue;
        }
        for (place, one) in alike.iter().enumerate().filter(|entry| entry.1.extent == Extent::Whole)
        {
            let others = alike[place..].iter().filter(|other| other.id != one.id);
            pairs.extend(others.map(|other| [one.id.min(other.id), one.id.max(other.id)]));
        }
    }
    sorted_once(pairs)
}
