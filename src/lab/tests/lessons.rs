use super::*;
use crate::lessons::{Block, Lesson};
use crate::settings::{self, Stage};

fn read(path: &str) -> String {
    std::fs::read_to_string(format!("{}/www/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[test]
fn every_task_starts_unsolved_and_its_solution_solves_it() {
    let mut faults = Vec::new();
    for (name, _) in read("lessons/index.txt").lines().filter_map(|line| line.split_once(':')) {
        let lesson = Lesson::parse(&read(&format!("lessons/{name}.md"))).unwrap();
        let mut lab = lab(lesson.settings.text(&settings::DATA));
        let Some(Block::Task { check, solution, .. }) =
            lesson.blocks.iter().find(|block| matches!(block, Block::Task { .. }))
        else {
            panic!("{name}")
        };
        assert!(solution.pairs().all(|(key, _)| lesson.controls.iter().any(|control| control == key)), "{name}");
        for (settings, solved) in [
            (lesson.settings.clone(), false),
            (Settings::from_pairs(lesson.settings.pairs().chain(solution.pairs())).0, true),
        ] {
            let report = lab.report(lesson.study.unwrap(), &(&settings).into()).unwrap();
            assert!(lesson.figures.iter().all(|id| report.figures.iter().any(|figure| figure.id == *id)), "{name}");
            let (statistic, passes) = check.apply(&report).unwrap();
            faults.extend((passes != solved).then(|| format!("{name}: {statistic:?}")));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn every_stage_has_a_text_with_a_formula() {
    for stage in Stage::names() {
        let blocks = Lesson::parse(&read(&format!("stages/{stage}.md"))).unwrap().blocks;
        assert!(matches!(&blocks[..], [Block::Prose(html)] if html.contains("<math display=\"block\"")), "{stage}");
    }
}

#[test]
fn a_lesson_holds_its_own_graph() {
    let lesson =
        Lesson::parse("```facts\na, p, b\n?\tc, d\tp\tb\n```\n```setup\nlink: tau=1\nstudy: graph\n```").unwrap();
    let graph = crate::formats::in_link::read(lesson.settings.text(&settings::DATA)).unwrap();
    assert_eq!(
        [Split::Train, Split::Test].map(|split| graph.labels_of(graph.facts(split)[0])),
        [["a", "p", "b"], ["c, d", "p", "b"]]
    );
    assert_eq!(lesson.settings.text(&settings::TAU), "1");
}

#[test]
fn markup_stays_text_and_mistakes_are_named() {
    assert_eq!(Lesson::parse("a <b>c</b>").unwrap().blocks, [Block::Prose("<p>a &lt;b&gt;c&lt;/b&gt;</p>\n".into())]);
    for (markdown, cause) in [
        ("```setup\nstudy: nothing\n```", "study must be one of"),
        ("```setup\nlink: tau=x\n```", "tau must be"),
        ("```predict\nWhy?\n- [ ] No\n```", "right answer"),
        ("```task\nDo it.\n```", "check:"),
        ("$\\nonsense$", "formula"),
        ("[a](JavaScript:alert(1))", "a link must"),
        ("```facts\na, b\n```", "“a, b” is not a subject"),
        ("```facts\n? a, b, c\n```", "no training fact"),
    ] {
        assert!(Lesson::parse(markdown).unwrap_err().to_string().contains(cause), "{markdown}");
    }
}
