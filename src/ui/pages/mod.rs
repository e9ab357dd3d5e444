//! One file a page.

mod ask;
mod bench;
mod costs;
mod data;
mod evaluate;
mod lesson_editor;
mod lessons;
mod missing;
mod steps;
mod story;
mod teach;
mod theory;

pub use evaluate::keep_results;

use ketgraph_settings::Page;
use leptos::prelude::AnyView;

pub fn title(page: Page) -> &'static str {
    match page {
        Page::Story => "The idea",
        Page::Ask => "Ask",
        Page::Missing => "Missing facts",
        Page::Steps => "Step through",
        Page::Lessons => "Lessons",
        Page::Bench => "Bench",
        Page::Evaluate => "Evaluate",
        Page::Theory => "Theory",
        Page::Costs => "Costs",
        Page::Data => "Your data",
        Page::Teach => "For teachers",
    }
}

pub fn view(page: Page) -> AnyView {
    match page {
        Page::Story => story::page(),
        Page::Ask => ask::page(),
        Page::Missing => missing::page(),
        Page::Steps => steps::page(),
        Page::Lessons => lessons::page(),
        Page::Bench => bench::page(),
        Page::Evaluate => evaluate::page(),
        Page::Theory => theory::page(),
        Page::Costs => costs::page(),
        Page::Data => data::page(),
        Page::Teach => teach::page(),
    }
}
