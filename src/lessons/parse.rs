//! From a lesson's Markdown to its blocks.

use super::markup::{self, Tips};
use super::{Block, Lesson, exercises, variants};
use crate::choice::Choice;
use crate::error::{Error, Result};
use crate::settings::{self, Settings, Study};
use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};
use std::ops::Range;

pub(super) fn mistake(problem: impl ToString) -> Error {
    Error::bad_file("The lesson", problem)
}

/// The value of a `name: value` line.
pub(super) fn field<'a>(body: &'a str, name: &str) -> &'a str {
    body.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(':')).unwrap_or_default().trim()
}

fn list(body: &str, name: &str) -> Vec<String> {
    field(body, name).split([',', ' ']).filter(|item| !item.is_empty()).map(String::from).collect()
}

pub(super) fn settings(link: &str) -> Result<Settings> {
    let (settings, problems) = Settings::from_pairs(form_urlencoded::parse(link.trim_start_matches('#').as_bytes()));
    problems.first().map_or(Ok(settings), |problem| Err(mistake(problem)))
}

pub(super) struct Fenced<'a> {
    pub kind: String,
    pub body: &'a str,
    span: Range<usize>,
}

pub(super) fn fenced_blocks(text: &str) -> impl Iterator<Item = Fenced<'_>> {
    Parser::new(text).into_offset_iter().filter_map(|(event, span)| {
        let Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(kind))) = event else { return None };
        let body =
            text[span.clone()].split_once('\n').map_or("", |block| block.1).trim_end().trim_end_matches(['`', '~']);
        Some(Fenced { kind: kind.into_string(), body, span })
    })
}

/// Its goals, what comes before it, and its minutes.
fn about(setup: &str) -> Result<Option<Block>> {
    let mut items = String::new();
    for (name, title) in [("goals", "You will learn"), ("needs", "You need"), ("minutes", "Minutes")] {
        if !field(setup, name).is_empty() {
            items += &format!("<div><dt>{title}</dt><dd>{}</dd></div>", markup::inline(field(setup, name))?);
        }
    }
    Ok((!items.is_empty()).then(|| Block::Prose(format!("<dl class=\"about\">{items}</dl>"))))
}

impl Lesson {
    /// `student` seeds the choice among its variants.
    pub fn parse(markdown: &str, student: Option<u32>) -> Result<Self> {
        Self::parse_variant(&variants::for_student(&markdown.replace("\r\n", "\n"), student)?)
    }

    pub(super) fn parse_variant(markdown: &str) -> Result<Self> {
        let (text, solution) = markdown.split_once("\n## Solution").unwrap_or((markdown, ""));
        let mut lesson = Self::default();
        let mut tips = Tips::default();
        let mut prose_from = 0;
        let mut own_graph = None;
        for Fenced { kind, body, span } in fenced_blocks(text) {
            let block = match &*kind {
                "setup" => {
                    lesson.set_up(body)?;
                    tips = Tips::all();
                    about(body)?
                }
                "facts" => {
                    own_graph = Some(super::facts::in_link(body)?);
                    None
                }
                "vary" => None,
                "predict" => Some(exercises::prediction(body)?),
                "task" => Some(exercises::task(body)?),
                "number" => Some(exercises::number(body)?),
                _ => continue,
            };
            lesson.add_prose(&text[prose_from..span.start], &mut tips)?;
            lesson.blocks.extend(block);
            prose_from = span.end;
        }
        lesson.add_prose(&text[prose_from..], &mut tips)?;
        own_graph.map_or(Ok(()), |graph| lesson.settings.set(&settings::DATA, &graph))?;
        if let Some((_, solution)) = solution.split_once('\n') {
            lesson.blocks.push(Block::Solution(markup::with_tips(solution, &mut tips)?));
        }
        Ok(lesson)
    }

    fn add_prose(&mut self, markdown: &str, tips: &mut Tips) -> Result<()> {
        self.blocks.extend(Some(markup::with_tips(markdown, tips)?).filter(|html| !html.is_empty()).map(Block::Prose));
        Ok(())
    }

    fn set_up(&mut self, body: &str) -> Result<()> {
        let study = field(body, "study");
        let unknown = || mistake(Error::bad_setting("study", format!("one of {}", Study::names().join(", ")), study));
        self.settings = settings(field(body, "link"))?;
        self.study = Some(Study::named(study).ok_or_else(unknown)?);
        self.figures = list(body, "figures");
        self.controls = list(body, "controls");
        self.controls
            .iter()
            .find(|key| settings::named(key).is_none())
            .map_or(Ok(()), |key| Err(mistake(format!("there is no setting called “{key}”."))))
    }
}
