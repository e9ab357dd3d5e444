//! The map's nodes, as buttons. One is in the order of tabs, and the arrow keys lead to the others.

use super::camera::{Camera, ZOOM_STEP};
use crate::ui::browser::focus;
use ketgraph_base::text;
use ketgraph_messages::{Map, MapEdge, MapNode, Place};
use leptos::prelude::*;
use web_sys::KeyboardEvent;

const MOST_LINKS_TOLD: usize = 6;
/// How much a step aside counts against a node, beside a step in the wanted direction.
const ASIDE: f64 = 2.0;

fn element_id(index: usize) -> String {
    format!("map-node-{index}")
}

/// What the lines show, in words.
fn links_of(map: &Map, index: usize) -> String {
    let told = |edge: &MapEdge| {
        let [first, second] = edge.ends.map(|end| &map.nodes[end].lines[0]);
        let [from, to] =
            if edge.arrows == [true, false] { [second, first] } else { [first, second] };
        format!("{}{from} {} {to}", if edge.is_guess { "Guess: " } else { "" }, edge.label)
    };
    let own = map.edges.iter().rev().filter(|edge| edge.ends.contains(&index));
    own.take(MOST_LINKS_TOLD).map(told).collect::<Vec<_>>().join("\n")
}

fn nearest_toward(nodes: &[MapNode], from: Place, [across, down]: Place) -> Option<usize> {
    let cost = |node: &MapNode| {
        let [x, y] = [0, 1].map(|axis| node.place[axis] - from[axis]);
        let ahead = x * across + y * down;
        (ahead > 0.0).then_some(ahead + ASIDE * (x * down - y * across).abs())
    };
    let costs = nodes.iter().enumerate().filter_map(|(index, node)| Some((index, cost(node)?)));
    costs.min_by(|left, right| left.1.total_cmp(&right.1)).map(|entry| entry.0)
}

pub fn view(map: RwSignal<Map>, camera: Camera, open: Callback<u32>) -> AnyView {
    let last_focused = RwSignal::new(0);
    let current = Memo::new(move |_| {
        Some(last_focused.get()).filter(|&index| index < map.read().nodes.len()).unwrap_or(0)
    });
    let step = move |direction: Place| {
        let nodes = &map.read_untracked().nodes;
        let next = nearest_toward(nodes, nodes.get(current.get_untracked())?.place, direction)?;
        camera.reveal(&nodes[next..=next]);
        focus(&element_id(next))
    };
    let press = move |event: KeyboardEvent| {
        match event.key().as_str() {
            _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return,
            "ArrowLeft" => _ = step([-1.0, 0.0]),
            "ArrowRight" => _ = step([1.0, 0.0]),
            "ArrowUp" => _ = step([0.0, -1.0]),
            "ArrowDown" => _ = step([0.0, 1.0]),
            "+" | "=" => camera.zoom_by(ZOOM_STEP),
            "-" => camera.zoom_by(ZOOM_STEP.recip()),
            _ => return,
        }
        event.prevent_default();
    };
    let reveal_on_tab = move |event: KeyboardEvent| {
        if event.key() == "Tab" {
            let index = current.get_untracked();
            camera.reveal(map.read_untracked().nodes.get(index..=index).unwrap_or_default());
        }
    };
    let button = move |map: &Map, index: usize| {
        let MapNode { entity, ref lines, more, is_lit, place: [x, y], size: [width, height] } =
            map.nodes[index];
        let details =
            lines[1..].iter().map(|line| view! { <small>{line.clone()}</small> }).collect_view();
        view! {
            <button
                type="button"
                id=element_id(index)
                class=is_lit.then_some("lit")
                style=format!("left:{}px;top:{}px;width:{width}px;height:{height}px", x - width / 2.0, y - height / 2.0)
                title=links_of(map, index)
                tabindex=move || if current.get() == index { "0" } else { "-1" }
                on:focus=move |_| last_focused.set(index)
                on:click=move |_| open.run(entity)
            >
                <span>{lines[0].clone()}</span>
                <i>{(more > 0).then(|| format!(" +{}", text::count(more as f64)))}</i>
                {details}
            </button>
        }
    };
    let buttons = move || {
        let map = map.read();
        (0..map.nodes.len()).map(|index| button(&map, index)).collect_view()
    };
    view! {
        <div role="group" aria-label="Things on the map. The arrow keys move among them." on:keydown=press on:keyup=reveal_on_tab>
            {buttons}
        </div>
    }
    .into_any()
}
