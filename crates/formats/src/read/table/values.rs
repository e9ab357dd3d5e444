//! What one cell looks like.

use std::ops::RangeInclusive;

/// Seconds since 1970, from 1993 to 2036. Other numbers of this length are taken for ids.
const LIKELY_TIME_STAMPS: RangeInclusive<f64> = 7.5e8..=2.1e9;
const MILLISECONDS: f64 = 1000.0;
const LEAST_PROSE_WORDS: usize = 10;
const MISSING: [&str; 7] = ["na", "n/a", "nan", "null", "none", "-", "\\n"];
const TRUE_WORDS: [&str; 8] = ["true", "t", "yes", "y", "positive", "wahr", "vrai", "verdadero"];
const FALSE_WORDS: [&str; 8] = ["false", "f", "no", "n", "negative", "falsch", "faux", "falso"];

fn is_any(cell: &str, words: &[&str]) -> bool {
    words.iter().any(|word| cell.eq_ignore_ascii_case(word))
}

/// A decimal comma and a per cent sign are allowed.
pub fn number(cell: &str) -> Option<f64> {
    let cell = cell.strip_suffix('%').unwrap_or(cell);
    let parsed = cell.parse().or_else(|_| cell.replace(',', ".").parse());
    parsed.ok().filter(|number: &f64| number.is_finite())
}

pub fn is_whole_number(cell: &str) -> bool {
    !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit())
}

/// A number, a date or a time of day.
pub fn is_numeral(cell: &str) -> bool {
    let digits = cell.trim_start_matches(['-', '+', '.']);
    digits.starts_with(|first: char| first.is_ascii_digit())
        && digits.chars().all(|symbol| symbol.is_ascii_digit() || ".,-+:/eETZ% ".contains(symbol))
}

/// Such as `2024-01-31`, `31/01/2024 12:00` or `12:30`.
pub fn is_date(cell: &str) -> bool {
    let day = cell.split([' ', 'T']).next().unwrap_or_default();
    let parts: Vec<&str> = day.split(['-', '/', '.', ':']).collect();
    let lengths: Vec<usize> = parts.iter().map(|part| part.len()).collect();
    let has_layout = match lengths[..] {
        [4, 1 | 2, 1 | 2] | [1 | 2, 1 | 2, 4] => true,
        [1 | 2, 1 | 2, 2] => day.contains(['/', ':']),
        [1 | 2, 2] => day.contains(':'),
        _ => false,
    };
    has_layout && parts.into_iter().all(is_whole_number)
}

pub fn is_time_stamp(cell: &str) -> bool {
    let is_likely = |stamp: f64| {
        [stamp, stamp / MILLISECONDS].iter().any(|stamp| LIKELY_TIME_STAMPS.contains(stamp))
    };
    !cell.starts_with('0') && number(cell).is_some_and(is_likely)
}

pub fn is_iri(cell: &str) -> bool {
    cell.starts_with("http://") || cell.starts_with("https://")
}

/// Such as `17`, `Q42`, `AIL:0` or an IRI.
pub fn is_code(cell: &str) -> bool {
    is_iri(cell) || !cell.contains(' ') && cell.contains(|symbol: char| symbol.is_ascii_digit())
}

pub fn is_hash(cell: &str) -> bool {
    cell.len() >= 16 && cell.chars().all(|symbol| symbol.is_ascii_hexdigit() || symbol == '-')
}

/// A sentence or more, or a piece of JSON.
pub fn is_free_text(cell: &str) -> bool {
    cell.starts_with('{') || is_list(cell) || cell.split(' ').nth(LEAST_PROSE_WORDS - 1).is_some()
}

/// Of strings, as JSON or Python writes it.
pub fn is_list(cell: &str) -> bool {
    cell == "[]" || cell.ends_with(']') && (cell.starts_with("[\"") || cell.starts_with("['"))
}

/// As Gephi writes it.
pub fn is_direction(cell: &str) -> bool {
    is_any(cell, &["directed", "undirected", "mixed"])
}

/// What programs write where a number is missing.
pub fn is_missing(cell: &str) -> bool {
    is_any(cell, &MISSING)
}

pub fn truth(cell: &str) -> Option<bool> {
    match number(cell) {
        Some(number) => [1.0, 0.0, -1.0].contains(&number).then_some(number == 1.0),
        None if is_any(cell, &TRUE_WORDS) => Some(true),
        None => is_any(cell, &FALSE_WORDS).then_some(false),
    }
}

/// Of a matrix, where a cross or a yes is 1.
pub fn entry(cell: &str) -> Option<f64> {
    let mark = || if is_any(cell, &["x", "✓"]) { Some(true) } else { truth(cell) };
    number(cell).or_else(|| mark().map(f64::from)).or_else(|| is_missing(cell).then_some(0.0))
}
