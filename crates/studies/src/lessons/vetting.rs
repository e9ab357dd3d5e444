//! Whether every student could open and finish a teacher's lesson, whichever row of its `vary`
//! table they get.

use super::fences::mistake;
use super::parse::parse_variant;
use super::variants;
use ketgraph_base::error::{Error, Result};
use ketgraph_graph::needs_no_file;
use ketgraph_messages::figure::Report;
use ketgraph_messages::lessons::{Block, Lesson, Vetting};
use ketgraph_settings::{self as settings, Settings, Study};

/// Gives its first variant. `run` makes a study's report.
pub fn vet(
    markdown: &str,
    depth: Vetting,
    run: impl Fn(Study, &Settings) -> Result<Report>,
) -> Result<Lesson> {
    let texts = variants::all(&markdown.replace("\r\n", "\n"))?;
    let in_row = |row: usize, problem: Error| match row {
        0 => problem,
        _ => Error::Unavailable(format!("With row {} of “vary”: {problem}", row + 1)),
    };
    let mut lessons = Vec::new();
    for (row, text) in texts.iter().enumerate() {
        lessons.push(
            parse_variant(text)
                .and_then(with_known_graph)
                .map_err(|problem| in_row(row, problem))?,
        );
    }
    if depth == Vetting::Readings {
        let reports = reports_of(&lessons[0], run)?;
        let reports: Vec<&Report> = reports.iter().collect();
        for (row, lesson) in lessons.iter().enumerate() {
            if let Some(problem) = lesson.unknown_name(&reports) {
                return Err(in_row(row, mistake(problem)));
            }
        }
    }
    Ok(lessons.swap_remove(0))
}

fn with_known_graph(lesson: Lesson) -> Result<Lesson> {
    let unknown = "Its graph must be a built-in one, or be written into the lesson, so that students have it too.";
    needs_no_file(lesson.settings.text(&settings::DATA))
        .then_some(lesson)
        .ok_or_else(|| mistake(unknown))
}

/// At each task's solution, and at its start, unless that is a refusal for the student to get past.
fn reports_of(
    lesson: &Lesson,
    run: impl Fn(Study, &Settings) -> Result<Report>,
) -> Result<Vec<Report>> {
    let Some(study) = lesson.study else { return Ok(Vec::new()) };
    let mut reports = Vec::new();
    for block in &lesson.blocks {
        let Block::Task { solution, .. } = block else { continue };
        let mut solved = lesson.settings.clone();
        solved.overlay(solution);
        reports.push(run(study, &solved)?);
    }
    match run(study, &lesson.settings) {
        Ok(report) => reports.push(report),
        Err(problem) if reports.is_empty() => return Err(problem),
        Err(_) => {}
    }
    Ok(reports)
}

#[cfg(test)]
mod tests {
    use super::*;

    use crate::analysis::Analysis;
    use crate::views::Observer;
    use ketgraph_formats::builtin_graph;

    fn vetted(second_row: &str) -> Result<Lesson> {
        let markdown = format!(
            "# Cut\n\n```setup\nlink: data=cafe&engine=ideal\nstudy: graph\n```\n\n\
             ```vary\nlimit, reading\n2, kept_values\n{second_row}\n```\n\n\
             ```task\nKeep few.\ncheck: {{{{reading}}}} < {{{{limit}}}}\nsolution: tau=9\n```\n"
        );
        vet(&markdown, Vetting::Readings, |study, settings| {
            let mut analysis = Analysis::new(builtin_graph("cafe")?, Default::default());
            analysis.study(study, &settings.into(), Observer::of_progress(&|_, _| {}))
        })
    }

    #[test]
    fn every_row_must_parse_and_name_readings_that_the_study_has() {
        assert_eq!(
            vetted("3, kept_values")
                .unwrap()
                .blocks
                .iter()
                .filter(|block| block.is_exercise())
                .count(),
            1
        );
        assert!(vetted("64%, kept_values").unwrap_err().to_string().contains("row 2"));
        assert!(
            vetted("3, kept_valeus")
                .unwrap_err()
                .to_string()
                .contains("no reading called “kept_valeus”")
        );
    }
}
