//! Keys and values between braces, as Python prints a dictionary and Neo4j a node's properties.

use super::Attributes;
use crate::read::limits::MOST_COLUMNS;

/// The symbols that are outside quotes, each with its place and the number of brackets that are open
/// after it. An apostrophe inside a word is no quote.
pub fn outside_quotes(text: &str) -> impl Iterator<Item = (usize, char, usize)> {
    let mut quote = None;
    let mut depth = 0usize;
    let mut previous = ' ';
    text.char_indices().filter_map(move |(place, symbol)| {
        let before = std::mem::replace(&mut previous, symbol);
        match (quote, symbol) {
            (Some(_), _) if before == '\\' => previous = ' ',
            (Some(open), _) => quote = Some(open).filter(|&open| open != symbol),
            (None, '"' | '\'') if depth > 0 && !before.is_alphanumeric() => quote = Some(symbol),
            (None, _) => {
                depth = (depth + usize::from("([{".contains(symbol)))
                    .saturating_sub(usize::from(")]}".contains(symbol)));
                return Some((place, symbol, depth));
            }
        }
        None
    })
}

pub fn unquoted(text: &str) -> String {
    let text = text.trim();
    if let Ok(plain) = serde_json::from_str(text) {
        return plain;
    }
    let inside =
        ['\'', '"', '`'].iter().find_map(|&quote| text.strip_prefix(quote)?.strip_suffix(quote));
    inside.map_or(text.into(), |inside| inside.replace("\\'", "'").replace("\\\\", "\\"))
}

/// `braced` starts with its brace. A value may lack quotes, and still have a comma.
pub fn properties(braced: &str) -> Attributes {
    // Of each property: where its key starts, and its colon.
    let mut places = Vec::new();
    let mut key_start = Some(1);
    let mut end = braced.len();
    for (place, symbol, depth) in outside_quotes(braced) {
        match (symbol, depth) {
            (_, 0) => {
                end = place;
                break;
            }
            (',', 1) => key_start = Some(place + 1),
            (':', 1) => places.extend(key_start.take().map(|start| [start, place])),
            _ => {}
        }
    }
    let ends = places.iter().skip(1).map(|next| next[0] - 1).chain([end]);
    let property = |(&[start, colon], end): (&[usize; 2], usize)| {
        (unquoted(&braced[start..colon]), unquoted(&braced[colon + 1..end]))
    };
    places.iter().zip(ends).take(MOST_COLUMNS).map(property).collect()
}
