//! Things about a graph that its owner should know. Nothing here changes it.

use super::{Graph, Labels, Split, Triple, run_of, sorted_once};
use foldhash::{HashMap, HashMapExt};
use ketgraph_base::text::{counted, excerpt};
use std::collections::BTreeMap;
use unicode_normalization::UnicodeNormalization;

/// Two predicates are inverses if this share of each one's facts is a fact of the other, reversed.
const INVERSE_SHARE: f64 = 0.8;
/// Pairs of entities with more predicates than this are passed over, to keep the time linear.
const MOST_PREDICATES_A_PAIR: usize = 64;

const LEAST_FACTS_TO_JUDGE: usize = 20;
const MOST_PREDICATES_A_FACT: f64 = 0.8;

pub fn warnings(graph: &Graph) -> Vec<String> {
    let mut warnings: Vec<String> =
        [&graph.entities, &graph.predicates].into_iter().filter_map(case_twins).collect();
    warnings.extend(dot_twins(&graph.entities).into_iter().chain(a_predicate_for_each_fact(graph)));
    warnings.extend(
        unseen_entities(graph)
            .into_iter()
            .chain(repeated_across_splits(graph))
            .chain(inverse_predicates(graph)),
    );
    warnings
}

fn dot_twins(labels: &Labels) -> Option<String> {
    let all = || labels.ids().map(|id| labels.whole(id));
    let dotted: HashMap<&str, &str> =
        all().filter_map(|label| Some((label.strip_suffix('.')?.trim_end(), label))).collect();
    let twins: Vec<(&str, &str)> =
        all().filter_map(|label| Some((label, *dotted.get(label)?))).collect();
    let (bare, dotted) = twins.first()?;
    Some(format!(
        "Kept apart, though differing only by a final dot: {}, such as “{}” and “{}”. If the dot ends a row of a table, set final-dot to drop.",
        counted(twins.len(), "label pair"),
        excerpt(bare),
        excerpt(dotted)
    ))
}

fn a_predicate_for_each_fact(graph: &Graph) -> Option<String> {
    let facts: usize = Split::ALL.iter().map(|&split| graph.facts(split).len()).sum();
    let predicates = graph.predicates.count();
    (facts >= LEAST_FACTS_TO_JUDGE && predicates as f64 > MOST_PREDICATES_A_FACT * facts as f64)
        .then(|| {
            format!(
                "Nearly every fact has a predicate of its own: {} in {}. Is that the right column?",
                counted(predicates, "predicate"),
                counted(facts, "fact")
            )
        })
}

fn as_it_looks(label: &str) -> String {
    let lowered = if label.is_ascii() {
        label.to_lowercase()
    } else {
        label.nfkc().collect::<String>().to_lowercase()
    };
    if lowered.contains(char::is_whitespace) {
        lowered.split_whitespace().collect::<Vec<_>>().join(" ")
    } else {
        lowered
    }
}

fn case_twins(labels: &Labels) -> Option<String> {
    let mut first_of = HashMap::new();
    let twins: Vec<_> = (labels.ids())
        .map(|id| (*first_of.entry(as_it_looks(labels.whole(id))).or_insert(id), id))
        .filter(|(first, id)| first != id)
        .collect();
    let [one, other] = <[u32; 2]>::from(*twins.first()?).map(|id| excerpt(labels.whole(id)));
    Some(format!(
        "Kept apart, though differing only by case, spacing or width: {}, such as “{one}” and “{other}”.",
        counted(twins.len(), "label pair")
    ))
}

fn unseen_entities(graph: &Graph) -> Vec<String> {
    let mut seen = vec![false; graph.entities.count()];
    graph
        .train()
        .iter()
        .flat_map(|fact| [fact.subject, fact.object])
        .for_each(|entity| seen[entity as usize] = true);
    let warning = |(split, noun)| {
        let unseen = graph
            .facts(split)
            .iter()
            .filter(|fact| !seen[fact.subject as usize] || !seen[fact.object as usize])
            .count();
        (unseen > 0).then(|| {
            format!(
                "Kept and scored, though with an entity unseen in training: {}.",
                counted(unseen, noun)
            )
        })
    };
    [(Split::Valid, "validation fact"), (Split::Test, "test fact")]
        .into_iter()
        .filter_map(warning)
        .collect()
}

fn repeated_across_splits(graph: &Graph) -> Option<String> {
    let repeats = |split| {
        graph.facts(split).iter().copied().filter(move |&fact| graph.split_of(fact) != Some(split))
    };
    let repeated = sorted_once(repeats(Split::Valid).chain(repeats(Split::Test)).collect()).len();
    (repeated > 0).then(|| {
        format!("In more than one split, which flatters the scores: {}.", counted(repeated, "fact"))
    })
}

fn inverse_predicates(graph: &Graph) -> Option<String> {
    // Sorted by their two entities, the facts that mirror each other come together.
    let ends = |fact: &Triple| (fact.subject.min(fact.object), fact.subject.max(fact.object));
    let mut facts = graph.all_facts();
    facts.sort_unstable_by_key(|fact| (ends(fact), fact.subject));
    let mut sizes = vec![0usize; graph.predicates.count()];
    let mut mirrored = BTreeMap::<_, usize>::new();
    for group in facts.chunk_by(|left, right| ends(left) == ends(right)) {
        for fact in group {
            sizes[fact.predicate as usize] += 1;
            let back = run_of(group, fact.object, |other| other.subject);
            if back.len() <= MOST_PREDICATES_A_PAIR {
                for other in back.iter().filter(|other| other.predicate > fact.predicate) {
                    *mirrored.entry([fact.predicate, other.predicate]).or_default() += 1;
                }
            }
        }
    }
    mirrored.retain(|pair, &mut both| {
        both >= 2 && pair.iter().all(|&id| both as f64 >= INVERSE_SHARE * sizes[id as usize] as f64)
    });
    let [one, other] = mirrored.keys().next()?.map(|id| excerpt(graph.predicates.shown(id)));
    Some(format!(
        "Predicates that are inverses of each other: {}, such as “{one}” and “{other}”. A fact held out from one is \
         often given away by the other.",
        counted(mirrored.len(), "pair")
    ))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::GraphBuilder;

    #[test]
    fn leaks_and_unseen_entities_are_counted() {
        let mut builder = GraphBuilder::default();
        for [parent, child] in [["a", "b"], ["a", "c"], ["b", "d"]] {
            builder.add(Split::Train, [parent, "parent", child]);
            builder.add(Split::Train, [child, "child", parent]);
        }
        builder.add(Split::Test, ["a", "parent", "b"]);
        builder.add(Split::Test, ["a", "knows", "z"]);
        let warnings = warnings(&builder.finish().unwrap().0);
        assert_eq!(warnings.len(), 3);
        assert!(warnings[0].ends_with("unseen in training: 1 test fact."));
        assert!(warnings[1].ends_with("flatters the scores: 1 fact."));
        assert!(warnings[2].contains("1 pair, such as “child” and “parent”"));
    }
}
