//! Finding labels by a few typed words, whatever their case, accents and order.

use ketgraph_graph::Labels;
use std::ops::RangeInclusive;

const ACCENTS: RangeInclusive<char> = '\u{300}'..='\u{36f}';

/// Up to `limit` labels whose name or id contains every word; those that start with what was typed
/// come first. `decompose` parts letters from their accents (Unicode's NFD), which the browser can
/// do without a download.
pub fn search(
    labels: &Labels,
    typed: &str,
    limit: usize,
    decompose: impl Fn(&str) -> String,
) -> Vec<u32> {
    let plain = |text: &str| {
        if text.is_ascii() {
            text.to_ascii_lowercase()
        } else {
            decompose(text).to_lowercase().replace(|symbol| ACCENTS.contains(&symbol), "")
        }
    };
    let typed = plain(typed.trim());
    let has_words = |text: &String| typed.split_whitespace().all(|word| text.contains(word));
    let mut starting = Vec::new();
    let mut containing = Vec::new();
    for id in labels.ids() {
        let other_form = Some(labels.short(id)).filter(|&short| short != labels.shown(id));
        match [labels.shown(id)].into_iter().chain(other_form).map(plain).find(has_words) {
            Some(text) if text.starts_with(&typed) => starting.push(id),
            Some(_) if containing.len() < limit => containing.push(id),
            _ => {}
        }
        if starting.len() == limit {
            break;
        }
    }
    starting.into_iter().chain(containing).take(limit).collect()
}
