//! The tradeoff between quality and cost: the quality reached against all the memory calls that one
//! question takes.
//!
//! A budget pays for an engine's set-up and then for as many shots as it can, each with its rounds
//! of amplification. Answers are ranked by their hits. For each budget the settings and the rounds
//! are chosen on validation, and the test facts are then ranked under several seeds.

mod classical;
mod exam;
mod line;
mod odds;
#[cfg(test)]
mod tests;

pub use classical::{Classical, Rivals, Way};
pub use exam::{SEEDS, reaches_target};
pub use line::{Line, Point};

use super::{Decision, EngineChoice, Evaluator};
use exam::{Exam, by_subjects};
use ketgraph_base::choice::Choice;
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::Progress;
use ketgraph_base::text;
use ketgraph_graph::{Side, Split};
use ketgraph_settings::{Engine, EngineSettings};
use odds::{Odds, mean};

const FEW_FACTS: usize = 100;
/// Multiplications for one candidate on one split. It decides how many facts of a large graph are
/// asked.
const MOST_WORK: f64 = 4e9;
const FACTS: std::ops::RangeInclusive<usize> = 30..=1100;
/// The circuit that has been the cheapest on every graph tried, and the paper's own two.
const FIRST_LOOK: [Engine; 3] = [Engine::Qsvt, Engine::Circuit, Engine::Swap];
const FIRST_LOOK_FACTS: usize = 200;

#[derive(Clone, Copy, PartialEq)]
pub enum Field {
    /// A few circuits on a few facts, which takes seconds.
    FirstLook,
    AllEngines,
}

#[derive(Clone)]
pub struct Tradeoff {
    pub field: Field,
    pub lines: Vec<Line>,
    pub rivals: Rivals,
    /// The MRR of the exact projection on validation.
    pub ideal: f64,
    pub test_facts: usize,
    pub notes: Vec<String>,
}

impl Field {
    /// The slowest to simulate come last.
    fn engines(self) -> Vec<Engine> {
        let mut all = Engine::with_costs();
        all.sort_by_key(|engine| engine.about().growth_in_kappa);
        if self == Self::FirstLook { FIRST_LOOK.into() } else { all }
    }
}

impl Evaluator {
    /// `open` leaves every setting to be chosen. `show` gets the result so far, after each engine.
    pub fn tradeoff(
        &self,
        field: Field,
        open: &EngineSettings,
        most_facts: Option<usize>,
        progress: Progress,
        show: &dyn Fn(&Tradeoff),
    ) -> Result<Tradeoff> {
        let variant = self.datasets.for_scoring();
        let dataset = self.datasets.get(variant, Side::Object);
        let work = dataset.simulator(Engine::Smooth).work(dataset, open).question;
        let most = if field == Field::FirstLook { FIRST_LOOK_FACTS } else { *FACTS.end() };
        let count = most_facts.unwrap_or(((MOST_WORK / work) as usize).clamp(*FACTS.start(), most));
        let valid = by_subjects(self.held_out(Split::Valid)?, count);
        let test = by_subjects(self.held_out(Split::Test)?, count);
        let exam = Exam { dataset, valid, test };

        // No engine gets the exclusion, a look-up that would help any method.
        let without_exclusion = EngineSettings { exclusion: Some(0.0), ..*open };
        // A worker starts again after each choice that its pool makes, so all of those come first.
        let tune = |engine| {
            self.decide(variant, EngineChoice::Named(engine), &without_exclusion, progress)
        };
        let tuned: Vec<Decision> = field.engines().into_iter().map(tune).collect::<Result<_>>()?;
        let ideal = dataset.prepare(Engine::Ideal, open, progress)?;
        let mut tradeoff = Tradeoff {
            field,
            lines: Vec::new(),
            rivals: Rivals::of(&exam, open.seed),
            ideal: mean(Odds::of(dataset, &ideal, &exam.valid).iter().map(Odds::exact)),
            test_facts: exam.test.len(),
            notes: self.datasets.scoring_notes(),
        };
        let fewest = exam.valid.len().min(exam.test.len());
        if fewest < FEW_FACTS {
            tradeoff.notes.push(format!(
                "With only {} in a split, these figures say little.",
                text::counted(fewest, "held-out fact")
            ));
        }
        for (place, decision) in tuned.iter().enumerate() {
            let name = decision.engine.name();
            let doing = format!("Trying {name} at each budget");
            let progress =
                &|_: &str, done: f64| progress(&doing, (place as f64 + done) / tuned.len() as f64);
            match Line::of(&exam, decision, &mut tradeoff.rivals, progress) {
                Ok(line) => tradeoff.lines.push(line),
                Err(Error::TooLarge { needs, .. }) => {
                    tradeoff.notes.push(format!("{name} is left out: {needs}."))
                }
                Err(error) => return Err(error),
            }
            show(&tradeoff);
        }
        Ok(tradeoff)
    }
}
