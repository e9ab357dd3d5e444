//! The small form that opens on a chosen mark, to hide, restore or add a fact.

use crate::ui::state::{App, app};
use crate::ui::widgets::button;
use crate::ui::widgets::picker::{Picker, picker};
use ketgraph_base::choice::Choice;
use ketgraph_graph::{Action, Side, Status};
use ketgraph_page_logic::draw::run::Part;
use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

#[derive(Clone, Copy, PartialEq)]
enum Target {
    Fact([u32; 3], Status),
    /// A new fact about the subject, with this predicate at first.
    Row(u32),
}

#[derive(Clone, Copy, PartialEq)]
struct Form {
    part: Part,
    /// In pixels from the top of the part.
    top: f64,
    target: Target,
}

#[derive(Clone, Copy)]
pub struct Editor {
    app: App,
    form: RwSignal<Option<Form>>,
}

fn target_of(mark: &Element) -> Option<Target> {
    if let Some(predicate) = mark.get_attribute("data-predicate") {
        return Some(Target::Row(predicate.parse().ok()?));
    }
    let ids: Vec<u32> =
        mark.get_attribute("data-is")?.split('-').filter_map(|id| id.parse().ok()).collect();
    Some(Target::Fact(ids.try_into().ok()?, Status::named(&mark.get_attribute("data-status")?)?))
}

impl Editor {
    pub fn new() -> Self {
        let editor = Self { app: app(), form: RwSignal::new(None) };
        Effect::watch(
            move || editor.app.link.settings.track(),
            move |(), _, _| editor.form.set(None),
            false,
        );
        editor
    }

    /// None if the element stands for nothing that can be edited.
    pub fn choose(self, part: Part, element: &Element) -> Option<()> {
        self.form.set(None);
        let mark = element.closest("[data-status], [data-predicate]").ok()??;
        let top = mark.get_bounding_client_rect().bottom()
            - mark.closest(".part").ok()??.get_bounding_client_rect().top();
        let target = target_of(&mark).filter(|_| untrack(|| self.app.edits.are_allowed()))?;
        self.form.set(Some(Form { part, top, target }));
        Some(())
    }

    pub fn add_to(self, predicate: u32) {
        self.form.set(Some(Form {
            part: Part::Neighbourhood,
            top: 28.0,
            target: Target::Row(predicate),
        }));
    }

    /// The focus goes back to the drawing.
    fn close(self, part: Part) -> Option<()> {
        self.form.set(None);
        let drawing = document()
            .query_selector(&format!("[data-part='{}'] .picture", part as usize + 1))
            .ok()??;
        drawing.unchecked_into::<HtmlElement>().focus().ok()
    }

    fn make(self, part: Part, action: Action, ids: [u32; 3]) {
        self.app.edits.make(action, ids);
        self.close(part);
    }

    pub fn view(self, part: Part) -> AnyView {
        let open = move |form: Form| {
            let element = NodeRef::<Div>::new();
            element.on_load(|element| drop(element.focus()));
            let content = match form.target {
                Target::Fact(ids, status) => self.fact_form(part, ids, status),
                Target::Row(predicate) => self.row_form(part, predicate),
            };
            view! {
                <div
                    class="editor"
                    role="dialog"
                    aria-label="Edit a fact"
                    tabindex="-1"
                    style=format!("top:{:.0}px", form.top + 4.0)
                    node_ref=element
                    on:keydown=move |event| if event.key() == "Escape" && !event.default_prevented() {
                        event.prevent_default();
                        self.close(part);
                    }
                >
                    {content}
                    {button("quiet", "Cancel", move || _ = self.close(part))}
                </div>
            }
        };
        (move || {
            self.form.get().filter(|form| form.part == part).map(|form| untrack(|| open(form)))
        })
        .into_any()
    }

    fn fact_form(self, part: Part, ids: [u32; 3], status: Status) -> AnyView {
        let fact = self.app.answer.with(|_, overview| {
            [
                overview.entities.shown(ids[0]),
                overview.predicates.shown(ids[1]),
                overview.entities.shown(ids[2]),
            ]
            .join(" ")
        });
        let (action, label) = match status {
            Status::Known => (Action::Hide, "Hide this fact"),
            Status::HeldOut => (Action::Add, "Restore this fact"),
            Status::Guess => (Action::Add, "Add this fact"),
        };
        view! { <p class="title">{fact}</p>{button("primary", label, move || self.make(part, action, ids))} }.into_any()
    }

    fn row_form(self, part: Part, first: u32) -> AnyView {
        let named = self.app.answer.with(|answer, overview| {
            (answer.entity, answer.asked, overview.entities.shown(answer.entity).to_owned())
        });
        let Some((entity, asked, name)) = named else { return ().into_any() };
        let predicate = RwSignal::new(first);
        let add = move |other| {
            let [subject, object] =
                if asked == Side::Object { [entity, other] } else { [other, entity] };
            self.make(part, Action::Add, [subject, predicate.get_untracked(), object]);
        };
        let predicates = Picker {
            key: "new-predicate",
            label: "Predicate",
            labels: |overview| &overview.predicates,
            current: Signal::derive(move || Some(predicate.get())),
            is_disabled: false.into(),
            clear: None,
            choose: Callback::new(move |chosen| predicate.set(chosen)),
        };
        let entities = Picker {
            key: "new-entity",
            label: if asked == Side::Object { "Object" } else { "Subject" },
            labels: |overview| &overview.entities,
            current: Signal::stored(None),
            is_disabled: false.into(),
            clear: None,
            choose: Callback::new(add),
        };
        view! {
            <p class="title">"Add a fact about "{name}</p>
            <div class="triple">{picker(predicates)} {picker(entities)}</div>
        }
        .into_any()
    }
}
