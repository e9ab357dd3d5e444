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

/// Random facts whose ends follow Zipf's law. Popularity is their only pattern.
pub fn popular_noise(seed: u64, draws: usize) -> Graph {
    let mut random = seeded(seed);
    let mut builder = GraphBuilder::default();
    let entities = draws as f64 / 5.0;
    for _ in 0..draws {
        let subject = entities.powf(random.random()) as u32;
        let object = entities.powf(random.random()) as u32;
        let predicate = format!("p{}", random.random_range(0..5));
        if subject != object {
            builder.add(Split::Train, [&format!("e{subject}"), &predicate, &format!("e{object}")]);
        }
    }
    builder.finish().unwrap().0
}

/// People at firms in cities, under rules that all have real exceptions.
pub fn workplaces(seed: u64) -> Graph {
    const PEOPLE: u32 = 400;
    const FIRMS: u32 = 40;
    const CITIES: u32 = 10;
    const SKILLS: u32 = 30;
    let mut random = seeded(seed);
    let mut builder = GraphBuilder::default();
    for person in 0..PEOPLE {
        let name = format!("person {person}");
        let mut add =
            |predicate, object: String| builder.add(Split::Train, [&name, predicate, &object]);
        let firm = person % FIRMS;
        add("works at", format!("firm {firm}"));
        let city =
            if random.random_bool(0.7) { firm % CITIES } else { random.random_range(0..CITIES) };
        add("lives in", format!("city {city}"));
        for _ in 0..2 {
            add("knows how to", format!("skill {}", (firm + random.random_range(0..5)) % SKILLS));
            let colleague = firm + FIRMS * random.random_range(0..PEOPLE / FIRMS);
            let other =
                if random.random_bool(0.6) { colleague } else { random.random_range(0..PEOPLE) };
            if other != person {
                add("follows", format!("person {other}"));
            }
        }
    }
    for firm in 0..FIRMS {
        builder.add(
            Split::Train,
            [&format!("firm {firm}"), "is based in", &format!("city {}", firm % CITIES)],
        );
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
