//! Editing the bench's circuit, which the link holds. Several presses may come before the bench is
//! drawn again.

use ketgraph_base::choice::Choice;
use ketgraph_base::error::Result;
use ketgraph_settings::blocks::{Action, Block, Control, Target};
use ketgraph_settings::{self as settings, Settings};

#[derive(Clone, Debug, PartialEq)]
pub enum Operation {
    /// The state after so many blocks of the circuit as it was drawn.
    Choose {
        after: usize,
        drawn: Vec<Block>,
    },
    Edit(Edit),
    /// Begins again from these settings of the bench.
    Start(Settings),
    Undo,
    SwitchGates,
    Outcome(String),
    Basis(String),
}

/// Each acts at the chosen block.
#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    Add(Block),
    Earlier,
    Later,
    Switch,
    Remove,
    Target {
        place: usize,
        qubit: u32,
    },
    /// Without a qubit, the condition at this place is removed.
    Condition {
        place: usize,
        qubit: Option<u32>,
    },
    Degrees(i32),
    Swaps(Option<u64>),
    On(Target),
}

impl Operation {
    /// From a control and its value. `drawn` are the settings that it was drawn with.
    pub fn of(control: Control, value: &str, drawn: &Settings) -> Option<Self> {
        let number = value.parse::<f64>().ok();
        let place_and_qubit = || {
            let (place, qubit) = value.split_once('.')?;
            Some((place.parse().ok()?, qubit.parse().ok()))
        };
        let edit = match control {
            Control::Choose => {
                return Some(Self::Choose {
                    after: value.parse().ok()?,
                    drawn: Circuit::of(drawn).ok()?.blocks,
                });
            }
            Control::Undo => return Some(Self::Undo),
            Control::Gates => return Some(Self::SwitchGates),
            Control::Outcome => return Some(Self::Outcome(value.into())),
            Control::Basis => return Some(Self::Basis(value.into())),
            Control::Add => Edit::Add(Block::parse(value)?),
            Control::Earlier => Edit::Earlier,
            Control::Later => Edit::Later,
            Control::Switch => Edit::Switch,
            Control::Remove => Edit::Remove,
            Control::Target => place_and_qubit()
                .and_then(|(place, qubit)| Some(Edit::Target { place, qubit: qubit? }))?,
            Control::Condition => {
                place_and_qubit().map(|(place, qubit)| Edit::Condition { place, qubit })?
            }
            Control::Degrees => Edit::Degrees(number? as i32),
            Control::Swaps => Edit::Swaps(number.map(|swaps| swaps as u64)),
            Control::On => Edit::On(Target::parse(value)?),
        };
        Some(Self::Edit(edit))
    }
}

/// What an edit did to the places of the blocks.
#[derive(Clone, Copy)]
enum Shift {
    None,
    Inserted(usize),
    Removed(usize),
    /// This block and the next.
    Exchanged(usize),
}

impl Shift {
    fn follow(self, place: usize) -> Option<usize> {
        match self {
            Self::Inserted(new) if place >= new => Some(place + 1),
            Self::Removed(gone) if place == gone => None,
            Self::Removed(gone) if place > gone => Some(place - 1),
            Self::Exchanged(first) if place == first => Some(first + 1),
            Self::Exchanged(first) if place == first + 1 => Some(first),
            _ => Some(place),
        }
    }
}

struct Circuit {
    blocks: Vec<Block>,
    /// The last of so many blocks is the chosen one.
    after: usize,
}

impl Circuit {
    fn of(settings: &Settings) -> Result<Self> {
        let is_bare = settings.chosen(&settings::QUBITS).is_some();
        let blocks = Block::circuit(settings.chosen(&settings::BLOCKS), is_bare)?;
        let after = settings.after().map_or(blocks.len(), |after| after.min(blocks.len()));
        Ok(Self { blocks, after })
    }

    /// None if the edit does not apply here.
    fn edit(&mut self, edit: Edit) -> Option<Shift> {
        if let Edit::Add(block) = edit {
            self.blocks.insert(self.after, block);
            self.after += 1;
            return Some(Shift::Inserted(self.after - 1));
        }
        let chosen = self.after.checked_sub(1)?;
        let is_last = self.after == self.blocks.len();
        match edit {
            Edit::Earlier if chosen > 0 => {
                self.blocks.swap(chosen - 1, chosen);
                self.after -= 1;
                Some(Shift::Exchanged(chosen - 1))
            }
            Edit::Later if !is_last => {
                self.blocks.swap(chosen, chosen + 1);
                self.after += 1;
                Some(Shift::Exchanged(chosen))
            }
            Edit::Remove => {
                self.blocks.remove(chosen);
                self.after -= 1;
                Some(Shift::Removed(chosen))
            }
            _ => adjust(&mut self.blocks[chosen], edit).map(|()| Shift::None),
        }
    }
}

