//! What a list of missing facts comes to, in a sentence or two.

use ketgraph_base::text;
use ketgraph_evaluation::classical::Objection;
use ketgraph_evaluation::missing::{Basis, Chances, Listing};

/// With less than this share missing, or this many facts, a graph is called complete, or nearly so.
const HARDLY_ANY: f64 = 0.02;
const HARDLY_ANY_FACTS: f64 = 3.0;
pub(super) const LIKELY: f64 = 0.5;
const LONGEST_LIST: usize = 300;

pub fn verdict(listing: &Listing) -> String {
    format!("{}{}", known_links(listing).unwrap_or_default(), of_guesses(listing))
}

/// Where the scope is two entities.
fn known_links(Listing { graph, scope, .. }: &Listing) -> Option<String> {
    let (&[subject], &[object]) = (scope.subjects.as_deref()?, scope.objects.as_deref()?) else {
        return None;
    };
    let between = |from, to| graph.known_about(from).iter().filter(move |fact| fact.object == to);
    let backward = between(object, subject)
        .filter(|fact| subject != object && !graph.is_symmetric(fact.predicate));
    let links: Vec<String> = between(subject, object)
        .chain(backward)
        .map(|&fact| graph.names_of(fact).join(" "))
        .collect();
    Some(if links.is_empty() {
        "No known fact links the two. ".into()
    } else {
        format!("Known: {}. ", text::shortened(&links.join("; "), LONGEST_LIST))
    })
}

fn of_guesses(listing: &Listing) -> String {
    if listing.trial.is_none() {
        return "These are first guesses. Better ones follow, with their chances.".into();
    }
    if listing.facts.is_empty() {
        return why_empty(listing);
    }
    let Some(chances) = &listing.chances else {
        return "This graph has too few facts to measure chances, so the guesses are in order of strength.".into();
    };
    let each = || listing.facts.iter().filter_map(|listed| listed.chance);
    let expected = match each().sum::<f64>().round() {
        0.0 => "probably none is true".into(),
        1.0 => "about one should be true".into(),
        sum => format!("about {} should be true", text::count(sum)),
    };
    let guesses = match listing.facts.len() {
        1 => format!(
            "Its one guess is {} to be true.",
            if each().sum::<f64>() >= LIKELY { "likely" } else { "unlikely" }
        ),
        count => format!("Of the first {} guesses, {expected}.", text::count(count as f64)),
    };
    if listing.scope.names_entities() {
        return guesses;
    }
    format!("{} {guesses}", completeness(chances, each().any(|chance| chance >= LIKELY)))
}

fn completeness(chances: &Chances, has_likely_guess: bool) -> String {
    let share = format!("{:.0}%", 100.0 * chances.missing_share());
    let facts = text::counted(chances.expected_missing().round() as usize, "fact");
    let all_are = |basis| chances.predicates.iter().all(|predicate| predicate.basis == basis);
    if all_are(Basis::Stated) {
        format!("You say that {share} of the true facts are missing: {facts}.")
    } else if all_are(Basis::Assumed) {
        format!(
            "No pattern of this graph is sure enough to tell how much is missing, so the chances assume {share}."
        )
    } else if chances.missing_share() >= HARDLY_ANY
        && chances.expected_missing() >= HARDLY_ANY_FACTS
    {
        format!("About {share} of this graph seems to be missing: {facts}.")
    } else if has_likely_guess {
        "This graph looks nearly complete.".into()
    } else {
        "This graph looks complete: where its patterns are sure, no fact is lacking.".into()
    }
}

fn why_empty(listing: &Listing) -> String {
    let set_aside = &listing.found.guesses.set_aside;
    let is_narrowed = listing.scope.names_entities();
    match set_aside.iter().max_by_key(|entry| entry.1) {
        Some((Objection::SecondObject | Objection::SecondSubject, _)) if !is_narrowed => {
            "There is no guess, because every one was set aside as implausible. Here a thing has only one link of each kind, \
             as in a tree, and the guesses would give it a second."
                .into()
        }
        Some((objection, _)) => format!(
            "There is no guess, because every one was set aside as implausible. The commonest cause: {}.",
            objection.reason()
        ),
        None if listing.scope.predicates.is_empty() => {
            "There is no guess, because no predicate is guessed. Labels, literals and the schema must be asked for.".into()
        }
        None if is_narrowed => "There is no guess: no pattern of this graph leads to such a fact.".into(),
        None => "There is no guess: the patterns of this graph lead only to facts that it already has.".into(),
    }
}
