use super::*;
use ketgraph_page_logic::story::{Beat, Costs, Scene, words};
use nalgebra::DMatrix;

#[test]
fn the_story_is_the_run_that_a_dense_svd_gives() {
    let story = views::story::run().unwrap();
    let table =
        DMatrix::from_row_iterator(10, 8, story.is_known.iter().map(|&known| f64::from(known)));
    let svd = table.clone().svd(false, true);
    let strengths: Vec<f64> = story.patterns.iter().map(|pattern| pattern.strength).collect();
    assert_close(&strengths, svd.singular_values.as_slice(), 1e-9);
    assert!(strengths[2] > 1.5 * strengths[3]);
    let sum = |cell: usize| story.patterns.iter().map(|pattern| pattern.parts[cell]).sum::<f64>();
    assert_close(&Vec::from_iter((0..80).map(sum)), table.transpose().as_slice(), 1e-9);

    let strong = svd.v_t.unwrap().rows(0, 3).into_owned();
    let projected = (table.row(story.asked_row) * strong.transpose() * strong).normalize();
    let run = &story.runs[story.usual_run];
    assert_close(
        &run.probabilities,
        projected.map(|amplitude| amplitude * amplitude).as_slice(),
        0.02,
    );
    assert_close(&story.runs[0].probabilities, &[0.5, 0.5, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0], 1e-9);
    let passed = story.shots.iter().flatten().count() as f64;
    let hits = story.shots.iter().filter(|&&shot| shot == Some(story.hidden_column)).count() as f64;
    assert_close(&[hits / passed], &[run.probabilities[story.hidden_column]], 0.07);
}

#[test]
fn every_beat_has_few_words_and_the_same_marks_within_the_picture() {
    let story = views::story::run().unwrap();
    let headline = analysis("world").report(Study::Headline, &Config::of("")).unwrap();
    let costs = Costs::of(&headline.statistics);
    assert!(costs.classical.unwrap() < costs.cheapest_circuit.unwrap());
    assert!(costs.cheapest_circuit.unwrap() < costs.papers_circuit.unwrap());
    assert_eq!(
        words(Beat::Guess, Some(&story), costs).title,
        "The guess: El Salvador speaks Spanish"
    );
    let mut counts = Vec::new();
    for beat in Beat::ALL {
        let said = words(beat, Some(&story), costs).text;
        assert!((10..=54).contains(&said.split(' ').count()), "{said}");
        let control = beat.control(&story);
        for position in control.map_or(0..=0, |control| control.least..=control.most) {
            for size @ [width, height] in [[340.0, 380.0], [760.0, 640.0]] {
                let marks =
                    Scene { story: &story, beat, position: Some(position), costs, size }.marks();
                counts.push(marks.len());
                for mark in marks.iter().filter(|mark| mark.opacity > 0.0) {
                    let [x, y] = mark.start;
                    let is_inside = (0.0..=width).contains(&x) && (0.0..=height).contains(&y);
                    assert!(
                        is_inside && mark.width >= 0.0 && mark.height >= 0.0,
                        "{beat:?} {mark:?}"
                    );
                }
            }
        }
    }
    assert_eq!(ketgraph_graph::sorted_once(counts).len(), 1);
}
