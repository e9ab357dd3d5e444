//! The engines: ways to run a question, each a module behind the traits of `simulator` and `runner`.
//!
//! To add one, write its module and give it an entry in the list below. The page is built with the list alone.

mod about;
#[cfg(feature = "simulation")]
mod blend;
#[cfg(feature = "simulation")]
mod circuit;
#[cfg(feature = "simulation")]
mod dataset;
#[cfg(any(feature = "workers", test))]
mod first_filter;
#[cfg(feature = "simulation")]
mod ideal;
#[cfg(feature = "simulation")]
mod limits;
#[cfg(feature = "simulation")]
mod linking;
#[cfg(feature = "simulation")]
mod parts;
#[cfg(feature = "simulation")]
mod prepared;
#[cfg(feature = "simulation")]
mod qsvt;
#[cfg(feature = "simulation")]
mod runner;
#[cfg(feature = "simulation")]
mod sampled;
#[cfg(feature = "simulation")]
mod settings;
#[cfg(feature = "simulation")]
mod simulator;
#[cfg(feature = "simulation")]
mod smooth;
#[cfg(feature = "simulation")]
mod swap;
#[cfg(test)]
mod tests;
#[cfg(feature = "simulation")]
mod threshold;
#[cfg(feature = "simulation")]
mod two_sided;

pub use about::{About, Origin, SwapScheme};
#[cfg(any(feature = "workers", test))]
pub use first_filter::FirstFilter;
#[cfg(feature = "workers")]
pub use linking::{link_all, link_papers_only};
#[cfg(feature = "simulation")]
pub use {
    blend::{Evidence, Fit},
    dataset::Dataset,
    limits::{GraphSize, low_rank_warning},
    parts::{Parts, Support, Terms},
    prepared::PreparedEngine,
    runner::{Costs, Offer, Pictures, Runner, Scores, Wanted},
    settings::{EngineSetting, EngineSettings},
    simulator::{Simulator, Validation, Work},
};

about::engines! {
    Swap => swap::Swap, About {
        name: "swap",
        title: "As the paper has it",
        summary: "The whole algorithm, evolving by partial swaps with a finite number of copies of ρ: by default Lemma A8's plain swaps. Their effect is worked out in closed form.",
        origin: Origin::Paper,
        is_reversible: false,
        stage: None,
    };
    Circuit => circuit::Circuit, About {
        name: "circuit",
        title: "With perfect evolution",
        summary: "The paper's circuit with perfect evolution: only the clock is finite.",
        origin: Origin::Paper,
        is_reversible: true,
        stage: None,
    };
    Ideal => ideal::Ideal, About {
        name: "ideal",
        title: "The exact result that it aims at",
        summary: "No clock and no copies: the exact projection that the circuit aims at.",
        origin: Origin::Paper,
        is_reversible: true,
        stage: None,
    };
    TwoSided => two_sided::TwoSided, About {
        name: "two-sided",
        title: "A soft filter with a clock",
        summary: "Not from the paper. A smooth filter in place of τ, applied to each register in turn.",
        origin: Origin::Beyond,
        is_reversible: true,
        stage: Some("Two-sided filter"),
    };
    Qsvt => qsvt::Qsvt, About {
        name: "qsvt",
        title: "A sharp filter without a clock",
        summary: "Not from the paper. A polynomial of the singular values, with no clock and no copies.",
        origin: Origin::Beyond,
        is_reversible: true,
        stage: Some("Polynomial"),
    };
    Smooth => smooth::Smooth, About {
        name: "smooth",
        title: "Soft filters for any size",
        summary: "Not from the paper. Three smooth filters, each a polynomial, with no clock. It serves graphs of any size.",
        origin: Origin::Beyond,
        is_reversible: true,
        stage: Some("Smooth polynomials"),
    };
    Blend => blend::Blend, About {
        name: "blend",
        title: "Fitted to the graph",
        summary: "Not from the paper. A sum of branches, such as like subjects and two-step paths, with weights fitted for each predicate. It gives only new answers.",
        origin: Origin::Beyond,
        is_reversible: true,
        stage: Some("Blend of branches"),
    };
    Sampled => sampled::Sampled, About {
        name: "sampled",
        title: "Classical sampling",
        summary: "Not from the paper, and not quantum: a classical sampler that reads the same tree.",
        origin: Origin::Classical,
        is_reversible: false,
        stage: Some("Classical sampler"),
    };
}
