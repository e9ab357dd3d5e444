//! The stored texts, as a signal that also follows what other tabs do to them.

use super::scripts::{self, Platform};
use ketgraph_page_logic::course;
use ketgraph_page_logic::store::{ANEW, Refused, Storage, Store};
use leptos::prelude::*;

/// Local storage; but a course platform that launched the page keeps the student's progress.
struct BrowserStorage;

fn local_storage() -> Option<web_sys::Storage> {
    window().local_storage().ok()?
}

fn platform_for(key: &str) -> Option<Platform> {
    scripts::platform().filter(|_| key.starts_with(course::PREFIX))
}

impl Storage for BrowserStorage {
    fn read(&self, key: &str) -> Option<String> {
        // Progress starts with its version. Some platforms give a word of their own where they have
        // none.
        let is_progress = |text: &String| text.starts_with(|first: char| first.is_ascii_digit());
        match platform_for(key) {
            Some(_) if key.ends_with(ANEW) => None,
            Some(platform) => Some(platform.progress()).filter(is_progress),
            None => local_storage()?.get_item(key).ok()?,
        }
    }

    fn write(&self, key: &str, text: Option<&str>) -> Result<(), Refused> {
        match platform_for(key) {
            // It has room for one text only.
            Some(_) if key.ends_with(ANEW) => Err(Refused),
            Some(platform) => {
                platform.keep(text.unwrap_or_default());
                Ok(())
            }
            None => {
                let storage = local_storage().ok_or(Refused)?;
                text.map_or_else(|| storage.remove_item(key), |text| storage.set_item(key, text))
                    .or(Err(Refused))
            }
        }
    }

    fn keys(&self) -> Vec<String> {
        let Some(storage) = local_storage() else { return Vec::new() };
        (0..storage.length().unwrap_or_default())
            .filter_map(|index| storage.key(index).ok()?)
            .collect()
    }
}

#[derive(Clone, Copy)]
pub struct Stored {
    store: StoredValue<Store, LocalStorage>,
    changed: Trigger,
}

impl Stored {
    pub fn follow() -> Self {
        let stored = Self {
            store: StoredValue::new_local(Store::new(BrowserStorage)),
            changed: Trigger::new(),
        };
        // A tab that was asleep, or in the cache of the Back button, has missed the first kind.
        for event in ["storage", "pageshow", "visibilitychange"] {
            window_event_listener_untyped(event, move |_| stored.changed.notify());
        }
        stored
    }

    pub fn read<T>(self, read: impl FnOnce(&Store) -> T) -> T {
        self.changed.track();
        self.read_untracked(read)
    }

    pub fn read_untracked<T>(self, read: impl FnOnce(&Store) -> T) -> T {
        read(&self.store.read_value())
    }

    pub fn change<T>(self, change: impl FnOnce(&mut Store) -> T) -> T {
        let before = self.read_untracked(Store::revision);
        let outcome = change(&mut self.store.write_value());
        if self.read_untracked(Store::revision) != before {
            self.changed.notify();
        }
        outcome
    }
}
