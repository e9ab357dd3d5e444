//! A graph, with what engines have worked out about it. Each part is made when it is first needed.

use super::threshold::{self, Threshold};
use super::{Engine, EngineSettings, Simulator, Simulators};
use crate::quantum::{Clock, Encoding, PhaseEstimation, Registers};
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::Progress;
use ketgraph_base::text;
use ketgraph_graph::Graph;
use std::any::Any;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

/// Singular values found at first for a large graph. The last one only bounds τ from below.
const FIRST_VALUES: usize = 32 + 1;
const MOST_VALUES: usize = 512 + 1;
/// Numbers in the singular vectors of a large graph; finding them takes three times this.
const MOST_VECTOR_ENTRIES: usize = 40_000_000;

type Part = Arc<dyn Any + Send + Sync>;

pub struct Dataset {
    pub graph: Arc<Graph>,
    simulators: Simulators,
    encoding: OnceLock<Arc<Encoding>>,
    default_threshold: OnceLock<Threshold>,
    /// At most one of each type.
    parts: Mutex<Vec<Part>>,
}

impl Dataset {
    pub fn new(graph: Graph, simulators: Simulators) -> Self {
        Self {
            graph: Arc::new(graph),
            simulators,
            encoding: OnceLock::new(),
            default_threshold: OnceLock::new(),
            parts: Mutex::default(),
        }
    }

    /// Another graph, for the same engines.
    pub fn with_graph(&self, graph: Graph) -> Arc<Self> {
        Arc::new(Self::new(graph, self.simulators))
    }

    pub fn simulator(&self, engine: Engine) -> &'static dyn Simulator {
        self.simulators.of(engine)
    }

    fn parts(&self) -> MutexGuard<'_, Vec<Part>> {
        self.parts.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn find<T: Any + Send + Sync>(&self) -> Option<Arc<T>> {
        self.parts().iter().find_map(|part| part.clone().downcast().ok())
    }

    /// The last `T` that was built, if it still `serves`; or else a new one, which takes its place.
    pub fn try_cached<T: Any + Send + Sync, E>(
        &self,
        serves: impl Fn(&T) -> bool,
        build: impl FnOnce() -> std::result::Result<T, E>,
    ) -> std::result::Result<Arc<T>, E> {
        if let Some(part) = self.find().filter(|part| serves(part)) {
            return Ok(part);
        }
        // The old one goes first, so that both never take memory at once.
        self.parts().retain(|part| !part.is::<T>());
        let part = Arc::new(build()?);
        self.parts().push(part.clone());
        Ok(part)
    }

    pub fn cached<T: Any + Send + Sync>(
        &self,
        serves: impl Fn(&T) -> bool,
        build: impl FnOnce() -> T,
    ) -> Arc<T> {
        let Ok(part) = self.try_cached(serves, || Ok::<_, std::convert::Infallible>(build()));
        part
    }

    /// Frees what was cached. It is built again if it is needed.
    pub fn clear_cache(&self) {
        self.parts().clear();
    }

    fn first_encoding(&self, progress: Progress) -> &Arc<Encoding> {
        let encode = || {
            Encoding::new(self.graph.train(), Registers::of(&self.graph), FIRST_VALUES, progress)
        };
        self.encoding.get_or_init(|| Arc::new(encode()))
    }

    /// With as many singular values as have been found so far.
    pub fn encoding(&self, progress: Progress) -> Arc<Encoding> {
        self.find().unwrap_or_else(|| self.first_encoding(progress).clone())
    }

    /// A large graph's spectrum grows until it holds every value of at least τ.
    pub fn encoding_down_to(&self, threshold: f64, progress: Progress) -> Result<Arc<Encoding>> {
        let mut encoding = self.encoding(progress);
        while !encoding.spectrum.reaches(threshold) {
            let values = &encoding.spectrum.values;
            let wanted = 2 * values.len() - 1;
            if wanted > MOST_VALUES
                || wanted * encoding.unfolding.subjects.len() > MOST_VECTOR_ENTRIES
            {
                return Err(Error::TooLarge {
                    needs: format!(
                        "τ = {} keeps more than the {} singular values that can be found",
                        text::number(threshold),
                        values.len() - 1
                    ),
                    instead: format!(
                        "Choose a τ above {}, or the circuit engine, which needs no spectrum.",
                        text::number(values[values.len() - 1] * 1.001)
                    ),
                });
            }
            let registers = encoding.registers;
            encoding = self.cached(
                |_| false,
                || Encoding::new(self.graph.train(), registers, wanted, progress),
            );
        }
        Ok(encoding)
    }

    pub fn default_threshold(&self, progress: Progress) -> Threshold {
        let encoding = self.first_encoding(progress);
        *self.default_threshold.get_or_init(|| {
            progress("Choosing the threshold", 0.0);
            threshold::among_known_values(&self.graph, encoding)
        })
    }

    /// τ as given, or else the default.
    pub fn threshold(&self, settings: &EngineSettings, progress: Progress) -> f64 {
        settings.threshold.unwrap_or_else(|| self.default_threshold(progress).value)
    }

    /// With exact evolution.
    pub fn phase_estimation(
        &self,
        settings: &EngineSettings,
        progress: Progress,
    ) -> PhaseEstimation {
        let encoding = self.encoding(progress);
        let threshold = self.threshold(settings, progress);
        let clock = Clock::for_graph(&encoding, settings.clock_qubits, settings.clock_range);
        let cutoff = clock.cutoff(threshold * threshold / encoding.norm_squared) as usize;
        PhaseEstimation { clock, cutoff, copies_per_tick: None }
    }
}
