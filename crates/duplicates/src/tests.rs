use super::likeness::Likeness;
use super::words::Words;
use super::{Duplicate, duplicates, index};
use ketgraph_base::random::seeded;
use ketgraph_graph::changes::LabelKind;
use ketgraph_graph::{Graph, GraphBuilder, Split};
use rand::Rng;
use rand::seq::IndexedRandom;
use std::collections::HashMap;

const WORLD: &str = concat!(
    include_str!("../../../public/data/world/train.tsv"),
    include_str!("../../../public/data/world/valid.tsv"),
    include_str!("../../../public/data/world/test.tsv"),
);

fn graph_of(table: &str) -> Graph {
    let mut builder = GraphBuilder::default();
    for line in table.lines() {
        builder.add(Split::Train, line.split('\t').collect::<Vec<_>>().try_into().unwrap());
    }
    builder.finish().unwrap().0
}

fn labels<'a>(graph: &'a Graph, pair: &Duplicate) -> [&'a str; 2] {
    let labels = if pair.kind == LabelKind::Entity { &graph.entities } else { &graph.predicates };
    [pair.variant, pair.kept].map(|id| labels.whole(id))
}

/// `meant` has the label that each variant stands for.
fn assert_finds(graph: &Graph, meant: &HashMap<String, String>) {
    let found = duplicates(graph);
    let meaning = |label: &str| meant.get(label).map_or(label, String::as_str).to_owned();
    let is_right = |pair: &&Duplicate| {
        let [variant, kept] = labels(graph, pair);
        meaning(variant) == meaning(kept)
    };
    for pair in &found {
        println!("{} {:.1} {:?} {}", is_right(&pair), pair.score, labels(graph, pair), pair.reason);
    }
    let first = found.iter().take(3 * meant.len() / 2).filter(is_right);
    let joined: Vec<&str> = first.flat_map(|pair| labels(graph, pair)).collect();
    let missed: Vec<&String> =
        meant.keys().filter(|variant| !joined.contains(&variant.as_str())).collect();
    let right = found.iter().take(25).filter(is_right).count();
    println!(
        "{right} of the first 25 are right, and {} of {} variants are missed: {missed:?}",
        missed.len(),
        meant.len()
    );
    assert!(right >= 21 && 5 * missed.len() <= meant.len());
}

#[test]
fn labels_are_alike_in_the_ways_that_people_vary_them() {
    let cases = [
        ("the ÉCOLE Polytechnique", "Ecole polytechnique", Some(Likeness::SameWords)),
        ("ΑΘΗΝΑ", "Αθήνα", Some(Likeness::SameWords)),
        ("Curie, Marie", "Marie Curie", Some(Likeness::Reordered)),
        ("A. Turing", "Alan Mathison Turing", Some(Likeness::Initials)),
        ("Л. Толстой", "Лев Толстой", Some(Likeness::Initials)),
        ("St. Petersburg", "Saint Petersburg", Some(Likeness::Initials)),
        ("M.I.T.", "Massachusetts Institute of Technology", Some(Likeness::Acronym)),
        ("USA", "United States", Some(Likeness::LongerAcronym)),
        ("Curie", "Marie Curie", Some(Likeness::Part)),
        ("Достоевскии", "Достоевскай", Some(Likeness::Slip)),
        ("Einstien", "Einstein", Some(Likeness::Slip)),
        ("Juergen Mueller", "Jürgen Müller", Some(Likeness::Transcription)),
        ("Pasteur Institute", "Institut Pasteur", Some(Likeness::Reordered)),
        ("Tom Reed", "Thomas Reed", Some(Likeness::Nickname)),
        ("Niger", "Nigeria", None),
        ("Marie Curie", "Pierre Curie", None),
        ("Sudan", "South Sudan", None),
        ("Henry VII", "Henry VIII", None),
        ("Nobel Prize 1903", "Nobel Prize 1904", None),
        ("Nobel Prize in Physics", "Nobel Prize in Chemistry", None),
        ("Vitamin A", "Vitamin B", None),
        ("C", "C++", None),
    ];
    for (short, long, expected) in cases {
        let words = [short, long].map(Words::of);
        assert_eq!(Likeness::of(&words[0], &words[1]), expected, "{short}");
        assert!(expected.is_none() || index::pairs(&words) == [[0, 1]], "{short}");
    }
}

