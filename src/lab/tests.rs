use super::*;
use crate::formats::builtin_graph;
use crate::graph::testing::{assert_close, graph_of, random_graph};
use crate::progress::SILENT;
use crate::quantum::Engine;
use crate::settings::Settings;

pub fn settings(link: &str) -> Settings {
    let (settings, problems) = Settings::from_pairs(link.split('&').filter_map(|pair| pair.split_once('=')));
    assert!(problems.is_empty(), "{problems:?}");
    settings
}

pub fn lab(name: &str) -> Lab {
    Lab::new(builtin_graph(name).unwrap(), SILENT)
}

#[test]
fn the_cafe_graph_recovers_its_held_out_facts() {
    let mut lab = lab("cafe");
    for (subject, predicate, object) in [("cocoa", "goes with", "waffle"), ("scone", "needs", "plate")] {
        let answer = lab.answer(&settings(&format!("subject={subject}&predicate={predicate}")), SILENT);
        let best = answer.candidates.iter().find(|candidate| candidate.status != Status::Known).unwrap();
        assert_eq!((lab.graph.entities.whole(best.object), best.status), (object, Status::HeldOut));
    }
}

#[test]
fn empty_results_are_explained() {
    let mut lab = Lab::new(graph_of("a p x, b p x, a p y, c q z"), SILENT);
    for (link, explanation) in [
        ("subject=a&tau=50", "above every singular value"),
        ("subject=x", "subject of no known fact"),
        ("subject=a&predicate=q&tau=1.2&engine=ideal", "no amplitude on “q”"),
        ("subject=c&tau=1.2&engine=ideal", "never succeeds"),
        ("subject=a&clock=50", "too large to simulate"),
    ] {
        let answer = lab.answer(&settings(link), SILENT);
        assert!(answer.notes[0].contains(explanation), "{link}: {:?}", answer.notes);
        assert!(answer.candidates.is_empty() && !format!("{answer:?}").contains("NaN"), "{link}");
    }
}

#[test]
fn an_unknown_subject_falls_back_with_a_note() {
    let answer = lab("cafe").answer(&settings("subject=TEA"), SILENT);
    assert_eq!(answer.notes, ["The graph has no entity called “TEA”. Did you mean “tea”? Showing “cocoa” instead."]);
    assert!(!answer.candidates.is_empty());
}

#[test]
fn a_change_of_subject_reuses_the_machine() {
    let mut lab = lab("cafe");
    let [first, second] = [0, 1].map(|subject| lab.query(subject, None, &settings(""), SILENT).unwrap());
    assert!(Rc::ptr_eq(&first.machine, &second.machine));
}

#[test]
fn a_large_graph_answers_with_ideal_and_finds_more_values_on_demand() {
    let mut lab = Lab::new(random_graph(1, 1200, 2, 5000), SILENT);
    let exact = crate::spectrum::Spectrum::whole(&lab.encoding.unfolding.matrix);
    let threshold = exact.threshold_keeping(50).unwrap();
    let query = lab.query(lab.graph.train()[0].subject, None, &settings(&format!("tau={threshold}")), SILENT).unwrap();
    assert_eq!(query.setup().engine, Engine::Ideal);
    let kept: f64 = (0..50).map(|index| (exact.values[index] * exact.left[(0, index)]).powi(2)).sum();
    assert_close(&[query.run.success_probability], &[kept / query.encoding().unfolding.row_norm(0).powi(2)], 1e-9);
}
