//! Whether two things with like labels are one.

use super::likeness::Likeness;
use super::neighbours::Neighbours;
use super::words::Words;
use super::{Duplicate, Evidence, index};
use foldhash::HashMap;
use ketgraph_base::text;
use ketgraph_graph::changes::{LabelKind, quoted};
use ketgraph_graph::vocabulary::is_literal;
use ketgraph_graph::{Graph, Role, Roles, Term};

const SAME_AS_WORDS: [&str; 5] = ["sameas", "issameas", "alsoknownas", "aka", "alias"];

// What each finding adds to the score.
const DECLARED: f64 = 6.0;
const TWO_IDS: f64 = -3.0;
const LINKED: f64 = -5.0;
const LIKE_ROLES: f64 = 1.2;
const UNLIKE_ROLES: f64 = -2.5;
const CLASH: f64 = -2.2;
const RARE_NEIGHBOUR: f64 = 1.2;
const MOST_BY_NEIGHBOURS: f64 = 2.0;
/// A variant has few facts, so each one of its own speaks for a thing of its own.
const OWN_FACT: f64 = -0.3;
const FREE_FACTS: usize = 2;
const MOST_OWN_FACTS: usize = 7;
/// For each further label that a short form fits nearly as well.
const RIVAL: f64 = -0.8;
const NEARLY_AS_WELL: f64 = 1.0;
/// With fewer holders, a role does not show what they never do.
const LEAST_HOLDERS: usize = 4;

struct Judge<'a> {
    graph: &'a Graph,
    roles: &'a Roles,
    neighbours: Neighbours,
    labels: Vec<Words>,
}

/// Without the id that is shown after a name that several have.
fn name(graph: &Graph, entity: u32) -> &str {
    let shown = graph.entities.shown(entity);
    shown.strip_suffix(&format!(" ({})", graph.entities.short(entity))).unwrap_or(shown)
}

impl Judge<'_> {
    /// With the variant first.
    fn likeness(&self, [one, other]: [u32; 2]) -> Option<(Likeness, [u32; 2])> {
        let of = |[short, long]: [u32; 2]| {
            Some((
                Likeness::of(&self.labels[short as usize], &self.labels[long as usize])?,
                [short, long],
            ))
        };
        let both = [[one, other], [other, one]].into_iter().filter_map(of);
        let (likeness, pair) =
            both.max_by(|left, right| left.0.score().total_cmp(&right.0.score()))?;
        Some((likeness, if likeness.is_short_form() { pair } else { self.lesser_first(pair) }))
    }

    /// Of two with as many neighbours, the one with capitals and accents is kept.
    fn lesser_first(&self, mut pair: [u32; 2]) -> [u32; 2] {
        pair.sort_by_key(|&entity| {
            let name = name(self.graph, entity);
            let is_mixed_case =
                name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase);
            (self.neighbours.count(entity), is_mixed_case, !name.is_ascii())
        });
        pair
    }

    fn weigh_roles(&self, [variant, kept]: [u32; 2], evidence: &mut Evidence) {
        let theirs = self.roles.of_entity(kept);
        let own = self.roles.of_entity(variant);
        let fits = |role: &&Role| theirs.iter().any(|&other| self.roles.overlap(**role, other) > 0);
        let is_common = |role: &Role| self.roles.holders(*role) >= LEAST_HOLDERS;
        let fitting = own.iter().filter(fits).count();
        if 2 * fitting > own.len() {
            evidence.add(LIKE_ROLES, "they have like roles");
        } else if fitting == 0 && own.iter().any(is_common) && theirs.iter().any(is_common) {
            evidence.doubt(UNLIKE_ROLES, "they have different roles");
        }
    }

    fn weigh_neighbours(&self, [variant, kept]: [u32; 2], evidence: &mut Evidence) {
        let shared = self.neighbours.shared(variant, kept);
        if let Some(&rarest) = shared.first() {
            let rarity = |&third: &u32| 2.0 / self.neighbours.count(third).max(2) as f64;
            let score =
                (RARE_NEIGHBOUR * shared.iter().map(rarity).sum::<f64>()).min(MOST_BY_NEIGHBOURS);
            let more = if shared.len() > 1 {
                format!(" and {} more", text::count((shared.len() - 1) as f64))
            } else {
                String::new()
            };
            evidence.add(
                score,
                format!("both are linked to {}{more}", quoted(self.graph.entities.shown(rarest))),
            );
        }
        if self.neighbours.are_linked(variant, kept) {
            evidence.doubt(LINKED, "a fact links one to the other");
        }
        let own = self.neighbours.count(variant).min(self.neighbours.count(kept)) - shared.len();
        evidence.score += OWN_FACT * own.saturating_sub(FREE_FACTS).min(MOST_OWN_FACTS) as f64;
    }

    fn weigh_clashes(&self, [variant, kept]: [u32; 2], evidence: &mut Evidence) {
        for own in self
            .graph
            .known_about(variant)
            .chunk_by(|left, right| left.predicate == right.predicate)
        {
            let predicate = own[0].predicate;
            if let ([own], [theirs]) = (own, self.graph.known_answers(kept, predicate))
                && self.neighbours.is_single_valued(predicate)
                && own.object != theirs.object
                && self.likeness([own.object, theirs.object]).is_none()
            {
                evidence.doubt(
                    CLASH,
                    format!("they differ in {}", quoted(self.graph.predicates.shown(predicate))),
                );
            }
        }
    }

    fn judged(&self, pair: [u32; 2]) -> Option<Duplicate> {
        let (likeness, pair) = self.likeness(pair)?;
        let mut evidence = Evidence::default();
        if name(self.graph, pair[0]) == name(self.graph, pair[1]) {
            evidence.add(likeness.score() + TWO_IDS, "Two ids have this name");
        } else {
            evidence.add(likeness.score(), likeness.in_words());
        }
        self.weigh_roles(pair, &mut evidence);
        self.weigh_neighbours(pair, &mut evidence);
        self.weigh_clashes(pair, &mut evidence);
        Some(Duplicate { is_short_form: likeness.is_short_form(), ..duplicate(pair, &evidence) })
    }

    fn declared(&self) -> Vec<Duplicate> {
        let predicates = &self.graph.predicates;
        let says_same =
            |&id: &u32| SAME_AS_WORDS.contains(&Words::of(predicates.shown(id)).joined.as_str());
        let same_as: Vec<u32> =
            predicates.ids().filter(says_same).chain(Term::SAME_AS.among(predicates)).collect();
        let mut found = Vec::new();
        for &fact in self.graph.train() {
            if same_as.contains(&fact.predicate)
                && fact.subject != fact.object
                && !self.graph.is_description(fact)
            {
                let mut evidence = Evidence::default();
                evidence.add(
                    DECLARED,
                    format!("The graph joins them by {}", quoted(predicates.shown(fact.predicate))),
                );
                found.push(duplicate(self.lesser_first([fact.object, fact.subject]), &evidence));
            }
        }
        found
    }
}

