//! Against plain matrices on the whole register, which are built here from the definitions.

use super::*;
use crate::quantum::{Clock, Registers};
use ketgraph_base::progress::SILENT;
use ketgraph_graph::testing::graph_of;
use ketgraph_sim::{Gate, reference};
use nalgebra::{DMatrix, DVector};
use rand::Rng;
use std::f64::consts::TAU;

type Matrix = DMatrix<Complex>;

const READINGS: usize = 4;
const BRANCHES: usize = 2 * READINGS;
const INPUTS: usize = 4;
const SIZE: usize = BRANCHES * INPUTS;
const RANGE: f64 = 0.9;
const CUTOFF: usize = 2;

fn subject() -> Subject {
    let graph = graph_of("a p b, a p c, b p c, b p d, c p c");
    let encoding = Arc::new(Encoding::new(graph.train(), Registers::of(&graph), 8, SILENT));
    let clock = Clock { qubits: 2, range: RANGE };
    Subject {
        encoding,
        row: 0,
        estimation: PhaseEstimation { clock, cutoff: CUTOFF, copies_per_tick: None },
    }
}

fn rho() -> Matrix {
    let x = DMatrix::from_row_slice(3, INPUTS, &[0., 1., 1., 0., 0., 0., 1., 1., 0., 0., 1., 0.]);
    (x.transpose() * x / 5.0).map(Complex::from)
}

fn identity(size: usize) -> Matrix {
    Matrix::identity(size, size)
}

fn matrix(size: usize, entry: impl Fn(usize, usize) -> f64) -> Matrix {
    Matrix::from_fn(size, size, |row, column| entry(row, column).into())
}

fn on_clock(own: Matrix) -> Matrix {
    identity(SIZE / READINGS).kronecker(&own)
}

fn on_qubit(qubit: u32, entries: [Complex; 4]) -> Matrix {
    identity(SIZE >> (qubit + 1))
        .kronecker(&Matrix::from_row_slice(2, 2, &entries))
        .kronecker(&identity(1 << qubit))
}

fn controlled(own: Matrix, mask: usize) -> Matrix {
    let on = matrix(own.nrows(), |row, column| f64::from(row == column && row & mask == mask));
    &on * &own + identity(own.nrows()) - on
}

fn partial(angle: f64, size: usize, swapped: impl Fn(usize) -> usize) -> Matrix {
    identity(size) * Complex::from(angle.cos())
        - matrix(size, |row, column| f64::from(row == swapped(column)))
            * Complex::I
            * Complex::from(angle.sin())
}

fn of_gate(gate: &PlainGate) -> Matrix {
    let angle = f64::from(gate.degrees).to_radians();
    let (sin, cos) = (angle / 2.0).sin_cos();
    let real = |entries: [f64; 4]| on_qubit(gate.targets[0], entries.map(Complex::from));
    let own = match gate.kind {
        GateKind::Hadamard => real([1., 1., 1., -1.].map(|entry| entry / 2f64.sqrt())),
        GateKind::Not => real([0., 1., 1., 0.]),
        GateKind::Sign => real([1., 0., 0., -1.]),
        GateKind::Rotation => real([cos, -sin, sin, cos]),
        GateKind::Phase => on_qubit(
            gate.targets[0],
            [Complex::ONE, Complex::ZERO, Complex::ZERO, Complex::cis(angle)],
        ),
        GateKind::Swap => {
            let both: usize = gate.targets.iter().map(|qubit| 1 << qubit).sum();
            partial(angle, SIZE, |index| {
                if (index & both).count_ones() == 1 { index ^ both } else { index }
            })
        }
    };
    controlled(own, gate.controls.iter().map(|qubit| 1 << qubit).sum())
}

fn of_gates(gates: &[Gate]) -> Matrix {
    let column = |start: usize| {
        let basis_state = (0..SIZE).map(|index| Complex::from(f64::from(index == start))).collect();
        gates.iter().fold(basis_state, |state: Vec<Complex>, gate| reference::apply(&state, gate))
    };
    Matrix::from_iterator(SIZE, SIZE, (0..SIZE).flat_map(column))
}

