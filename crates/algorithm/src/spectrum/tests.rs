use super::*;
use ketgraph_base::progress::SILENT;
use ketgraph_graph::testing::{assert_close, graph_of, random_graph};
use nalgebra::DMatrix;

fn assert_singular_vectors(matrix: &SparseMatrix, spectrum: &Spectrum, tolerance: f64) {
    let dense = matrix.dense();
    let squares = DMatrix::from_diagonal(
        &spectrum.values.iter().map(|sigma| sigma * sigma).collect::<Vec<_>>().into(),
    );
    assert!(
        (&dense * dense.transpose() * &spectrum.left - &spectrum.left * squares).amax() < tolerance
    );
    assert!((spectrum.left.transpose() * &spectrum.left).is_identity(tolerance));
}

#[test]
fn whole_spectra_of_random_graphs_decompose_them() {
    for seed in 0..3000 {
        let graph =
            random_graph(seed, 2 + seed as u32 % 23, 1 + seed as u32 % 3, 1 + seed as usize % 61);
        let matrix = Unfolding::of_facts(graph.train()).matrix;
        let spectrum = Spectrum::whole(&matrix);
        assert_singular_vectors(&matrix, &spectrum, 1e-11);
        assert_eq!(spectrum.values.len(), matrix.dense().rank(1e-7));
    }
}

#[test]
fn lanczos_agrees_with_the_dense_solver() {
    for seed in 0..6 {
        let matrix = Unfolding::of_facts(random_graph(seed, 200, 2, 300 << seed).train()).matrix;
        let largest = Spectrum::largest(&matrix, 12, SILENT);
        assert_close(&largest.values, &Spectrum::whole(&matrix).values[..12], 1e-9);
        assert_singular_vectors(&matrix, &largest, 1e-7);
    }
}

#[test]
fn lanczos_finds_every_copy_of_a_repeated_value() {
    let part = random_graph(1, 60, 2, 200);
    let copies = (0..4).flat_map(|copy| {
        part.train().iter().map(move |fact| {
            format!("{copy}e{} p{} {copy}e{}", fact.subject, fact.predicate, fact.object)
        })
    });
    let matrix =
        Unfolding::of_facts(graph_of(&copies.collect::<Vec<_>>().join(",")).train()).matrix;
    assert_close(
        &Spectrum::largest(&matrix, 10, SILENT).values,
        &Spectrum::whole(&matrix).values[..10],
        1e-9,
    );
}

#[test]
fn lanczos_notices_a_rank_below_the_number_wanted() {
    let facts: Vec<_> = (0..100)
        .flat_map(|row| (0..5).map(move |column| format!("s{row} p{} o{column}", row % 2)))
        .collect();
    let spectrum = Spectrum::largest(
        &Unfolding::of_facts(graph_of(&facts.join(",")).train()).matrix,
        8,
        SILENT,
    );
    assert_close(&spectrum.values, &[250f64.sqrt(); 2], 1e-9);
    assert!(spectrum.complete);
}

#[test]
fn thresholds_are_round_and_never_split_equal_values() {
    let spectrum =
        Spectrum { values: vec![4.0, 2.0, 2.0, 1.9], left: DMatrix::zeros(4, 4), complete: true };
    assert_eq!(
        [1, 2, 3, 4].map(|rank| spectrum.threshold_keeping(rank)),
        [Some(3.0), None, Some(1.95), Some(1.0)]
    );
    assert_eq!(spectrum.kept(2.0 + 1e-14), 3);
}
