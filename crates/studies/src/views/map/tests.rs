use super::*;
use ketgraph_formats::builtin_graph;
use ketgraph_graph::testing::{fact, graph_of, random_graph};
use ketgraph_messages::MapNode;

fn overlap(left: &MapNode, right: &MapNode) -> bool {
    (0..2).all(|axis| {
        2.0 * (left.place[axis] - right.place[axis]).abs() < left.size[axis] + right.size[axis]
    })
}

fn overlaps(map: &Map) -> usize {
    let with_earlier =
        |(index, node)| map.nodes[..index].iter().filter(|other| overlap(node, other)).count();
    map.nodes.iter().enumerate().map(with_earlier).sum()
}

/// Each edge as its first node's name, its label and its second node's name.
fn read(map: &Map) -> Vec<String> {
    let name = |index: usize| &map.nodes[index].lines[0];
    map.edges
        .iter()
        .map(|edge| format!("{} {} {}", name(edge.ends[0]), edge.label, name(edge.ends[1])))
        .collect()
}

#[test]
fn kinds_come_from_classes_where_there_are_any_and_else_from_roles() {
    let typed = graph_of(
        "dill type Herb, sage type Herb, mint type Herb, cough type Ill, dill eases cough, sage eases cough",
    );
    assert_eq!(read(&of(&typed, &MapRequest::default())), ["Herb eases Ill"]);

    let world = builtin_graph("world").unwrap();
    let map = of(&world, &MapRequest::default());
    let countries =
        map.nodes.iter().position(|node| node.lines.contains(&"within: borders".into())).unwrap();
    let speaks = map.edges.iter().find(|edge| edge.label == "speaks").unwrap();
    let languages = speaks.ends.into_iter().find(|&end| end != countries).unwrap();
    assert!(map.nodes[languages].lines[0].starts_with("English, French"));
    assert_eq!(overlaps(&map), 0);
}

#[test]
fn a_hub_shows_each_of_its_predicates_and_grows_without_moving_or_covering_what_is_there() {
    let spokes =
        (0..3000).map(|spoke| format!("spoke{spoke} in hub")).collect::<Vec<_>>().join(",");
    let graph = graph_of(&format!("{spokes}, hub near rare"));
    let hub = graph.entity("hub").unwrap();
    let mut request = MapRequest { opened: vec![hub], ..MapRequest::default() };
    let first = of(&graph, &request);
    assert!(read(&first).contains(&"hub near rare".into()));
    assert_eq!((first.nodes.len(), first.nodes[0].more), (7, 2995));
    for _ in 0..5 {
        request.placed =
            of(&graph, &request).nodes.iter().map(|node| (node.entity, node.place)).collect();
        request.opened.push(hub);
    }
    let grown = of(&graph, &request);
    assert_eq!((grown.nodes.len(), overlaps(&grown)), (193, 0));
    assert!(
        first.nodes.iter().zip(&grown.nodes).all(|(before, after)| before.place == after.place)
    );
}

#[test]
fn a_chosen_guess_is_dashed_and_its_reason_is_lit() {
    let graph = graph_of("a in b, b in c, a near d");
    let lit = ["a in c", "a in b", "b in c"].map(|text| fact(&graph, text).ids()).into();
    let map = of(
        &graph,
        &MapRequest { opened: vec![graph.entity("a").unwrap()], lit, ..MapRequest::default() },
    );
    let looks: Vec<_> = read(&map)
        .into_iter()
        .zip(map.edges.iter().map(|edge| (edge.is_guess, edge.is_lit)))
        .collect();
    let expected = [
        ("a near d", (false, false)),
        ("a in c", (true, true)),
        ("a in b", (false, true)),
        ("c in b", (false, true)),
    ];
    assert_eq!(looks, expected.map(|(text, look)| (text.to_owned(), look)));
}

#[test]
fn any_small_graph_has_a_map_whatever_is_asked() {
    for seed in 0..60 {
        let graph =
            random_graph(seed, 1 + seed as u32 % 20, 1 + seed as u32 % 3, 1 + seed as usize);
        let stale = MapRequest {
            doubted: None,
            opened: vec![0, 0, 99],
            lit: vec![[0, 0, 0], [0, 9, 0]],
            guesses: vec![[0, 0, 1]],
            placed: Vec::new(),
        };
        for map in [of(&graph, &MapRequest::default()), of(&graph, &stale)] {
            assert!(
                !map.nodes.is_empty()
                    && map.nodes.iter().flat_map(|node| node.place).all(f64::is_finite),
                "seed {seed}"
            );
        }
    }
}
