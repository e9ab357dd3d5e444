//! The page. It keeps the settings, asks the workers and draws what they send; it computes nothing.
//!
//! From the bottom up: `browser`, `scripts`, `link` and `database`; `stored`; `graph_store`;
//! `workers`; `state`; `widgets`; `pages`; `navigation`; `shell`.

mod browser;
mod database;
mod graph_store;
mod link;
mod navigation;
mod pages;
mod scripts;
mod shell;
mod state;
mod stored;
mod widgets;
mod workers;

/// Replaces the loading notice with the page.
pub fn start() {
    if let Some(notice) = leptos::prelude::document().get_element_by_id("loading") {
        notice.remove();
    }
    leptos::mount::mount_to_body(shell::shell);
}
