//! The fenced blocks of a lesson, and the fields in them.

use ketgraph_base::error::{Error, Result};
use ketgraph_settings::Settings;
use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};
use std::ops::Range;

pub(super) fn mistake(problem: impl ToString) -> Error {
    Error::bad_file("The lesson", problem)
}

/// The value of a `name: value` line.
pub(super) fn field<'a>(body: &'a str, name: &str) -> &'a str {
    body.lines()
        .find_map(|line| line.strip_prefix(name)?.strip_prefix(':'))
        .unwrap_or_default()
        .trim()
}

pub(super) fn list(body: &str, name: &str) -> Vec<String> {
    field(body, name).split([',', ' ']).filter(|item| !item.is_empty()).map(String::from).collect()
}

pub(super) fn settings(link: &str) -> Result<Settings> {
    let (settings, problems) =
        Settings::from_pairs(form_urlencoded::parse(link.trim_start_matches('#').as_bytes()));
    problems.first().map_or(Ok(settings), |problem| Err(mistake(problem)))
}

pub(super) struct Fenced<'a> {
    pub kind: String,
    pub body: &'a str,
    pub span: Range<usize>,
}

pub(super) fn fenced_blocks(text: &str) -> impl Iterator<Item = Fenced<'_>> {
    Parser::new(text).into_offset_iter().filter_map(|(event, span)| {
        let Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(kind))) = event else { return None };
        let body = text[span.clone()]
            .split_once('\n')
            .map_or("", |block| block.1)
            .trim_end()
            .trim_end_matches(['`', '~']);
        Some(Fenced { kind: kind.into_string(), body, span })
    })
}
