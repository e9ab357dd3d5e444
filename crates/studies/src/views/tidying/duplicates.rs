//! Likely duplicates, to merge or to keep apart.

use foldhash::HashMap;
use ketgraph_base::text;
use ketgraph_duplicates::Duplicate;
use ketgraph_graph::changes::{Change, LabelKind};
use ketgraph_graph::{Graph, Labels, Triple};
use ketgraph_messages::sheet::{Action, Fold, Offer, Sheet, SheetRow};

const MOST_ROWS: usize = 200;
const MOST_EXAMPLES: usize = 4;

pub fn labels_of(graph: &Graph, kind: LabelKind) -> &Labels {
    match kind {
        LabelKind::Entity => &graph.entities,
        LabelKind::Predicate => &graph.predicates,
    }
}

pub fn verdict(pairs: &[&Duplicate]) -> String {
    let likely = pairs.iter().filter(|pair| pair.is_confident()).count();
    let doubtful = pairs.len() - likely;
    let found = match (likely, doubtful) {
        (0, 0) => return "No two labels look like duplicates.".into(),
        (_, 0) => text::counted(likely, "likely duplicate"),
        (0, _) => format!("no likely duplicate, and {}", text::counted(doubtful, "doubtful one")),
        _ => format!(
            "{}, and {}",
            text::counted(likely, "likely duplicate"),
            text::counted(doubtful, "doubtful one")
        ),
    };
    format!("This graph has {found}.")
}

pub fn relation(pair: &Duplicate) -> &'static str {
    match (pair.is_inverse, pair.is_confident()) {
        (true, true) => "is the inverse of",
        (true, false) => "may be the inverse of",
        (false, true) => "is",
        (false, false) => "may be",
    }
}

/// The first few facts of each label in these pairs.
struct Examples(HashMap<(LabelKind, u32), Vec<Triple>>);

impl Examples {
    fn of(graph: &Graph, pairs: &[&Duplicate]) -> Self {
        let labels =
            pairs.iter().flat_map(|pair| [pair.variant, pair.kept].map(|id| (pair.kind, id)));
        let mut facts: HashMap<_, Vec<Triple>> = labels.map(|label| (label, Vec::new())).collect();
        for fact in graph.all_facts() {
            for label in [
                (LabelKind::Entity, fact.subject),
                (LabelKind::Predicate, fact.predicate),
                (LabelKind::Entity, fact.object),
            ] {
                if let Some(own) = facts.get_mut(&label).filter(|own| own.len() < MOST_EXAMPLES) {
                    own.push(fact);
                }
            }
        }
        Self(facts)
    }

    fn fold(&self, graph: &Graph, pair: &Duplicate) -> Fold {
        let facts = [pair.variant, pair.kept].into_iter().flat_map(|id| &self.0[&(pair.kind, id)]);
        Fold {
            title: "Some facts of each".into(),
            lines: facts.map(|&fact| graph.names_of(fact).join(" · ")).collect(),
        }
    }
}

fn row(graph: &Graph, pair: &Duplicate, examples: &Examples) -> SheetRow {
    let kind = pair.kind;
    let labels = labels_of(graph, kind);
    let merging = |from: u32, to: u32| {
        let [from, to] = [from, to].map(|id| labels.whole(id).to_owned());
        Action::Make(if pair.is_inverse {
            Change::Invert { from, to }
        } else {
            Change::Merge { kind, from, to }
        })
    };
    let both = [pair.variant, pair.kept];
    let apart = Change::KeepApart { kind, labels: both.map(|id| labels.whole(id).into()) };
    let sort = if kind == LabelKind::Predicate { "Two predicates. " } else { "" };
    SheetRow {
        words: [labels.shown(pair.variant), relation(pair), labels.shown(pair.kept)]
            .map(String::from),
        note: format!("{sort}{}", pair.reason),
        folds: vec![examples.fold(graph, pair)],
        offers: vec![
            Offer::new("Merge", merging(pair.variant, pair.kept)),
            Offer::new("Merge into the first", merging(pair.kept, pair.variant)),
            Offer::new("Keep apart", Action::Make(apart)),
        ],
    }
}

pub fn sheet(graph: &Graph, pairs: &[&Duplicate]) -> Sheet {
    let advice = match pairs.len() {
        0 => "To merge two by hand, find one among the facts and give it the other's name.".into(),
        1..=MOST_ROWS => "Merging keeps the second name.".into(),
        _ => format!("The best {MOST_ROWS} are shown. Merging keeps the second name."),
    };
    let shown = &pairs[..pairs.len().min(MOST_ROWS)];
    let examples = Examples::of(graph, shown);
    Sheet {
        verdict: format!("{} {advice}", verdict(pairs)),
        offers: Vec::new(),
        rows: shown.iter().map(|pair| row(graph, pair, &examples)).collect(),
    }
}
