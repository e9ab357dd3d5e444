//! Generated graphs with known rules, for tests.

use super::{Graph, GraphBuilder, Split, Triple};
use ketgraph_base::random::seeded;
use rand::Rng;
use rand::seq::SliceRandom;

/// Four generations, complete in every relation. A woman's name starts with F and a man's with M.
pub fn family_tree(seed: u64, founders: usize) -> Graph {
    let mut random = seeded(seed);
    let mut builder = GraphBuilder::default();
    let mut count = 0;
    let mut person = |is_man: bool| {
        count += 1;
        format!("{}{count}", if is_man { 'M' } else { 'F' })
    };
    let is_man = |name: &String| name.starts_with('M');
    let mut generation: Vec<String> = (0..founders).map(|_| person(random.random())).collect();
    for _ in 0..4 {
        let mut next = Vec::new();
        for one in generation {
            let spouse = person(!is_man(&one));
            let [father, mother] = if is_man(&one) { [one, spouse] } else { [spouse, one] };
            let mut add = |subject: &str, predicate, object: &str| {
                builder.add(Split::Train, [subject, predicate, object])
            };
            add(&mother, "has husband", &father);
            add(&father, "has wife", &mother);
            let children: Vec<String> =
                (0..random.random_range(1..=3)).map(|_| person(random.random())).collect();
            for child in &children {
                for (parent, role) in [(&father, "has father"), (&mother, "has mother")] {
                    add(child, role, parent);
                    add(parent, if is_man(child) { "has son" } else { "has daughter" }, child);
                }
                for sibling in children.iter().filter(|&other| other != child) {
                    add(child, if is_man(sibling) { "has brother" } else { "has sister" }, sibling);
                }
            }
            next.extend(children);
        }
        generation = next;
    }
    builder.finish().unwrap().0
}

/// Every predicate joins all members of one group to all of another.
pub fn groups(seed: u64) -> Graph {
    let mut random = seeded(seed);
    let mut builder = GraphBuilder::default();
    for predicate in 0..4 {
        let mut partners: Vec<u32> = (0..8).collect();
        partners.shuffle(&mut random);
        for (subject, object) in
            (0..80).flat_map(|subject| (0..80).map(move |object| (subject, object)))
        {
            if partners[subject as usize % 8] == object % 8 {
                builder.add(
                    Split::Train,
                    [&format!("e{subject}"), &format!("p{predicate}"), &format!("e{object}")],
                );
            }
        }
    }
    builder.finish().unwrap().0
}

/// A new graph of only these facts, as if the others had never been in its file.
pub fn keeping(graph: &Graph, facts: impl IntoIterator<Item = Triple>) -> Graph {
    let mut builder = GraphBuilder::default();
    for fact in facts {
        builder.add(Split::Train, graph.labels_of(fact));
    }
    builder.finish().unwrap().0
}

/// Without a random share of the facts of all its splits.
pub fn thinned(graph: &Graph, share: f64, seed: u64) -> Graph {
    let mut facts = graph.all_facts();
    facts.shuffle(&mut seeded(seed));
    keeping(graph, facts.split_off((share * facts.len() as f64).round() as usize))
}

/// Whether any split has the fact with these labels.
pub fn holds(graph: &Graph, labels: [&str; 3]) -> bool {
    graph.fact_with(labels).is_some_and(|fact| graph.split_of(fact).is_some())
}
