//! Users' graphs and their fits in IndexedDB.
//!
//! Every function gives None where storage is blocked, and the page works on without it.

use js_sys::{Array, Promise};
use ketgraph_messages::Opaque;
use leptos::prelude::window;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, IdbDatabase, IdbObjectStore, IdbRequest, IdbTransactionMode};

/// An IndexedDB database with one store.
#[derive(Clone, Copy)]
struct Database {
    database: &'static str,
    store: &'static str,
}

const GRAPHS: Database = Database { database: "ketgraph", store: "graphs" };
/// By a graph's fingerprint: a stamp, and then the results of slow work.
const FITS: Database = Database { database: "ketgraph fits", store: "fits" };

async fn result(request: &IdbRequest) -> Option<JsValue> {
    let done = Promise::new(&mut |resolve, reject| {
        request.set_onsuccess(Some(&resolve));
        request.set_onerror(Some(&reject));
    });
    JsFuture::from(done).await.ok()?;
    request.result().ok()
}

async fn store(place: Database) -> Option<IdbObjectStore> {
    let opening = window().indexed_db().ok()??.open_with_u32(place.database, 1).ok()?;
    let upgrading = opening.clone();
    let create = Closure::<dyn Fn()>::new(move || {
        _ = upgrading.result().and_then(|database| {
            database.unchecked_into::<IdbDatabase>().create_object_store(place.store)
        });
    });
    opening.set_onupgradeneeded(Some(create.as_ref().unchecked_ref()));
    let database: IdbDatabase = result(&opening).await?.unchecked_into();
    database
        .transaction_with_str_and_mode(place.store, IdbTransactionMode::Readwrite)
        .ok()?
        .object_store(place.store)
        .ok()
}

/// A write can still fail after its request succeeds, as when the disk is full.
async fn committed(store: &IdbObjectStore) -> Option<()> {
    let done = Promise::new(&mut |resolve, reject| {
        store.transaction().set_oncomplete(Some(&resolve));
        store.transaction().set_onabort(Some(&reject));
    });
    JsFuture::from(done).await.ok().map(drop)
}

/// Each graph's name in links, and the graph packed.
pub async fn all() -> Option<Vec<(String, Blob)>> {
    let store = store(GRAPHS).await?;
    let keys = store.get_all_keys().ok()?;
    let values = store.get_all().ok()?;
    let values = Array::from(&result(&values).await?);
    let keys = Array::from(&keys.result().ok()?);
    let blob = |value: JsValue| {
        value
            .dyn_into()
            .or_else(|bytes| Blob::new_with_buffer_source_sequence(&Array::of1(&bytes)))
            .ok()
    };
    keys.iter()
        .zip(values.iter())
        .map(|(key, value)| Some((key.as_string()?, blob(value)?)))
        .collect()
}

/// A Blob is read only when its graph is opened. WebKit's private windows store none, and get its
/// bytes.
pub async fn keep(data: &str, packed: &Blob) -> Option<()> {
    match put(GRAPHS, data, packed).await {
        None => put(GRAPHS, data, &JsFuture::from(packed.array_buffer()).await.ok()?).await,
        kept => kept,
    }
}

async fn put(place: Database, key: &str, value: &JsValue) -> Option<()> {
    let store = store(place).await?;
    store.put_with_key(value, &key.into()).ok()?;
    committed(&store).await
}

async fn delete(place: Database, key: &str) -> Option<()> {
    let store = store(place).await?;
    store.delete(&key.into()).ok()?;
    committed(&store).await
}

pub async fn forget(data: &str) -> Option<()> {
    delete(GRAPHS, data).await
}

pub async fn forget_fits(fingerprint: &str) -> Option<()> {
    delete(FITS, fingerprint).await
}

/// None too if they have another stamp. The work is then done again.
pub async fn fits(fingerprint: &str, stamp: &str) -> Option<Vec<Opaque>> {
    let stored: Array =
        result(&store(FITS).await?.get(&fingerprint.into()).ok()?).await?.dyn_into().ok()?;
    let mut texts = stored.iter().filter_map(|text| text.as_string());
    (texts.next()? == stamp).then(|| texts.collect())
}

pub async fn keep_fits(fingerprint: &str, stamp: &str, results: &[Opaque]) -> Option<()> {
    let texts = [stamp].into_iter().chain(results.iter().map(String::as_str));
    put(FITS, fingerprint, &texts.map(JsValue::from).collect::<Array>()).await
}

/// Whether the browser has promised not to clear this site's storage by itself. With `ask`, it is
/// asked to.
pub async fn is_persistent(ask: bool) -> Option<bool> {
    let manager = Some(window().navigator().storage()).filter(|manager| !manager.is_undefined())?;
    JsFuture::from(if ask { manager.persist() } else { manager.persisted() }.ok()?)
        .await
        .ok()?
        .as_bool()
}
