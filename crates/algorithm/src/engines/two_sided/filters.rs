//! The passes of `two-sided`, as gates and in closed form.
//!
//! A pass is phase estimation, a flag rotation of amplitude f(σ̂) in place of the comparator, and
//! uncomputation. Keeping flag 0 and clock 0 leaves a pure state, in which eigenvector i is
//! multiplied by Σ_y P(y | λᵢ) f(σ̂_y).
//!
//! The first pass is the paper's, on (predicate, object). The second is on the object register,
//! with the density matrix that |χ⟩ has there. With reciprocal facts in the tensor a third, on the
//! predicate register, carries what is known about (o, ·, s) over to (s, ·, o).

use super::exclusion::Exclusion;
use crate::engines::Terms;
use crate::quantum::evolution::Density;
use crate::quantum::on_state_vector::{
    ESTIMATION, Evolved, Simulation, UNCOMPUTING, stored_reading,
};
use crate::quantum::paper::{PaperCircuit, Step};
use crate::quantum::{Clock, Encoding, HEADROOM, PhaseEstimation, Registers, Run};
use crate::spectrum::{Spectrum, Unfolding};
use ketgraph_base::progress::Progress;
use ketgraph_graph::{Graph, Pair, Triple, sorted_once};
use ketgraph_sim::{Gate, Operation, Pattern};
use nalgebra::DMatrix;
use std::sync::Arc;

/// f(σ) = σ^2q / (σ^2q + a^2q).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Curve {
    /// a.
    pub knee: f64,
    /// q.
    pub steepness: f64,
}

impl Curve {
    pub fn at(self, sigma: f64) -> f64 {
        if sigma > 0.0 { 1.0 / (1.0 + (self.knee / sigma).powf(2.0 * self.steepness)) } else { 0.0 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Smoothing {
    /// For the first two passes.
    pub entities: Curve,
    /// For the third. Without it there are no reciprocal facts either.
    pub predicates: Option<Curve>,
    /// The strength of the [`Exclusion`]; 0 leaves it out.
    pub exclusion: f64,
}

/// The density matrix that |χ⟩ has on one register.
pub struct Marginal {
    /// The labels that occur; they are the rows of the vectors.
    labels: Vec<u32>,
    /// The register's place in the input register.
    lowest: u32,
    spectrum: Spectrum,
    norm_squared: f64,
}

impl Marginal {
    /// `leading` puts the register's label in the subject's place.
    fn of(facts: &[Triple], lowest: u32, leading: fn(Triple) -> Triple) -> Self {
        let unfolding =
            Unfolding::new(&facts.iter().map(|&fact| (leading(fact), 1.0)).collect::<Vec<_>>());
        Self {
            spectrum: Spectrum::whole(&unfolding.matrix),
            labels: unfolding.subjects,
            lowest,
            norm_squared: facts.len() as f64,
        }
    }

    /// Σ gainᵢ wᵢ wᵢᵀ.
    fn filter(&self, gains: Vec<f64>) -> DMatrix<f64> {
        &self.spectrum.left * DMatrix::from_diagonal(&gains.into()) * self.spectrum.left.transpose()
    }

    /// Of such a filter, by labels. None if one of them does not occur.
    fn entry(&self, filter: &DMatrix<f64>, from: u32, to: u32) -> Option<f64> {
        Some(filter[(self.labels.binary_search(&to).ok()?, self.labels.binary_search(&from).ok()?)])
    }

    fn place(&self, label: u32) -> usize {
        self.labels.partition_point(|&other| other < label)
    }
}

impl Density for Marginal {
    fn eigenvalues(&self) -> Vec<f64> {
        self.spectrum.values.iter().map(|sigma| sigma * sigma / self.norm_squared).collect()
    }

    fn support(&self) -> Vec<usize> {
        self.labels.iter().map(|&label| (label as usize) << self.lowest).collect()
    }

    fn to_eigenbasis(&self, rows: &DMatrix<f64>) -> DMatrix<f64> {
        rows * &self.spectrum.left
    }

    fn out_of_eigenbasis(&self, rows: DMatrix<f64>) -> DMatrix<f64> {
        rows * self.spectrum.left.transpose()
    }
}

/// The tensor and its three density matrices, which no setting of a filter alters.
pub struct Sides {
    pub encoding: Encoding,
    objects: Marginal,
    predicates: Marginal,
    pub has_reciprocals: bool,
    /// Predicates from this one on are reciprocals.
    own_predicates: u32,
}

impl Sides {
    pub fn new(graph: &Graph, with_reciprocals: bool, progress: Progress) -> Self {
        let own_predicates = graph.predicates.count() as u32;
        let reciprocals = graph
            .train()
            .iter()
            .filter(|_| with_reciprocals)
            .map(|fact| fact.reciprocal(own_predicates));
        let facts = sorted_once(graph.train().iter().copied().chain(reciprocals).collect());
        let registers = if with_reciprocals {
            Registers::of(graph).with_reciprocals()
        } else {
            Registers::of(graph)
        };
        Self {
            encoding: Encoding::new(&facts, registers, 0, progress),
            objects: Marginal::of(&facts, 0, Triple::transposed),
            predicates: Marginal::of(&facts, registers.entity_qubits, |fact| Triple {
                subject: fact.predicate,
                predicate: fact.subject,
                ..fact
            }),
            has_reciprocals: with_reciprocals,
            own_predicates,
        }
    }
}

pub struct Pass<'a> {
    pub register: &'static str,
    pub density: &'a dyn Density,
    /// The values that the rest of the input register can have.
    spectators: Vec<usize>,
    pub clock: Clock,
    pub curve: Curve,
    norm_squared: f64,
}

impl Pass<'_> {
    fn flag_amplitude(&self, reading: usize) -> f64 {
        self.curve
            .at((reading as f64 * self.clock.range / self.clock.readings() * self.norm_squared)
                .sqrt())
    }

    pub fn gains(&self) -> Vec<f64> {
        let amplitudes: Vec<f64> =
            (0..self.clock.size()).map(|reading| self.flag_amplitude(reading)).collect();
        self.density
            .eigenvalues()
            .iter()
            .map(|&lambda| self.clock.mean(lambda, |reading| amplitudes[reading]))
            .collect()
    }

    fn flag_rotations(&self) -> Vec<Gate> {
        let rotation = |reading| Gate::Mix {
            operation: Operation::rotation(self.flag_amplitude(reading).acos()),
            target: self.clock.qubits,
            controls: Pattern::register(0..self.clock.qubits, stored_reading(self.clock, reading)),
        };
        (0..self.clock.size()).map(rotation).collect()
    }
}

pub struct Filters {
    pub sides: Arc<Sides>,
    smoothing: Smoothing,
    clock_qubits: u32,
    pub first_gains: Vec<f64>,
    /// The later passes, as matrices on the objects and on the predicates.
    later: Vec<DMatrix<f64>>,
}

impl Filters {
    pub fn new(sides: Arc<Sides>, smoothing: Smoothing, clock_qubits: u32) -> Self {
        let mut filters =
            Self { sides, smoothing, clock_qubits, first_gains: Vec::new(), later: Vec::new() };
        let mut gains: Vec<_> = filters.passes().iter().map(Pass::gains).collect();
        filters.first_gains = gains.remove(0);
        filters.later = [&filters.sides.objects, &filters.sides.predicates]
            .into_iter()
            .zip(gains)
            .map(|(side, gains)| side.filter(gains))
            .collect();
        filters
    }