fn duplicate([variant, kept]: [u32; 2], evidence: &Evidence) -> Duplicate {
    Duplicate {
        kind: LabelKind::Entity,
        variant,
        kept,
        is_inverse: false,
        is_short_form: false,
        reason: evidence.in_words(),
        score: evidence.score,
    }
}

/// A short form stands for one thing. Its best match loses by each near rival, and the others lose more.
fn weigh_rivals(judge: &Judge, matches: &mut [Duplicate]) {
    matches.sort_by(|left, right| right.score.total_cmp(&left.score));
    let best = matches[0].clone();
    let is_rival = |other: &Duplicate| {
        other.kept != best.kept && judge.likeness([other.kept, best.kept]).is_none()
    };
    let near = matches
        .iter()
        .filter(|other| is_rival(other) && other.score > best.score - NEARLY_AS_WELL)
        .count();
    for pair in matches {
        pair.score += RIVAL * (near + usize::from(is_rival(pair))) as f64;
        if near > 0 {
            pair.reason += " The short form fits other labels too.";
        }
    }
}

pub fn duplicates(graph: &Graph, roles: &Roles) -> Vec<Duplicate> {
    let words = |entity| {
        let label = graph.entities.whole(entity);
        if is_literal(label) && !label.ends_with('"') {
            Words::default()
        } else {
            Words::of(name(graph, entity))
        }
    };
    let mut labels: Vec<Words> = graph.entities.ids().map(words).collect();
    for &fact in graph.train().iter().filter(|&&fact| graph.is_description(fact)) {
        labels[fact.object as usize] = Words::default();
    }
    let judge = Judge { graph, roles, neighbours: Neighbours::of(graph), labels };
    let mut found = judge.declared();
    let mut by_short_form = HashMap::<u32, Vec<Duplicate>>::default();
    for pair in index::pairs(&judge.labels).into_iter().filter_map(|pair| judge.judged(pair)) {
        if pair.is_short_form {
            by_short_form.entry(pair.variant).or_default().push(pair);
        } else {
            found.push(pair);
        }
    }
    for mut matches in by_short_form.into_values() {
        weigh_rivals(&judge, &mut matches);
        found.extend(matches);
    }
    found
}
