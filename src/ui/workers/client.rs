//! The page's end of the conversation with one worker.
//!
//! The page keeps the queue, and one task is in flight. A busy worker cannot read a message, so
//! stopping it means ending it and starting another.

use super::BUILD;
use crate::ui::scripts;
use js_sys::Array;
use ketgraph_messages::{Message, Opaque, PoolOrder, ProgressUpdate};
use leptos::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::cell::Cell;
use std::collections::VecDeque;
use std::rc::Rc;
use std::time::Duration;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, MessageEvent, Worker};

/// A superseded task gets this long to finish, because ending its worker also throws away the
/// cache.
const GRACE: Duration = Duration::from_millis(250);

/// Why a task gave no result.
#[derive(Clone, Debug, PartialEq)]
pub enum Failure {
    Cancelled,
    Error(String),
}

impl Failure {
    pub fn message(&self) -> String {
        match self {
            Self::Cancelled => "Cancelled.".into(),
            Self::Error(why) => why.clone(),
        }
    }
}

pub enum Reply<R> {
    /// The last, or one so far; perhaps with a file.
    Result(R, Option<Blob>),
    Failed(Failure),
    Postponed(Vec<Opaque>),
    NeedsPool(PoolOrder),
}

struct Task<R> {
    /// A task supersedes earlier ones of its kind.
    kind: &'static str,
    message: Array,
    /// Its result is still delivered if it comes in time, but nothing further is started for it.
    is_superseded: Cell<bool>,
    receive: Box<dyn Fn(Reply<R>)>,
}

struct Running {
    worker: Worker,
    ready: bool,
    _listeners: [Closure<dyn Fn(JsValue)>; 2],
}

impl Drop for Running {
    fn drop(&mut self) {
        self.worker.set_onmessage(None);
        self.worker.set_onerror(None);
        self.worker.terminate();
    }
}

struct Connection<R> {
    running: Option<Running>,
    current: Option<Rc<Task<R>>>,
    queue: VecDeque<Rc<Task<R>>>,
}

pub struct Client<R: 'static> {
    binary: StoredValue<&'static str>,
    connection: StoredValue<Connection<R>, LocalStorage>,
    /// Some while there is work to do.
    pub activity: RwSignal<Option<ProgressUpdate>>,
    pub memory_bytes: RwSignal<f64>,
}

impl<R> Clone for Client<R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for Client<R> {}

impl<R: DeserializeOwned> Client<R> {
    /// The worker starts with the first task.
    pub fn new(binary: &'static str) -> Self {
        let connection = StoredValue::new_local(Connection {
            running: None,
            current: None,
            queue: VecDeque::new(),
        });
        Self {
            binary: StoredValue::new(binary),
            connection,
            activity: RwSignal::new(None),
            memory_bytes: RwSignal::new(0.0),
        }
    }

    /// Goes on with a worker of another binary, which starts the task in flight again.
    pub fn switch_to(self, binary: &'static str) {
        if self.binary.get_value() == binary {
            return;
        }
        self.binary.set_value(binary);
        self.connection.update_value(|connection| {
            connection.running = None;
            if let Some(task) = connection.current.take() {
                connection.queue.push_front(task);
            }
        });
        self.advance();
    }

    pub fn is_busy(self) -> bool {
        self.activity.with(Option::is_some)
    }

    /// Whether a new task would start at once.
    pub fn is_free(self) -> bool {
        self.connection
            .with_value(|connection| connection.current.is_none() && connection.queue.is_empty())
    }

    pub fn send(
        self,
        kind: &'static str,
        request: &impl Serialize,
        blobs: &[Blob],
        receive: impl Fn(Reply<R>) + 'static,
    ) {
        let message = Array::of2(
            &serde_wasm_bindgen::to_value(request).unwrap_or_default(),
            &Array::from_iter(blobs),
        );
        self.withdraw(kind);
        self.connection.write_value().queue.push_back(Rc::new(Task {
            kind,
            message,
            is_superseded: Cell::new(false),
            receive: Box::new(receive),
        }));
        self.advance();
    }

    /// Drops the tasks of one kind, whose results nobody waits for any more.
    pub fn abandon(self, kind: &'static str) {
        self.withdraw(kind);
        self.advance();
    }

    fn withdraw(self, kind: &'static str) {
        self.connection.write_value().queue.retain(|task| task.kind != kind);
        let Some(task) =
            self.connection.read_value().current.clone().filter(|task| task.kind == kind)
        else {
            return;
        };
        task.is_superseded.set(true);
        let end_if_still_running = move || {
            if self
                .connection
                .read_value()
                .current
                .as_ref()
                .is_some_and(|current| Rc::ptr_eq(current, &task))
            {
                self.connection.update_value(|connection| {
                    (connection.running, connection.current) = (None, None)
                });
                self.advance();
            }
        };
        set_timeout(end_if_still_running, GRACE);
    }

