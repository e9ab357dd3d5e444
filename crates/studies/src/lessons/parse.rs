//! From a lesson's Markdown to its blocks.

use super::fences::{Fenced, fenced_blocks, field, list, mistake, settings};
use super::markup::{self, Tips};
use super::{exercises, variants};
use ketgraph_base::choice::Choice;
use ketgraph_base::error::{Error, Result};
use ketgraph_messages::lessons::{Block, Lesson};
use ketgraph_settings::{self as settings, Study};

/// Its goals, what comes before it, and its minutes.
fn about(setup: &str) -> Result<Option<Block>> {
    let mut items = String::new();
    for (name, title) in
        [("goals", "You will learn"), ("needs", "You need"), ("minutes", "Minutes")]
    {
        if !field(setup, name).is_empty() {
            items += &format!(
                "<div><dt>{title}</dt><dd>{}</dd></div>",
                markup::inline(field(setup, name))?
            );
        }
    }
    Ok((!items.is_empty()).then(|| Block::Prose(format!("<dl class=\"about\">{items}</dl>"))))
}

/// `student` seeds the choice among its variants.
pub fn parse(markdown: &str, student: Option<u32>) -> Result<Lesson> {
    parse_variant(&variants::for_student(&markdown.replace("\r\n", "\n"), student)?)
}

pub(super) fn parse_variant(markdown: &str) -> Result<Lesson> {
    let (text, solution) = markdown.split_once("\n## Solution").unwrap_or((markdown, ""));
    let mut lesson = Lesson::default();
    let mut tips = Tips::default();
    let mut prose_from = 0;
    let mut own_graph = None;
    for Fenced { kind, body, span } in fenced_blocks(text) {
        let block = match &*kind {
            "setup" => {
                set_up(&mut lesson, body)?;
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
        add_prose(&mut lesson, &text[prose_from..span.start], &mut tips)?;
        lesson.blocks.extend(block);
        prose_from = span.end;
    }
    add_prose(&mut lesson, &text[prose_from..], &mut tips)?;
    own_graph.map_or(Ok(()), |graph| lesson.settings.set(&settings::DATA, &graph))?;
    if let Some((_, solution)) = solution.split_once('\n') {
        lesson.blocks.push(Block::Solution(markup::with_tips(solution, &mut tips)?));
    }
    Ok(lesson)
}

fn add_prose(lesson: &mut Lesson, markdown: &str, tips: &mut Tips) -> Result<()> {
    lesson.blocks.extend(
        Some(markup::with_tips(markdown, tips)?).filter(|html| !html.is_empty()).map(Block::Prose),
    );
    Ok(())
}

fn set_up(lesson: &mut Lesson, body: &str) -> Result<()> {
    let study = field(body, "study");
    let unknown = || {
        mistake(Error::bad_setting("study", format!("one of {}", Study::names().join(", ")), study))
    };
    lesson.settings = settings(field(body, "link"))?;
    lesson.study = Some(Study::named(study).ok_or_else(unknown)?);
    lesson.figures = list(body, "figures");
    lesson.controls = list(body, "controls");
    lesson
        .controls
        .iter()
        .find(|key| settings::named(key).is_none())
        .map_or(Ok(()), |key| Err(mistake(format!("there is no setting called “{key}”."))))
}
