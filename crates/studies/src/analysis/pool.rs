//! How a worker shares its tasks with the page's pool of workers.
//!
//! A worker cannot wait for others, as that needs headers which static hosts do not send. So a
//! request that meets tasks with no output yet stops, with an order for the pool. The page sends it
//! again with the outputs, and it runs from its start, finding every earlier task already done.

use super::opaque::{from_opaque, to_opaque};
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::{Progress, SILENT};
use ketgraph_evaluation::Datasets;
use ketgraph_evaluation::tasks::{Batch, Executor, Output, TASK_WORK, Task, Threads};
use ketgraph_messages::{Opaque, PoolOrder};
use std::cell::RefCell;
use std::collections::HashMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::rc::Rc;

/// Bytes of outputs that are kept from one request to the next.
const MOST_KEPT: usize = 20_000_000;

/// Less than this is done before other workers could have opened the graph.
const LEAST_SHARED_WORK: f64 = 1.5 * TASK_WORK;

#[derive(Default)]
struct State {
    /// By the digest of their task.
    outputs: HashMap<u64, Output>,
    order: Option<PoolOrder>,
}

#[derive(Clone)]
pub struct Pool {
    state: Rc<RefCell<State>>,
    least_shared_work: f64,
}

fn digest(task: &str) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(task)
}

impl Default for Pool {
    fn default() -> Self {
        Self::sharing_from(LEAST_SHARED_WORK)
    }
}

impl Pool {
    /// A batch of no more multiplications than these is done in place.
    pub fn sharing_from(least_shared_work: f64) -> Self {
        Self { state: Rc::default(), least_shared_work }
    }

    pub fn for_new_graph(&self) -> Self {
        self.state.take();
        self.clone()
    }

    pub fn receive(&self, outputs: &[Opaque]) -> Result<()> {
        let known = &mut self.state.borrow_mut().outputs;
        if outputs.is_empty()
            && known.values().map(|output| output.size()).sum::<usize>() > MOST_KEPT
        {
            known.clear();
        }
        known.extend(
            outputs
                .iter()
                .map(|output| from_opaque(output))
                .collect::<Result<Vec<(u64, Output)>>>()?,
        );
        Ok(())
    }

    pub fn take_order(&self) -> Option<PoolOrder> {
        self.state.borrow_mut().order.take()
    }

    /// What a worker of the pool does with a task.
    pub fn perform(task: &str, datasets: &Datasets) -> Result<Opaque> {
        let batch = Batch { tasks: vec![from_opaque(task)?], work: 0.0, doing: "", span: [0.0; 2] };
        to_opaque(&(digest(task), Threads.run(datasets, batch, SILENT)?.pop().unwrap_or_default()))
    }
}

impl Executor for Pool {
    fn run(&self, datasets: &Datasets, batch: Batch, progress: Progress) -> Result<Vec<Output>> {
        let written = batch.tasks.iter().map(to_opaque).collect::<Result<Vec<_>>>()?;
        let digests: Vec<u64> = written.iter().map(|task| digest(task)).collect();
        let state = &mut *self.state.borrow_mut();
        let (tasks, written): (Vec<Task>, Vec<Opaque>) = batch
            .tasks
            .into_iter()
            .zip(written)
            .filter(|(_, task)| !state.outputs.contains_key(&digest(task)))
            .unzip();
        if !tasks.is_empty() && batch.work > self.least_shared_work {
            state.order =
                Some(PoolOrder { tasks: written, doing: batch.doing.into(), span: batch.span });
            return Err(Error::Pending);
        }
        let outputs = Threads.run(datasets, Batch { tasks, ..batch }, progress)?;
        state.outputs.extend(written.iter().map(|task| digest(task)).zip(outputs));
        Ok(digests.iter().map(|digest| state.outputs[digest].clone()).collect())
    }
}
