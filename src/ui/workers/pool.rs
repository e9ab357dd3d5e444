//! A worker for each core, which do other workers' tasks. Orders take turns, so a long one never
//! holds up a short one.

use super::client::{Client, Failure, Reply};
use crate::ui::browser::device_memory;
use ketgraph_messages::{
    AnalysisRequest, AnalysisResponse, Envelope, GraphName, Opaque, PoolOrder, ProgressUpdate,
};
use leptos::prelude::*;
use std::collections::VecDeque;
use std::time::Duration;
use web_sys::Blob;

const MOST_WORKERS: usize = 16;
/// Each worker opens the graph for itself. This many packed bytes, over all of them, take about 250
/// MB.
const MOST_PACKED_BYTES: f64 = 8e6;
/// Browsers report no more than this, however much there is.
const AMPLE_GIGABYTES: f64 = 8.0;
/// Of the device's memory, most of which is not the page's to use.
const GIGABYTES_A_WORKER: f64 = 2.0;
/// An idle pool then gives its memory back.
const IDLE_TIME: Duration = Duration::from_secs(10);
/// Bytes. A smaller worker is not worth ending early, as the next one must open the graph again.
const LARGE_WORKER: f64 = 48e6;

type Outputs = Result<Vec<Opaque>, Failure>;

pub struct Order {
    pub customer: usize,
    pub kind: &'static str,
    pub tasks: PoolOrder,
    pub name: GraphName,
    pub graph: Option<Blob>,
}

struct OpenOrder {
    number: usize,
    order: Order,
    /// Tasks are handed out in order.
    started: usize,
    outputs: Vec<Opaque>,
    deliver: Box<dyn FnOnce(Outputs)>,
}

#[derive(Clone, Copy)]
pub struct Pool {
    workers: [Client<AnalysisResponse>; MOST_WORKERS],
    orders: RwSignal<VecDeque<OpenOrder>, LocalStorage>,
    /// Numbers customers and orders alike.
    counter: StoredValue<usize>,
}

impl Pool {
    pub fn new() -> Self {
        let workers = std::array::from_fn(|_| Client::new("analysis"));
        Self { workers, orders: RwSignal::new_local(VecDeque::new()), counter: StoredValue::new(0) }
    }

    fn next_number(self) -> usize {
        self.counter.update_value(|counter| *counter += 1);
        self.counter.get_value()
    }

    pub fn new_customer(self) -> usize {
        self.next_number()
    }

    /// In bytes.
    pub fn memory(self) -> f64 {
        self.workers.iter().map(|worker| worker.memory_bytes.get()).sum()
    }

    pub fn activity(self, customer: usize) -> Option<ProgressUpdate> {
        let orders = self.orders.read();
        let open = orders
            .iter()
            .filter(|open| open.order.customer == customer)
            .min_by_key(|open| &open.order.tasks.doing)?;
        let PoolOrder { tasks, doing, span: [from, to] } = &open.order.tasks;
        let fraction = from + (to - from) * open.outputs.len() as f64 / tasks.len() as f64;
        Some(ProgressUpdate { doing: doing.clone(), fraction })
    }

    pub fn submit(self, order: Order, deliver: impl FnOnce(Outputs) + 'static) {
        let open = OpenOrder {
            number: self.next_number(),
            order,
            started: 0,
            outputs: Vec::new(),
            deliver: Box::new(deliver),
        };
        self.orders.write().push_back(open);
        self.hand_out();
    }

    fn remove(self, is_removed: impl Fn(&OpenOrder) -> bool) -> Vec<OpenOrder> {
        if !self.orders.read_untracked().iter().any(&is_removed) {
            return Vec::new();
        }
        let mut orders = self.orders.write();
        let (removed, kept): (Vec<_>, Vec<_>) = orders.drain(..).partition(is_removed);
        *orders = kept.into();
        removed
    }

    /// Drops a customer's orders of one kind, or of all. Tasks that have started run to their end,
    /// which is near.
    pub fn withdraw(self, customer: usize, kind: Option<&str>) {
        self.remove(|open| {
            open.order.customer == customer && kind.is_none_or(|kind| kind == open.order.kind)
        });
    }

    pub fn fail(self, customer: usize, failure: &Failure) {
        for open in self.remove(|open| open.order.customer == customer) {
            (open.deliver)(Err(failure.clone()));
        }
    }

    pub fn reset(self) {
        for worker in &self.workers {
            worker.reset();
        }
    }

    /// A worker's memory never shrinks, so the large ones are ended when their work is done.
    pub fn give_memory_back(self) {
        if !self.orders.read_untracked().is_empty() {
            return;
        }
        for worker in &self.workers {
            if worker.memory_bytes.get_untracked() > LARGE_WORKER {
                worker.reset();
            }
        }
    }

    fn size(graph: Option<&Blob>) -> usize {
        let affordable =
            graph.map_or(MOST_WORKERS, |graph| (MOST_PACKED_BYTES / graph.size()) as usize).max(2);
        let scarce_memory = device_memory().filter(|&gigabytes| gigabytes < AMPLE_GIGABYTES);
        let room = scarce_memory
            .map_or(MOST_WORKERS, |gigabytes| (gigabytes / GIGABYTES_A_WORKER) as usize);
        (window().navigator().hardware_concurrency() as usize)
            .min(affordable)
            .min(room)
            .clamp(1, MOST_WORKERS)
    }

    fn hand_out(self) {
        while self.start_next_task().is_some() {}
    }

    /// None if there is no task or no free worker. The order then goes to the back of the queue.
    fn start_next_task(self) -> Option<()> {
        let mut orders = self.orders.write_untracked();
        let place = orders.iter().position(|open| open.started < open.order.tasks.tasks.len())?;
        let usable = &self.workers[..Self::size(orders[place].order.graph.as_ref())];
        let worker = usable.iter().find(|worker| worker.is_free())?;
        let mut open = orders.remove(place)?;
        let request = AnalysisRequest::Task(open.order.tasks.tasks[open.started].clone());
        let number = open.number;
        let envelope = Envelope::about(open.order.name.clone(), request);
        let graph = open.order.graph.clone();
        open.started += 1;
        orders.push_back(open);
        drop(orders);
        worker.send("task", &envelope, graph.as_slice(), move |reply| self.hear(number, reply));
        Some(())
    }

    fn hear(self, number: usize, reply: Reply<AnalysisResponse>) {
        match reply {
            Reply::Result(AnalysisResponse::Opaque(output), _) => {
                if let Some(open) =
                    self.orders.write().iter_mut().find(|open| open.number == number)
                {
                    open.outputs.push(output);
                }
                let is_complete =
                    |open: &OpenOrder| open.outputs.len() == open.order.tasks.tasks.len();
                for open in self.remove(is_complete) {
                    (open.deliver)(Ok(open.outputs));
                }
            }
            Reply::Failed(failure) => {
                for open in self.remove(|open| open.number == number) {
                    (open.deliver)(Err(failure.clone()));
                }
            }
            _ => return,
        }
        self.hand_out();
        let last_number = self.counter.get_value();
        let end_if_still_idle = move || {
            if self.counter.get_value() == last_number && self.orders.read_untracked().is_empty() {
                self.reset();
            }
        };
        set_timeout(end_if_still_idle, IDLE_TIME);
    }
}
