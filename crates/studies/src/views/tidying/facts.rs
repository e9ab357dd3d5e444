//! All facts, searched by a few words, to be edited by hand.

use super::duplicates::labels_of;
use ketgraph_base::text;
use ketgraph_graph::changes::{self, Change, Fact, LabelKind};
use ketgraph_graph::vocabulary::is_literal;
use ketgraph_graph::{Graph, Labels, Triple};
use ketgraph_messages::sheet::{Action, Offer, Sheet, SheetRow};
use std::cmp::Reverse;
use unicode_normalization::UnicodeNormalization;

const MOST_FACTS: usize = 50;
const MOST_LABELS: usize = 4;
/// Each has a bit of a `WordSet`.
const MOST_WORDS: usize = 31;

/// Which of the typed words a label has.
type WordSet = u32;

fn plain(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    text.nfd()
        .filter(|symbol| !('\u{300}'..='\u{36f}').contains(symbol))
        .collect::<String>()
        .to_lowercase()
}

fn words_in(labels: &Labels, words: &[&str]) -> Vec<WordSet> {
    let of_label = |id| {
        let text = plain(labels.shown(id));
        let has = |word: &str| text.contains(word) || labels.short(id).eq_ignore_ascii_case(word);
        words.iter().enumerate().map(|(place, word)| WordSet::from(has(word)) << place).sum()
    };
    labels.ids().map(of_label).collect()
}

fn whole(graph: &Graph, fact: Triple) -> Fact {
    graph.labels_of(fact).map(String::from)
}

fn turning(graph: &Graph, fact: Triple, is_undirected: bool) -> Option<Offer> {
    let can_turn = !is_undirected
        && fact.subject != fact.object
        && !is_literal(graph.entities.whole(fact.object));
    let old = whole(graph, fact);
    let change =
        Change::Replace { new: Some(changes::turned(&old)), old: Some(old), is_undirected };
    can_turn.then(|| Offer::new("Turn round", Action::Make(change)))
}

fn replacing(graph: &Graph, fact: Triple, new: Option<Fact>, is_undirected: bool) -> Change {
    Change::Replace { old: Some(whole(graph, fact)), new, is_undirected }
}

/// What can be done about a suspected mistake.
pub fn mending(graph: &Graph, fact: Triple, likelier: Option<Triple>) -> Vec<Offer> {
    let is_undirected = graph.is_symmetric(fact.predicate);
    let by = |new| Action::Make(replacing(graph, fact, new, is_undirected));
    let replacement = likelier.map(|other| {
        let label = format!("Replace by {}", changes::quoted(graph.entities.shown(other.object)));
        Offer::new(label, by(Some(whole(graph, other))))
    });
    let keeping =
        Offer::new("It is right", Action::Make(Change::Keep { fact: whole(graph, fact) }));
    [
        replacement,
        turning(graph, fact, is_undirected),
        Some(Offer::new("Delete", by(None))),
        Some(keeping),
    ]
    .into_iter()
    .flatten()
    .collect()
}

fn fact_row(graph: &Graph, fact: Triple, is_undirected: bool) -> SheetRow {
    let names = graph.names_of(fact).map(String::from);
    let editing = Offer::new(
        "Edit",
        Action::Fill(replacing(graph, fact, Some(names.clone()), is_undirected)),
    );
    let deleting = Offer::new("Delete", Action::Make(replacing(graph, fact, None, is_undirected)));
    let offers = [Some(editing), turning(graph, fact, is_undirected), Some(deleting)];
    SheetRow { words: names, offers: offers.into_iter().flatten().collect(), ..SheetRow::default() }
}

fn label_row(graph: &Graph, kind: LabelKind, id: u32, facts: usize) -> SheetRow {
    let labels = labels_of(graph, kind);
    let label = || labels.whole(id).to_owned();
    let name = labels.shown(id).to_owned();
    let (sort, own_offer) = match kind {
        LabelKind::Entity => ("a thing", Offer::new("Its guesses", Action::ShowGuesses(label()))),
        LabelKind::Predicate => (
            "a predicate",
            Offer::new(
                "Inverse of…",
                Action::Fill(Change::Invert { from: label(), to: String::new() }),
            ),
        ),
    };
    SheetRow {
        words: [
            name.clone(),
            format!("is {sort} in {}", text::counted(facts, "fact")),
            String::new(),
        ],
        offers: vec![
            Offer::new(
                "Rename or merge",
                Action::Fill(Change::Rename { kind, from: label(), to: name }),
            ),
            own_offer,
            Offer::new("Delete", Action::Make(Change::Delete { kind, label: label() })),
        ],
        ..SheetRow::default()
    }
}

/// The labels that have all the words, the shortest first.
fn label_rows(
    graph: &Graph,
    facts: &[Triple],
    kind: LabelKind,
    found: &[WordSet],
    all: WordSet,
) -> Vec<SheetRow> {
    let labels = labels_of(graph, kind);
    let mut ids: Vec<u32> =
        labels.ids().filter(|&id| all != 0 && found[id as usize] == all).collect();
    ids.sort_by_key(|&id| labels.shown(id).len());
    let row = |id: u32| {
        let has_it = |fact: &&Triple| match kind {
            LabelKind::Entity => fact.subject == id || fact.object == id,
            LabelKind::Predicate => fact.predicate == id,
        };
        label_row(graph, kind, id, facts.iter().filter(has_it).count())
    };
    ids.into_iter().take(MOST_LABELS).map(row).collect()
}

pub fn facts(graph: &Graph, undirected: &[u32], search: &str) -> Sheet {
    let search = plain(search);
    let words: Vec<&str> = search.split_whitespace().take(MOST_WORDS).collect();
    let all_words: WordSet = (1 << words.len()) - 1;
    let in_entities = words_in(&graph.entities, &words);
    let in_predicates = words_in(&graph.predicates, &words);
    let all = graph.all_facts();
    let mut rows = label_rows(graph, &all, LabelKind::Entity, &in_entities, all_words);
    rows.extend(label_rows(graph, &all, LabelKind::Predicate, &in_predicates, all_words));

    let has_words = |fact: &Triple| {
        let ends = in_entities[fact.subject as usize] | in_entities[fact.object as usize];
        ends | in_predicates[fact.predicate as usize] == all_words
    };
    let mut found: Vec<Triple> = all.iter().copied().filter(has_words).collect();
    found.sort_by_key(|fact| Reverse(in_entities[fact.subject as usize].count_ones()));
    let row = |&fact: &Triple| fact_row(graph, fact, undirected.contains(&fact.predicate));
    rows.extend(found.iter().take(MOST_FACTS).map(row));

    let count = if words.is_empty() {
        format!("The graph has {}.", text::counted(all.len(), "fact"))
    } else {
        format!(
            "The search finds {} of {}.",
            text::count(found.len() as f64),
            text::counted(all.len(), "fact")
        )
    };
    let part = if found.len() > MOST_FACTS {
        format!(" The first {MOST_FACTS} are shown.")
    } else {
        String::new()
    };
    let adding = Change::Replace { old: None, new: Some(Fact::default()), is_undirected: false };
    Sheet {
        verdict: count + &part,
        offers: vec![Offer::new("Add a fact", Action::Fill(adding))],
        rows,
    }
}
