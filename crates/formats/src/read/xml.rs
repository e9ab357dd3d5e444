//! Checks on any XML, and a walk through its elements.

use super::collector::Collector;
use super::limits::{MOST_BYTES, MOST_COLUMNS, MOST_DEPTH};
use super::problem::{Problem, ReadResult};
use foldhash::{HashMap, HashMapExt};
use quick_xml::Reader;
use quick_xml::events::Event;
use std::borrow::Cow;

const DECLARATION: &str = "<!ENTITY";

pub fn invalid(text: &str, position: u64, error: impl ToString) -> Problem {
    let line = 1 + text.bytes().take(position as usize).filter(|&byte| byte == b'\n').count();
    Problem::Xml { line, cause: error.to_string() }
}

/// The start of an element.
pub struct Tag<'a> {
    /// Without its prefix.
    pub name: &'a str,
    attributes: Vec<(&'a [u8], Cow<'a, str>)>,
}

impl Tag<'_> {
    /// Empty if there is no such attribute.
    pub fn get(&self, name: &str) -> &str {
        self.attributes.iter().find(|entry| entry.0 == name.as_bytes()).map_or("", |entry| &entry.1)
    }
}

pub trait Handler {
    fn start(&mut self, tag: &Tag);
    fn text(&mut self, text: &str);
    fn end(&mut self, name: &str, collector: &mut Collector) -> ReadResult;
}

pub fn walk(text: &str, handler: &mut impl Handler, collector: &mut Collector) -> ReadResult {
    let text = checked(text)?;
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    loop {
        let event = reader.read_event();
        let position = reader.buffer_position();
        let invalid = |error: quick_xml::Error| invalid(text, position, error);
        match event.map_err(invalid)? {
            Event::Start(tag) => {
                let mut attributes = Vec::new();
                // One that cannot be read is seldom one that matters.
                for attribute in tag.attributes().with_checks(false).take(MOST_COLUMNS).flatten() {
                    attributes.extend(
                        attribute
                            .unescape_value()
                            .ok()
                            .map(|value| (attribute.key.into_inner(), value)),
                    );
                }
                handler.start(&Tag {
                    name: &String::from_utf8_lossy(tag.local_name().as_ref()),
                    attributes,
                });
            }
            Event::Text(escaped) => handler.text(&escaped.unescape().map_err(invalid)?),
            Event::CData(plain) => handler.text(&String::from_utf8_lossy(&plain)),
            Event::End(tag) => {
                handler.end(&String::from_utf8_lossy(tag.local_name().as_ref()), collector)?
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

/// The name of the first element, without its prefix.
pub fn root(text: &str) -> Option<String> {
    let mut reader = Reader::from_str(text);
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => {
                return Some(String::from_utf8_lossy(tag.local_name().as_ref()).into());
            }
            Event::Eof => return None,
            _ => {}
        }
    }
}

/// The text without its XML declaration, as it has been decoded already.
pub fn checked(text: &str) -> ReadResult<&str> {
    let declared = text.trim_start().strip_prefix("<?xml ").and_then(|rest| rest.split_once("?>"));
    let text = declared.map_or(text, |declared| declared.1);
    check_entities(text)?;
    let mut reader = Reader::from_str(text);
    let mut depth = 0;
    loop {
        match reader.read_event().map_err(|error| invalid(text, reader.error_position(), error))? {
            Event::Start(_) if depth == MOST_DEPTH => return Err(Problem::TooDeep),
            Event::Start(_) => depth += 1,
            Event::End(_) => depth -= 1,
            Event::Eof if depth > 0 => return Err(Problem::XmlCutShort),
            Event::Eof => return Ok(text),
            _ => {}
        }
    }
}

/// Works out how large the text would be with its entities written out, without writing them out.
fn check_entities(text: &str) -> ReadResult {
    let mut sizes = HashMap::<&str, usize>::new();
    let expanded = |text: &str, sizes: &HashMap<&str, usize>| {
        let references =
            text.split('&').skip(1).filter_map(|rest| sizes.get(rest.split_once(';')?.0));
        references.fold(text.len(), |total, size| total.saturating_add(*size))
    };
    let mut declared = 0usize;
    for declaration in text.split(DECLARATION).skip(1) {
        let words = declaration.trim_start().trim_start_matches('%').trim_start();
        let (name, rest) =
            words.split_once(|symbol: char| symbol.is_ascii_whitespace()).unwrap_or((words, ""));
        let rest = rest.trim_start();
        let Some(quote) = rest.chars().next().filter(|quote| "\"'".contains(*quote)) else {
            return Err(Problem::OutsideEntity(name.into()));
        };
        let size = expanded(rest[1..].split(quote).next().unwrap_or_default(), &sizes);
        declared = declared.saturating_add(size);
        sizes.insert(name, size.max(sizes.get(name).copied().unwrap_or(0)));
    }
    if declared > 0 && declared.saturating_add(expanded(text, &sizes)) > MOST_BYTES {
        return Err(Problem::Swells { by: "XML entities" });
    }
    Ok(())
}

/// XML allows either quote round an entity's value, and the RDF/XML parser only one.
pub fn with_entities_in_double_quotes(text: &str) -> Cow<'_, str> {
    let requoted = |(place, piece): (usize, &str)| match piece
        .find(['"', '\''])
        .map(|quote| piece.as_bytes()[quote])
    {
        Some(b'\'') if place > 0 => piece.replacen('\'', "\"", 2),
        _ => piece.into(),
    };
    if text.contains(DECLARATION) {
        text.split(DECLARATION)
            .enumerate()
            .map(requoted)
            .collect::<Vec<String>>()
            .join(DECLARATION)
            .into()
    } else {
        text.into()
    }
}