fn exact_evolution(direction: f64) -> Matrix {
    let eigen = rho().map(|entry| entry.re).symmetric_eigen();
    let vectors = eigen.eigenvectors.map(Complex::from).kronecker(&identity(BRANCHES));
    let turn = |index: usize, _| {
        Complex::cis(
            -direction * eigen.eigenvalues[index / BRANCHES] * TAU / RANGE
                * (index % READINGS) as f64,
        )
    };
    &vectors * Matrix::from_diagonal(&DVector::from_fn(SIZE, turn)) * vectors.adjoint()
}

fn of_step(bench: &Bench, step: Step) -> Matrix {
    let fourier = Matrix::from_fn(READINGS, READINGS, |y, k| {
        Complex::cis(TAU * (y * k) as f64 / READINGS as f64) / 2.0
    });
    let flagged = |index: usize| if index % READINGS < CUTOFF { index ^ READINGS } else { index };
    match step {
        // Only its first column is given by the paper.
        Step::Load => of_gates(&bench.gates(&Action::Step { step, swaps: None }).unwrap()),
        Step::Spread | Step::Unspread => {
            on_clock(matrix(READINGS, |y, k| 0.5 * (-1f64).powi((y & k).count_ones() as i32)))
        }
        Step::Evolve => exact_evolution(1.0),
        Step::Unevolve => exact_evolution(-1.0),
        Step::Fourier => on_clock(fourier),
        Step::Unfourier => on_clock(fourier.adjoint()),
        Step::Flag => matrix(SIZE, |row, column| f64::from(row == flagged(column))),
        Step::Keep => matrix(SIZE, |row, column| f64::from(row == column && row & READINGS == 0)),
    }
}

/// One swap at a time, each with a copy of ρ that is then traced out.
fn by_swaps(mut density: Matrix, step: Step, swaps: u64) -> Matrix {
    let (direction, bits) = if step == Step::Evolve { (1.0, [0, 1]) } else { (-1.0, [1, 0]) };
    let exchanged =
        |index: usize| index % SIZE / BRANCHES * SIZE + index / SIZE * BRANCHES + index % BRANCHES;
    for bit in bits {
        let swap = controlled(
            partial(direction * TAU / RANGE / swaps as f64, INPUTS * SIZE, exchanged),
            1 << bit,
        );
        for _ in 0..swaps << bit {
            let joint = &swap * rho().kronecker(&density) * swap.adjoint();
            density = (0..INPUTS)
                .map(|copy| joint.view((copy * SIZE, copy * SIZE), (SIZE, SIZE)).into_owned())
                .sum();
        }
    }
    density
}

fn expected(bench: &Bench) -> Matrix {
    let start = matrix(SIZE, |row, column| f64::from(row + column == 0));
    bench.actions.iter().fold(start, |density, action| {
        let operators = match action {
            &Action::Step { step, swaps: Some(swaps) } => return by_swaps(density, step, swaps),
            &Action::Step { step, .. } => vec![of_step(bench, step)],
            Action::Gate(gate) => vec![of_gate(gate)],
            &(Action::Measure(target) | Action::Discard(target)) => {
                let mask: usize = bench.qubits_of(target).map(|qubit| 1 << qubit).sum();
                let cleared = if matches!(action, Action::Discard(_)) { mask } else { 0 };
                let seeing = |value| {
                    matrix(SIZE, |row, column| {
                        f64::from(column & mask == value && row == column & !cleared)
                    })
                };
                (0..SIZE).filter(|value| value & !mask == 0).map(seeing).collect()
            }
        };
        operators.iter().map(|operator| operator * &density * operator.adjoint()).sum()
    })
}