    pub fn passes(&self) -> Vec<Pass<'_>> {
        let Sides { encoding, objects, predicates, .. } = &*self.sides;
        let all: [(&str, &dyn Density, _, _); 3] = [
            ("(predicate, object)", encoding, vec![0], Some(self.smoothing.entities)),
            ("object", objects, predicates.support(), Some(self.smoothing.entities)),
            ("predicate", predicates, objects.support(), self.smoothing.predicates),
        ];
        let wanted = all.into_iter().filter_map(|(register, density, spectators, curve)| {
            let clock =
                Clock { qubits: self.clock_qubits, range: HEADROOM * density.eigenvalues()[0] };
            Some(Pass {
                register,
                density,
                spectators,
                clock,
                curve: curve?,
                norm_squared: encoding.norm_squared,
            })
        });
        wanted.collect()
    }

    /// The amplitudes of the subject's own facts, where reciprocal ones share the state with them.
    pub fn loaded(&self, subject: u32) -> Option<Vec<(Pair, f64)>> {
        let unfolding = &self.sides.encoding.unfolding;
        let row = unfolding.row_of(subject).filter(|_| self.sides.has_reciprocals)?;
        let norm = unfolding.row_norm(row);
        let amplitudes = unfolding
            .matrix
            .row(row)
            .map(|(column, value)| (unfolding.pairs[column], value / norm));
        Some(amplitudes.filter(|entry| entry.0.predicate < self.sides.own_predicates).collect())
    }

    pub fn exclusion(&self, row: usize) -> Option<Exclusion> {
        let strength = self.smoothing.exclusion;
        (strength > 0.0)
            .then(|| Exclusion::new(&self.sides.encoding, row, self.sides.own_predicates, strength))
    }

