//! Choices on validation, at once and postponed.

use super::*;
use crate::engines::Engine;
use crate::graph::{GraphBuilder, Split};

#[test]
fn a_postponed_choice_gives_a_first_guess_and_then_what_waiting_gives() {
    let lab = lab("nations");
    let link = "engine=smooth";
    lab.evaluator.postpone();
    assert!(lab.answer(link).engine.is_first_guess);
    let work = lab.evaluator.background.postponed.take().remove(0);
    lab.evaluator.finish(work, SILENT).unwrap();
    assert_eq!(lab.answer(link), super::lab("nations").answer(link));
    assert!(!lab.answer("engine=smooth&seed=5&clock=2").engine.is_first_guess);
}

#[test]
fn without_a_validation_split_the_test_split_is_not_used_in_its_place() {
    let nations = builtin_graph("nations").unwrap();
    let with = |splits: &[Split]| {
        let mut builder = GraphBuilder::default();
        for &split in splits {
            nations.facts(split).iter().for_each(|&fact| builder.add(split, nations.labels_of(fact)));
        }
        lab_of(builder.finish().unwrap().0).answer("engine=smooth").engine
    };
    assert_eq!(with(&[Split::Train, Split::Test]), with(&[Split::Train]));
}

#[test]
fn auto_takes_another_engine_only_where_it_is_clearly_better() {
    // Exclusion gives two-sided its lead on Kinship.
    assert_eq!(lab("kinship").answer("engine=auto").engine.engine, Engine::TwoSided);
    assert_eq!(lab("cafe").answer("engine=auto").engine.engine, Engine::Smooth);
}

#[test]
fn best_takes_blend_unless_validation_prefers_another_and_a_link_to_its_choice_needs_no_second_fit() {
    assert_eq!(lab("kinship").answer("engine=best").engine.engine, Engine::TwoSided);
    let world = lab("world");
    let chosen = world.answer("engine=best").engine;
    let settings: String = chosen.settings.iter().map(|(key, value)| format!("&{key}={value}")).collect();
    world.evaluator.postpone();
    assert_eq!(world.answer(&format!("engine=blend{settings}")).engine, chosen);
}
