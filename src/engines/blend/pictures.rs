//! The pictures of `blend`: what each branch gives to a question.

use super::amplitudes::Question;
use super::blended::Blended;
use super::branch::{Branch, Standing};
use super::likeness::Accuracy;
use super::routes::Routes;
use crate::figure::{Axis, Bar, Bars, Body, Figure, Report, Statistic};
use crate::spectrum::dot;
use crate::text;

pub fn stage(blended: &Blended, entity: u32, predicate: u32) -> Report {
    let tables = &*blended.tables;
    let weights = blended.weights(predicate);
    let subjects = tables.subjects(&[entity], Accuracy::RANK);
    let routes = Routes::apart(tables, predicate, &weights);
    let questions = routes.each_ref().map(|routes| Question { subject: &subjects[0], routes });
    let states = tables.new_answers(&questions, Accuracy::RANK);
    let sum: Vec<f32> = (0..states[0].len()).map(|object| states.iter().map(|state| state[object]).sum()).collect();
    let total = dot(&sum, &sum).max(f32::MIN_POSITIVE);

    let share = |(branch, state): (Branch, &Vec<f32>)| Bar::signed(branch.name(), f64::from(dot(state, &sum) / total));
    let shares =
        Bars::new(Axis::from_zero("share of the final state"), Branch::ALL.into_iter().zip(&states).map(share));
    let weight = |branch: Branch| Bar::signed(branch.name(), weights.of(branch).into());
    let gain = |standing: Standing| Bar::signed(standing.name(), weights.gain(standing).into());
    let figures = [
        Figure::new(
            "branches",
            "What each branch gives to this question",
            "Each weighted branch's overlap with their sum. The shares add up to 1.",
            Body::Bars(shares),
        ),
        Figure::new(
            "branch-weights",
            "The weights for this predicate",
            "They are the same for every subject. A negative one takes away what another branch overstates.",
            Body::Bars(Bars::new(Axis::from_zero("weight"), Branch::ALL.map(weight))),
        ),
        Figure::new(
            "gains",
            "What the last look-up lets through",
            "By what the graph already says of an object and this predicate. A known answer gets 0.",
            Body::Bars(Bars::new(Axis::from_zero("share of the amplitude").including(1.0), Standing::ALL.map(gain))),
        ),
    ];
    let facts = blended.fit.as_ref().map_or(0, |fit| fit.validation_facts + fit.training_facts);
    let statistics = vec![Statistic::new("fitted_facts", "Facts that it was fitted on", facts as f64, text::count)];
    Report { statistics, ..Report::of(figures) }
}
