//! Asking before a link takes hundreds of megabytes. Otherwise it could crash a phone, and again at
//! every reload.

use super::link::LinkState;
use crate::ui::browser::device_memory;
use ketgraph_messages::Overview;
use ketgraph_settings::{Engine, EngineChoice, Page, PaperStage, Stage};
use leptos::prelude::*;

const MOST_BYTES_UNASKED: f64 = 2e8;
/// On a small device, a twentieth of its memory.
const BYTES_UNASKED_A_GIGABYTE: f64 = 5e7;

#[derive(Clone, Copy)]
pub struct MemoryGuard {
    /// The bytes that the link needs, while it waits for a yes.
    pub waiting: Memo<Option<f64>>,
    allowed: RwSignal<f64>,
}

/// Some stages run the circuit engine, whichever is chosen.
fn bytes_needed(link: LinkState, overview: &Overview) -> f64 {
    let settings = link.settings.read();
    let view = link.view.read();
    let stage = if view.page == Page::Steps { Some(view.stage) } else { view.opened_stage };
    let of_stage = match stage {
        Some(Stage::Engine(engine)) => Some(engine),
        Some(Stage::Amplify | Stage::Paper(PaperStage::Phase | PaperStage::Projection)) => {
            Some(Engine::Circuit)
        }
        _ => None,
    };
    let is_run =
        |engine| settings.engine() == EngineChoice::Named(engine) || of_stage == Some(engine);
    let clock = settings.clock_qubits() as usize;
    let of_engines = overview
        .bytes_by_clock
        .iter()
        .filter(|entry| is_run(entry.0))
        .filter_map(|entry| entry.1.get(clock - 1));
    overview.graph_bytes + of_engines.copied().fold(0.0, f64::max)
}

impl MemoryGuard {
    pub fn new(link: LinkState, overview: RwSignal<Option<Overview>>) -> Self {
        let needed = Memo::new(move |_| {
            overview.read().as_ref().map(|overview| bytes_needed(link, overview))
        });
        let affordable =
            device_memory().map_or(f64::INFINITY, |gigabytes| gigabytes * BYTES_UNASKED_A_GIGABYTE);
        let allowed = RwSignal::new(MOST_BYTES_UNASKED.min(affordable));
        // What the reader chose by hand is not asked about when they then follow one of the page's
        // links.
        Effect::new(move || {
            if let Some(bytes) = needed.get().filter(|_| !link.came_unasked.get()) {
                allowed.update(|allowed| *allowed = allowed.max(bytes));
            }
        });
        let waiting = Memo::new(move |_| {
            needed.get().filter(|&bytes| link.came_unasked.get() && bytes > allowed.get())
        });
        Self { waiting, allowed }
    }

    pub fn allow(self) {
        if let Some(bytes) = self.waiting.get_untracked() {
            self.allowed.set(bytes);
        }
    }
}
