//! The chances against facts that the analysis never saw, on graphs that lose them in four ways.

use super::*;
use ketgraph_base::random::seeded;
use ketgraph_evaluation::missing::Range;
use ketgraph_graph::generated::{family_tree, groups, holds, keeping, popular_noise, workplaces};
use ketgraph_graph::{GraphBuilder, Split};
use rand::Rng;
use std::collections::{HashMap, VecDeque};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Removal {
    Random,
    Pairs,
    Groups,
    LittleKnown,
}

const REMOVALS: [Removal; 4] =
    [Removal::Random, Removal::Pairs, Removal::Groups, Removal::LittleKnown];

struct Whole {
    name: &'static str,
    graph: Graph,
    has_sure_rules: bool,
}

struct Outcome {
    name: &'static str,
    has_sure_rules: bool,
    promised: Range,
    are_true: f64,
}

/// It shares no code with the folds that the trial hides.
fn without(whole: &Graph, removal: Removal, share: f64, seed: u64) -> Graph {
    let facts = whole.all_facts();
    let mut degrees = vec![0.0; whole.entities.count()];
    for fact in &facts {
        degrees[fact.subject as usize] += 1.0;
        degrees[fact.object as usize] += 1.0;
    }
    let mut random = seeded(seed);
    let mut draws = HashMap::<[u32; 3], f64>::new();
    let mut turn = |fact: &Triple| {
        let lump = match removal {
            Removal::Random | Removal::LittleKnown => fact.ids(),
            Removal::Pairs => [fact.subject.min(fact.object), 0, fact.subject.max(fact.object)],
            Removal::Groups => [fact.subject, fact.predicate, 0],
        };
        let draw = *draws.entry(lump).or_insert_with(|| random.random());
        let fame = f64::min(degrees[fact.subject as usize], degrees[fact.object as usize]);
        if removal == Removal::LittleKnown { draw * fame } else { draw }
    };
    let turns: Vec<f64> = facts.iter().map(&mut turn).collect();
    let mut sorted = turns.clone();
    sorted.sort_by(f64::total_cmp);
    let first_kept = sorted[(share * facts.len() as f64) as usize];
    keeping(
        whole,
        facts.into_iter().zip(turns).filter(|entry| entry.1 >= first_kept).map(|entry| entry.0),
    )
}

fn outcome(whole: &Whole, removal: Removal, share: f64, seed: u64) -> Outcome {
    let analysis = analysis_of(without(&whole.graph, removal, share, seed));
    let listing =
        analysis.missing(&Config::from(&Settings::of("").for_guessing()), SILENT).unwrap();
    let labels = listing.facts.iter().map(|listed| analysis.graph().labels_of(listed.guess.fact));
    let are_true = labels.filter(|&labels| holds(&whole.graph, labels)).count() as f64;
    let promised = listing.true_facts().unwrap();
    println!(
        "{} without {share} by {removal:?}: {:.0} promised, from {} to {}; {are_true} true. {}",
        whole.name,
        promised.cautious,
        promised.low,
        promised.high,
        views::missing::verdict(&listing)
    );
    Outcome { name: whole.name, has_sure_rules: whole.has_sure_rules, promised, are_true }
}

fn hold_to_the_promises(outcomes: &[Outcome]) {
    let excess = |outcome: &Outcome| outcome.promised.cautious - outcome.are_true;
    let worst = outcomes.iter().map(excess).fold(0.0, f64::max);
    let is_in_range = |outcome: &&Outcome| {
        (outcome.promised.low..=outcome.promised.high).contains(&outcome.are_true)
    };
    let in_range = outcomes.iter().filter(is_in_range).count();
    let sure: Vec<f64> = outcomes
        .iter()
        .filter(|outcome| outcome.has_sure_rules)
        .map(|outcome| excess(outcome).abs())
        .collect();
    let mean = sure.iter().sum::<f64>() / sure.len() as f64;
    println!(
        "At worst {worst:.0} too many; in range {in_range} of {} times; with sure rules off by {mean:.1}.",
        outcomes.len()
    );
    assert!(worst <= 25.0 && 10 * in_range >= 9 * outcomes.len() && mean <= 8.0);
}

fn small_graphs(seed: u64) -> Vec<Whole> {
    let built_in =
        |name, has_sure_rules| Whole { name, graph: builtin_graph(name).unwrap(), has_sure_rules };
    vec![
        built_in("world", true),
        Whole { name: "family", graph: family_tree(seed, 8), has_sure_rules: true },
        Whole { name: "groups", graph: groups(seed), has_sure_rules: true },
        Whole { name: "workplaces", graph: workplaces(seed), has_sure_rules: false },
        Whole { name: "noise", graph: popular_noise(seed, 5000), has_sure_rules: false },
        built_in("nations", false),
        built_in("umls", true),
    ]
}

/// The facts among the first entities that a breadth-first walk reaches.
fn slice(folder: &str, entities: usize, seed: u64) -> Graph {
    let read = |split| std::fs::read_to_string(format!("{folder}/{split}.txt")).unwrap();
    let text = ["train", "valid", "test"].map(read).concat();
    let mut builder = GraphBuilder::default();
    for line in text.lines() {
        builder.add(Split::Train, line.split('\t').collect::<Vec<_>>().try_into().unwrap());
    }
    let graph = builder.finish().unwrap().0;
    let backward = graph.transposed();
    let mut reached = std::collections::HashSet::new();
    let mut waiting = VecDeque::from([graph.train()[1000 * seed as usize].subject]);
    while let Some(entity) = waiting.pop_front().filter(|_| reached.len() < entities) {
        if reached.insert(entity) {
            let links = graph.known_about(entity).iter().chain(backward.known_about(entity));
            waiting.extend(links.take(30).map(|fact| fact.object));
        }
    }
    graph.part(|fact| reached.contains(&fact.subject) && reached.contains(&fact.object)).unwrap()
}

#[test]
fn a_sample_of_the_battery_keeps_the_promises() {
    let mut outcomes = Vec::new();
    for (place, whole) in small_graphs(3).iter().enumerate() {
        outcomes.push(outcome(whole, Removal::Random, 0.0, 3));
        outcomes.push(outcome(whole, REMOVALS[place % 4], 0.05, 3));
        outcomes.push(outcome(whole, REMOVALS[(place + 1) % 4], 0.2, 3));
    }
    hold_to_the_promises(&outcomes);
}

/// `FB15K` and `WN18RR` name the benchmarks' folders, and `SEED` picks other graphs and removals.
#[test]
#[ignore = "it takes minutes"]
fn the_whole_battery_keeps_the_promises() {
    let seed = std::env::var("SEED").map_or(1, |seed| seed.parse().unwrap());
    let mut graphs = small_graphs(seed);
    for (name, entities) in [("FB15K", 700), ("WN18RR", 2000)] {
        if let Ok(folder) = std::env::var(name) {
            graphs.push(Whole {
                name,
                graph: slice(&folder, entities, seed),
                has_sure_rules: false,
            });
        }
    }
    let mut outcomes = Vec::new();
    for whole in &graphs {
        outcomes.push(outcome(whole, Removal::Random, 0.0, seed));
        for removal in REMOVALS {
            outcomes.extend([0.05, 0.2].map(|share| outcome(whole, removal, share, seed)));
        }
    }
    // FB15k-237 lacks many true facts itself, so a guess that it lacks may well be true.
    outcomes.retain(|outcome| outcome.name != "FB15K");
    hold_to_the_promises(&outcomes);
}
