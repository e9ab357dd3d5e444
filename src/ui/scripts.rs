//! What the page's own scripts offer. `www/globals.d.ts` declares the same.

use js_sys::{Array, Promise};
use wasm_bindgen::prelude::*;
use web_sys::{Blob, DataTransfer, Worker};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = ketgraphDroppedFiles)]
    pub fn dropped_files(transfer: &DataTransfer) -> Promise;

    #[wasm_bindgen(js_name = ketgraphSave)]
    pub fn download(name: &str, blob: &Blob);

    #[wasm_bindgen(catch, js_name = ketgraphStartWorker)]
    pub fn start_worker(binary: &str, build: &str) -> Result<Worker, JsValue>;

    #[wasm_bindgen(js_name = ketgraphPost)]
    pub fn post(worker: &Worker, message: &Array);

    /// Takes the files of the folder of lessons, each as its name and its text.
    #[wasm_bindgen(js_name = ketgraphPackage)]
    pub fn save_package(files: &Array) -> Promise;

    /// The course platform that launched this package.
    pub type Platform;

    /// False in a preview or a review.
    #[wasm_bindgen(method)]
    pub fn counts(platform: &Platform) -> bool;

    #[wasm_bindgen(method)]
    pub fn finish(platform: &Platform);

    #[wasm_bindgen(method)]
    pub fn progress(platform: &Platform) -> String;

    /// The name that the platform has for the student.
    #[wasm_bindgen(method)]
    pub fn student(platform: &Platform) -> String;

    /// It is sent with the next report.
    #[wasm_bindgen(method)]
    pub fn keep(platform: &Platform, progress: &str);

    #[wasm_bindgen(method)]
    pub fn report(platform: &Platform, percent: u32, is_finished: bool);

    #[wasm_bindgen(method)]
    pub fn bookmark(platform: &Platform, lesson: &str);
}

fn global(name: &str) -> Option<JsValue> {
    js_sys::Reflect::get(&js_sys::global(), &name.into()).ok().filter(JsValue::is_truthy)
}

pub fn platform() -> Option<Platform> {
    global("ketgraphPlatform").map(JsCast::unchecked_into)
}

pub fn is_package() -> bool {
    global("ketgraphIsPackage").is_some()
}
