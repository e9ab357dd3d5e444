//! The page's end of the conversation with one worker.
//!
//! The page keeps the queue, and one task is in flight. A busy worker cannot read a message, so stopping it means
//! ending it and starting another.

use super::browser::asset;
use crate::lab::protocol::{BUILD, Message, Progress};
use js_sys::Array;
use leptos::prelude::*;
use serde::{Serialize, de::DeserializeOwned};
use std::collections::VecDeque;
use std::rc::Rc;
use std::time::Duration;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, MessageEvent, Worker};

/// A superseded task gets this long to finish, because ending its worker also throws away the cache.
const GRACE: Duration = Duration::from_millis(250);

/// Why a task gave no result.
#[derive(Clone, Debug, PartialEq)]
pub enum Halt {
    Cancelled,
    Failed(String),
}

impl Halt {
    pub fn message(&self) -> String {
        match self {
            Self::Cancelled => "Cancelled.".into(),
            Self::Failed(why) => why.clone(),
        }
    }
}

pub type Outcome<R> = Result<(R, Option<Blob>), Halt>;

struct Task<R> {
    /// A task supersedes earlier ones of its kind.
    kind: &'static str,
    message: Array,
    /// Called with each partial result, and then with the last.
    receive: Box<dyn Fn(Outcome<R>)>,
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

struct Line<R> {
    running: Option<Running>,
    current: Option<Rc<Task<R>>>,
    queue: VecDeque<Rc<Task<R>>>,
}

pub struct Client<R: 'static> {
    binary: &'static str,
    line: StoredValue<Line<R>, LocalStorage>,
    /// Some while there is work to do.
    pub activity: RwSignal<Option<Progress>>,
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
        let line = StoredValue::new_local(Line { running: None, current: None, queue: VecDeque::new() });
        Self { binary, line, activity: RwSignal::new(None), memory_bytes: RwSignal::new(0.0) }
    }

    pub fn busy(self) -> bool {
        self.activity.with(Option::is_some)
    }

    pub fn send(
        self,
        kind: &'static str,
        request: &impl Serialize,
        blobs: &[Blob],
        receive: impl Fn(Outcome<R>) + 'static,
    ) {
        let message = Array::of2(&serde_wasm_bindgen::to_value(request).unwrap_or_default(), &Array::from_iter(blobs));
        self.withdraw(kind);
        self.line.write_value().queue.push_back(Rc::new(Task { kind, message, receive: Box::new(receive) }));
        self.advance();
    }

    /// Drops the tasks of one kind, whose results nobody waits for any more.
    pub fn abandon(self, kind: &'static str) {
        self.withdraw(kind);
        self.advance();
    }

    fn withdraw(self, kind: &'static str) {
        self.line.write_value().queue.retain(|task| task.kind != kind);
        let Some(task) = self.line.read_value().current.clone().filter(|task| task.kind == kind) else { return };
        let end_if_still_running = move || {
            if self.line.read_value().current.as_ref().is_some_and(|current| Rc::ptr_eq(current, &task)) {
                self.line.update_value(|line| (line.running, line.current) = (None, None));
                self.advance();
            }
        };
        set_timeout(end_if_still_running, GRACE);
    }

    pub fn cancel(self) {
        self.halt(&Halt::Cancelled);
    }

    /// Forgets all tasks without telling anyone. An idle worker is ended too, which gives its memory back.
    pub fn reset(self) {
        self.line.update_value(|line| *line = Line { running: None, current: None, queue: VecDeque::new() });
        self.activity.set(None);
    }

    fn halt(self, halt: &Halt) {
        let tasks: Vec<_> = self.line.with_value(|line| line.current.iter().chain(&line.queue).cloned().collect());
        self.reset();
        tasks.iter().for_each(|task| (task.receive)(Err(halt.clone())));
    }

    fn advance(self) {
        let mut line = self.line.write_value();
        if line.current.is_some() {
            return;
        }
        self.activity.set((!line.queue.is_empty()).then(|| Progress { doing: "Working".into(), fraction: 0.0 }));
        if line.running.is_none() && !line.queue.is_empty() {
            line.running = self.start();
            if line.running.is_none() {
                drop(line);
                return self
                    .halt(&Halt::Failed("This browser would not start a web worker, which Ketgraph needs.".into()));
            }
        }
        let Line { running: Some(running), current, queue } = &mut *line else { return };
        if running.ready {
            *current = queue.pop_front();
            current.iter().for_each(|task| drop(running.worker.post_message(&task.message)));
        }
    }

    fn start(self) -> Option<Running> {
        let worker = Worker::new(&asset("worker_loader.js")).ok()?;
        let on_message =
            Closure::new(move |event: JsValue| self.hear(&Array::from(&event.unchecked_into::<MessageEvent>().data())));
        let on_error = Closure::new(move |event: JsValue| {
            event.unchecked_into::<web_sys::Event>().prevent_default();
            let started = self.line.with_value(|line| line.running.as_ref().is_some_and(|running| running.ready));
            self.halt(&Halt::Failed(String::from(match started {
                true => "The worker crashed or ran out of memory, and a new one takes its place. Your settings are as you left them.",
                false => "The worker could not be loaded. Check your connection and try again.",
            })));
        });
        worker.set_onmessage(Some(on_message.as_ref().unchecked_ref()));
        worker.set_onerror(Some(on_error.as_ref().unchecked_ref()));
        let files = [".js", "_bg.wasm"].map(|ending| JsValue::from(asset(&format!("{}{ending}", self.binary))));
        worker.post_message(&Array::of3(&files[0], &files[1], &BUILD.into())).ok()?;
        Some(Running { worker, ready: false, _listeners: [on_message, on_error] })
    }

    fn hear(self, parts: &Array) {
        self.memory_bytes.set(parts.get(2).as_f64().unwrap_or_default());
        let current = self.line.read_value().current.clone();
        let deliver = |outcome| current.iter().zip([outcome]).for_each(|(task, outcome)| (task.receive)(outcome));
        let finish = |outcome| {
            self.line.write_value().current = None;
            deliver(outcome);
            self.advance();
        };
        match serde_wasm_bindgen::from_value(parts.get(0)) {
            Ok(Message::Ready { build }) if build == BUILD => {
                self.line.write_value().running.iter_mut().for_each(|running| running.ready = true);
                self.advance();
            }
            Ok(Message::Progress(progress)) => self.activity.set(Some(progress)),
            Ok(Message::Partial(response)) => deliver(Ok((response, None))),
            Ok(Message::Done(response)) => finish(Ok((response, parts.get(1).dyn_into().ok()))),
            Ok(Message::Refused(why)) => finish(Err(Halt::Failed(why))),
            Ok(Message::Ready { .. }) | Err(_) => {
                self.halt(&Halt::Failed("The page and its worker come from different builds. Reload the page.".into()));
            }
        }
    }
}
