//! The fenced blocks that a student answers.

use super::fences::{field, mistake, settings};
use super::markup::{html, inline};
use ketgraph_base::error::Result;
use ketgraph_messages::lessons::{Block, Check, NumberQuestion, Prediction, PredictionOption};

/// A student's choice is kept as a letter.
const MOST_OPTIONS: usize = 26;

/// All but the lines of these fields.
fn text_without<'a>(lines: impl IntoIterator<Item = &'a str>, fields: &[&str]) -> Result<String> {
    let is_field =
        |line: &&str| line.split_once(':').is_some_and(|parts| fields.contains(&parts.0));
    html(&lines.into_iter().filter(|line| !is_field(line)).collect::<Vec<_>>().join("\n"))
}

pub fn prediction(body: &str) -> Result<Block> {
    let mut question = Vec::new();
    let mut options: Vec<PredictionOption> = Vec::new();
    for line in body.lines() {
        let wrong = line.strip_prefix("- [ ] ");
        if let Some(text) = wrong.or(line.strip_prefix("- [x] ")) {
            options.push(PredictionOption {
                text: inline(text)?,
                is_right: wrong.is_none(),
                explanation: None,
            });
        } else if let Some((option, explanation)) =
            options.last_mut().zip(line.strip_prefix("  > "))
        {
            option.explanation.get_or_insert_default().push_str(&inline(explanation)?);
        } else {
            question.push(line);
        }
    }
    if !options.iter().any(|option| option.is_right) {
        return Err(mistake("a prediction needs a right answer, marked “- [x]”."));
    }
    if options.len() > MOST_OPTIONS {
        return Err(mistake(format!("a prediction may have {MOST_OPTIONS} options.")));
    }
    let hides_pictures = field(body, "hide") == "pictures";
    let fields: &[&str] = if hides_pictures { &["hide"] } else { &[] };
    Ok(Block::Prediction(Prediction {
        question: text_without(question, fields)?,
        options,
        hides_pictures,
    }))
}

pub fn task(body: &str) -> Result<Block> {
    let check = Check::parse(field(body, "check"));
    Ok(Block::Task {
        check: check.ok_or_else(|| {
            mistake("a task needs a line such as “check: success_probability > 0.5”.")
        })?,
        text: text_without(body.lines(), &["check", "solution"])?,
        solution: settings(field(body, "solution"))?,
    })
}

pub fn number(body: &str) -> Result<Block> {
    let number = |name| field(body, name).parse::<f64>().ok().filter(|number| number.is_finite());
    let tolerance = if field(body, "within").is_empty() { Some(0.0) } else { number("within") };
    let (answer, tolerance) = number("answer").zip(tolerance).ok_or_else(|| {
        mistake("a number needs a line such as “answer: 0.25”, and may have one such as “within: 0.01”.")
    })?;
    Ok(Block::Number(NumberQuestion {
        question: text_without(body.lines(), &["answer", "within"])?,
        answer,
        tolerance,
    }))
}