#[test]
fn world_gets_no_confident_suggestion() {
    let graph = graph_of(WORLD);
    let confident = duplicates(&graph).into_iter().filter(Duplicate::is_confident);
    assert_eq!(confident.map(|pair| (labels(&graph, &pair), pair.score)).collect::<Vec<_>>(), []);
}

#[test]
fn the_messy_graphs_variants_are_found() {
    let variants = include_str!("../../../tests/files/answers/messy-variants.tsv").lines();
    let meant = variants
        .map(|line| line.split_once('\t').unwrap())
        .map(|(variant, meant)| (variant.into(), meant.into()));
    assert_finds(&graph_of(include_str!("../../../public/data/messy/train.tsv")), &meant.collect());
}

fn varied(label: &str, way: usize) -> String {
    let mut letters: Vec<char> = label.chars().collect();
    let middle = letters.len() / 2;
    match (way % 6, label.split_once(' ')) {
        (0, _) => return label.to_lowercase(),
        (1, _) => return format!("the {label}"),
        (2, Some((_, rest))) => return format!("{}. {rest}", letters[0]),
        (3, Some(_)) => return label.chars().filter(|letter| letter.is_uppercase()).collect(),
        (2 | 4, _) => letters.swap(middle, middle + 1),
        _ => _ = letters.remove(middle),
    }
    letters.into_iter().collect()
}

#[test]
fn variants_that_are_planted_in_world_are_found() {
    let world = graph_of(WORLD);
    let common =
        |&id: &u32| world.known_about(id).len() >= 5 && world.entities.whole(id).len() >= 5;
    let countries: Vec<u32> = world.entities.ids().filter(common).collect();
    for seed in 0..5 {
        let random = &mut seeded(seed);
        let chosen = countries.choose_multiple(random, 40).map(|&id| world.entities.whole(id));
        let variants: HashMap<&str, String> =
            chosen.enumerate().map(|(way, label)| (label, varied(label, way))).collect();
        let mut meant = HashMap::new();
        let mut table = String::new();
        for line in WORLD.lines() {
            let spelt = |label: &'static str| match variants
                .get(label)
                .filter(|&variant| variant != label && random.random_bool(0.25))
            {
                Some(variant) => {
                    meant.insert(variant.clone(), label.to_owned());
                    variant.as_str()
                }
                None => label,
            };
            table += &(line.split('\t').map(spelt).collect::<Vec<_>>().join("\t") + "\n");
        }
        assert_finds(&graph_of(&table), &meant);
    }
}

#[test]
fn a_declared_pair_comes_first_and_a_link_or_a_clash_keeps_a_pair_apart() {
    let table = "x\towl:sameAs\ty\nGambia\tborders\tZambia\nIceland\tcapital\tR\nIreland\tcapital\tD\nPeru\tcapital\tL\nChile\tcapital\tS";
    let graph = graph_of(table);
    let confident = duplicates(&graph).into_iter().filter(Duplicate::is_confident);
    assert_eq!(confident.map(|pair| labels(&graph, &pair)).collect::<Vec<_>>(), [["y", "x"]]);
}

#[test]
fn a_passive_is_the_inverse_of_its_active() {
    let graph = graph_of(
        "a\tsupervises\tb\na\tsupervises\tc\nd\tsupervised by\te\nd\tlives in\tx\na\tlives in\tx",
    );
    let found = duplicates(&graph);
    assert_eq!(
        Vec::from_iter(found.iter().map(|pair| (labels(&graph, pair), pair.is_inverse))),
        [(["supervised by", "supervises"], true)]
    );
}
