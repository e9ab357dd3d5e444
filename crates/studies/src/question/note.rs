//! What may be worth knowing about a run, and its wording.

use ketgraph_algorithm::engines::Caveat;
use ketgraph_base::choice::Choice;
use ketgraph_base::text::{counted, excerpt, number, percent, to_digits};
use ketgraph_settings::Engine;
use std::fmt;

#[derive(Clone, Debug, PartialEq)]
pub enum Note {
    StandsIn(Engine),
    NotAmplified(Engine),
    CostOfRounds {
        rounds: u64,
        useful_probability: f64,
        calls_a_run: f64,
    },
    AfterRoundsWithErrors,
    ThresholdAboveAll {
        threshold: f64,
        largest: f64,
        something_survives: bool,
    },
    NoBranchLeadsOn {
        subject: String,
    },
    NothingPassesThreshold {
        subject: String,
    },
    NothingPassesFilters {
        subject: String,
    },
    NoAmplitudeOnPredicate {
        subject: String,
        predicate: String,
        has_threshold: bool,
    },
    ClockWrapsRound {
        largest_eigenvalue: f64,
    },
    SuccessIsEstimate,
    ManyExchanges {
        a_run: f64,
    },
    FewExchanges {
        seen: u64,
    },
    /// The share of the energy that the largest values hold.
    NotOfLowRank {
        values: usize,
        energy: f64,
    },
    Caveat(Caveat),
}

impl fmt::Display for Note {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::StandsIn(engine) => {
                write!(
                    out,
                    "This graph is too large for the swap engine, so the {} engine answers.",
                    engine.name()
                )
            }
            Self::NotAmplified(engine) => {
                write!(
                    out,
                    "Ketgraph has no closed form for amplifying the {} engine, so the rounds are ignored.",
                    engine.name()
                )
            }
            Self::CostOfRounds { rounds, useful_probability, calls_a_run } => {
                let runs = (2 * rounds + 1) as f64;
                write!(
                    out,
                    "Without amplification one shot in {} would be kept. So that the shots show the guess, each has {}: it runs \
                     the circuit {} times and makes {} qRAM calls.",
                    number(useful_probability.recip().round()),
                    counted(*rounds as usize, "round"),
                    ketgraph_base::text::count(runs),
                    number(runs * calls_a_run)
                )
            }
            Self::AfterRoundsWithErrors => write!(
                out,
                "With errors, the success probability and the distances are those after the rounds, which favour the asked predicate."
            ),
            Self::ThresholdAboveAll { threshold, largest, something_survives } => {
                let outcome = match something_survives {
                    true => "what is left is only this engine misjudging a singular value",
                    false => "nothing survives the projection",
                };
                write!(
                    out,
                    "τ = {} is above every singular value (the largest is {}), so {outcome}. Lower τ.",
                    number(*threshold),
                    number(*largest)
                )
            }
            Self::NoBranchLeadsOn { subject } => {
                write!(
                    out,
                    "No branch leads from “{}” to an answer that is not known, so a run never succeeds.",
                    excerpt(subject)
                )
            }
            Self::NothingPassesThreshold { subject } => write!(
                out,
                "No part of the facts of “{}” passes the threshold, so the projection never succeeds. Lower τ.",
                excerpt(subject)
            ),
            Self::NothingPassesFilters { subject } => write!(
                out,
                "No part of the facts of “{}” passes the filters, so a run never succeeds. Lower the knees.",
                excerpt(subject)
            ),
            Self::NoAmplitudeOnPredicate { subject, predicate, has_threshold } => write!(
                out,
                "After the projection “{}” has no amplitude on “{}”: no subject like it has such a fact, so every shot is lost in \
                 the last step. Try another predicate{}.",
                excerpt(subject),
                excerpt(predicate),
                if *has_threshold { " or another τ" } else { "" }
            ),
            Self::ClockWrapsRound { largest_eigenvalue } => write!(
                out,
                "The clock's range is not above the largest eigenvalue, {}, which wraps round and reads as a small one.",
                number(*largest_eigenvalue)
            ),
            Self::ManyExchanges { a_run } => write!(
                out,
                "With so few copies a run has about {} exchanges. After one, it goes on about the wrong subject. More copies \
                 make them rarer, and take longer.",
                number(to_digits(*a_run, 2))
            ),
            Self::FewExchanges { seen } => write!(
                out,
                "These runs had {}. An exchange is rare and changes everything, so with this few runs the result can be \
                 further from the closed form than their spread suggests.",
                counted(*seen as usize, "exchange")
            ),
            Self::SuccessIsEstimate => write!(
                out,
                "Only the asked predicate is worked out in full. Its answers and the shots kept are exact, and the success \
                 probability is an estimate."
            ),
            Self::NotOfLowRank { values, energy } => write!(
                out,
                "This graph is not of low rank: its {values} largest singular values hold {} of the energy Σσ². A hard \
                 threshold then loses most subjects, or gives back what is known. The smooth engine uses the whole spectrum.",
                percent(*energy)
            ),
            Self::Caveat(caveat) => write_caveat(*caveat, out),
        }
    }
}

fn write_caveat(caveat: Caveat, out: &mut fmt::Formatter) -> fmt::Result {
    match caveat {
        Caveat::SolvedInKrylovSpace => out.write_str(
            "This graph is too large for a state vector, so the result does not come from gates. The same circuit is \
             solved in the subject's Krylov space, to within 10⁻⁶.",
        ),
        Caveat::TooFewCopies => out.write_str(
            "With so few copies each swap turns by 90° or more, which is nothing like evolving under ρ. Use more copies.",
        ),
        Caveat::WeightedSwaps => out.write_str(
            "These are Lemma A9's weighted swaps. Each uses up a uniform ancilla in place of a copy of ρ, and looks up \
             entries of ρ, which the qRAM tree does not hold.",
        ),
        Caveat::TooLargeForWeightedSwaps { most_pairs, most_clock_qubits } => write!(
            out,
            "A whole run with weighted swaps is simulated for up to {most_pairs} (predicate, object) pairs and \
             {most_clock_qubits} clock qubits, as on tiny or cafe. These answers are from plain swaps."
        ),
    }
}
