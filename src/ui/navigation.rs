//! The tabs: what a visitor came for, and the pages that serve it.

use super::pages;
use super::state::App;
use ketgraph_base::choice::Choice;
use ketgraph_settings::{self as settings, Page};
use leptos::prelude::*;

#[derive(PartialEq)]
struct Purpose {
    title: &'static str,
    /// Its tab leads to the first.
    pages: &'static [Page],
}

static PURPOSES: [Purpose; 4] = [
    Purpose { title: "Watch", pages: &[Page::Story, Page::Ask, Page::Steps] },
    Purpose { title: "Learn", pages: &[Page::Lessons, Page::Bench, Page::Teach] },
    Purpose { title: "My graph", pages: &[Page::Missing, Page::Data] },
    Purpose { title: "The evidence", pages: &[Page::Evaluate, Page::Costs, Page::Theory] },
];

pub fn navigation(app: App, page: Memo<Page>) -> AnyView {
    let address = move |target: Page| app.link.address(&[(&settings::PAGE, target.name())]);
    let current =
        Memo::new(move |_| PURPOSES.iter().find(|purpose| purpose.pages.contains(&page.get())));
    let purpose_tab = move |purpose: &'static Purpose| {
        let is_current = move || (current.get() == Some(purpose)).then_some("true");
        view! { <a href=move || address(purpose.pages[0]) aria-current=is_current>{purpose.title}</a> }
    };
    let page_tab = move |&target: &Page| {
        let is_current = move || (page.get() == target).then_some("page");
        view! { <a href=move || address(target) aria-current=is_current>{pages::title(target)}</a> }
    };
    let has_teachers_page = Memo::new(move |_| app.course.has_teachers_page());
    let is_offered = move |&&target: &&Page| target != Page::Teach || has_teachers_page.get();
    view! {
        <nav class="purposes" aria-label="Sections">{PURPOSES.iter().map(purpose_tab).collect_view()}</nav>
        <nav class="pages" aria-label="Pages">
            {move || current.get().map(|purpose| purpose.pages.iter().filter(is_offered).map(page_tab).collect_view())}
        </nav>
    }
    .into_any()
}
