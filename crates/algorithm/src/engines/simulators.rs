//! The code of each engine. A program holds only the engines of the set that it names.

use super::blend::Blend;
use super::circuit::Circuit;
use super::ideal::Ideal;
use super::qsvt::Qsvt;
use super::sampled::Sampled;
use super::smooth::Smooth;
use super::swap::Swap;
use super::two_sided::TwoSided;
use super::{Engine, EngineSettings, GraphSize, Simulator};

#[derive(Clone, Copy)]
pub struct Simulators(fn(Engine) -> &'static dyn Simulator);

impl Simulators {
    pub const ALL: Self = Self(|engine| match engine {
        Engine::Swap => &Swap,
        Engine::Circuit => &Circuit,
        Engine::Ideal => &Ideal,
        Engine::TwoSided => &TwoSided,
        Engine::Qsvt => &Qsvt,
        Engine::Smooth => &Smooth,
        Engine::Blend => &Blend,
        Engine::Sampled => &Sampled,
    });

    /// For the page's first download, which has no room for the others.
    pub const OF_THE_PAPER: Self = Self(|engine| match engine {
        Engine::Swap => &Swap,
        Engine::Circuit => &Circuit,
        Engine::Ideal => &Ideal,
        _ => unreachable!("the page sends this worker only questions for the paper's engines"),
    });

    pub fn of(self, engine: Engine) -> &'static dyn Simulator {
        self.0(engine)
    }
}

/// Of the state vector that a run holds, where it holds one. The first download needs this of every
/// engine, so it is no method of [`Simulator`].
pub fn state_bytes(engine: Engine, size: &GraphSize, settings: &EngineSettings) -> f64 {
    match engine {
        Engine::Circuit => Circuit.state_bytes(size, settings),
        Engine::TwoSided => TwoSided.state_bytes(size, settings),
        _ => 0.0,
    }
}
