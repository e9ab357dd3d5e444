//! How much of a graph is missing, in words that claim no more than was measured.

use ketgraph_base::text;
use ketgraph_evaluation::chances::{Basis, Chances, PredicateShare};
use ketgraph_graph::{Graph, Loss};

/// With less than this share missing, or this many facts, a graph is called complete, or nearly so.
const HARDLY_ANY: f64 = 0.02;
const HARDLY_ANY_FACTS: f64 = 3.0;
const MOST_NAMED: usize = 3;
const LONGEST_NAME: usize = 40;

fn percent(share: f64) -> String {
    format!("{:.0}%", 100.0 * share)
}

/// None if no predicate has blanks that seem to be gaps.
pub fn blanks(graph: &Graph, chances: &Chances) -> Option<String> {
    let mut with_blanks: Vec<(u32, &PredicateShare)> = (0..).zip(&chances.predicates).collect();
    with_blanks.retain(|entry| entry.1.basis == Basis::Blanks);
    with_blanks.sort_by_key(|entry| std::cmp::Reverse(entry.1.blanks.lacking));
    let in_words = |&(predicate, own): &(u32, &PredicateShare)| {
        let name = text::shortened(graph.predicates.shown(predicate), LONGEST_NAME);
        let all = text::count((own.blanks.lacking + own.blanks.having) as f64);
        let verb = if own.blanks.lacking == 1 { "has" } else { "have" };
        format!("{} of {all} {verb} no “{name}”", text::count(own.blanks.lacking as f64))
    };
    let named: Vec<String> = with_blanks.iter().take(MOST_NAMED).map(in_words).collect();
    let more = match with_blanks.len().saturating_sub(MOST_NAMED) {
        0 => String::new(),
        others => {
            format!(", and there are more under {}", text::counted(others, "other predicate"))
        }
    };
    (!named.is_empty()).then(|| {
        format!("Some things lack what most of their kind have: {}{more}. The chances assume that these blanks are gaps.", named.join("; "))
    })
}

pub fn of_graph(graph: &Graph, chances: &Chances, has_likely_guess: bool) -> String {
    let blanks = blanks(graph, chances);
    let all = chances.missing_facts();
    let with_basis = |is_wanted: fn(Basis) -> bool| {
        let wanted = chances.predicates.iter().filter(|predicate| is_wanted(predicate.basis));
        wanted.map(|predicate| predicate.missing_facts().cautious).sum::<f64>()
    };
    let share = chances.missing_share();
    let facts = text::counted(all.cautious.round() as usize, "fact");
    let is_little = |share: f64, facts: f64| share < HARDLY_ANY || facts < HARDLY_ANY_FACTS;
    let rest = if chances.predicates.iter().all(|predicate| predicate.basis == Basis::Stated) {
        format!("You say that {} of the true facts are missing: {facts}.", percent(share.cautious))
    } else if blanks.is_some() && with_basis(|basis| basis == Basis::Blanks) > all.cautious / 2.0 {
        String::new()
    } else if chances.coverage.part > 0.0
        && is_little(share.cautious, all.cautious)
        && blanks.is_none()
    {
        complete(chances, has_likely_guess)
    } else if with_basis(|basis| basis == Basis::Verdicts) > all.cautious / 2.0 {
        format!(
            "Going by your verdicts, between {} and {} of this graph is missing.",
            percent(share.low),
            percent(share.high)
        )
    } else if with_basis(|basis| basis == Basis::Assumed) > all.cautious / 2.0 {
        format!(
            "At most {} of this graph seems to be missing, and perhaps nothing: its patterns cannot tell a gap from an exception.",
            percent(share.high)
        )
    } else {
        format!(
            "About {} of this graph seems to be missing, which is {facts}, if its surest patterns have no real exceptions.",
            percent(share.cautious)
        )
    };
    blanks
        .into_iter()
        .chain(Some(rest).filter(|rest| !rest.is_empty()))
        .collect::<Vec<_>>()
        .join(" ")
}

fn complete(chances: &Chances, has_likely_guess: bool) -> String {
    let degree = if has_likely_guess { "nearly complete" } else { "complete" };
    let unseen = match chances.coverage.unchecked[..] {
        [] => "Facts that follow no such pattern may still be missing.",
        [Loss::Group] => {
            "Other facts may still be missing, and so may all of a thing's facts with one predicate."
        }
        _ => "Other facts may still be missing, and so may all links between two things.",
    };
    format!(
        "This graph looks {degree} where it can be checked: sure patterns give back {} of its facts. {unseen}",
        percent(chances.coverage.part)
    )
}
