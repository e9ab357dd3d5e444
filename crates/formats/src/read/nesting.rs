//! The limit on how deeply JSON and XML may nest. It is checked before a parser sees the text.

use super::limits::MOST_DEPTH;
use super::problem::{Problem, ReadResult};

pub fn check_json(text: &str) -> ReadResult {
    let mut depth = 0usize;
    let mut in_string = false;
    let mut bytes = text.bytes();
    while let Some(byte) = bytes.next() {
        match byte {
            b'"' => in_string = !in_string,
            b'\\' if in_string => _ = bytes.next(),
            b'[' | b'{' if !in_string && depth == MOST_DEPTH => return Err(Problem::TooDeep),
            b'[' | b'{' if !in_string => depth += 1,
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}
