//! From Markdown with LaTeX to HTML with MathML, and from fenced blocks to exercises.

use super::{Block, Check, Lesson};
use crate::choice::Choice;
use crate::error::{Error, Result};
use crate::settings::{self, Settings, Study};
use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};
use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, html::push_html};

/// A student's choice is kept as a letter.
const MOST_OPTIONS: usize = 26;

/// A link may lead to a page or a mailbox, but may not run a script.
fn is_harmless(address: &str) -> bool {
    let scheme = address.split_once(':').map(|parts| parts.0).filter(|scheme| !scheme.contains(['/', '#', '?']));
    scheme.is_none_or(|scheme| ["http", "https", "mailto"].contains(&&*scheme.to_lowercase()))
}

fn mistake(problem: impl ToString) -> Error {
    Error::bad_file("The lesson", problem)
}

fn html(markdown: &str) -> Result<String> {
    let converter = LatexToMathML::new(MathCoreConfig::default()).map_err(|_| mistake("formulas cannot be set."))?;
    let formula = |latex: &str, display| {
        let converted = converter
            .convert_with_local_state(latex, display)
            .map_err(|_| mistake(format!("the formula “{latex}” cannot be read.")))?;
        Ok(Event::InlineHtml(converted.mathml.into()))
    };
    let events =
        Parser::new_ext(markdown, Options::ENABLE_MATH | Options::ENABLE_SMART_PUNCTUATION | Options::ENABLE_TABLES)
            .map(|event| match event {
                Event::InlineMath(latex) => formula(&latex, MathDisplay::Inline),
                Event::DisplayMath(latex) => formula(&latex, MathDisplay::Block),
                Event::Html(markup) | Event::InlineHtml(markup) => Ok(Event::Text(markup)),
                Event::Start(Tag::Link { dest_url, .. }) if !is_harmless(&dest_url) => {
                    Err(mistake("a link must lead to a web page or a mailbox."))
                }
                event => Ok(event),
            });
    let mut html = String::new();
    push_html(&mut html, events.collect::<Result<Vec<_>>>()?.into_iter());
    Ok(html)
}

/// The value of a `name: value` line.
fn field<'a>(body: &'a str, name: &str) -> &'a str {
    body.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(':')).unwrap_or_default().trim()
}

fn list(body: &str, name: &str) -> Vec<String> {
    field(body, name).split([',', ' ']).filter(|item| !item.is_empty()).map(String::from).collect()
}

fn settings(link: &str) -> Result<Settings> {
    let (settings, problems) = Settings::from_pairs(form_urlencoded::parse(link.trim_start_matches('#').as_bytes()));
    problems.first().map_or(Ok(settings), |problem| Err(mistake(problem)))
}

fn prediction(body: &str) -> Result<Block> {
    let option = |line: &str| {
        line.strip_prefix("- [ ] ")
            .map(|text| (text.to_owned(), false))
            .or(line.strip_prefix("- [x] ").map(|text| (text.into(), true)))
    };
    let inline = |(text, right): (String, bool)| Ok((html(&text)?.replace("<p>", "").replace("</p>", ""), right));
    let options: Vec<_> = body.lines().filter_map(option).map(inline).collect::<Result<_>>()?;
    if !options.iter().any(|option| option.1) {
        return Err(mistake("a prediction needs a right answer, marked “- [x]”."));
    }
    if options.len() > MOST_OPTIONS {
        return Err(mistake(format!("a prediction may have {MOST_OPTIONS} options.")));
    }
    Ok(Block::Prediction {
        question: html(&body.lines().filter(|line| option(line).is_none()).collect::<Vec<_>>().join("\n"))?,
        options,
    })
}

fn task(body: &str) -> Result<Block> {
    let check = field(body, "check").split_once(['<', '>']).and_then(|(key, limit)| {
        Some(Check {
            statistic: key.trim().into(),
            below: field(body, "check").contains('<'),
            limit: limit.trim().parse().ok()?,
        })
    });
    let text: Vec<&str> =
        body.lines().filter(|line| !line.starts_with("check:") && !line.starts_with("solution:")).collect();
    Ok(Block::Task {
        check: check.ok_or_else(|| mistake("a task needs a line such as “check: success_probability > 0.5”."))?,
        text: html(&text.join("\n"))?,
        solution: settings(field(body, "solution"))?,
    })
}

impl Lesson {
    pub fn parse(markdown: &str) -> Result<Self> {
        let (mut lesson, markdown) = (Self::default(), markdown.replace("\r\n", "\n"));
        let (text, solution) = markdown.split_once("\n## Solution").unwrap_or((&markdown, ""));
        let (mut prose_from, mut own_graph) = (0, None);
        for (event, span) in Parser::new(text).into_offset_iter() {
            let Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(kind))) = event else { continue };
            let body =
                text[span.clone()].split_once('\n').map_or("", |block| block.1).trim_end().trim_end_matches(['`', '~']);
            let block = match &*kind {
                "setup" => lesson.set_up(body).map(|()| None)?,
                "facts" => {
                    own_graph = Some(super::facts::in_link(body)?);
                    None
                }
                "predict" => Some(prediction(body)?),
                "task" => Some(task(body)?),
                _ => continue,
            };
            lesson.add_prose(&text[prose_from..span.start])?;
            lesson.blocks.extend(block);
            prose_from = span.end;
        }
        lesson.add_prose(&text[prose_from..])?;
        own_graph.map_or(Ok(()), |graph| lesson.settings.set(&settings::DATA, &graph))?;
        if let Some((_, solution)) = solution.split_once('\n') {
            lesson.blocks.push(Block::Solution(html(solution)?));
        }
        Ok(lesson)
    }

    fn add_prose(&mut self, markdown: &str) -> Result<()> {
        self.blocks.extend(Some(html(markdown)?).filter(|html| !html.is_empty()).map(Block::Prose));
        Ok(())
    }

    fn set_up(&mut self, body: &str) -> Result<()> {
        let study = field(body, "study");
        let unknown = || mistake(Error::bad_setting("study", format!("one of {}", Study::names().join(", ")), study));
        (self.settings, self.study) = (settings(field(body, "link"))?, Some(Study::named(study).ok_or_else(unknown)?));
        (self.figures, self.controls) = (list(body, "figures"), list(body, "controls"));
        self.controls
            .iter()
            .find(|key| settings::named(key).is_none())
            .map_or(Ok(()), |key| Err(mistake(format!("there is no setting called “{key}”."))))
    }
}
