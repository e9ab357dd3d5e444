//! Whether two predicates say the same, from the same end or from opposite ones.

use super::wording::{Kinship, Wording};
use super::{Duplicate, Evidence, index};
use ketgraph_base::text;
use ketgraph_graph::changes::LabelKind;
use ketgraph_graph::{Graph, Role, Roles, Triple, run_of, sorted_once};

// What each finding adds to the score.
const SAME_KINDS: f64 = 1.0;
const OTHER_KINDS: f64 = -3.5;
const SAME_PAIRS: f64 = 4.5;
const OTHER_ANSWERS: f64 = -2.0;
/// For reading two labels from opposite ends where their grammar does not, or the other way round.
const AGAINST_GRAMMAR: f64 = -0.3;

/// Two roles are of one kind of thing if the roles of their holders are this alike.
const ALIKE: f64 = 0.25;
const LEAST_SHARED_PAIRS: usize = 2;
/// A word, or a pair of things, with more predicates than this tells nothing.
const MOST_IN_A_GROUP: usize = 30;

struct Judge<'a> {
    graph: &'a Graph,
    roles: &'a Roles,
    wordings: Vec<Wording>,
    /// By predicate, sorted.
    facts: Vec<Vec<Triple>>,
}

impl Kinship {
    fn score(self) -> f64 {
        match self {
            Self::SameWords => 5.0,
            Self::SameStems => 2.0,
            Self::Slip | Self::Synonyms => 1.2,
            Self::SharedWord => -0.6,
            Self::Unrelated => -2.5,
        }
    }

    fn in_words(self) -> &'static str {
        match self {
            Self::SameWords => "They differ only in case or punctuation",
            Self::SameStems => "They are forms of the same words",
            Self::Slip => "They differ by one slip of spelling",
            Self::Synonyms => "Their words often mean the same",
            Self::SharedWord => "They have a word in common",
            Self::Unrelated => "Their labels differ",
        }
    }
}

