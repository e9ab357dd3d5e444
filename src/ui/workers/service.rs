//! A worker that may hand tasks to the pool. Its request is sent again with their outputs, until it
//! is done.

use super::client::{Client, Failure, Reply};
use super::pool::{Order, Pool};
use ketgraph_messages::{Envelope, ProgressUpdate};
use leptos::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::marker::PhantomData;
use std::rc::Rc;
use web_sys::Blob;

pub struct Service<Q, R: 'static> {
    client: Client<R>,
    pub(super) pool: Pool,
    /// Tells its orders from others in the pool.
    customer: usize,
    request: PhantomData<fn(Q)>,
}

impl<Q, R> Clone for Service<Q, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Q, R> Copy for Service<Q, R> {}

impl<Q: Serialize + Clone + 'static, R: DeserializeOwned> Service<Q, R> {
    pub fn new(binary: &'static str, pool: Pool) -> Self {
        Self {
            client: Client::new(binary),
            pool,
            customer: pool.new_customer(),
            request: PhantomData,
        }
    }

    pub fn switch_to(self, binary: &'static str) {
        self.client.switch_to(binary);
    }

    /// Some while there is work to do.
    pub fn activity(self) -> Option<ProgressUpdate> {
        self.pool.activity(self.customer).or_else(|| self.client.activity.get())
    }

    pub fn is_busy(self) -> bool {
        self.activity().is_some()
    }

    /// In bytes.
    pub fn memory(self) -> f64 {
        self.client.memory_bytes.get()
    }

    pub fn send(
        self,
        kind: &'static str,
        envelope: Envelope<Q>,
        graph: Option<Blob>,
        receive: impl Fn(Reply<R>) + 'static,
    ) {
        self.pool.withdraw(self.customer, Some(kind));
        self.send_round(kind, envelope, graph, Rc::new(receive));
    }

    fn send_round(
        self,
        kind: &'static str,
        mut envelope: Envelope<Q>,
        graph: Option<Blob>,
        receive: Rc<dyn Fn(Reply<R>)>,
    ) {
        let sent = envelope.clone();
        let blobs = Vec::from_iter(graph.clone());
        envelope.task_outputs.clear();
        self.client.send(kind, &sent, &blobs, move |reply| {
            let Reply::NeedsPool(tasks) = reply else { return receive(reply) };
            let again = envelope.clone();
            let graph = graph.clone();
            let receive = receive.clone();
            let order = Order {
                customer: self.customer,
                kind,
                tasks,
                name: envelope.graph.clone(),
                graph: graph.clone(),
            };
            self.pool.submit(order, move |outputs| match outputs {
                Ok(task_outputs) => {
                    self.send_round(kind, Envelope { task_outputs, ..again }, graph, receive)
                }
                Err(failure) => receive(Reply::Failed(failure)),
            });
        });
    }

    pub fn abandon(self, kind: &'static str) {
        self.pool.withdraw(self.customer, Some(kind));
        self.client.abandon(kind);
    }

    pub fn cancel(self) {
        self.pool.fail(self.customer, &Failure::Cancelled);
        // An idle worker keeps the outputs that it has, so that running again goes on from there.
        if untrack(|| self.client.is_busy()) {
            self.client.cancel();
        }
    }

    /// Forgets all requests without telling anyone, and ends the worker.
    pub fn reset(self) {
        self.pool.withdraw(self.customer, None);
        self.client.reset();
    }
}
