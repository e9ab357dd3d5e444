use super::odds::Price;
use super::*;
use crate::classical::LocalMethod;
use crate::tasks::ranking;
use crate::{Source, Variant};
use ketgraph_algorithm::rank::Noise;
use ketgraph_base::progress::SILENT;
use ketgraph_base::random::seeded;
use ketgraph_formats::builtin_graph;
use ketgraph_graph::sorted_once;
use ketgraph_graph::testing::assert_close;

#[test]
fn a_budget_buys_the_shots_and_the_ranks_worked_by_hand() {
    // A quarter is Grover's exact case: after one round every shot is useful.
    let price = Price { set_up: 10.0, run: 5.0, useful: 0.25 };
    assert_eq!(
        [price.shots(9.0, 0), price.shots(25.0, 0), price.shots(25.0, 1), price.shots(24.0, 1)],
        [0.0, 3.0, 1.0, 0.0]
    );
    let rivals = ranking::Rivals { scores: vec![0.25], unscored: 1 };
    let odds = Odds { price, truth: 0.5, rivals, others: 0.25, noise: Noise::PROBABILITY };
    let mut random = seeded(1);
    // One useful shot puts the truth first, ties it with both rivals, or leaves it tied for second.
    let one_shot = 0.5 + 0.25 / 2.0 + 0.25 / 2.5;
    let drawn = mean((0..20_000).map(|_| odds.drawn(25.0, 1, &mut random)));
    let from_curves = odds.curve(5000, &mut random).with(1.0);
    assert_close(
        &[drawn, from_curves, odds.drawn(0.0, 0, &mut random), odds.exact()],
        &[one_shot, one_shot, 0.5, 1.0],
        0.012,
    );
}

#[test]
fn a_point_is_what_scoring_by_whole_shots_gives() {
    let evaluator = Evaluator::new(builtin_graph("nations").unwrap(), Default::default());
    evaluator.wait();
    let tradeoff = evaluator
        .tradeoff(
            Field::AllEngines,
            &(&ketgraph_settings::Settings::of("")).into(),
            None,
            SILENT,
            &|_| (),
        )
        .unwrap();
    assert_eq!((tradeoff.lines.len(), tradeoff.rivals.whole_graph.unwrap().calls), (7, 1592.0));
    let line = tradeoff.lines.iter().find(|line| line.engine == Engine::Qsvt).unwrap();
    let exam_facts = sorted_once(evaluator.held_out(Split::Test).unwrap().to_vec());
    let dataset = evaluator.datasets.get(Variant::AsLoaded, Side::Object);
    let settings = line.points[0].settings;
    let odds =
        Odds::of(dataset, &dataset.prepare(Engine::Qsvt, &settings, SILENT).unwrap(), &exam_facts);
    let budget = 300.0 * f64::from(2 * settings.degree + 1);
    let mut random = seeded(1);
    let by_budget =
        mean((0..30).map(|_| mean(odds.iter().map(|odds| odds.drawn(budget, 0, &mut random)))));
    let by_shots = |seed: u32| {
        let decision = Decision::unfitted(
            Engine::Qsvt,
            EngineSettings { seed: seed.into(), ..settings },
            Source::Default,
        );
        evaluator
            .quick_metrics(&decision, Split::Test, Some(300), SILENT)
            .unwrap()
            .mean_reciprocal_rank
    };
    assert_close(&[by_budget], &[mean((0..30).map(by_shots))], 0.015);
    for line in &tradeoff.lines {
        assert!(line.points.is_sorted_by(
            |left, right| left.calls < right.calls && left.validation < right.validation
        ));
        assert!(
            line.points
                .iter()
                .all(|point| (point.test.least..=point.test.greatest).contains(&point.test.mean))
        );
    }
}

#[test]
fn every_circuit_reaches_a_perfect_score_on_exact_blocks() {
    let evaluator = Evaluator::new(builtin_graph("blocks").unwrap(), Default::default());
    evaluator.wait();
    let tradeoff = evaluator
        .tradeoff(
            Field::AllEngines,
            &(&ketgraph_settings::Settings::of("")).into(),
            Some(20),
            SILENT,
            &|_| (),
        )
        .unwrap();
    let short: Vec<_> = tradeoff
        .lines
        .iter()
        .filter(|line| line.reaching(1.0).is_none())
        .map(|line| line.engine)
        .collect();
    assert_eq!(short, []);
    assert!(tradeoff.notes.concat().contains("say little"));
}

#[test]
fn the_local_rivals_cost_on_kinship_what_a_recount_in_numpy_gave() {
    let graph = builtin_graph("kinship").unwrap();
    let [valid, test] = [Split::Valid, Split::Test].map(|split| graph.facts(split).to_vec());
    let evaluator = Evaluator::new(graph, Default::default());
    let rivals = Rivals::of(
        &Exam { dataset: evaluator.datasets.get(Variant::AsLoaded, Side::Object), valid, test },
        1,
    );
    let all = [&[rivals.local_filter][..], &rivals.walks.0, &rivals.probes.0].concat();
    let recounted = [
        (LocalMethod::Filter, 1079.0, 0.680),
        (LocalMethod::Walks(100), 338.0, 0.696),
        (LocalMethod::Probes(1000), 3141.0, 0.665),
    ];
    for (method, calls, quality) in recounted {
        let rival = all.iter().find(|rival| rival.way == Way::Local(method)).unwrap();
        assert_close(&[rival.calls / calls, rival.test], &[1.0, quality], 0.012);
    }
}