#[test]
fn blocks_in_any_order_give_what_plain_matrices_give() {
    let on_clock = "spread evolve fourier flag keep unfourier unevolve unspread evolve.2 unevolve.1 h.0 x.2.if0 z.1 \
        phase.1.50.if2 ry.0.70 swap.0.2.25.if1 measure.clock measure.1 discard.flag discard.0 keep.off";
    let on_input = "load h.3 swap.1.4.40 x.4.if0.if3 measure.input discard.input";
    let words: Vec<&str> = on_clock.split_whitespace().chain(on_input.split(' ')).collect();
    let mut bases = Vec::new();
    for seed in 0..60 {
        let mut random = ketgraph_base::random::seeded(seed);
        let offered = if seed % 2 == 0 { words.len() } else { on_clock.split_whitespace().count() };
        let mut chosen: Vec<&str> =
            (0..8).map(|_| words[random.random_range(0..offered)]).collect();
        chosen.insert(0, "spread");
        chosen.insert(random.random_range(0..3), "load");
        let blocks = Block::parse_all(&chosen.join(",")).unwrap();
        assert_eq!(Block::parse_all(&Block::write_all(&blocks)).unwrap(), blocks);

        let bench = Bench::on_graph(subject(), &blocks).unwrap();
        let state = bench.end().unwrap();
        let in_facts = state.along(&Vec::from_iter(
            (0..INPUTS).map(|address| bench.input.vector(Basis::Facts, address)),
        ));
        let expected = expected(&bench);
        assert!(
            (Matrix::from_fn(SIZE, SIZE, |row, column| in_facts.entry(row, column)) - &expected)
                .norm()
                < 1e-9,
            "{chosen:?}"
        );
        for (address, probability) in bench.input.probabilities(&state, Basis::Facts) {
            let own: f64 = (address * BRANCHES..(address + 1) * BRANCHES)
                .map(|index| expected[(index, index)].re)
                .sum();
            assert!((probability - own).abs() < 1e-9, "{chosen:?}");
        }
        bases.push(bench.input.held_in);
    }
    assert!(Basis::all().iter().all(|basis| bases.contains(basis)));
}

#[test]
fn the_gates_inside_a_block_make_its_matrix() {
    let bench = Bench::on_graph(subject(), &[]).unwrap();
    for step in Step::all().into_iter().filter(|step| ![Step::Keep, Step::Load].contains(step)) {
        let instructions = bench.instructions(0, &Action::Step { step, swaps: None });
        let gates: Vec<Gate> =
            instructions.flat_map(|instruction| instruction.gates().to_vec()).collect();
        assert!((of_gates(&gates) - of_step(&bench, step)).norm() < 1e-6, "{step:?}");
    }
}

#[test]
fn mistakes_are_named() {
    let many = "h.0,".repeat(MOST_BLOCKS + 1);
    for (blocks, cause) in [
        ("lode", "“lode” is no block"),
        ("x.0.if0", "is no block"),
        ("evolve.0", "is no block"),
        ("phase.0.400", "is no block"),
        ("v2,load", "newer Ketgraph"),
        (&many, "may have 64 blocks"),
        ("h.4294967295", "not there"),
        ("measure.2", "not there"),
        ("load", "needs a graph"),
    ] {
        let problem =
            Block::parse_all(blocks).and_then(|blocks| Bench::bare(2, &blocks)).err().unwrap();
        assert!(problem.to_string().contains(cause), "{blocks}: {problem}");
    }
}

#[test]
fn one_run_with_many_copies_is_near_the_exact_evolution_in_either_basis() {
    let graph = ketgraph_graph::testing::random_graph(4, 6, 2, 20);
    let registers = crate::quantum::Registers::of(&graph);
    let encoding =
        Arc::new(Encoding::new(graph.train(), registers, 33, ketgraph_base::progress::SILENT));
    let clock = crate::quantum::Clock::for_graph(&encoding, 2, None);
    for (before, basis) in [("load,spread", Basis::Patterns), ("load,x.3,spread", Basis::Facts)] {
        let bench = |copies_per_tick| {
            let estimation = PhaseEstimation { clock, cutoff: 1, copies_per_tick };
            let blocks = Block::circuit(Some(&format!("{before},evolve")), false).unwrap();
            Bench::on_graph(Subject { encoding: encoding.clone(), row: 0, estimation }, &blocks)
                .unwrap()
        };
        let exact = bench(None).end().unwrap();
        let swapping = bench(Some(1_000_000));
        assert_eq!(swapping.input.held_in, basis);
        let run = swapping.one_run(swapping.actions.len(), 1, 0).unwrap().unwrap();
        assert_eq!((run.swaps, run.exchanges), (3_000_000, 0));
        let pairs = run.state.amplitudes().unwrap().iter().zip(exact.amplitudes().unwrap());
        let overlap: Complex = pairs.map(|(own, exact)| own * exact.conj()).sum();
        assert!((overlap - 1.0).norm() < 0.02, "{overlap}");
    }
}
