//! The map of the open graph. A worker lays it out; here it is shown, moved and opened.

mod camera;
mod lines;
mod nodes;

use super::layout::button;
use super::picker::{Picker, picker};
use crate::ui::state::{App, app};
use camera::{Camera, ZOOM_STEP};
use ketgraph_messages::{AnalysisRequest, AnalysisResponse, Map, MapRequest};
use ketgraph_settings::{self as settings, OwnersTask};
use leptos::prelude::*;

const KIND: &str = "map";

#[derive(Clone, Copy)]
struct MapState {
    app: App,
    opened: RwSignal<Vec<u32>>,
    map: RwSignal<Map>,
    /// Whether the map on the page is the overview of kinds.
    is_overview: RwSignal<bool>,
    /// Whether the next map starts afresh, or grows out of this one.
    starts_afresh: StoredValue<bool>,
    camera: Camera,
}

impl MapState {
    fn start(self, opened: Vec<u32>) {
        self.starts_afresh.set_value(true);
        self.opened.set(opened);
    }

    /// None is the overview.
    fn start_at(self, entity: Option<u32>) {
        self.app.list.choose(None);
        self.start(Vec::from_iter(entity));
    }

    fn open(self, entity: u32) {
        if self.is_overview.get_untracked() {
            self.start_at(Some(entity))
        } else {
            self.opened.update(|opened| opened.push(entity))
        }
    }

    fn keep_fresh(self) {
        let App { list, graph, workers, link, .. } = self.app;
        let forget = move |&(): &(), _: Option<&()>, _: Option<()>| {
            self.map.set(Map::default());
            self.start(Vec::new());
        };
        Effect::watch(move || link.labelling.track(), forget, false);
        let narrowed_to = Memo::new(move |_| {
            let subject = link.text(&settings::ONLY_SUBJECT);
            graph.overview.read().as_ref()?.entities.find(&subject)
        });
        Effect::new(move || self.start(Vec::from_iter(narrowed_to.get())));
        let chosen = Memo::new(move |_| list.chosen.read().as_ref().map(|fact| fact.ids));
        Effect::new(move || {
            if let Some([subject, ..]) = chosen.get() {
                self.start(vec![subject]);
            }
        });
        let wanted = Memo::new(move |_| {
            let chosen = list.chosen.get();
            let lit = chosen.into_iter().flat_map(|fact| {
                [vec![fact.ids], fact.because, Vec::from_iter(fact.alternative)].concat()
            });
            let mut request = MapRequest {
                opened: self.opened.get(),
                lit: lit.collect(),
                ..MapRequest::default()
            };
            request.doubted =
                request.lit.first().copied().filter(|_| list.task.get() == OwnersTask::Mistakes);
            if !request.is_overview() {
                let facts = list.facts.read();
                let worth_drawing =
                    facts.iter().filter(|fact| !fact.is_long_shot() && !fact.is_set_aside);
                request.guesses =
                    worth_drawing.map(|fact| fact.alternative.unwrap_or(fact.ids)).collect();
            }
            request
        });
        Effect::new(move || {
            let request = wanted.get();
            if !graph.is_ready() {
                return;
            }
            let nodes = if self.starts_afresh.get_value() {
                Vec::new()
            } else {
                self.map.get_untracked().nodes
            };
            let placed = nodes.iter().map(|node| (node.entity, node.place)).collect();
            let message = AnalysisRequest::Map(MapRequest { placed, ..request.clone() });
            workers.request(workers.pictures, KIND, message, move |outcome| match outcome {
                _ if wanted.try_get_untracked().as_ref() != Some(&request) => {}
                Ok((AnalysisResponse::Map(map), _)) => self.show(map, request.is_overview()),
                other => self.map.set(Map {
                    caption: other.err().map(|failure| failure.message()).unwrap_or_default(),
                    ..Map::default()
                }),
            });
        });
        on_cleanup(move || workers.abandon(workers.pictures, KIND));
    }

    fn show(self, map: Map, is_overview: bool) {
        let before = self.map.read_untracked().nodes.len();
        if self.starts_afresh.get_value() || is_overview != self.is_overview.get_untracked() {
            self.camera.frame_legibly(&map.nodes);
        } else if map.nodes.len() > before {
            self.camera.reveal(&map.nodes[before..]);
        }
        self.starts_afresh.set_value(false);
        self.is_overview.set(is_overview);
        self.map.set(map);
    }
}

pub fn map() -> AnyView {
    let camera = Camera::new();
    let state = MapState {
        app: app(),
        opened: RwSignal::default(),
        map: RwSignal::default(),
        is_overview: RwSignal::new(true),
        starts_afresh: StoredValue::new(true),
        camera,
    };
    state.keep_fresh();
    let search = picker(Picker {
        key: "map",
        label: "Find on the map",
        labels: |overview| &overview.entities,
        current: Signal::stored(None),
        is_disabled: Signal::stored(false),
        clear: None,
        choose: Callback::new(move |entity| state.start_at(Some(entity))),
    });
    let zoom = move |shown: &'static str, label: &'static str, factor: f64| {
        view! { <button type="button" aria-label=label title=label on:click=move |_| camera.zoom_by(factor)>{shown}</button> }
    };
    let plane = view! {
        <svg aria-hidden="true" inner_html=move || lines::svg(&state.map.read())></svg>
        {nodes::view(state.map, camera, Callback::new(move |entity| state.open(entity)))}
    };
    view! {
        <section class="map" aria-label="Map">
            <div class="map-tools">
                {search}
                {button("", "Overview", move || state.start_at(None))}
                {button("", "Fit", move || camera.frame_all(&state.map.read_untracked().nodes))}
                {zoom("−", "Zoom out", ZOOM_STEP.recip())}
                {zoom("+", "Zoom in", ZOOM_STEP)}
            </div>
            {camera.view(plane.into_any())}
            <p class="help">{move || state.map.read().caption.clone()}</p>
        </section>
    }
    .into_any()
}
