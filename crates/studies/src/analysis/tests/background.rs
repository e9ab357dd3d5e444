//! Choices on validation, at once and postponed.

use super::*;
use ketgraph_graph::{GraphBuilder, Split};
use ketgraph_settings::Engine;

#[test]
fn a_postponed_choice_gives_a_first_guess_and_then_what_waiting_gives() {
    let analysis = analysis("nations");
    let link = "engine=smooth";
    analysis.evaluator.postpone();
    assert!(analysis.answer(link).engine.is_first_guess);
    let work = analysis.evaluator.background.postponed.take().remove(0);
    analysis.evaluator.finish(work, SILENT).unwrap();
    assert_eq!(analysis.answer(link), super::analysis("nations").answer(link));
    assert!(!analysis.answer("engine=smooth&seed=5&clock=2").engine.is_first_guess);
}

#[test]
fn without_a_validation_split_the_test_split_is_not_used_in_its_place() {
    let nations = builtin_graph("nations").unwrap();
    let with = |splits: &[Split]| {
        let mut builder = GraphBuilder::default();
        for &split in splits {
            for &fact in nations.facts(split) {
                builder.add(split, nations.labels_of(fact));
            }
        }
        analysis_of(builder.finish().unwrap().0).answer("engine=smooth").engine
    };
    assert_eq!(with(&[Split::Train, Split::Test]), with(&[Split::Train]));
}

#[test]
fn auto_takes_another_engine_only_where_it_is_clearly_better() {
    // Exclusion gives two-sided its lead on Kinship.
    assert_eq!(analysis("kinship").answer("engine=auto").engine.engine, Engine::TwoSided);
    assert_eq!(analysis("cafe").answer("engine=auto").engine.engine, Engine::Smooth);
}

#[test]
fn best_takes_blend_unless_validation_prefers_another_and_a_link_to_its_choice_needs_no_second_fit()
{
    assert_eq!(analysis("kinship").answer("engine=best").engine.engine, Engine::TwoSided);
    let world = analysis("world");
    let chosen = world.answer("engine=best").engine;
    let settings: String =
        chosen.settings.iter().map(|(key, value)| format!("&{key}={value}")).collect();
    world.evaluator.postpone();
    assert_eq!(world.answer(&format!("engine=blend{settings}")).engine, chosen);
}
