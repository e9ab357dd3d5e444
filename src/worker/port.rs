//! A worker's end of the conversation.
//!
//! In comes `[request, blobs]`; out goes `[message, blob or undefined, bytes of memory in use]`.

use crate::error::{Error, Result};
use crate::lab::protocol::{BUILD, Message, Progress};
use js_sys::{Array, ArrayBuffer, Date, Uint8Array, WebAssembly};
use serde::{Serialize, de::DeserializeOwned};
use std::cell::Cell;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, DedicatedWorkerGlobalScope, FileReaderSync, MessageEvent};

const MILLISECONDS_BETWEEN_REPORTS: f64 = 60.0;

pub struct Port {
    pub attachments: Vec<Blob>,
    last_report: Cell<f64>,
}

impl Port {
    pub fn report(&self, doing: &str, fraction: f64) {
        if Date::now() - self.last_report.get() >= MILLISECONDS_BETWEEN_REPORTS {
            self.last_report.set(Date::now());
            post::<()>(&Message::Progress(Progress { doing: doing.into(), fraction }), None);
        }
    }
}

/// `handle` returns its response and perhaps a file.
pub fn serve<Q, R>(mut handle: impl FnMut(Q, &Port) -> Result<(R, Option<Vec<u8>>)> + 'static)
where
    Q: DeserializeOwned,
    R: Serialize,
{
    let listener = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        let parts = Array::from(&event.data());
        let attachments = Array::from(&parts.get(1)).iter().map(JsCast::unchecked_into).collect();
        let port = Port { attachments, last_report: Cell::new(Date::now()) };
        let request =
            serde_wasm_bindgen::from_value(parts.get(0)).map_err(|error| Error::Unavailable(error.to_string()));
        match request.and_then(|request| handle(request, &port)) {
            Ok((response, file)) => post(&Message::Done(response), file),
            Err(error) => post::<()>(&Message::Refused(error.to_string()), None),
        }
    });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
    post::<()>(&Message::Ready { build: BUILD.into() }, None);
}

/// Sends a result so far.
pub fn show<R: Serialize>(partial: R) {
    post(&Message::Partial(partial), None);
}

pub fn read(blob: &Blob) -> Result<Vec<u8>> {
    let buffer = FileReaderSync::new().and_then(|reader| reader.read_as_array_buffer(blob));
    let unreadable =
        |_| Error::Unavailable("The browser could not read the file. Was it moved, or is it a folder?".into());
    Ok(Uint8Array::new(&buffer.map_err(unreadable)?.into()).to_vec())
}

/// In milliseconds.
pub fn now() -> f64 {
    scope().performance().map_or_else(Date::now, |clock| clock.now())
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

/// A failure here throws, which the page sees as a crash.
fn post<R: Serialize>(message: &Message<R>, file: Option<Vec<u8>>) {
    let blob =
        file.map(|bytes| Blob::new_with_u8_array_sequence(&Array::of1(&Uint8Array::from(&bytes[..]))).unwrap_throw());
    let memory = wasm_bindgen::memory().unchecked_into::<WebAssembly::Memory>().buffer();
    let memory = memory.unchecked_into::<ArrayBuffer>().byte_length();
    let message = serde_wasm_bindgen::to_value(message).unwrap_throw();
    scope().post_message(&Array::of3(&message, &blob.into(), &memory.into())).unwrap_throw();
}
