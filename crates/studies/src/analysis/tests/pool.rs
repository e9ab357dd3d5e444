//! A request that is replayed with the outputs of the page's pool gives what the command's threads
//! give.

use super::*;
use crate::analysis::pool::Pool;
use ketgraph_evaluation::Means;
use ketgraph_messages::Opaque;

/// As the page does it, but with every batch shared out, and its outputs coming back in reverse.
/// Gives the number of rounds too.
fn replayed<T>(name: &str, request: impl Fn(&mut Analysis) -> Result<T>) -> (T, usize) {
    let pool = Pool::sharing_from(0.0);
    let mut customer = Analysis::new(
        builtin_graph(name).unwrap(),
        Means { executor: Box::new(pool.for_new_graph()), ..Means::default() },
    );
    customer.evaluator.wait();
    let helper = analysis(name);
    for round in 0..500 {
        let outcome = request(&mut customer);
        let Some(order) = pool.take_order() else { return (outcome.unwrap(), round) };
        assert!(
            matches!(outcome, Err(Error::Pending)),
            "an order was placed, and the request went on"
        );
        let perform = |task: &Opaque| Pool::perform(task, &helper.evaluator.datasets).unwrap();
        pool.receive(&Vec::from_iter(order.tasks.iter().rev().map(perform))).unwrap();
    }
    panic!("the request asks for other tasks each time");
}

#[test]
fn every_study_that_shares_its_work_equals_the_threads() {
    let studies = [
        ("nations", Study::Score, "method=smooth"),
        ("nations", Study::Score, "method=circuit&scores=shots&shots=300"),
        ("world", Study::Score, "method=blend"),
        ("world", Study::Missing, "engine=best&plausible=yes&top=20"),
        ("nations", Study::Experiment(ketgraph_settings::Experiment::Clock), ""),
    ];
    for (name, study, link) in studies {
        let request = |analysis: &mut Analysis| analysis.report(study, &Config::of(link));
        let (report, rounds) = replayed(name, request);
        assert!(rounds > 0, "{link} never used the pool");
        assert_eq!(report, request(&mut analysis(name)).unwrap(), "{link}");
    }
}

#[test]
fn mistakes_and_checks_equal_the_threads() {
    let config = Config::of("engine=smooth&top=10");
    let request = |analysis: &mut Analysis| {
        let statements = &analysis.graph().facts(Split::Test)[..10];
        let checked =
            [analysis.mistakes(&config, SILENT)?, analysis.check(&config, statements, SILENT)?];
        Ok(checked.map(|checked| {
            Vec::from_iter(
                checked
                    .facts
                    .iter()
                    .map(|listed| (listed.guess.fact, listed.guess.strength, listed.chance())),
            )
        }))
    };
    assert_eq!(replayed("world", request).0, request(&mut analysis("world")).unwrap());
}
