//! Minimising a smooth function with argmin's L-BFGS.

use argmin::core::{CostFunction, Error, Executor, Gradient};
use argmin::solver::linesearch::BacktrackingLineSearch;
use argmin::solver::linesearch::condition::ArmijoCondition;
use argmin::solver::quasinewton::LBFGS;
use std::cell::{Cell, Ref, RefCell};

const REMEMBERED_STEPS: usize = 10;
/// The line search has no limit of its own.
const MOST_EVALUATIONS_A_STEP: u64 = 4;

/// Gives the value and the slope at a point.
type Function<'a> = &'a dyn Fn(&[f64]) -> (f64, Vec<f64>);

#[derive(Clone, Default)]
struct Point {
    place: Vec<f64>,
    value: f64,
    slopes: Vec<f64>,
}

/// The function in coordinates in which it curves about equally in every direction.
struct Problem<'a> {
    function: Function<'a>,
    steps: Vec<f64>,
    evaluations_left: Cell<u64>,
    /// The solver asks for the value and the slope at one point separately, and more than once.
    last: RefCell<Point>,
    best: RefCell<Point>,
}

impl Problem<'_> {
    fn stepped(&self, values: &[f64]) -> Vec<f64> {
        values.iter().zip(&self.steps).map(|(value, step)| value * step).collect()
    }

    fn at(&self, place: &[f64]) -> Result<Ref<'_, Point>, Error> {
        if self.last.borrow().place != place {
            let left = self
                .evaluations_left
                .get()
                .checked_sub(1)
                .ok_or_else(|| Error::msg("out of evaluations"))?;
            self.evaluations_left.set(left);
            let (value, slopes) = (self.function)(&self.stepped(place));
            let point = Point { place: place.to_vec(), value, slopes: self.stepped(&slopes) };
            if value < self.best.borrow().value {
                self.best.replace(point.clone());
            }
            self.last.replace(point);
        }
        Ok(self.last.borrow())
    }
}

impl CostFunction for &Problem<'_> {
    type Param = Vec<f64>;
    type Output = f64;

    fn cost(&self, place: &Vec<f64>) -> Result<f64, Error> {
        Ok(self.at(place)?.value)
    }
}

impl Gradient for &Problem<'_> {
    type Param = Vec<f64>;
    type Gradient = Vec<f64>;

    fn gradient(&self, place: &Vec<f64>) -> Result<Vec<f64>, Error> {
        Ok(self.at(place)?.slopes.clone())
    }
}

/// The best point that was seen. `curvatures` are rough second derivatives along each axis.
pub fn minimise(
    function: Function,
    start: Vec<f64>,
    curvatures: &[f64],
    iterations: u64,
) -> Vec<f64> {
    let steps: Vec<f64> = curvatures.iter().map(|curvature| curvature.sqrt().recip()).collect();
    let start: Vec<f64> = start.iter().zip(&steps).map(|(value, step)| value / step).collect();
    let problem = Problem {
        function,
        steps,
        evaluations_left: Cell::new(MOST_EVALUATIONS_A_STEP * iterations),
        last: RefCell::default(),
        best: RefCell::new(Point {
            place: start.clone(),
            value: f64::INFINITY,
            slopes: Vec::new(),
        }),
    };
    let run = || -> Result<(), Error> {
        let line_search = BacktrackingLineSearch::new(ArmijoCondition::new(1e-4)?).rho(0.4)?;
        let solver = LBFGS::new(line_search, REMEMBERED_STEPS).with_tolerance_cost(1e-3)?;
        let executor = Executor::new(&problem, solver)
            .configure(|state| state.param(start).max_iters(iterations));
        executor.run().map(drop)
    };
    // A solver that gives up has still left its best point.
    _ = run();
    problem.stepped(&problem.best.borrow().place)
}
