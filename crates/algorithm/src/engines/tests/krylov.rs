//! The Krylov form, against gates on small graphs and against the whole spectrum on one that is too
//! large for them.

use super::*;
use crate::quantum::Encoding;
use crate::quantum::krylov::{ClockBranches, KrylovRunner};
use crate::quantum::qsvt::Polynomial;
use crate::quantum::swap::Channel;
use crate::spectrum::Spectrum;

#[test]
fn the_krylov_form_agrees_with_the_gates() {
    for seed in 0..60 {
        let dataset = Dataset::new(
            random_graph(seed, 1 + seed as u32, 1 + seed as u32 % 3, 1 + 3 * seed as usize),
            Simulators::ALL,
        );
        let encoding = dataset.encoding(SILENT);
        let threshold = encoding.spectrum.values[0] * (seed % 7) as f64 / 7.0;
        let runner = &prepared(
            &dataset,
            Engine::Circuit,
            &format!("tau={threshold}&clock={}", 1 + seed % 5),
        )
        .runner;
        let gates = runner.run(0, None, SILENT);
        let estimation = runner.phase_estimation().unwrap();
        let branches =
            ClockBranches::new(estimation.clock, estimation.cutoff, encoding.norm_squared);
        let run = KrylovRunner::new(encoding, 100.0).run(
            0,
            &|sigma| branches.at(sigma),
            Some(estimation.clock),
            SILENT,
        );
        assert_same(&run, &gates, 1e-7);
        assert_close(&run.clock_readings, &gates.clock_readings, 1e-7);
    }
}

#[test]
fn past_the_whole_spectrum_circuit_and_qsvt_give_what_it_would() {
    let dataset = Dataset::new(random_graph(1, 1100, 2, 5000), Simulators::ALL);
    let partial = dataset.encoding(SILENT);
    assert!(!partial.spectrum.complete && !partial.spectrum.reaches(2.5));
    let whole = Encoding::new(dataset.graph.train(), partial.registers, 1, SILENT);
    let whole = Encoding { spectrum: Arc::new(Spectrum::whole(&whole.unfolding.matrix)), ..whole };

    let circuit = &prepared(&dataset, Engine::Circuit, "tau=2.5&clock=4").runner;
    let estimation = circuit.phase_estimation().unwrap();
    let expected =
        Channel::new(whole.eigenvalues(), estimation.clock, estimation.cutoff, None, SILENT)
            .run(&whole, 5);
    let run = circuit.run(5, None, SILENT);
    assert_same(&run, &expected, 1e-7);
    assert_close(&run.clock_readings, &expected.clock_readings, 1e-7);
    assert_eq!(circuit.caveats(), [Caveat::SolvedInKrylovSpace]);

    let polynomial = Polynomial::step(2.5 / whole.norm_squared.sqrt(), 400);
    let gains: Vec<f64> =
        whole.eigenvalues().iter().map(|lambda| polynomial.at(lambda.sqrt())).collect();
    let expected = Run::from_amplitudes(&whole.unfolding.pairs, &whole.filtered_row(5, &gains));
    assert_same(
        &prepared(&dataset, Engine::Qsvt, "tau=2.5").runner.run(5, None, SILENT),
        &expected,
        1e-7,
    );
}
