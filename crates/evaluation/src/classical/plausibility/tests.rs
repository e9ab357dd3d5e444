use super::*;
use ketgraph_formats::builtin_graph;
use ketgraph_graph::Split;
use ketgraph_graph::generated::family_tree;
use ketgraph_graph::testing::{fact, graph_of, random_graph};

fn objection(facts: &str, guess: &str) -> Option<Objection> {
    let graph = Arc::new(graph_of(facts));
    Plausibility::of(graph.clone()).objection(fact(&graph, guess))
}

fn repeated(times: usize, fact: impl Fn(usize) -> String) -> String {
    (0..times).map(fact).collect::<Vec<_>>().join(",")
}

#[test]
fn each_rule_holds_only_where_training_keeps_it() {
    let objection = |guess| {
        objection(
            "a in x, b in x, a heads x, b heads y, a likes a, a likes b, b likes a, c once x",
            guess,
        )
    };
    assert_eq!(objection("c in c"), Some(Objection::SelfLink));
    assert_eq!(objection("a in y"), Some(Objection::SecondObject));
    assert_eq!(objection("c heads x"), Some(Objection::SecondSubject));
    assert_eq!(["c in x", "b likes b", "a likes c", "c once y"].map(objection), [None; 4]);
}

#[test]
fn a_few_exceptions_leave_a_rule_standing_and_many_do_not() {
    let homes = repeated(100, |one| format!("s{one} in x{}", one % 3));
    let with =
        |exceptions| format!("{homes},{}", repeated(exceptions, |one| format!("s{one} in s{one}")));
    assert_eq!(objection(&with(2), "s50 in x0"), Some(Objection::SecondObject));
    assert_eq!(objection(&with(2), "s50 in s50"), Some(Objection::SelfLink));
    assert_eq!(objection(&with(8), "s50 in s50"), None);
}

#[test]
fn nobody_gets_a_third_parent_but_a_second_is_allowed() {
    let both = repeated(12, |one| format!("c{one} parent m{}, c{one} parent f{one}", one % 5));
    let facts = format!("{both}, d parent m1, e parent m1");
    assert_eq!(objection(&facts, "c1 parent m2"), Some(Objection::TooManyObjects));
    assert_eq!(objection(&facts, "d parent m2"), None);
}

#[test]
fn in_a_family_no_woman_is_a_brother_and_no_sister_a_daughter() {
    let graph = Arc::new(family_tree(1, 10));
    let rules = Plausibility::of(graph.clone());
    let [brother, sister, daughter] =
        ["has brother", "has sister", "has daughter"].map(|name| graph.predicate(name).unwrap());
    let with =
        |predicate| graph.train().iter().copied().filter(move |fact| fact.predicate == predicate);
    assert!(with(sister).all(|fact| !rules.allows(Triple { predicate: daughter, ..fact })));
    let stranger = with(daughter).next_back().unwrap().object;
    let first = with(brother).next().unwrap();
    assert!(
        rules.kinds.forbids(Triple { object: stranger, ..first }) && !rules.kinds.forbids(first)
    );
}

#[test]
fn nothing_becomes_its_own_ancestor() {
    let tree = repeated(40, |one| format!("n{} under n{}", one + 1, one / 2));
    assert_eq!(objection(&tree, "n0 under n30"), Some(Objection::Cycle));
    assert_eq!(objection(&format!("{tree}, n0 under n39, x on y"), "x under n30"), None);
}

#[test]
fn declared_disjointness_reaches_subclasses() {
    let facts = "Herb owl:disjointWith Unit, Mint rdfs:subClassOf Herb, hour rdf:type Unit, hour rdf:type Thing, \
        sage rdf:type Mint, sage rdf:type Thing, x rdf:type Thing";
    assert_eq!(
        ["hour rdf:type Mint", "sage rdf:type Unit"].map(|guess| objection(facts, guess)),
        [Some(Objection::Disjoint); 2]
    );
    assert_eq!(
        ["sage rdf:type Herb", "x rdf:type Unit"].map(|guess| objection(facts, guess)),
        [None; 2]
    );
}

#[test]
fn no_training_fact_is_set_aside_and_hardly_any_that_is_held_out() {
    for seed in 0..100 {
        let graph = Arc::new(random_graph(seed, 2 + seed as u32 % 20, 4, 1 + 3 * seed as usize));
        let rules = Plausibility::of(graph.clone());
        assert!(graph.train().iter().all(|&fact| rules.allows(fact)));
    }
    for name in ["world", "umls", "nations", "kinship"] {
        let graph = Arc::new(builtin_graph(name).unwrap());
        let rules = Plausibility::of(graph.clone());
        let set_aside =
            graph.facts(Split::Valid).iter().filter(|&&fact| !rules.allows(fact)).count();
        assert!(20 * set_aside <= graph.facts(Split::Valid).len(), "{name}: {set_aside}");
    }
}
