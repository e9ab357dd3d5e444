use super::*;
use ketgraph_graph::Status;
use ketgraph_settings::Engine;
use std::sync::Arc;

#[test]
fn the_cafe_graph_recovers_its_held_out_facts() {
    let analysis = analysis("cafe");
    for (subject, predicate, object) in
        [("cocoa", "goes with", "waffle"), ("scone", "needs", "plate")]
    {
        let answer = analysis.answer(&format!("subject={subject}&predicate={predicate}"));
        let best =
            answer.candidates.iter().find(|candidate| candidate.status != Status::Known).unwrap();
        assert_eq!(
            (analysis.graph().entities.whole(best.entity), best.status),
            (object, Status::HeldOut)
        );
    }
}

#[test]
fn empty_results_are_explained() {
    let analysis = analysis_of(graph_of("a p x, b p x, a p y, c q z"));
    for (link, explanation) in [
        ("subject=a&tau=50", "above every singular value"),
        ("subject=x", "subject of no known fact"),
        ("subject=a&predicate=q&tau=1.2&engine=ideal", "no amplitude on “q”"),
        ("subject=c&tau=1.2&engine=ideal", "never succeeds"),
        ("object=a&ask=subject", "object of no known fact"),
        ("subject=a&engine=smooth&knee=1e300", "Lower the knees"),
        ("subject=a&clock=50", "too large to simulate"),
    ] {
        let answer = analysis.answer(link);
        assert!(answer.notes[0].contains(explanation), "{link}: {:?}", answer.notes);
        assert!(answer.candidates.is_empty() && !format!("{answer:?}").contains("NaN"), "{link}");
    }
}

#[test]
fn an_unknown_subject_falls_back_with_a_note() {
    let answer = analysis("cafe").answer("subject=TEA");
    assert_eq!(
        answer.notes,
        ["The graph has no entity called “TEA”. Did you mean “tea”? Showing “cocoa” instead."]
    );
    assert!(!answer.candidates.is_empty());
}

#[test]
fn a_change_of_subject_reuses_the_prepared_engine() {
    let analysis = analysis("cafe");
    let [first, second] = ["subject=tea", "subject=cake"]
        .map(|link| analysis.query(&Config::of(link), SILENT).unwrap());
    assert!(Arc::ptr_eq(&first.engine, &second.engine));
}

#[test]
fn a_large_graph_answers_with_ideal_and_finds_more_values_on_demand() {
    let analysis = analysis_of(random_graph(1, 1200, 2, 5000));
    let exact = ketgraph_algorithm::spectrum::Spectrum::whole(
        &ketgraph_algorithm::spectrum::Unfolding::of_facts(analysis.graph().train()).matrix,
    );
    let subject = analysis.graph().entities.whole(analysis.graph().train()[0].subject);
    let threshold = exact.threshold_keeping(50).unwrap();
    let query =
        analysis.query(&Config::of(&format!("subject={subject}&tau={threshold}")), SILENT).unwrap();
    assert_eq!(query.engine.engine, Engine::Ideal);
    let kept: f64 =
        (0..50).map(|index| (exact.values[index] * exact.left[(0, index)]).powi(2)).sum();
    assert_close(
        &[query.run.success_probability],
        &[kept / query.encoding().unfolding.row_norm(0).powi(2)],
        1e-9,
    );
    assert_eq!(analysis.answer("").better_engine, Some(Engine::Smooth));
}

#[test]
fn asking_for_subjects_is_asking_the_transposed_graph_for_objects() {
    let graph = random_graph(2, 12, 3, 60);
    let forward = analysis_of(graph.transposed());
    let backward = analysis_of(graph);
    for engine in Engine::names() {
        let link = format!(
            "engine={engine}&predicate=p1&tau=2.5&clock=3&degree=20&knee=2&predicate-knee=3"
        );
        let expected = forward.answer(&format!("{link}&subject=e3")).candidates;
        assert!(!expected.is_empty(), "{engine}");
        assert_eq!(
            backward.answer(&format!("{link}&object=e3&ask=subject")).candidates,
            expected,
            "{engine}"
        );
    }
}

#[test]
fn implausible_answers_come_last_with_their_reason_and_their_probability() {
    let analysis = analysis_of(graph_of(
        "a likes b, a likes c, b likes c, b likes a, c likes a, c likes d, d likes b",
    ));
    let [plain, sorted] = ["no", "yes"].map(|on| {
        analysis
            .answer(&format!("engine=smooth&subject=a&predicate=likes&plausible={on}"))
            .candidates
    });
    let itself = plain.iter().position(|candidate| candidate.entity == 0).unwrap();
    let last = sorted.last().unwrap();
    assert!(itself < plain.len() - 1 && plain[itself].objection.is_none());
    assert_eq!((last.entity, last.probability), (0, plain[itself].probability));
    assert!(last.objection.as_ref().unwrap().contains("itself"));
}
