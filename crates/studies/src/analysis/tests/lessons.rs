use super::*;
use crate::lessons::{self, variants};
use ketgraph_messages::lessons::{Block, Lesson};
use ketgraph_settings::{self as settings, Setting, Span, Stage, ValueKind};

fn read(path: &str) -> String {
    std::fs::read_to_string(format!("{}/../../www/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// Every variant of every lesson, with its name.
fn lessons() -> Vec<(String, Lesson)> {
    let of_line = |line: &str| {
        let name = line.split_once(':')?.0.to_owned();
        let variants = variants::all(&read(&format!("lessons/{name}.md"))).unwrap();
        Some(
            variants
                .into_iter()
                .map(move |text| (name.clone(), lessons::parse(&text, None).unwrap())),
        )
    };
    read("lessons/index.txt").lines().filter_map(of_line).flatten().collect()
}

fn analysis_for(lesson: &Lesson) -> Analysis {
    let data = lesson.settings.text(&settings::DATA);
    analysis_of(builtin_graph(data).or_else(|_| ketgraph_formats::in_link::read(data)).unwrap())
}

/// The first and last value that its slider or its menu offers.
fn ends_of(setting: &Setting, analysis: &Analysis, start: &Report) -> Vec<String> {
    if let ValueKind::Choice(names) = setting.kind {
        return vec![names()[0].into(), names().pop().unwrap().into()];
    }
    if *setting == settings::FRAME {
        return vec!["0".into(), start.frames.as_ref().unwrap().1.to_string()];
    }
    let slider = setting.slider;
    let largest =
        || Some(analysis.evaluator.reviewed(Side::Object).encoding(SILENT).spectrum.values[0]);
    let on_a_step =
        |Span { from, to, step }| [from, from + step * ((to - from) / step + 1e-9).floor()];
    slider
        .span(largest)
        .into_iter()
        .flat_map(on_a_step)
        .map(|end| slider.value(&end.to_string()))
        .collect()
}

#[test]
fn no_task_passes_at_the_start_or_at_an_end_of_a_control_and_its_solution_passes() {
    let mut faults = Vec::new();
    for (name, lesson) in lessons() {
        let mut analysis = analysis_for(&lesson);
        let study = lesson.study.unwrap();
        let start = analysis.report(study, &(&lesson.settings).into()).unwrap();
        assert!(
            lesson.figures.iter().all(|id| start.figures.iter().any(|figure| figure.id == *id)),
            "{name}"
        );
        let mut failing = vec![Settings::default()];
        for setting in lesson.controls.iter().filter_map(|key| settings::named(key)) {
            failing.extend(
                ends_of(setting, &analysis, &start)
                    .into_iter()
                    .map(|end| Settings::from_pairs([(setting.key, end)]).0),
            );
        }
        for block in &lesson.blocks {
            let Block::Task { check, solution, .. } = block else { continue };
            let is_offered = |key: &str| {
                study == Study::Bench || lesson.controls.iter().any(|control| control == key)
            };
            assert!(solution.pairs().all(|(key, _)| is_offered(key)), "{name}");
            for changes in failing.iter().chain([solution]) {
                let settings =
                    Settings::from_pairs(lesson.settings.pairs().chain(changes.pairs())).0;
                // A setting that fails the task by itself needs no run, which may be long.
                let is_ruled_out = check.0.iter().any(|condition| {
                    let value = settings::named(&condition.key)
                        .and_then(|setting| settings.chosen(setting)?.parse::<f64>().ok());
                    value.is_some_and(|value| (value < condition.limit) != condition.is_below)
                });
                let report = if is_ruled_out {
                    Report::default()
                } else {
                    analysis.report(study, &(&settings).into()).unwrap_or_default()
                };
                let finding = check.apply(&report, &settings);
                faults.extend(
                    (finding.passes != (changes == solution))
                        .then(|| format!("{name}: {changes:?} {finding:?}")),
                );
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn every_lesson_says_what_it_is_for_and_explains_each_wrong_option() {
    for (name, lesson) in lessons() {
        let Block::Prose(about) = &lesson.blocks[1] else { panic!("{name}") };
        assert_eq!(about.matches("<dt>").count(), 3, "{name}");
        let Some(Block::Prediction(prediction)) =
            lesson.blocks.iter().find(|block| block.is_exercise())
        else {
            panic!("{name}")
        };
        assert!(
            prediction.options.iter().all(|option| option.is_right || option.explanation.is_some()),
            "{name}"
        );
    }
}

#[test]
fn students_get_different_numbers_and_each_always_the_same() {
    let markdown = "# Sums\n```vary\nsum, value\n1 + 1, 2\n2 + 3, 5\n```\n```number\n{{sum}}?\nanswer: {{value}}\n```";
    let asked = |student| match lessons::parse(markdown, student).unwrap().blocks.pop() {
        Some(Block::Number(number)) => (number.question, number.answer as u32),
        other => panic!("{other:?}"),
    };
    let all = ketgraph_graph::sorted_once((0..20).map(|seed| asked(Some(seed))).collect());
    assert_eq!(all, [("<p>1 + 1?</p>\n".into(), 2), ("<p>2 + 3?</p>\n".into(), 5)]);
    assert_eq!((asked(None).1, asked(Some(7))), (2, asked(Some(7))));
}

#[test]
fn a_term_gets_its_tip_once_and_only_as_a_whole_word() {
    let lesson = lessons::parse(
        "```setup\nstudy: graph\n```\n# A qubit\nA market has qubits, and a qubit.",
        None,
    )
    .unwrap();
    let [Block::Prose(html)] = &lesson.blocks[..] else { panic!() };
    assert!(
        html.starts_with("<h1>A qubit</h1>\n<p>A market has <dfn tabindex=\"0\">qubits<span"),
        "{html}"
    );
    assert_eq!(html.matches("<dfn").count(), 1);
}

#[test]
fn every_stage_has_a_text_with_a_formula() {
    for stage in Stage::names() {
        let blocks = lessons::parse(&read(&format!("stages/{stage}.md")), None).unwrap().blocks;
        assert!(
            matches!(&blocks[..], [Block::Prose(html)] if html.contains("<math display=\"block\"")),
            "{stage}"
        );
    }
}

#[test]
fn a_lesson_holds_its_own_graph() {
    let lesson = lessons::parse(
        "```facts\na, p, b\n?\tc, d\tp\tb\n```\n```setup\nlink: tau=1\nstudy: graph\n```",
        None,
    )
    .unwrap();
    let graph = ketgraph_formats::in_link::read(lesson.settings.text(&settings::DATA)).unwrap();
    assert_eq!(
        [Split::Train, Split::Test].map(|split| graph.labels_of(graph.facts(split)[0])),
        [["a", "p", "b"], ["c, d", "p", "b"]]
    );
    assert_eq!(lesson.settings.text(&settings::TAU), "1");
}

#[test]
fn markup_stays_text_and_mistakes_are_named() {
    assert_eq!(
        lessons::parse("a <b>c</b>", None).unwrap().blocks,
        [Block::Prose("<p>a &lt;b&gt;c&lt;/b&gt;</p>\n".into())]
    );
    for (markdown, cause) in [
        ("```setup\nstudy: nothing\n```", "study must be one of"),
        ("```setup\nlink: tau=x\n```", "tau must be"),
        ("```predict\nWhy?\n- [ ] No\n```", "right answer"),
        ("```task\nDo it.\n```", "check:"),
        ("```number\nHow many?\n```", "answer:"),
        ("```vary\na, b\n1\n```", "a short value for each"),
        ("$\\nonsense$", "formula"),
        ("[a](JavaScript:alert(1))", "a link must"),
        ("```facts\na, b\n```", "“a, b” is not a subject"),
        ("```facts\n? a, b, c\n```", "no training fact"),
    ] {
        assert!(
            lessons::parse(markdown, None).unwrap_err().to_string().contains(cause),
            "{markdown}"
        );
    }
}
