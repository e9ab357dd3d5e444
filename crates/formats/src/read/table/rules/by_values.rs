//! The rules that go by the values alone.

use super::{Judgement, pairs_of, question};
use crate::read::table::kinds::{ColumnKind, Profile};
use crate::read::table::shape::Shape;
use crate::read::table::values;

/// One pair of columns shares clearly more values than another if it is this far ahead.
const CLEARLY_MORE_SHARED: f64 = 0.05;
/// Subjects and objects that share less than this may do so by chance.
const LEAST_SHARED: f64 = 0.3;
/// Ratings have no more steps than this, and a thing described by numbers seldom has more
/// properties.
const MOST_STEPS: usize = 12;
/// Predicates are too many if they outnumber an end by this factor, and seldom repeat.
const OUTNUMBERING: usize = 4;
const MANY_PREDICATES: usize = 30;

fn distinct(profile: &Profile, place: usize) -> usize {
    profile.columns[place].distinct()
}

fn has_too_many_predicates(profile: &Profile, [subject, predicate, object]: [usize; 3]) -> bool {
    let predicates = &profile.columns[predicate];
    let outnumber = predicates.distinct()
        >= OUTNUMBERING * distinct(profile, subject).min(distinct(profile, object));
    let are_many = predicates.distinct() >= MANY_PREDICATES;
    outnumber && (predicates.is_nearly_unique() || are_many && predicates.variety() > 0.5)
        || are_many && predicates.repeats() * 20 < predicates.filled
}

/// Three columns of ids, or two and a weight.
pub fn only_numbers(profile: &Profile) -> Option<Judgement> {
    let numbers = profile.places(|kind| kind == ColumnKind::Number);
    if !profile.places(ColumnKind::is_term).is_empty() || numbers.len() < 2 {
        return None;
    }
    let [subject, predicate, object, ..] = numbers[..] else {
        return Some(Judgement::Inferred(Shape::Edges([numbers[0], numbers[1]])));
    };
    let usual = Shape::Facts([subject, predicate, object]);
    let [subjects, predicates, objects] =
        [subject, predicate, object].map(|place| distinct(profile, place));
    let largest = |place: usize| {
        profile.columns[place]
            .cells
            .iter()
            .filter_map(|cell| values::number(cell))
            .fold(1.0, f64::max)
    };
    // Ids of one kind have one range, while a count or a rating has its own.
    let have_one_range = profile.overlap(subject, object) >= LEAST_SHARED
        || (largest(subject) / largest(object)).log2().abs() < 2.0;
    let is_second_end = subjects >= MOST_STEPS
        && profile.overlap(subject, predicate) >= 2.0 * LEAST_SHARED
        && 3 * predicates > 2 * subjects;
    let is_far_fewest = 2 * predicates <= subjects.min(objects);
    let is_plausible = !profile.has_enough_rows()
        || is_far_fewest
        || have_one_range && predicates <= objects && !is_second_end;
    let is_in_place = object == subject + 2 && !profile.has_header();
    Some(match is_plausible && is_in_place {
        true => Judgement::Inferred(usual),
        false if objects < predicates => Judgement::Open(vec![
            Shape::Edges([subject, predicate]),
            Shape::Facts([subject, object, predicate]),
            usual,
        ]),
        false => Judgement::Open(vec![Shape::Edges([subject, predicate]), usual]),
    })
}

/// Links with remarks, as in `ann, bob, 0.5`; or things with values, as in `ann, age, 34`.
pub fn two_terms(profile: &Profile) -> Option<Judgement> {
    let [first, second] = profile.places(ColumnKind::is_term)[..] else { return None };
    let edges = Shape::Edges([first, second]);
    if profile.overlap(first, second) > 0.0 {
        let has_numbered_predicate =
            second == first + 2 && profile.kinds[first + 1] == ColumnKind::Number;
        let with_number = Shape::Facts([first, first + 1, second]);
        return Some(if has_numbered_predicate {
            question(profile, &[with_number])
        } else {
            Judgement::Inferred(edges)
        });
    }
    if profile.width() == 2 {
        let repeats = profile.columns.iter().any(|column| column.repeats() > 0);
        return (repeats || profile.has_enough_rows()).then_some(Judgement::Inferred(edges));
    }
    let value = second + 1;
    if first > usize::from(profile.is_numbered()) || second != first + 1 || value == profile.width()
    {
        return None;
    }
    let with_values = Shape::Facts([first, second, value]);
    let is_on_a_scale = distinct(profile, value) <= MOST_STEPS
        && distinct(profile, second) > 2
        && profile.columns[value].repeats() >= distinct(profile, value);
    let are_properties = distinct(profile, second) <= MOST_STEPS
        && profile.kinds[second] != ColumnKind::Id
        && !is_on_a_scale;
    let is_text = profile.kinds[value] == ColumnKind::FreeText
        && !has_too_many_predicates(profile, [first, second, value]);
    Some(
        if are_properties || is_text || !profile.has_enough_rows() || distinct(profile, second) == 1
        {
            Judgement::Inferred(with_values)
        } else {
            Judgement::Open(vec![edges, with_values])
        },
    )
}

