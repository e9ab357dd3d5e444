//! Work on every core. In a browser a worker has one thread, and the page's pool of workers takes
//! this place.

use ketgraph_base::progress::Progress;

/// Items for each thread between two reports of progress.
const ITEMS_IN_A_ROUND: usize = 4;

pub fn map<T: Sync, R: Send>(
    items: &[T],
    work: impl Fn(&T) -> R + Sync,
    doing: &str,
    progress: Progress,
) -> Vec<R> {
    let mut results = Vec::with_capacity(items.len());
    for round in items.chunks(ITEMS_IN_A_ROUND * threads()) {
        progress(doing, results.len() as f64 / items.len() as f64);
        #[cfg(not(target_arch = "wasm32"))]
        rayon::iter::ParallelExtend::par_extend(&mut results, {
            use rayon::prelude::*;
            round.par_iter().map(&work)
        });
        #[cfg(target_arch = "wasm32")]
        results.extend(round.iter().map(&work));
    }
    results
}

fn threads() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}
