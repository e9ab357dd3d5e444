//! From the predicate of a known fact to the predicates that it lends amplitude to.

use super::branch::Branch;
use super::predicates::factor_in;
use super::routes::Routes;

/// About what the last filter leaves of an amplitude on its own object.
const USUAL_GAIN: f32 = 0.4;
/// A smaller factor, or a smaller entry of the filtered row, leads to no strong guess.
pub const FAINT: f32 = 0.02;
/// For each predicate of a known fact.
const MOST_TARGETS: usize = 8;

/// A predicate that can be asked for, and how much amplitude it gets.
#[derive(Clone, Copy)]
pub struct Target {
    pub predicate: u32,
    pub factor: f32,
}

pub struct ReversedRoutes {
    pub own: Vec<Vec<Target>>,
    pub filtered: Vec<Vec<Target>>,
    /// By a walk's first predicate; sorted by its second.
    pub paths: Vec<Vec<(u32, Target)>>,
}

impl ReversedRoutes {
    /// `sides` counts the predicates with their reciprocals.
    pub fn of<'a>(all_routes: impl Iterator<Item = &'a Routes>, sides: usize) -> Self {
        let mut reversed = Self {
            own: vec![Vec::new(); sides],
            filtered: vec![Vec::new(); sides],
            paths: vec![Vec::new(); sides],
        };
        for routes in all_routes {
            let predicate = routes.predicate;
            let target = |factor: f32| (factor > FAINT).then_some(Target { predicate, factor });
            for &(known, factor) in &routes.related {
                reversed.own[known as usize].extend(target(factor));
            }
            for &(known, factor) in routes.smooth.iter().filter(|entry| entry.0 != predicate) {
                reversed.filtered[known as usize].extend(target(USUAL_GAIN * factor));
            }
            let by_itself = routes.weights.of(Branch::LikeSubjects)
                + USUAL_GAIN * factor_in(&routes.smooth, predicate);
            reversed.filtered[predicate as usize].extend(target(by_itself));
            for path in routes.paths.iter().filter(|path| path.factor > FAINT) {
                reversed.paths[path.first as usize]
                    .push((path.second, Target { predicate, factor: path.factor }));
            }
        }
        for targets in reversed.own.iter_mut().chain(&mut reversed.filtered) {
            targets.sort_by(|left, right| right.factor.total_cmp(&left.factor));
            targets.truncate(MOST_TARGETS);
        }
        reversed.paths.iter_mut().for_each(|targets| targets.sort_by_key(|target| target.0));
        reversed
    }
}
