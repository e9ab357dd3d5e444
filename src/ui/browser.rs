//! Small services of the browser: assets, blobs and media queries.

use js_sys::{Array, Reflect};
use leptos::prelude::window;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, RequestCache, RequestInit, Response};

/// Where a file of the site is. The one-file edition lists its files as data URLs in
/// `ketgraphAssets`.
fn asset(path: &str) -> String {
    let embedded = Reflect::get(&window(), &"ketgraphAssets".into())
        .and_then(|assets| Reflect::get(&assets, &path.into()));
    embedded.ok().and_then(|url| url.as_string()).unwrap_or_else(|| format!("./{path}"))
}

pub fn is_one_file() -> bool {
    Reflect::has(&window(), &"ketgraphAssets".into()).unwrap_or_default()
}

/// The host is always asked, since teachers edit lessons and a host may let browsers keep them for
/// days.
pub async fn fetch_text(path: &str) -> Option<String> {
    let options = RequestInit::new();
    options.set_cache(RequestCache::NoCache);
    let response: Response =
        JsFuture::from(window().fetch_with_str_and_init(&asset(path), &options))
            .await
            .ok()?
            .unchecked_into();
    JsFuture::from(Some(response).filter(Response::ok)?.text().ok()?).await.ok()?.as_string()
}

pub fn text_blob(text: &str, media_type: &str) -> Option<Blob> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    Blob::new_with_str_sequence_and_options(&Array::of1(&text.into()), &options).ok()
}

/// In gigabytes, and rounded down. Only some browsers tell.
pub fn device_memory() -> Option<f64> {
    Reflect::get(&window().navigator(), &"deviceMemory".into()).ok()?.as_f64()
}

pub fn is_embedded() -> bool {
    window().parent().ok().flatten().is_some_and(|parent| parent != window())
}

pub fn matches_media(query: &str) -> bool {
    window().match_media(query).ok().flatten().is_some_and(|query| query.matches())
}

pub fn prefers_reduced_motion() -> bool {
    matches_media("(prefers-reduced-motion: reduce)")
}

/// In milliseconds since 1970.
pub fn now() -> f64 {
    js_sys::Date::now()
}

/// Such as "3 May 2026, 14:05", in the reader's time zone.
pub fn local_time(milliseconds: f64) -> String {
    let style = js_sys::Object::new();
    _ = Reflect::set(&style, &"dateStyle".into(), &"medium".into());
    _ = Reflect::set(&style, &"timeStyle".into(), &"short".into());
    js_sys::Date::new(&milliseconds.into()).to_locale_string("en-GB", &style).into()
}

pub fn random_seed() -> u32 {
    (js_sys::Math::random() * f64::from(u32::MAX)) as u32
}

/// None if there is no such element.
pub fn focus(id: &str) -> Option<()> {
    window()
        .document()?
        .get_element_by_id(id)?
        .unchecked_into::<web_sys::HtmlElement>()
        .focus()
        .ok()
}

/// A frame that nobody has touched leaves the focus alone, or its host would jump to it.
pub fn may_take_focus() -> bool {
    !is_embedded() || window().document().is_some_and(|document| document.has_focus() == Ok(true))
}

/// With letters and their accents apart.
pub fn decomposed(text: &str) -> String {
    js_sys::JsString::from(text).normalize("NFD").into()
}