/// Subject, predicate and object, in the first three columns that are no ids of rows. Most files
/// are like that, so it holds until something speaks against it.
pub fn usual_order(profile: &Profile) -> Option<Judgement> {
    let parts = profile.places(|kind| {
        !matches!(kind, ColumnKind::RowId | ColumnKind::Empty | ColumnKind::NameOf(_))
    });
    let [subject, predicate, object, ..] = parts[..] else { return None };
    let usual = [subject, predicate, object];
    let shared = profile.overlap(subject, object);
    let terms = profile.places(ColumnKind::is_term);
    let has_fewest =
        distinct(profile, predicate) < distinct(profile, subject).min(distinct(profile, object));
    // An ontology has facts about its own predicates.
    let may_describe_predicates =
        has_fewest && (shared > 0.0 || distinct(profile, subject) > MOST_STEPS);
    let has_better_ends = pairs_of(&terms).into_iter().any(|[one, other]| {
        profile.overlap_of_words(one, other) > shared + CLEARLY_MORE_SHARED
            && !(may_describe_predicates && [one, other].contains(&predicate))
    });
    let kinds_suit = profile.kinds[predicate].is_term()
        && (profile.kinds[subject].is_term_or_number() || shared > 0.0)
        && (profile.kinds[object].is_term()
            || terms.iter().all(|&term| term <= predicate)
            || shared > 0.0);
    if !kinds_suit || has_better_ends || has_too_many_predicates(profile, usual) {
        return None;
    }
    if shared > 0.0
        || !profile.has_enough_rows() && !profile.has_header()
        || has_fewest && terms.len() <= 3
    {
        return Some(Judgement::Inferred(Shape::Facts(usual)));
    }
    // Nothing is both a subject and an object, so only the counts of values can tell where the
    // predicate is.
    let is_far_fewer = |place: usize| {
        place != predicate && 2 * distinct(profile, place) <= distinct(profile, predicate)
    };
    let are_codes = |place: usize| profile.columns[place].all(values::is_code);
    // A sorted file starts with few subjects.
    let is_rival = |&place: &usize| {
        is_far_fewer(place) && (place != subject || are_codes(predicate) && !are_codes(subject))
    };
    let predicate_first = Shape::Facts([predicate, subject, object]);
    Some(if profile.has_header() || terms.iter().any(is_rival) {
        question(profile, &[])
    } else if is_far_fewer(subject) {
        Judgement::Likely { shape: Shape::Facts(usual), other: predicate_first }
    } else {
        Judgement::Inferred(Shape::Facts(usual))
    })
}

/// The two columns that share most values are the ends, in any order of the columns.
pub fn shared_values(profile: &Profile) -> Option<Judgement> {
    let mut terms = profile.places(ColumnKind::is_term);
    shared_among(profile, &terms).or_else(|| {
        let all = terms.clone();
        terms.retain(|&place| !all.iter().any(|&things| profile.describes(place, things)));
        shared_among(profile, &terms)
    })
}

fn shared_among(profile: &Profile, terms: &[usize]) -> Option<Judgement> {
    let shared = |[one, other]: [usize; 2]| profile.overlap_of_words(one, other);
    let pairs = pairs_of(terms);
    let ends =
        pairs.iter().copied().max_by(|&left, &right| shared(left).total_cmp(&shared(right)))?;
    let is_alone =
        pairs.iter().all(|&pair| pair == ends || shared(pair) + CLEARLY_MORE_SHARED < shared(ends));
    let [subject, object] = ends;
    let could_be_predicate = |place: &usize| {
        !ends.contains(place)
            && !profile.columns[*place].is_nearly_unique()
            && !profile.is_provenance(*place)
    };
    let others: Vec<usize> = terms.iter().copied().filter(could_be_predicate).collect();
    let [predicate] = others[..] else { return None };
    let has_fewest = 2 * distinct(profile, predicate)
        <= distinct(profile, subject).min(distinct(profile, object));
    let is_clear = is_alone && (shared(ends) >= LEAST_SHARED || has_fewest);
    is_clear.then_some(Judgement::Inferred(Shape::Facts([subject, predicate, object])))
}
