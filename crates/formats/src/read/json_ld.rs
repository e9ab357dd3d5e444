//! Checks on JSON-LD's contexts, before the parser expands them. Terms may be defined by other
//! terms, to any depth and length.

use super::limits::{MOST_BYTES, MOST_CONTEXT_BYTES, MOST_DEPTH};
use super::nesting;
use super::problem::{Problem, ReadResult};
use serde_json::Value;

/// A term of this length is ordinary, and swells a file no more than a prefix in Turtle does.
const USUAL_TERM_BYTES: usize = 256;

/// The strings of a JSON text, with their quotes, each with the text that follows it.
fn strings(mut text: &str) -> impl Iterator<Item = (&str, &str)> {
    std::iter::from_fn(move || {
        let string = &text[text.find('"')?..];
        let mut is_escaped = false;
        let closes = |byte: u8| {
            let was_escaped = is_escaped;
            is_escaped = byte == b'\\' && !was_escaped;
            byte == b'"' && !was_escaped
        };
        let parts = string.split_at(string.bytes().skip(1).position(closes)? + 2);
        text = parts.1;
        Some(parts)
    })
}

#[derive(Default)]
struct Terms {
    /// Those that are built on another term and are built on in turn. No chain of terms is longer.
    links: usize,
    link_bytes: usize,
    longest: usize,
}

impl Terms {
    fn weigh(&mut self, context: &Value) {
        let Some(terms) = context.as_object() else {
            return context
                .as_array()
                .into_iter()
                .flatten()
                .for_each(|context| self.weigh(context));
        };
        let texts = |definition: &Value| -> Vec<String> {
            let parts = definition
                .as_object()
                .into_iter()
                .flat_map(|parts| parts.values())
                .chain([definition]);
            parts.filter_map(Value::as_str).map(String::from).collect()
        };
        let bases = |term: &String, definition: &Value| -> Vec<String> {
            let stems = texts(definition)
                .into_iter()
                .chain([term.clone()])
                .flat_map(|text| [text.split(':').next().unwrap_or_default().to_owned(), text]);
            stems.filter(|stem| stem != term && terms.contains_key(stem)).collect()
        };
        let built_on: foldhash::HashSet<String> =
            terms.iter().flat_map(|(term, definition)| bases(term, definition)).collect();
        for (term, definition) in terms {
            let bytes = texts(definition).iter().map(String::len).max().unwrap_or(0);
            self.longest = self.longest.max(bytes);
            if built_on.contains(term) && !bases(term, definition).is_empty() {
                self.links += 1;
                self.link_bytes += bytes;
            }
        }
    }
}

pub fn check(text: &str) -> ReadResult {
    nesting::check_json(text)?;
    let mut count = 0usize;
    let mut longest = 0;
    for (string, rest) in strings(text) {
        count += 1;
        let is_context = string == "\"@context\""
            || string.contains("\\u")
                && serde_json::from_str::<String>(string).is_ok_and(|key| key == "@context");
        let Some(value) = rest.trim_start().strip_prefix(':').filter(|_| is_context) else {
            continue;
        };
        let value = &value[..value.floor_char_boundary(MOST_CONTEXT_BYTES)];
        let Some(Ok(context)) =
            serde_json::Deserializer::from_str(value).into_iter::<Value>().next()
        else {
            return Err(Problem::BadContext);
        };
        let mut terms = Terms::default();
        terms.weigh(&context);
        if terms.links > MOST_DEPTH {
            return Err(Problem::TooDeep);
        }
        longest = longest.max(terms.longest + terms.link_bytes);
    }
    if longest.saturating_sub(USUAL_TERM_BYTES).saturating_mul(count) > MOST_BYTES {
        return Err(Problem::Swells { by: "context" });
    }
    Ok(())
}
