//! The negative log-likelihood of the shots, with its penalties and its slope.

use super::solver;
use super::units::{Units, Vector};
use crate::engines::blend::branch::{BRANCHES, OBJECT_CLASSES, Weights};
use crate::engines::blend::evidence::Evidence;
use std::array::from_fn;

/// For all predicates together, and then for each: the weights' coordinates, and the logarithms of
/// the gains.
pub const PARAMETERS: usize = BRANCHES + OBJECT_CLASSES;
/// Added to a probability, so that a fact that no branch reaches does not steer the fit.
pub const FLOOR: f32 = 1e-4;
/// A gain's penalty, as a share of a weight's.
const GAIN_SHRINKAGE: f64 = 1.0 / 3.0;
/// No sensible fit comes near it, and a wild step of the solver must not overflow.
const MOST_LOG_GAIN: f64 = 8.0;

/// One question under some weights.
pub struct Shot {
    pub loss: f64,
    /// The squared length of the state.
    pub total: f64,
    /// Of the loss: by each weight, and then by the logarithm of each gain.
    slopes: [f32; PARAMETERS],
}

fn dot(left: &[f32; BRANCHES], right: &[f32; BRANCHES]) -> f32 {
    left.iter().zip(right).map(|(left, right)| left * right).sum()
}

/// A negative amplitude counts as a miss.
pub fn shot(evidence: &Evidence, weights: &Weights) -> Shot {
    let own = evidence.class as usize;
    let amplitude = weights.gains[own] * dot(&weights.branches, &evidence.at_answer);
    // Half the slope of the total by each weight, and each class's part of the total.
    let mut image = evidence.at_answer.map(|entry| weights.gains[own] * amplitude * entry);
    let mut parts = [0.0; OBJECT_CLASSES];
    for ((part, products), gain) in parts.iter_mut().zip(&evidence.rivals).zip(weights.gains) {
        let mut own_image = [0.0; BRANCHES];
        for (row, weight) in products.iter().zip(weights.branches) {
            own_image = from_fn(|branch| own_image[branch] + gain * gain * weight * row[branch]);
        }
        *part = dot(&own_image, &weights.branches).max(0.0);
        image = from_fn(|branch| image[branch] + own_image[branch]);
    }
    parts[own] += amplitude * amplitude;
    let total = parts.iter().sum::<f32>() + 1e-9;
    let hit = amplitude.max(0.0);
    let probability = hit * hit / total;
    let factor = -2.0 / (probability + FLOOR);
    let slope = |parameter: usize| match parameter.checked_sub(BRANCHES) {
        None => {
            (hit * weights.gains[own] * evidence.at_answer[parameter]
                - probability * image[parameter])
                / total
        }
        Some(class) => probability * (f32::from(class == own) - parts[class] / total),
    };
    Shot {
        loss: -f64::from(probability + FLOOR).ln(),
        total: total.into(),
        slopes: from_fn(|parameter| factor * slope(parameter)),
    }
}

pub struct Likelihood<'a> {
    evidence: Vec<&'a Evidence>,
    units: &'a Units,
    shrinkage: f64,
}

impl<'a> Likelihood<'a> {
    pub fn new(evidence: Vec<&'a Evidence>, units: &'a Units, shrinkage: f64) -> Self {
        Self { evidence, units, shrinkage }
    }

    /// For each predicate.
    pub fn weights(&self, parameters: &[f64]) -> Vec<Weights> {
        let (shared, differences) = parameters.split_at(PARAMETERS);
        let of_predicate = |(predicate, difference): (usize, &[f64])| {
            let own = |parameter: usize| shared[parameter] + difference[parameter];
            let branches =
                self.units.to_weights[predicate] * Vector::from_fn(|branch, _| own(branch));
            let gain =
                |class| own(BRANCHES + class).clamp(-MOST_LOG_GAIN, MOST_LOG_GAIN).exp() as f32;
            Weights { branches: from_fn(|branch| branches[branch] as f32), gains: from_fn(gain) }
        };
        differences.chunks(PARAMETERS).enumerate().map(of_predicate).collect()
    }

    fn penalty(&self, place: usize) -> f64 {
        match (place < PARAMETERS, place % PARAMETERS < BRANCHES) {
            (true, true) => 0.0,
            (true, false) => 1.0,
            (false, true) => self.shrinkage,
            (false, false) => self.shrinkage * GAIN_SHRINKAGE,
        }
    }

    /// With its slope by each parameter.
    pub fn loss(&self, parameters: &[f64]) -> (f64, Vec<f64>) {
        let mut loss: f64 = parameters
            .iter()
            .enumerate()
            .map(|(place, value)| self.penalty(place) * value * value)
            .sum();
        let mut slopes: Vec<f64> = parameters
            .iter()
            .enumerate()
            .map(|(place, value)| 2.0 * self.penalty(place) * value)
            .collect();
        // The likelihood ignores the weights' length, so a penalty holds it at 1.
        let stiffness = self.evidence.len() as f64 / 4.0;
        let stretch = parameters[..BRANCHES].iter().map(|value| value * value).sum::<f64>() - 1.0;
        loss += stiffness * stretch * stretch;
        (0..BRANCHES)
            .for_each(|branch| slopes[branch] += 4.0 * stiffness * stretch * parameters[branch]);

        let weights = self.weights(parameters);
        let mut by_predicate = vec![[0.0; PARAMETERS]; weights.len()];
        for evidence in &self.evidence {
            let predicate = evidence.fact.predicate as usize;
            let shot = shot(evidence, &weights[predicate]);
            loss += shot.loss;
            by_predicate[predicate]
                .iter_mut()
                .zip(shot.slopes)
                .for_each(|(sum, slope)| *sum += f64::from(slope));
        }
        for (predicate, mut own) in by_predicate.into_iter().enumerate() {
            let by_coordinate = self.units.to_weights[predicate]
                .tr_mul(&Vector::from_column_slice(&own[..BRANCHES]));
            own[..BRANCHES].copy_from_slice(by_coordinate.as_slice());
            for (parameter, slope) in own.into_iter().enumerate() {
                slopes[parameter] += slope;
                slopes[(predicate + 1) * PARAMETERS + parameter] += slope;
            }
        }
        (loss, slopes)
    }

    pub fn maximise(&self, start: Vec<f64>, iterations: u64) -> Vec<f64> {
        let mut questions = vec![0.0; self.units.to_weights.len() + 1];
        questions[0] = self.evidence.len() as f64 + 1.0;
        for evidence in &self.evidence {
            questions[evidence.fact.predicate as usize + 1] += 1.0;
        }
        let curvature = |place: usize| questions[place / PARAMETERS] + self.penalty(place);
        let curvatures: Vec<f64> = (0..start.len()).map(curvature).collect();
        solver::minimise(&|parameters| self.loss(parameters), start, &curvatures, iterations)
    }
}
