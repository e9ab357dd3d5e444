//! The engines, and what is known of each without running it. Their code is in
//! `ketgraph-algorithm`.

use super::EngineSetting::{self, *};
use super::EngineSettings;
use ketgraph_base::choice::Choice;

#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    Paper,
    /// A quantum circuit that is not from the paper.
    Beyond,
    Classical,
}

pub struct About {
    /// In flags and links.
    pub name: &'static str,
    /// In plain words.
    pub title: &'static str,
    pub summary: &'static str,
    pub origin: Origin,
    /// Whether it is one unitary, which the closed form of amplitude amplification needs.
    pub is_reversible: bool,
    /// The title of its own stage under Step through, whose text is `www/stages/NAME.md`.
    pub stage: Option<&'static str>,
    /// Those that it takes.
    pub settings: &'static [EngineSetting],
    /// Whether it has weights that are fitted on held-out facts.
    pub is_trained: bool,
    /// The calls for an answer grow as κ = ‖X‖ / τ to this power. None for an engine that is no
    /// algorithm.
    pub growth_in_kappa: Option<i32>,
}

/// Declares the enum `Engine` from a list of `Variant => about;`.
macro_rules! engines {
    ($($variant:ident => $about:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
        pub enum Engine {
            $($variant),*
        }

        impl Engine {
            pub fn about(self) -> &'static About {
                match self {
                    $(Self::$variant => &$about),*
                }
            }
        }

        impl Choice for Engine {
            fn all() -> Vec<Self> {
                vec![$(Self::$variant),*]
            }

            fn name(self) -> &'static str {
                self.about().name
            }
        }
    };
}

engines! {
    Swap => About {
        name: "swap",
        title: "As the paper has it",
        summary: "The whole algorithm, evolving by partial swaps with a finite number of copies of ρ: by default Lemma A8's plain swaps. Their effect is worked out in closed form, unless runs perform them one by one.",
        origin: Origin::Paper,
        is_reversible: false,
        stage: None,
        settings: &[Threshold, Clock, Copies, Scheme, Range, Runs],
        is_trained: false,
        // A clock must run for a time κ², and swaps need the square of that in copies.
        growth_in_kappa: Some(4),
    };
    Circuit => About {
        name: "circuit",
        title: "With perfect evolution",
        summary: "The paper's circuit with perfect evolution: only the clock is finite.",
        origin: Origin::Paper,
        is_reversible: true,
        stage: None,
        settings: &[Threshold, Clock, Range],
        is_trained: false,
        // Eigenvalues of ρ near the threshold are 1 / κ², so the clock must run for a time κ².
        growth_in_kappa: Some(2),
    };
    Ideal => About {
        name: "ideal",
        title: "The exact result that it aims at",
        summary: "No clock and no copies: the exact projection that the circuit aims at.",
        origin: Origin::Paper,
        is_reversible: true,
        stage: None,
        settings: &[Threshold],
        is_trained: false,
        growth_in_kappa: None,
    };
    TwoSided => About {
        name: "two-sided",
        title: "A soft filter with a clock",
        summary: "Not from the paper. A smooth filter in place of τ, applied to each register in turn.",
        origin: Origin::Beyond,
        is_reversible: true,
        stage: Some("Two-sided filter"),
        settings: &[Clock, Passes, Knee, Steepness, PredicateKnee, PredicateSteepness, Exclusion],
        is_trained: false,
        growth_in_kappa: Some(2),
    };
    Qsvt => About {
        name: "qsvt",
        title: "A sharp filter without a clock",
        summary: "Not from the paper. A polynomial of the singular values, with no clock and no copies.",
        origin: Origin::Beyond,
        is_reversible: true,
        stage: Some("Polynomial"),
        settings: &[Threshold, Degree],
        is_trained: false,
        growth_in_kappa: Some(1),
    };
    Smooth => About {
        name: "smooth",
        title: "Soft filters for any size",
        summary: "Not from the paper. Three smooth filters, each a polynomial, with no clock. It serves graphs of any size.",
        origin: Origin::Beyond,
        is_reversible: true,
        stage: Some("Smooth polynomials"),
        settings: &[Knee, PredicateKnee, Weighting],
        is_trained: false,
        // A polynomial's degree is ‖X‖ over its knee, times a logarithm.
        growth_in_kappa: Some(1),
    };
    Blend => About {
        name: "blend",
        title: "Fitted to the graph",
        summary: "Not from the paper. A sum of branches, such as like subjects and two-step paths, with weights fitted for each predicate. It gives only new answers.",
        origin: Origin::Beyond,
        is_reversible: true,
        stage: Some("Blend of branches"),
        settings: &[Knee, PredicateKnee, Weighting],
        is_trained: true,
        // A filter's degree grows as κ, and a path's second step loses shots at least as fast.
        growth_in_kappa: Some(2),
    };
    Sampled => About {
        name: "sampled",
        title: "Classical sampling",
        summary: "Not from the paper, and not quantum: a classical sampler that reads the same tree.",
        origin: Origin::Classical,
        is_reversible: false,
        stage: Some("Classical sampler"),
        settings: &[Threshold, Samples],
        is_trained: false,
        // A sketch needs κ² rows and as many columns.
        growth_in_kappa: Some(4),
    };
}

impl Engine {
    /// Those that are algorithms, and so have calls to count.
    pub fn with_costs() -> Vec<Self> {
        Self::all().into_iter().filter(|engine| engine.about().growth_in_kappa.is_some()).collect()
    }

    /// The value of each setting that this engine takes.
    pub fn settings_used(self, settings: &EngineSettings) -> Vec<(&'static str, f64)> {
        settings.values(self.about().settings)
    }

    pub fn has_threshold(self) -> bool {
        self.about().settings.contains(&EngineSetting::Threshold)
    }

    pub fn has_clock(self) -> bool {
        self.about().settings.contains(&EngineSetting::Clock)
    }
}
