use super::*;
use crate::quantum::Registers;
use ketgraph_base::progress::SILENT;
use ketgraph_graph::testing::{assert_close, random_graph};
use rand::Rng;

#[test]
fn the_closed_form_equals_applying_every_partial_swap() {
    for seed in 0..60 {
        let mut random = ketgraph_base::random::seeded(seed);
        let graph =
            if seed % 2 == 0 { random_graph(seed, 3, 1, 6) } else { random_graph(seed, 2, 2, 5) };
        let encoding = Encoding::new(graph.train(), Registers::of(&graph), 0, SILENT);
        let range = (seed % 3 == 0).then(|| random.random_range(0.3..2.0));
        let clock = Clock::for_graph(&encoding, random.random_range(1..=3), range);
        // One to four copies make the angle pass π/2, which the closed form must survive too.
        let cutoff = random.random_range(0..=clock.size());
        let copies = random.random_range(1..=9);

        let run = Channel::new(encoding.eigenvalues(), clock, cutoff, Some(copies), SILENT)
            .run(&encoding, 0);
        let (weights, readings) =
            reference::run(&encoding.unfolding.matrix.dense(), 0, clock, cutoff, copies);
        let joint = encoding
            .unfolding
            .pairs
            .iter()
            .map(|&pair| run.success_probability * run.outcomes.probability(pair));
        assert_close(&joint.collect::<Vec<_>>(), &weights, 1e-10);
        assert_close(&run.clock_readings, &readings, 1e-10);
    }
}
