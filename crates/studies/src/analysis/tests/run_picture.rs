use super::*;
use ketgraph_messages::figure::run_picture::{Amplitude, RunPicture, Truth};
use ketgraph_page_logic::draw::run::{Part, draw};
use ketgraph_settings::Engine;

fn picture(analysis: &Analysis, link: &str) -> RunPicture {
    analysis.answer(link).picture.unwrap()
}

/// X = [[1, 1], [1, 0]] has singular values φ and 1/φ, and its first right vector is (φ, 1),
/// scaled.
#[test]
fn the_picture_of_a_two_by_two_graph_is_as_worked_by_hand() {
    let golden = (1.0 + 5f64.sqrt()) / 2.0;
    let analysis = analysis_of(graph_of("a p x, a p y, b p x"));
    let length = golden.hypot(1.0);
    let picture = picture(&analysis, "subject=b&tau=1&engine=ideal");
    let values = |cells: &[Amplitude]| cells.iter().map(|cell| cell.value).collect::<Vec<_>>();
    assert_close(&values(&picture.before), &[1.0], 1e-12);
    assert_close(&values(&picture.after), &[1.0 / length, golden / length], 1e-12);
    let patterns = picture
        .patterns
        .patterns
        .iter()
        .flat_map(|pattern| [pattern.sigma, pattern.amplitude, pattern.gain]);
    assert_close(
        &patterns.collect::<Vec<_>>(),
        &[golden, golden / length, 1.0, 1.0 / golden, 1.0 / length, 0.0],
        1e-12,
    );
    assert_eq!(
        (picture.verdict.guess.clone().unwrap(), picture.verdict.truth),
        (["b", "p", "y"].map(String::from), Truth::Unknown)
    );
    assert_eq!(picture.neighbourhood.similar[0].name, "a");

    let drawing = draw(&picture, Part::Patterns, true, 412.0);
    assert_close(
        &[drawing.drag_scale.unwrap().value([206.0, 0.0])],
        &[picture.patterns.end / 2.0],
        1e-12,
    );
}

#[test]
fn the_examples_are_right_but_for_the_last() {
    let world = analysis("world");
    let examples = ketgraph_graph::builtin("world").unwrap().examples;
    let truth = |[subject, predicate]: &[&str; 2]| {
        picture(&world, &format!("subject={subject}&predicate={predicate}")).verdict.truth
    };
    assert_eq!(
        examples.iter().map(truth).collect::<Vec<_>>(),
        [[Truth::Right; 4].as_slice(), &[Truth::Wrong]].concat()
    );
}

#[test]
fn every_engine_has_a_picture_on_any_small_graph() {
    for seed in 0..12 {
        let analysis = analysis_of(random_graph(
            seed,
            1 + seed as u32,
            1 + seed as u32 % 3,
            1 + 3 * seed as usize,
        ));
        let extra = ["", "tau=1e300", "tau=0&shots=0", "ask=subject"][seed as usize % 4];
        for engine in Engine::all() {
            let answer = analysis
                .answer(&format!("clock=3&degree=20&shots=50&engine={}&{extra}", engine.name()));
            let Some(picture) = answer.picture else { continue };
            assert_eq!(
                picture.shots.counts.iter().sum::<f64>(),
                if extra.contains("shots=0") { 0.0 } else { 50.0 }
            );
            assert!(picture.after.iter().map(|cell| cell.value.powi(2)).sum::<f64>() < 1.0 + 1e-9);
            for part in Part::ALL {
                let svg = draw(&picture, part, seed % 2 == 0, 300.0).svg();
                assert!(
                    !svg.contains("NaN") && !svg.contains("inf"),
                    "{part:?} of {}, seed {seed}",
                    engine.name()
                );
            }
        }
    }
}

#[test]
fn the_sentence_says_only_what_the_picture_shows() {
    let world = analysis("world");
    let said = |link| picture(&world, link).verdict.explanation;
    let paraguay = said("subject=Paraguay&predicate=is in");
    assert!(
        paraguay.contains("Paraguay shares no fact with") && !paraguay.contains("resembles"),
        "{paraguay}"
    );
    assert!(paraguay.contains("Americas came up in more of these shots"), "{paraguay}");
    let turned = said("ask=subject&object=Spanish&predicate=speaks");
    assert!(turned.contains("such as “") && !turned.contains("have it"), "{turned}");

    let borders_itself = |subject: &&str| {
        let guess = picture(&world, &format!("subject={subject}&predicate=borders")).verdict.guess;
        guess.is_some_and(|[subject, _, object]| subject == object)
    };
    let subject = ["India", "China", "Brazil", "Germany", "Russia", "Niger"]
        .into_iter()
        .find(borders_itself)
        .unwrap();
    let remark =
        picture(&world, &format!("subject={subject}&predicate=borders")).verdict.explanation;
    assert!(remark.contains("knows no such rule. Its first plausible answer is"), "{remark}");
}

#[test]
fn the_hit_rate_is_that_of_the_scores_beside_counting() {
    let mut world = analysis("world");
    let said = world.report(Study::HitRate, &Config::of("engine=ideal")).unwrap().verdict.unwrap();
    assert_eq!(
        Some(&said),
        world.report(Study::Score, &Config::of("method=ideal")).unwrap().verdict.as_ref()
    );
    let scored = |method: &str| {
        world.evaluate(&Config::of(method), Observer::of_progress(SILENT)).unwrap().metrics().object
    };
    let [own, counting] =
        ["method=ideal", "method=counts"].map(|method| 100.0 * scored(method).hits_at(1));
    assert!(
        said.contains(&format!(
            "right {own:.0} times in 100. Always guessing the commonest answer is right {counting:.0} times"
        )),
        "{said}"
    );
}
