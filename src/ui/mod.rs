//! The page. It keeps the settings, asks the workers and draws what they send; it computes nothing.

mod browser;
mod client;
mod link;
mod pages;
mod reading;
mod shelf;
mod shell;
mod state;
mod storage;
mod study;
mod upload;
mod widgets;

/// Replaces the loading notice with the page.
pub fn start() {
    if let Some(notice) = leptos::prelude::document().get_element_by_id("loading") {
        notice.remove();
    }
    leptos::mount::mount_to_body(shell::shell);
}