impl Judge<'_> {
    /// None if there are none.
    fn companions(&self, role: Role) -> Option<Vec<Role>> {
        let others: Vec<Role> = self.roles.companions(role, 1).map(|other| other.role).collect();
        (!others.is_empty()).then_some(others)
    }

    /// None where the holders of one have no other role to tell by.
    fn are_of_a_kind(&self, one: Role, other: Role) -> Option<bool> {
        if self.roles.overlap(one, other) > 0 {
            return Some(true);
        }
        let own = &self.companions(one)?;
        let theirs = &self.companions(other)?;
        let product = |one: Role, other: Role, among: &[Role]| {
            among
                .iter()
                .map(|&third| {
                    (self.roles.overlap(one, third) * self.roles.overlap(other, third)) as f64
                })
                .sum::<f64>()
        };
        Some(
            product(one, other, own)
                >= ALIKE * (product(one, one, own) * product(other, other, theirs)).sqrt(),
        )
    }

    fn has_numbers_as_objects(&self, predicate: u32) -> bool {
        let facts = &self.facts[predicate as usize];
        let is_number = |fact: &&Triple| {
            self.graph
                .entities
                .shown(fact.object)
                .starts_with(|symbol: char| symbol.is_ascii_digit())
        };
        2 * facts.iter().filter(is_number).count() > facts.len()
    }

    fn weigh_kinds(&self, [variant, kept]: [u32; 2], is_inverse: bool, evidence: &mut Evidence) {
        let mut ends = [Role::SubjectOf(variant), Role::ObjectOf(variant)];
        if is_inverse {
            ends.reverse();
        }
        let fits = [
            self.are_of_a_kind(ends[0], Role::SubjectOf(kept)),
            self.are_of_a_kind(ends[1], Role::ObjectOf(kept)),
        ];
        if fits.contains(&Some(false))
            || self.has_numbers_as_objects(variant) != self.has_numbers_as_objects(kept)
        {
            evidence.doubt(OTHER_KINDS, "they join different kinds of thing");
        } else if fits.contains(&Some(true)) {
            evidence.add(SAME_KINDS, "they join the same kinds of thing");
        }
    }

    fn weigh_facts(&self, [variant, kept]: [u32; 2], is_inverse: bool, evidence: &mut Evidence) {
        let as_kept = |fact: &Triple| Triple {
            predicate: kept,
            ..if is_inverse { fact.transposed() } else { *fact }
        };
        let own = sorted_once(self.facts[variant as usize].iter().map(as_kept).collect());
        let theirs = &self.facts[kept as usize];
        let shared = own.iter().filter(|fact| theirs.binary_search(fact).is_ok()).count();
        if shared >= LEAST_SHARED_PAIRS {
            // One that merely implies the other, as "capital of" does "located in", has a small part of all pairs.
            let part = shared as f64 / (own.len() + theirs.len() - shared) as f64;
            evidence.add(
                SAME_PAIRS * part * part,
                format!("{} are joined by both", text::counted(shared, "pair")),
            );
        }
        let mut with_both = 0;
        let mut differing = 0;
        for answers in own.chunk_by(|left, right| left.subject == right.subject) {
            let others = run_of(theirs, answers[0].subject, |fact| fact.subject);
            with_both += usize::from(!others.is_empty());
            differing += usize::from(others.len() == 1 && !answers.contains(&others[0]));
        }
        if differing >= 3 && 2 * differing > with_both {
            evidence.doubt(OTHER_ANSWERS, "things that have both mostly have different answers");
        }
    }

    fn judged(&self, mut pair: [u32; 2]) -> Option<Duplicate> {
        pair.sort_by_key(|&predicate| self.facts[predicate as usize].len());
        let [variant, kept] = pair.map(|predicate| &self.wordings[predicate as usize]);
        let kinship = variant.kinship(kept);
        let is_its_passive = kinship == Kinship::SameStems && variant.is_passive != kept.is_passive;
        let read = |is_inverse: bool| {
            let mut evidence = Evidence::default();
            evidence.add(kinship.score(), kinship.in_words());
            evidence.score +=
                AGAINST_GRAMMAR * f64::from(is_inverse != (variant.is_passive != kept.is_passive));
            if !is_its_passive {
                self.weigh_kinds(pair, is_inverse, &mut evidence);
            }
            self.weigh_facts(pair, is_inverse, &mut evidence);
            let ends = if is_inverse { " They say it from opposite ends." } else { "" };
            Duplicate {
                kind: LabelKind::Predicate,
                variant: pair[0],
                kept: pair[1],
                is_inverse,
                is_short_form: false,
                reason: evidence.in_words() + ends,
                score: evidence.score,
            }
        };
        if is_its_passive {
            return Some(read(true));
        }
        [true, false].map(read).into_iter().max_by(|left, right| left.score.total_cmp(&right.score))
    }

    fn candidates(&self) -> Vec<[u32; 2]> {
        let numbered = || (0..).zip(&self.wordings);
        let words: Vec<_> = self.wordings.iter().map(|wording| wording.words().clone()).collect();
        let ends = |fact: &Triple| {
            ([fact.subject.min(fact.object), fact.subject.max(fact.object)], fact.predicate)
        };
        let all = [
            index::pairs(&words),
            with_a_key(
                numbered()
                    .flat_map(|(id, wording)| wording.stems.iter().map(move |stem| (stem, id)))
                    .collect(),
            ),
            with_a_key(
                numbered()
                    .flat_map(|(id, wording)| wording.senses.iter().map(move |sense| (sense, id)))
                    .collect(),
            ),
            with_a_key(self.graph.train().iter().map(ends).collect()),
        ];
        sorted_once(all.concat())
    }
}

/// The pairs of predicates that have a key in common.
fn with_a_key<K: Ord>(keyed: Vec<(K, u32)>) -> Vec<[u32; 2]> {
    let mut pairs = foldhash::HashSet::default();
    for group in sorted_once(keyed)
        .chunk_by(|left, right| left.0 == right.0)
        .filter(|group| group.len() <= MOST_IN_A_GROUP)
    {
        for (place, one) in group.iter().enumerate() {
            pairs.extend(group[place + 1..].iter().map(|other| [one.1, other.1]));
        }
    }
    pairs.into_iter().collect()
}

pub fn duplicates(graph: &Graph, roles: &Roles) -> Vec<Duplicate> {
    let mut facts = vec![Vec::new(); graph.predicates.count()];
    for &fact in graph.train() {
        facts[fact.predicate as usize].push(fact);
    }
    let wordings =
        graph.predicates.ids().map(|id| Wording::of(graph.predicates.shown(id))).collect();
    let judge = Judge { graph, roles, wordings, facts };
    judge.candidates().into_iter().filter_map(|pair| judge.judged(pair)).collect()
}
