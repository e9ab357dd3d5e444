//! Users' graphs in IndexedDB. Every function gives None where storage is blocked, and the page works on without it.

use js_sys::{Array, Promise};
use leptos::prelude::window;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, IdbDatabase, IdbObjectStore, IdbRequest, IdbTransactionMode};

const STORE: &str = "graphs";

async fn result(request: &IdbRequest) -> Option<JsValue> {
    let done = Promise::new(&mut |resolve, reject| {
        request.set_onsuccess(Some(&resolve));
        request.set_onerror(Some(&reject));
    });
    JsFuture::from(done).await.ok()?;
    request.result().ok()
}

async fn store() -> Option<IdbObjectStore> {
    let opening = window().indexed_db().ok()??.open_with_u32("ketgraph", 1).ok()?;
    let upgrading = opening.clone();
    let create = Closure::<dyn Fn()>::new(move || {
        _ = upgrading.result().and_then(|database| database.unchecked_into::<IdbDatabase>().create_object_store(STORE));
    });
    opening.set_onupgradeneeded(Some(create.as_ref().unchecked_ref()));
    let database: IdbDatabase = result(&opening).await?.unchecked_into();
    database.transaction_with_str_and_mode(STORE, IdbTransactionMode::Readwrite).ok()?.object_store(STORE).ok()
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
    let store = store().await?;
    let (keys, values) = (store.get_all_keys().ok()?, store.get_all().ok()?);
    let values = Array::from(&result(&values).await?);
    let keys = Array::from(&keys.result().ok()?);
    keys.iter().zip(values.iter()).map(|(key, value)| Some((key.as_string()?, value.dyn_into().ok()?))).collect()
}

pub async fn keep(data: &str, packed: &Blob) -> Option<()> {
    let store = store().await?;
    store.put_with_key(packed, &data.into()).ok()?;
    committed(&store).await
}

pub async fn forget(data: &str) -> Option<()> {
    let store = store().await?;
    store.delete(&data.into()).ok()?;
    committed(&store).await
}
