use super::*;
use ketgraph_messages::figure::Body;
use ketgraph_settings::{PaperStage, PaperStep, Stage};

fn step(analysis: &mut Analysis, step: PaperStep, link: &str) -> Report {
    analysis.report(Study::Stage(Stage::Step(step)), &Config::of(link)).unwrap()
}

fn statistic(report: &Report, key: &str) -> f64 {
    report.statistics.iter().find(|statistic| statistic.key == key).unwrap().value
}

#[test]
fn every_frame_of_every_step_is_drawn_on_any_graph_and_says_where_it_came_from() {
    let mut fates = [0, 0];
    for seed in 0..24 {
        let graph = random_graph(seed, 1 + seed as u32 % 7, 1 + seed as u32 % 3, 1 + seed as usize);
        let mut analysis = analysis_of(graph);
        let threshold = [0.0, 1.2, 100.0][seed as usize % 3];
        let link = format!(
            "clock={}&copies={}&tau={threshold}&shot={}",
            1 + seed % 5,
            1 + seed * seed,
            seed + 1
        );
        for each in PaperStep::all() {
            let last = step(&mut analysis, each, &format!("{link}&frame=3"))
                .frames
                .map_or(0, |frames| frames.1);
            for frame in 0..=last {
                let report = step(&mut analysis, each, &format!("{link}&frame={frame}"));
                assert!(!report.verdict.unwrap().contains("NaN"));
                assert!(report.statistics.iter().all(|statistic| statistic.value.is_finite()));
                for figure in &report.figures {
                    assert!(figure.made_by.is_some());
                    let svg =
                        ketgraph_page_logic::draw::draw(figure, 350.0).map(|drawing| drawing.svg());
                    assert!(!svg.unwrap_or_default().contains("NaN"), "{link} {}", figure.id);
                }
            }
        }
        fates[usize::from(step(&mut analysis, PaperStep::Measure, &link).figures.is_empty())] += 1;
    }
    assert!(fates[0] > 3 && fates[1] > 3, "{fates:?}");
}

/// The eigenvalues of this graph are 3/4 and 1/4, so with a range of 2 a tick turns by 135° and
/// 45°.
#[test]
fn the_swaps_wind_each_pattern_as_worked_by_hand() {
    let mut analysis =
        analysis_of(graph_of("Ann likes tea, Ann likes jam, Bob likes jam, Bob likes cake"));
    let link = "subject=Ann&predicate=likes&clock=3&range=2&tau=1.2&copies=200000";
    let report = step(&mut analysis, PaperStep::Evolve, link);
    assert_eq!(
        [statistic(&report, "swaps_performed"), statistic(&report, "exchanges")],
        [1.4e6, 0.0]
    );
    let Body::Arrows(arrows) = &report.figures[0].body else { panic!() };
    let at_one_tick = arrows.cells().filter(|cell| cell.1 == 1);
    assert_close(
        &Vec::from_iter(at_one_tick.map(|cell| cell.3.to_degrees())),
        &[-135.0, -45.0],
        1.0,
    );
    assert_close(
        &[statistic(&step(&mut analysis, PaperStep::Keep, link), "success_probability")],
        &[0.75],
        0.01,
    );
}

#[test]
fn the_followed_shot_is_the_one_in_the_pile() {
    let mut analysis = analysis("cafe");
    let link = "subject=cocoa&predicate=goes with&clock=2&copies=300&frame=12";
    let pile = step(&mut analysis, PaperStep::Select, link);
    let mut verdict = |shot| {
        step(&mut analysis, PaperStep::Select, &format!("{link}&shot={shot}")).verdict.unwrap()
    };
    let kept = (1..=12).filter(|&shot| verdict(shot).contains("so it is kept")).count();
    assert!(kept > 0 && kept < 12);
    assert_eq!(statistic(&pile, "shots_kept"), kept as f64);
}

#[test]
fn a_slow_shot_is_not_begun_and_a_quick_one_is_offered() {
    let mut analysis = analysis("kinship");
    for link in ["clock=6&copies=1e7", "clock=40"] {
        let refused = step(&mut analysis, PaperStep::Evolve, link);
        assert!(refused.figures.is_empty() && refused.notes.len() == 1);
        assert_eq!(refused.offers[0].changes, Settings::of("clock=3&copies=100000"));
    }
}

#[test]
fn plain_swaps_keep_to_the_proven_bound_and_a_long_clock_harms_few_copies() {
    let report = analysis("kinship")
        .report(Study::Stage(Stage::Paper(PaperStage::Swap)), &Config::of("subject=person0&tau=10"))
        .unwrap();
    let body = |id| &report.figures.iter().find(|figure| figure.id == id).unwrap().body;
    let Body::Plot(plot) = body("swap-error") else { panic!() };
    let [copies, error] = plot.series[2].points()[0];
    assert_close(&[copies * error], &[4.0 * 36.0 * 2f64.sqrt()], 1e-9);
    assert!(plot.series[0].points().iter().all(|point| point[0] * point[1] < copies * error));
    let Body::Heatmap(map) = body("swap-quality") else { panic!() };
    let quality = |qubits: usize, decades: usize| map.values[(qubits - 1) * 7 + decades - 2];
    assert!(quality(6, 5) < quality(3, 5) - 0.2 && quality(6, 8) > quality(3, 8));
}

#[test]
fn the_amplitudes_always_include_answers_to_the_question() {
    let answer = analysis("kinship").answer("subject=person0&predicate=term0");
    let Body::Bars(bars) = &answer.figures.iter().find(|figure| figure.id == "after").unwrap().body
    else {
        panic!()
    };
    assert!(bars.bars.iter().filter(|bar| bar.label.starts_with("term0 ")).count() >= 5);
}

#[test]
fn the_bench_draws_one_run_where_the_mixture_is_too_large() {
    for name in ["world", "kinship"] {
        let config = Config::of("clock=3&blocks=load,spread,evolve.20000");
        let report = analysis(name).report(Study::Bench, &config).unwrap();
        assert!(report.notes[0].contains("140,000 swaps were performed"), "{:?}", report.notes);
        assert!(report.markup.unwrap().contains("The state after evolve"));
    }
}