fn adjust(block: &mut Block, edit: Edit) -> Option<()> {
    match (&mut block.action, edit) {
        (_, Edit::Switch) => block.is_on = !block.is_on,
        (Action::Gate(gate), Edit::Target { place, qubit }) => {
            *gate.targets.get_mut(place)? = qubit
        }
        (Action::Gate(gate), Edit::Condition { place, qubit }) if place <= gate.controls.len() => {
            gate.controls.splice(place..gate.controls.len().min(place + 1), qubit);
        }
        (Action::Gate(gate), Edit::Degrees(degrees)) if gate.kind.has_angle() => {
            gate.degrees = degrees
        }
        (Action::Step { step, swaps }, Edit::Swaps(wanted)) if step.evolves() => *swaps = wanted,
        (Action::Measure(target) | Action::Discard(target), Edit::On(wanted)) => *target = wanted,
        _ => return None,
    }
    Some(())
}

/// The bench's settings on both sides of a change of the circuit.
struct Step {
    before: Settings,
    after: Settings,
    /// None where the circuit was replaced whole.
    shift: Option<Shift>,
}

/// Remembers its steps, as a frame has no Back button of its own.
#[derive(Default)]
pub struct BenchEditor {
    steps: Vec<Step>,
}

fn is_same_circuit(one: &Settings, other: &Settings) -> bool {
    [&settings::BLOCKS, &settings::QUBITS]
        .iter()
        .all(|setting| one.chosen(setting) == other.chosen(setting))
}

impl BenchEditor {
    pub fn can_undo(&self) -> bool {
        !self.steps.is_empty()
    }

    pub fn apply(&mut self, settings: &mut Settings, operation: Operation) -> Result<()> {
        let before = settings.only(settings::BENCH);
        let shift = match operation {
            Operation::Edit(edit) => {
                let mut circuit = Circuit::of(settings)?;
                let Some(shift) = circuit.edit(edit) else { return Ok(()) };
                let written = Block::write_all(&circuit.blocks);
                // This refuses too many blocks, and a gate that has one qubit twice.
                Block::parse_all(&written)?;
                settings.set(&settings::BLOCKS, &written)?;
                settings.set(&settings::AFTER, &circuit.after.to_string())?;
                Some(shift)
            }
            Operation::Start(start) => {
                settings.copy_from(&start, settings::BENCH);
                None
            }
            Operation::Choose { after, drawn } => return self.choose(settings, after, &drawn),
            Operation::Undo => return self.undo(settings),
            Operation::SwitchGates => {
                return settings.set(&settings::INSIDE, (!settings.is_opened()).name());
            }
            Operation::Outcome(outcome) => return settings.set(&settings::OUTCOME, &outcome),
            Operation::Basis(basis) => {
                settings.clear(&settings::OUTCOME);
                return settings.set(&settings::BASIS, &basis);
            }
        };
        if !is_same_circuit(&before, settings) {
            self.steps.push(Step { before, after: settings.only(settings::BENCH), shift });
        }
        Ok(())
    }

    /// A change that was made elsewhere, as by a worked solution, is undone first.
    fn undo(&mut self, settings: &mut Settings) -> Result<()> {
        let Some(last) = self.steps.last() else { return Ok(()) };
        if is_same_circuit(&last.after, settings) {
            settings.copy_from(&last.before, settings::BENCH);
            self.steps.pop();
        } else {
            settings.copy_from(&last.after, settings::BENCH);
        }
        Ok(())
    }

    fn choose(&self, settings: &mut Settings, after: usize, drawn: &[Block]) -> Result<()> {
        let now = Circuit::of(settings)?.blocks;
        let after = match after.checked_sub(1) {
            Some(place) if now != drawn => {
                self.place_now(drawn, &now, place).map(|place| place + 1)
            }
            _ => Some(after),
        };
        after.map_or(Ok(()), |after| settings.set(&settings::AFTER, &after.to_string()))
    }

    /// Where a block of the drawn circuit has moved since. None if it has gone.
    fn place_now(&self, drawn: &[Block], now: &[Block], place: usize) -> Option<usize> {
        let began_as_drawn =
            |step: &Step| Circuit::of(&step.before).is_ok_and(|before| before.blocks == drawn);
        match self.steps.iter().rposition(began_as_drawn) {
            Some(since) => {
                self.steps[since..].iter().try_fold(place, |place, step| step.shift?.follow(place))
            }
            None => (now.get(place) == drawn.get(place)).then_some(place),
        }
    }
}
