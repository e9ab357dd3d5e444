use crate::changes::{Change, Fact, LabelKind};
use crate::testing::{graph_of, random_graph};
use crate::{Graph, GraphBuilder, Split};
use ketgraph_base::random::seeded;
use rand::Rng;
use std::collections::BTreeSet;

fn fact(text: &str) -> Fact {
    text.split(' ').map(String::from).collect::<Vec<_>>().try_into().unwrap()
}

fn merge(from: &str, to: &str) -> Change {
    Change::Merge { kind: LabelKind::Entity, from: from.into(), to: to.into() }
}

fn replace(old: Option<&str>, new: Option<&str>) -> Change {
    Change::Replace { old: old.map(fact), new: new.map(fact), is_undirected: false }
}

fn written(graph: &Graph) -> BTreeSet<String> {
    graph.all_facts().into_iter().map(|fact| graph.labels_of(fact).join(" ")).collect()
}

#[test]
fn each_kind_of_change_does_what_it_says() {
    let changes = [
        merge("A", "a"),
        Change::Invert { from: "q".into(), to: "p".into() },
        Change::Rename { kind: LabelKind::Entity, from: "A".into(), to: " z ".into() },
        replace(Some("c q a"), Some("new r b")),
        Change::Delete { kind: LabelKind::Entity, label: "d".into() },
        merge("d", "b"),
    ];
    let cleaned =
        graph_of("a p b, A p b, A same a, c q A, d p b, e q b").cleaned(&changes).unwrap();
    assert_eq!(written(&cleaned.graph), written(&graph_of("z p b, new r b, b p e")));
    assert_eq!(cleaned.touched, [3, 2, 3, 1, 1, 0]);
    assert_eq!(
        cleaned.graph.fact_once_called(["b", "q", "A"]),
        cleaned.graph.fact_with(["z", "p", "b"])
    );
    assert!(cleaned.graph.entities.is_deleted("d"));
}

#[test]
fn a_held_out_fact_that_becomes_a_known_one_is_held_out_no_more() {
    let mut builder = GraphBuilder::default();
    builder.add(Split::Train, ["a", "p", "b"]);
    builder.add(Split::Test, ["A", "p", "b"]);
    builder.add(Split::Test, ["A", "p", "c"]);
    let graph = builder.finish().unwrap().0.cleaned(&[merge("A", "a")]).unwrap().graph;
    assert_eq!(graph.facts(Split::Test), [graph.fact_with(["a", "p", "c"]).unwrap()]);
}

#[test]
fn the_last_fact_stays_and_a_named_id_keeps_its_label() {
    let mut graph = graph_of("Q1 p Q2");
    graph.entities.name_with(|label| (label == "Q1").then_some("Pariss"));
    let rename = Change::Rename { kind: LabelKind::Entity, from: "Q1".into(), to: "Paris".into() };
    let cleaned = graph.cleaned(&[replace(Some("Q1 p Q2"), None), rename]).unwrap();
    let only = cleaned.graph.train()[0];
    assert_eq!(cleaned.touched, [0, 1]);
    assert_eq!(
        (cleaned.graph.labels_of(only)[0], cleaned.graph.names_of(only)[0]),
        ("Q1", "Paris")
    );
}

#[test]
fn random_changes_give_what_they_give_on_a_plain_set_of_sentences() {
    for seed in 0..50 {
        let random = &mut seeded(seed);
        let graph = random_graph(seed, 30, 3, 200);
        let mut plain: Vec<Fact> = written(&graph).iter().map(|text| fact(text)).collect();
        let mut changes = Vec::new();
        for number in 0..12 {
            let [one, other] = [(); 2].map(|()| plain[random.random_range(0..plain.len())].clone());
            if random.random() && one[0] != other[2] {
                let (from, to) = (&one[0], &other[2]);
                changes.push(merge(from, to));
                plain.retain(|fact| !(fact.contains(from) && fact.contains(to)));
                for label in plain.iter_mut().flatten().filter(|label| *label == from) {
                    label.clone_from(to);
                }
            } else {
                let new = [format!("new{number}"), other[1].clone(), other[2].clone()];
                plain.retain(|fact| *fact != one);
                plain.push(new.clone());
                changes.push(Change::Replace {
                    old: Some(one),
                    new: Some(new),
                    is_undirected: false,
                });
            }
        }
        let expected: BTreeSet<String> = plain.iter().map(|fact| fact.join(" ")).collect();
        assert_eq!(written(&graph.cleaned(&changes).unwrap().graph), expected, "seed {seed}");
    }
}
