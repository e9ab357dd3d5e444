//! Which engines a binary holds. A worker says so as it starts, and the linker leaves out those that it does not name.

use super::{Engine, Simulator};
use std::sync::OnceLock;

type LookUp = fn(Engine) -> &'static dyn Simulator;

static LINKED: OnceLock<LookUp> = OnceLock::new();

#[cfg(feature = "workers")]
pub fn link_all() {
    LINKED.get_or_init(|| Engine::any_simulator);
}

#[cfg(feature = "workers")]
pub fn link_papers_only() {
    LINKED.get_or_init(|| {
        |engine| match engine {
            Engine::Swap => &super::swap::Swap,
            Engine::Circuit => &super::circuit::Circuit,
            Engine::Ideal => &super::ideal::Ideal,
            _ => unreachable!("the page sends this worker only questions for the paper's engines"),
        }
    });
}

impl Engine {
    pub fn simulator(self) -> &'static dyn Simulator {
        let look_up = match cfg!(target_arch = "wasm32") {
            true => LINKED.get().expect("a worker links its engines as it starts"),
            false => LINKED.get_or_init(|| Self::any_simulator),
        };
        look_up(self)
    }
}
