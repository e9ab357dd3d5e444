//! What each branch gives to a question.

use super::amplitudes::Question;
use super::blended::Blended;
use super::likeness::Accuracy;
use super::routes::Routes;
use crate::engines::workings::Branches;
use crate::spectrum::dot;

pub fn of_branches(blended: &Blended, entity: u32, predicate: u32) -> Branches {
    let tables = &*blended.tables;
    let weights = blended.weights(predicate);
    let subjects = tables.subjects(&[entity], Accuracy::RANK);
    let routes = Routes::apart(tables, predicate, &weights);
    let questions = routes.each_ref().map(|routes| Question { subject: &subjects[0], routes });
    let states = tables.new_answers(&questions, Accuracy::RANK);
    let sum: Vec<f32> =
        (0..states[0].len()).map(|object| states.iter().map(|state| state[object]).sum()).collect();
    let total = dot(&sum, &sum).max(f32::MIN_POSITIVE);
    Branches {
        shares: states.iter().map(|state| f64::from(dot(state, &sum) / total)).collect(),
        weights,
        fitted_facts: blended
            .fit
            .as_ref()
            .map_or(0, |fit| fit.validation_facts + fit.training_facts),
    }
}