    pub fn circuit(&self, row: usize, progress: Progress) -> Simulation<'_> {
        let passes = self.passes();
        // Rotations of the flag take the comparator's place, so there is no cutoff.
        let estimation =
            PhaseEstimation { clock: passes[0].clock, cutoff: 0, copies_per_tick: None };
        let mut simulation =
            Simulation::new(PaperCircuit::compact(&self.sides.encoding, row, estimation));
        simulation.perform(&[Step::Load], progress);
        for pass in &passes {
            let evolved = Evolved { density: pass.density, spectators: &pass.spectators };
            simulation.circuit.estimation.clock = pass.clock;
            simulation.perform_on(evolved, &ESTIMATION, progress);
            simulation.state.run(&pass.flag_rotations());
            simulation.state.post_select_zero(pass.clock.qubits);
            simulation.perform_on(evolved, &UNCOMPUTING, progress);
            (0..pass.clock.qubits).for_each(|qubit| simulation.state.post_select_zero(qubit));
        }
        if let Some(exclusion) = self.exclusion(row) {
            simulation.state.run(&exclusion.gates(self.clock_qubits));
            simulation.state.post_select_zero(self.clock_qubits);
        }
        simulation
    }

    pub fn run_gates(&self, subject: u32, progress: Progress) -> Run {
        let Some(row) = self.sides.encoding.unfolding.row_of(subject) else {
            return Run::default();
        };
        let (pairs, weights) = self.circuit(row, progress).input_weights();
        self.without_reciprocals(&pairs, &weights)
    }

    pub fn run_closed_form(&self, subject: u32) -> Run {
        let Sides { encoding, objects, predicates, .. } = &*self.sides;
        let Some(row) = encoding.unfolding.row_of(subject) else { return Run::default() };
        let mut amplitudes = DMatrix::zeros(objects.labels.len(), predicates.labels.len());
        for (pair, amplitude) in
            encoding.unfolding.pairs.iter().zip(encoding.filtered_row(row, &self.first_gains))
        {
            amplitudes[(objects.place(pair.object), predicates.place(pair.predicate))] = amplitude;
        }
        let own = predicates.place(self.sides.own_predicates);
        let mut amplitudes = &self.later[0]
            * self
                .later
                .get(1)
                .map_or_else(|| amplitudes.clone(), |filter| &amplitudes * filter.columns(0, own));
        let pairs: Vec<Pair> = predicates.labels[..own]
            .iter()
            .flat_map(|&predicate| {
                objects.labels.iter().map(move |&object| Pair { predicate, object })
            })
            .collect();
        if let Some(exclusion) = self.exclusion(row) {
            amplitudes
                .iter_mut()
                .zip(&pairs)
                .for_each(|(amplitude, &pair)| *amplitude *= exclusion.gain(pair));
        }
        Run::from_amplitudes(&pairs, amplitudes.as_slice())
    }

    /// The closed form's amplitude for one answer, as a sum with a term for each known fact.
    pub fn terms(&self, graph: &Graph, answer: Triple) -> Terms {
        let Sides { encoding, objects, predicates, has_reciprocals, own_predicates } = &*self.sides;
        let Some(row) = encoding.unfolding.row_of(answer.subject) else { return Terms::default() };
        let subjects = encoding.subject_weights(&*encoding.spectrum, row, &self.first_gains);
        let kept = self.exclusion(row).map_or(1.0, |exclusion| exclusion.gain(answer.pair()));
        let share = |fact: Triple| {
            if fact.predicate >= *own_predicates && !has_reciprocals {
                return None;
            }
            let by_subject = subjects[encoding.unfolding.row_of(fact.subject)?];
            let by_object = objects.entry(&self.later[0], fact.object, answer.object)?;
            let by_predicate = match self.later.get(1) {
                Some(filter) => predicates.entry(filter, fact.predicate, answer.predicate)?,
                None => f64::from(fact.predicate == answer.predicate),
            };
            Some(kept * by_subject * by_predicate * by_object)
        };
        let facts = graph.train().iter().map(|&fact| (fact, 1.0));
        Terms::of_facts(facts, *own_predicates, |fact| share(fact).unwrap_or(0.0))
    }

    /// A shot that shows a reciprocal predicate counts as a failure.
    fn without_reciprocals(&self, pairs: &[Pair], weights: &[f64]) -> Run {
        let own = pairs.partition_point(|pair| pair.predicate < self.sides.own_predicates);
        Run::from_weights(&pairs[..own], &weights[..own])
    }
}
