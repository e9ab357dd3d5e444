//! What a list of missing facts comes to, in a sentence or two.

use super::completeness;
use ketgraph_base::text;
use ketgraph_evaluation::classical::Objection;
use ketgraph_evaluation::missing::{LIKELY, Listing, Range};

/// A count that may be higher by this part of the list is given by its range first.
const WIDE: f64 = 0.35;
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
        let chances = listing.chances.as_ref().filter(|_| !listing.scope.names_entities());
        let blanks = chances.and_then(|chances| completeness::blanks(&listing.graph, chances));
        return [why_empty(listing)].into_iter().chain(blanks).collect::<Vec<_>>().join(" ");
    }
    let Some((chances, true_facts)) = listing.chances.as_ref().zip(listing.true_facts()) else {
        return "This graph has too few facts to measure chances, so the guesses are in order of strength.".into();
    };
    let guesses = how_many_are_true(listing.facts.len(), true_facts);
    if listing.scope.names_entities() {
        return guesses;
    }
    let has_likely_guess = listing.facts.iter().any(|listed| listed.chance() >= Some(LIKELY));
    format!("{} {guesses}", completeness::of_graph(&listing.graph, chances, has_likely_guess))
}

fn how_many_are_true(listed: usize, Range { low, cautious, high }: Range) -> String {
    if listed == 1 {
        let degree = if cautious >= LIKELY { "likely" } else { "unlikely" };
        return format!("Its one guess is {degree} to be true.");
    }
    let ends = if low == 0.0 {
        format!("at most {}", text::count(high))
    } else {
        format!("between {} and {}", text::count(low), text::count(high))
    };
    let expected = if high - cautious > WIDE * listed as f64 {
        let is_open = low == 0.0 && high >= listed as f64;
        let claim = if is_open {
            "any number may be true".into()
        } else {
            format!("{ends} should be true")
        };
        format!("{claim}. The chances take the cautious view, of about {}", text::count(cautious))
    } else if cautious < 0.5 {
        format!("probably none is true, and {ends}")
    } else {
        format!("about {} should be true ({ends})", text::count(cautious))
    };
    format!("Of the first {} guesses, {expected}.", text::count(listed as f64))
}

fn why_empty(listing: &Listing) -> String {
    if listing.lacks_pattern {
        return "There is no guess worth listing, because this graph has too little pattern: hidden facts are rarely found \
                again. It would help to have more facts about each thing, and one spelling for each thing and predicate."
            .into();
    }
    let set_aside = &listing.found.guesses.set_aside;
    let is_narrowed = listing.scope.names_entities();
    match set_aside.iter().max_by_key(|entry| entry.1) {
        Some((Objection::SecondObject | Objection::SecondSubject, _)) if !is_narrowed => {
            "There is no guess, because every one was set aside as implausible. Things here already have as many links of each kind as is usual, \
             as in a tree."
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
