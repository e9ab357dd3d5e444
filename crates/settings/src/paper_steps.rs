//! The ten steps of the paper's Algorithm 1, under the names that every page gives them.

use super::blocks::Step;
use ketgraph_base::choice::choice;

choice! {
    PaperStep {
        Copy = "step-1",
        Load = "step-2",
        Evolve = "step-3",
        Fourier = "step-4",
        Rescale = "step-5",
        Flag = "step-6",
        Keep = "step-7",
        Uncompute = "step-8",
        Measure = "step-9",
        Select = "step-10",
    }
}

impl PaperStep {
    pub fn number(self) -> usize {
        self as usize + 1
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Copy => "Copy",
            Self::Load => "Load",
            Self::Evolve => "Evolve",
            Self::Fourier => "Fourier",
            Self::Rescale => "Rescale",
            Self::Flag => "Flag",
            Self::Keep => "Keep",
            Self::Uncompute => "Uncompute",
            Self::Measure => "Measure",
            Self::Select => "Select",
        }
    }

    /// The one that a block of the bench is part of.
    pub fn of_block(block: Step) -> Self {
        match block {
            Step::Load => Self::Load,
            Step::Spread | Step::Evolve => Self::Evolve,
            Step::Fourier => Self::Fourier,
            Step::Flag => Self::Flag,
            Step::Keep => Self::Keep,
            Step::Unfourier | Step::Unevolve | Step::Unspread => Self::Uncompute,
        }
    }
}
