//! The forms of one graph that questions and scores need.

use ketgraph_algorithm::engines::{Dataset, Simulator, Simulators};
use ketgraph_base::text;
use ketgraph_graph::{FOLDS, Graph, Loss, Side, Split, Triple, sorted_once};
use ketgraph_settings::Engine;
use serde::{Deserialize, Serialize};
use std::sync::{Arc, OnceLock};

const HOLDOUT: f64 = 0.2;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Variant {
    AsLoaded,
    /// The training facts alone, with a fifth of them held out.
    Resplit,
}

/// A variant without one fold of its training facts.
pub struct Fold {
    pub dataset: Arc<Dataset>,
    pub hidden: Vec<Triple>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct FoldName {
    pub loss: Loss,
    pub number: usize,
}

/// The last fold that hid facts in lumps.
struct WithoutLumps {
    name: FoldName,
    dataset: Arc<Dataset>,
}

/// The last graph that was made from a dataset by adding facts.
struct Knowing {
    facts: Vec<Triple>,
    dataset: Arc<Dataset>,
}

/// The same by taking facts away.
struct Forgetting {
    facts: Vec<Triple>,
    dataset: Arc<Dataset>,
}

pub struct Datasets {
    loaded: Arc<Dataset>,
    /// With what there is to say if too few facts could be held out.
    resplit: OnceLock<(Arc<Dataset>, Option<String>)>,
    /// Of each variant.
    transposed: [OnceLock<Arc<Dataset>>; 2],
    /// Likewise. The larger the graph, the fewer of them are ever made.
    folds: [[OnceLock<Fold>; FOLDS]; 2],
}

impl Datasets {
    pub fn new(graph: Graph, simulators: Simulators) -> Self {
        Self {
            loaded: Arc::new(Dataset::new(graph, simulators)),
            resplit: OnceLock::new(),
            transposed: Default::default(),
            folds: Default::default(),
        }
    }

    pub fn simulator(&self, engine: Engine) -> &'static dyn Simulator {
        self.loaded.simulator(engine)
    }

    fn resplit(&self) -> &(Arc<Dataset>, Option<String>) {
        self.resplit.get_or_init(|| {
            let (graph, shortfall) = self.loaded.graph.training_only().with_holdout(HOLDOUT, 1);
            let mirrors = graph.mirror_warning().map(|warning| {
                format!("{warning} To prevent that, read the file with “mirrors” set to together.")
            });
            let notes = shortfall
                .into_iter()
                .chain(mirrors)
                .reduce(|first, second| format!("{first} {second}"));
            (self.loaded.with_graph(graph), notes)
        })
    }

    /// Asking for subjects is asking for objects on the transposed graph.
    pub fn get(&self, variant: Variant, side: Side) -> &Arc<Dataset> {
        let forward = match variant {
            Variant::AsLoaded => &self.loaded,
            Variant::Resplit => &self.resplit().0,
        };
        match side {
            Side::Object => forward,
            Side::Subject => self.transposed[variant as usize]
                .get_or_init(|| self.loaded.with_graph(forward.graph.transposed())),
        }
    }

    /// As loaded, with these sorted facts in training.
    pub fn knowing(&self, facts: &[Triple], side: Side) -> Arc<Dataset> {
        let loaded = self.get(Variant::AsLoaded, side);
        if facts.is_empty() {
            return loaded.clone();
        }
        let build = || {
            let faced = sorted_once(facts.iter().map(|fact| fact.facing(side)).collect());
            Knowing {
                facts: facts.to_vec(),
                dataset: self.loaded.with_graph(loaded.graph.knowing(&faced)),
            }
        };
        loaded.cached(|last: &Knowing| last.facts == facts, build).dataset.clone()
    }

    /// The dataset without these sorted facts.
    pub fn forgetting(whole: Arc<Dataset>, facts: &[Triple]) -> Arc<Dataset> {
        if facts.is_empty() {
            return whole;
        }
        let build = || Forgetting {
            facts: facts.to_vec(),
            dataset: whole.with_graph(whole.graph.forgetting(facts)),
        };
        whole.cached(|last: &Forgetting| last.facts == facts, build).dataset.clone()
    }

    /// One whose facts are hidden singly. These are kept, as both the fit and the trial use them.
    pub fn fold(&self, variant: Variant, number: usize) -> &Fold {
        self.folds[variant as usize][number].get_or_init(|| {
            let (graph, hidden) = self.graph(variant).without_fold(Loss::Single, number);
            Fold { dataset: self.loaded.with_graph(graph), hidden }
        })
    }

    pub fn without_fold(&self, variant: Variant, name: FoldName) -> Arc<Dataset> {
        if name.loss == Loss::Single {
            return self.fold(variant, name.number).dataset.clone();
        }
        let whole = self.get(variant, Side::Object);
        let build = || {
            // A trial is done with these by now, and an engine takes far more memory than its graph.
            for fold in self.folds[variant as usize].iter().filter_map(OnceLock::get) {
                fold.dataset.clear_cache();
            }
            let graph = whole.graph.without_fold(name.loss, name.number).0;
            WithoutLumps { name, dataset: whole.with_graph(graph) }
        };
        whole.cached(|last: &WithoutLumps| last.name == name, build).dataset.clone()
    }

    pub fn graph(&self, variant: Variant) -> &Arc<Graph> {
        &self.get(variant, Side::Object).graph
    }

    pub fn for_scoring(&self) -> Variant {
        if self.loaded.graph.has_held_out_facts() { Variant::AsLoaded } else { Variant::Resplit }
    }

    pub fn for_tuning(&self) -> Variant {
        if self.loaded.graph.facts(Split::Valid).is_empty() {
            Variant::Resplit
        } else {
            Variant::AsLoaded
        }
    }

    /// How the facts that are scored came to be held out, if the user did not say.
    pub fn scoring_notes(&self) -> Vec<String> {
        if self.for_scoring() == Variant::AsLoaded {
            return Vec::new();
        }
        let (dataset, shortfall) = self.resplit();
        let [valid, test] =
            [Split::Valid, Split::Test].map(|split| dataset.graph.facts(split).len());
        let held_out = format!(
            "The graph came without splits, so facts were held out: {} for validation and {} for testing.",
            text::count(valid as f64),
            text::count(test as f64)
        );
        [held_out].into_iter().chain(shortfall.clone()).collect()
    }
}
