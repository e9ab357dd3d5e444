//! The bench's blocks as one run with every swap performed. Its state stays pure, so it fits where
//! a density matrix does not.

use super::{Action, Bench, State, Step, Subject};
use crate::quantum::paper::Direction;
use crate::quantum::performed::{ControlledSwap, Copies, Performer, RunEffort};
use ketgraph_base::error::{Error, Result};
use ketgraph_base::random::seeded;
use ketgraph_base::text;

const MOST_SECONDS: f64 = 20.0;

pub struct OneRun {
    pub state: State,
    /// Before the last action.
    pub before: State,
    pub swaps: u64,
    pub exchanges: u64,
}

/// Which way it evolves and with how many swaps a tick, if it does so by swaps.
fn by_swaps(action: &Action) -> Option<(Direction, u64)> {
    match *action {
        Action::Step { step: Step::Evolve, swaps } => Some((Direction::Forward, swaps?)),
        Action::Step { step: Step::Unevolve, swaps } => Some((Direction::Backward, swaps?)),
        _ => None,
    }
}

impl Bench {
    /// Of the first `count` actions. None if none of those has swaps.
    pub fn one_run(&self, count: usize, seed: u64, number: u64) -> Option<Result<OneRun>> {
        let actions = &self.actions[..count];
        actions.iter().find_map(by_swaps)?;
        let subject = self.subject.as_ref()?;
        Some(
            check_time(subject, actions)
                .and_then(|()| self.perform(subject, actions, seed, number)),
        )
    }

    fn perform(
        &self,
        subject: &Subject,
        actions: &[Action],
        seed: u64,
        number: u64,
    ) -> Result<OneRun> {
        let copies = Copies::new(&subject.encoding.unfolding, |column| self.input.place_of(column));
        let mut random = seeded(seed);
        random.set_stream(number);
        let mut performer = Performer::new(&copies, random);
        let clock = subject.estimation.clock;
        let mut run = OneRun { state: self.start(), before: self.start(), swaps: 0, exchanges: 0 };
        for action in actions {
            run.before = run.state.clone();
            let Some((direction, copies_per_tick)) = by_swaps(action) else {
                self.apply(&mut run.state, action)?;
                continue;
            };
            let mixed = || {
                Error::Unavailable(
                    "One run of swaps cannot follow a measurement or a discard.".into(),
                )
            };
            let mut state = self.input.on_facts(&run.state).ok_or_else(mixed)?;
            // No shot gets this far.
            if state.branch_weights().iter().all(|&weight| weight == 0.0) {
                continue;
            }
            let angle = direction.sign() * clock.tick() / copies_per_tick as f64;
            for bit in direction.bits(clock) {
                let end = run.swaps + (copies_per_tick << bit);
                while run.swaps < end {
                    let stretch = performer.perform(
                        &mut state,
                        ControlledSwap { bit, angle },
                        end - run.swaps,
                    );
                    run.swaps += stretch.swaps;
                    run.exchanges += u64::from(stretch.is_exchange);
                }
            }
            run.state = self.input.held(state);
        }
        Ok(run)
    }
}

fn check_time(subject: &Subject, actions: &[Action]) -> Result<()> {
    let of_evolution = |(_, copies)| {
        RunEffort::new(&subject.encoding, subject.estimation.clock, copies).seconds() / 2.0
    };
    let seconds: f64 = actions.iter().filter_map(by_swaps).map(of_evolution).sum();
    if seconds <= MOST_SECONDS {
        return Ok(());
    }
    Err(Error::TooLarge {
        needs: format!("performing these swaps would take {}", text::rough_time(seconds)),
        instead: "Take fewer clock qubits or fewer swaps. Three clock qubits with 100,000 swaps suit World and Kinship.".into(),
    })
}