    pub fn cancel(self) {
        self.fail(&Failure::Cancelled);
    }

    /// Forgets all tasks without telling anyone. An idle worker is ended too, which gives its
    /// memory back.
    pub fn reset(self) {
        self.connection.update_value(|connection| {
            *connection = Connection { running: None, current: None, queue: VecDeque::new() }
        });
        self.activity.set(None);
        self.memory_bytes.set(0.0);
    }

    fn fail(self, failure: &Failure) {
        let tasks: Vec<_> = self.connection.with_value(|connection| {
            connection.current.iter().chain(&connection.queue).cloned().collect()
        });
        self.reset();
        for task in &tasks {
            (task.receive)(Reply::Failed(failure.clone()));
        }
    }

    fn advance(self) {
        let mut connection = self.connection.write_value();
        if connection.current.is_some() {
            return;
        }
        self.activity.set((!connection.queue.is_empty()).then(ProgressUpdate::default));
        if connection.running.is_none() && !connection.queue.is_empty() {
            connection.running = self.start();
            if connection.running.is_none() {
                drop(connection);
                return self.fail(&Failure::Error(
                    "This browser would not start a web worker, which Ketgraph needs.".into(),
                ));
            }
        }
        let Connection { running: Some(running), current, queue } = &mut *connection else {
            return;
        };
        if running.ready {
            *current = queue.pop_front();
            if let Some(task) = current {
                scripts::post(&running.worker, &task.message);
            }
        }
    }

    fn start(self) -> Option<Running> {
        let worker = scripts::start_worker(self.binary.get_value(), BUILD).ok()?;
        let on_message = Closure::new(move |event: JsValue| {
            self.hear(&Array::from(&event.unchecked_into::<MessageEvent>().data()))
        });
        let on_error = Closure::new(move |event: JsValue| {
            event.unchecked_into::<web_sys::Event>().prevent_default();
            let started = self.connection.with_value(|connection| {
                connection.running.as_ref().is_some_and(|running| running.ready)
            });
            self.fail(&Failure::Error(String::from(if started {
                "The worker crashed or ran out of memory, and a new one takes its place. Your settings are as you \
                 left them."
            } else {
                "The worker could not be loaded. Check your connection and try again."
            })));
        });
        worker.set_onmessage(Some(on_message.as_ref().unchecked_ref()));
        worker.set_onerror(Some(on_error.as_ref().unchecked_ref()));
        Some(Running { worker, ready: false, _listeners: [on_message, on_error] })
    }

    fn hear(self, parts: &Array) {
        self.memory_bytes.set(parts.get(2).as_f64().unwrap_or_default());
        let current = self.connection.read_value().current.clone();
        let deliver = |reply: Reply<R>| {
            let would_start_work = matches!(reply, Reply::Postponed(_) | Reply::NeedsPool(_));
            if let Some(task) =
                current.as_ref().filter(|task| !(would_start_work && task.is_superseded.get()))
            {
                (task.receive)(reply);
            }
        };
        let finish = |reply| {
            self.connection.write_value().current = None;
            deliver(reply);
            self.advance();
        };
        match serde_wasm_bindgen::from_value(parts.get(0)) {
            Ok(Message::Ready { build }) if build == BUILD => {
                if let Some(running) = &mut self.connection.write_value().running {
                    running.ready = true;
                }
                self.advance();
            }
            Ok(Message::Progress(progress)) => self.activity.set(Some(progress)),
            Ok(Message::Partial(response)) => deliver(Reply::Result(response, None)),
            Ok(Message::Postponed(work)) => deliver(Reply::Postponed(work)),
            Ok(Message::NeedsPool(order)) => finish(Reply::NeedsPool(order)),
            Ok(Message::Done(response)) => {
                let file =
                    Some(parts.get(1)).filter(JsValue::is_object).map(|bytes| Array::of1(&bytes));
                finish(Reply::Result(
                    response,
                    file.and_then(|file| Blob::new_with_buffer_source_sequence(&file).ok()),
                ))
            }
            Ok(Message::Refused(why)) => finish(Reply::Failed(Failure::Error(why))),
            Ok(Message::Ready { .. }) | Err(_) => {
                self.fail(&Failure::Error(
                    "The page and its worker come from different builds. Reload the page.".into(),
                ));
            }
        }
    }
}
