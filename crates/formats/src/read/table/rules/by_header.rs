//! The rules for a table with a header.

use super::{Judgement, pairs_of, question};
use crate::read::table::column::ENOUGH_ROWS;
use crate::read::table::column_names::{self, Role, name_beside};
use crate::read::table::kinds::{ColumnKind, Profile};
use crate::read::table::shape::Shape;
use crate::read::table::{values, vocabulary};

/// A key may repeat a little, as where a thing has two values of one property.
const LEAST_KEY_VARIETY: f64 = 0.7;

/// A format's own columns, such as APOC's `_start`, `_end` and `_type`, whatever else is there.
pub fn own_columns(profile: &Profile) -> Option<Judgement> {
    let own = |role| {
        let mut columns = column_names::columns_for(profile.names, role);
        columns.retain(|&column| profile.names[column].starts_with(['_', ':', '~']));
        // Beside `:TYPE`, a `:LABEL` is a node's.
        columns.into_iter().min_by_key(|&column| {
            !column_names::is_type(&profile.names[column]) && role == Role::Predicate
        })
    };
    Some(Judgement::Stated(Shape::Facts([
        own(Role::Subject)?,
        own(Role::Predicate)?,
        own(Role::Object)?,
    ])))
}

/// For rows that are known to be edges. Their labels are predicates, however many differ, and no
/// other attribute raises a question.
pub fn edges(profile: &Profile) -> Option<Judgement> {
    let called = |name: &str| profile.names.iter().position(|own| own == name);
    let [subject, object] = [["from", "to"], ["source", "target"]]
        .into_iter()
        .filter_map(|[from, to]| Some([called(from)?, called(to)?]))
        .min()?;
    let is_label = |&place: &usize| {
        profile.names[place].eq_ignore_ascii_case("label")
            && profile.columns[place]
                .most(|cell| !values::is_code(cell) && !values::is_numeral(cell))
    };
    let by_label = || {
        (0..profile.names.len()).find(is_label).map(|label| Shape::Facts([subject, label, object]))
    };
    Some(match between(profile, [subject, object], Judgement::Stated) {
        stated @ Judgement::Stated(Shape::Facts(_)) => stated,
        _ => Judgement::Stated(by_label().unwrap_or(Shape::Edges([subject, object]))),
    })
}

/// `source` and `target`, or `gene1` and `gene2`.
pub fn named_ends(profile: &Profile) -> Option<Judgement> {
    let is_not_remark = |place: usize| {
        !matches!(profile.kinds[place], ColumnKind::Measure | ColumnKind::Time)
            || profile.columns[place].name.eq_ignore_ascii_case("subject")
    };
    let by_role = column_names::roles(profile.names).map(|(subject, _, object)| [subject, object]);
    let ends = by_role.filter(|ends| is_not_remark(ends[0])).or_else(|| twins(profile))?;
    // An id at one end and a name at the other would make two entities of each thing.
    let ids =
        ends.map(|end| if let ColumnKind::NameOf(ids) = profile.kinds[end] { ids } else { end });
    let are_both_names = ids[0] != ends[0] && ids[1] != ends[1];
    Some(between(
        profile,
        if are_both_names || ids[0] == ids[1] { ends } else { ids },
        Judgement::Stated,
    ))
}

/// After another term, twins such as `type1` and `type2` describe that one.
fn twins(profile: &Profile) -> Option<[usize; 2]> {
    let mut terms = profile.places(ColumnKind::is_term_or_number);
    terms.retain(|place| !predicates_by_name(profile).contains(place));
    let first = *terms.first()?;
    let name = |place: usize| profile.columns[place].name;
    let both_ways = terms.iter().flat_map(|&other| [[first, other], [other, first]]);
    both_ways
        .into_iter()
        .find(|&[subject, object]| vocabulary::are_twins(name(subject), name(object)))
}

/// Those whose values allow it, the likeliest first.
fn predicates_by_name(profile: &Profile) -> Vec<usize> {
    let mut named = column_names::columns_for(profile.names, Role::Predicate);
    named.retain(|&place| {
        let column = &profile.columns[place];
        let is_numbered_type =
            column_names::is_type(column.name) && column.all(values::is_whole_number);
        // A language model's predicates seldom repeat.
        let is_worded_edge =
            column.name.eq_ignore_ascii_case("edge") && profile.kinds[place] == ColumnKind::Label;
        let suits = profile.kinds[place].is_term_or_number() && !column.is_nearly_unique()
            || is_numbered_type
            || is_worded_edge;
        suits || profile.rows.is_empty() || !column_names::is_vague(column.name)
    });
    // A `type` that is the same on every row says less than a `label` that varies.
    named.sort_by_key(|&place| {
        column_names::is_vague(profile.columns[place].name)
            && profile.columns[place].distinct() <= 1
    });
    named
}

/// Finds the predicate for two ends, or that there is none.
fn between(profile: &Profile, ends: [usize; 2], settled: fn(Shape) -> Judgement) -> Judgement {
    let [subject, object] = ends;
    let with = |predicate: usize| Shape::Facts([subject, predicate, object]);
    if let Some(predicate) =
        predicates_by_name(profile).into_iter().find(|place| !ends.contains(place))
    {
        return settled(with(predicate));
    }
    let belongs_to_an_end = |place: usize| {
        let column = &profile.columns[place];
        ends.iter().map(|&end| &profile.columns[end]).any(|end| {
            let is_called_so = vocabulary::noun(end.name) == vocabulary::noun(column.name);
            let is_borne_out =
                end.repeats() >= ENOUGH_ROWS && column.distinct() > 1 && end.determines(column);
            is_called_so
                || is_borne_out
                    && !vocabulary::may_say_predicate(column.name)
                    && profile.width() > 3
        })
    };
    let mut others = profile.places(ColumnKind::is_term);
    others.retain(|&place| {
        !ends.contains(&place)
            && !profile.columns[place].is_nearly_unique()
            && !profile.is_provenance(place)
            && !belongs_to_an_end(place)
    });
    let is_predicate = |place: usize| {
        let stands_between = profile.width() == 3
            && ends == [0, 2]
            && !vocabulary::says_id(profile.columns[place].name);
        stands_between || vocabulary::may_say_predicate(profile.columns[place].name)
    };
    match others[..] {
        [] => settled(Shape::Edges(ends)),
        [only] if is_predicate(only) => settled(with(only)),
        _ => Judgement::Open(
            others.into_iter().take(3).map(with).chain([Shape::Edges(ends)]).collect(),
        ),
    }
}

/// Whoever acts is the subject, wherever their column stands.
fn actor_first(profile: &Profile, [first, second]: [usize; 2]) -> [usize; 2] {
    let is_called = |place: usize, says: fn(&str) -> bool| {
        [Some(place), profile.name_of(place)]
            .into_iter()
            .flatten()
            .any(|place| says(profile.columns[place].name))
    };
    let is_backward =
        is_called(first, vocabulary::says_item) && is_called(second, vocabulary::says_actor);
    if is_backward { [second, first] } else { [first, second] }
}

/// The columns that stand for things: they are called ids, or have names beside them.
fn id_columns(profile: &Profile) -> Vec<usize> {
    let mut ids = profile.places(ColumnKind::is_term_or_number);
    ids.retain(|&place| {
        vocabulary::says_id(profile.columns[place].name) || profile.name_of(place).is_some()
    });
    ids
}

/// A key such as `edge_id`, or a bare `id` beside two more ids, stands for no thing of its own.
fn is_of_a_link(profile: &Profile, key: usize) -> bool {
    let is_called_thing = |&place: &usize| {
        vocabulary::says_id(profile.columns[place].name)
            || vocabulary::says_thing(profile.columns[place].name)
    };
    let has_two_ends =
        profile.places(ColumnKind::is_term).into_iter().filter(is_called_thing).count() == 2;
    let is_bare = vocabulary::noun(profile.columns[key].name).is_empty();
    profile.kinds[key] == ColumnKind::RowId
        && profile.name_of(key).is_none()
        && (has_two_ends || !is_bare)
}

/// `herb_id, herb_name, ailment_id, ailment_name, rel_type`.
pub fn named_predicate(profile: &Profile) -> Option<Judgement> {
    let predicate = *predicates_by_name(profile).first()?;
    let is_vague = column_names::is_vague(profile.columns[predicate].name);
    let is_a_thing =
        |key: usize| profile.columns[key].repeats() == 0 && !is_of_a_link(profile, key);
    if is_vague && key_column(profile).is_some_and(is_a_thing) {
        return None;
    }
    let without_predicate = |mut places: Vec<usize>| {
        places.retain(|&place| place != predicate);
        places
    };
    let terms = without_predicate(profile.places(ColumnKind::is_term));
    let overlapping = pairs_of(&terms)
        .into_iter()
        .find(|&[one, other]| profile.overlap_of_words(one, other) > 0.0);
    let choices = [
        id_columns(profile),
        terms,
        profile.places(ColumnKind::is_term_or_number),
        (0..profile.width()).collect(),
    ];
    let only_pair = choices
        .into_iter()
        .find_map(|places| <[usize; 2]>::try_from(without_predicate(places)).ok());
    let Some(ends) = only_pair.or(overlapping) else {
        return (!is_vague).then(|| question(profile, &[]));
    };
    let [subject, object] = actor_first(profile, ends);
    let is_sound = profile.kinds[subject].is_term_or_number()
        && (!is_vague || profile.kinds[object].is_term());
    is_sound.then_some(Judgement::Inferred(Shape::Facts([subject, predicate, object])))
}

/// `userId, movieId, rating`, or `user, item, plays`.
pub fn two_kinds_of_id(profile: &Profile) -> Option<Judgement> {
    let mut things = profile.places(ColumnKind::is_term);
    things.retain(|&place| vocabulary::says_thing(profile.columns[place].name));
    let choices = [
        id_columns(profile),
        profile.places(ColumnKind::is_term),
        things,
        profile.places(ColumnKind::is_term_or_number),
    ];
    let ends = choices
        .into_iter()
        .find_map(|places| <[usize; 2]>::try_from(places).ok())
        .filter(|_| profile.has_header())?;
    let columns = ends.map(|end| &profile.columns[end]);
    let are_called_ids = columns.iter().all(|column| vocabulary::says_id(column.name));
    let are_called_things = columns.iter().all(|column| vocabulary::says_thing(column.name));
    let has_weight = profile
        .places(|kind| kind == ColumnKind::Measure)
        .iter()
        .any(|&place| vocabulary::says_weight(profile.columns[place].name));
    let has_values = profile.names.last().is_some_and(|name| name.eq_ignore_ascii_case("value"));
    let is_about_links = match key_column(profile) {
        // `country, indicator, value`.
        _ if has_values && !are_called_ids && !are_called_things => false,
        // SPARQL gives a row for each value of a property, with an `itemLabel` beside each `item`.
        Some(key) if !are_called_ids && name_beside(profile.names, key).is_some() => false,
        Some(key) if ends.contains(&key) => {
            let repeats = profile.columns[key].repeats() > 0;
            let is_bare =
                profile.name_of(key).is_none() && !column_names::is_key(profile.columns[key].name);
            let has_only_ends =
                profile.places(ColumnKind::is_term).len() <= 2 && profile.name_of(key).is_none();
            repeats && (are_called_ids || has_weight)
                || are_called_things && (is_bare || has_only_ends)
        }
        Some(key) => is_of_a_link(profile, key),
        None => true,
    };
    let are_borne_out = are_called_ids
        || are_called_things
        || profile.places(ColumnKind::is_term).len() <= 2
        || ends.iter().all(|&end| profile.name_of(end).is_some());
    (is_about_links && are_borne_out)
        .then(|| between(profile, actor_first(profile, ends), Judgement::Inferred))
}

/// The first column that has names beside it, or whose values mostly differ.
pub fn key_column(profile: &Profile) -> Option<usize> {
    let usable: Vec<usize> = (usize::from(profile.is_numbered())..profile.names.len())
        .filter(|&place| {
            !matches!(
                profile.kinds[place],
                ColumnKind::Empty | ColumnKind::Measure | ColumnKind::Time | ColumnKind::Truth
            )
        })
        .collect();
    let is_names =
        |place: usize| usable.iter().any(|&ids| name_beside(profile.names, ids) == Some(place));
    let is_key = |place: usize| {
        let column = &profile.columns[place];
        let tells_rows_apart = column.variety() >= LEAST_KEY_VARIETY
            && (place == usable[0] || !column.all(values::is_numeral));
        let is_called_id = vocabulary::says_id(column.name);
        tells_rows_apart && (place == usable[0] || !is_called_id || column.repeats() == 0)
            || name_beside(profile.names, place).is_some() && !is_called_id
    };
    usable.iter().copied().find(|&place| !is_names(place) && is_key(place))
}

/// `name, capital, people`.
pub fn a_row_for_each_thing(profile: &Profile) -> Option<Judgement> {
    let key = key_column(profile)?;
    let shape = Shape::Things(key);
    let terms = profile.places(ColumnKind::is_term);
    let is_called_key = column_names::is_key(profile.columns[key].name)
        || name_beside(profile.names, key).is_some();
    let is_first = terms.first().is_none_or(|&first| first >= key);
    let is_repeating = |&place: &usize| {
        profile.columns[place].repeats() > 0
            && !vocabulary::may_say_predicate(profile.columns[place].name)
    };
    let may_be_links = profile.kinds[key] == ColumnKind::RowId
        && profile.name_of(key).is_none()
        && profile.has_enough_rows()
        && terms.len() <= 3
        && terms.iter().filter(|place| is_repeating(place)).count() == 2;
    let is_unique = profile.columns[key].repeats() == 0 && profile.rows.len() > 2;
    let has_linked_ends = |one: usize, other: usize| profile.overlap_of_words(one, other) > 0.0;
    match terms[..] {
        [one, other] if profile.width() == 2 && has_linked_ends(one, other) && !is_called_key => {
            None
        }
        [subject, _, object]
            if has_linked_ends(subject, object)
                && (!is_called_key || profile.kinds[key] == ColumnKind::RowId) =>
        {
            None
        }
        _ if may_be_links => Some(question(profile, &[shape])),
        // A row of its own for each order may be meant as a link between its customer and its
        // product.
        _ if !is_first
            || id_columns(profile).iter().filter(|&&place| place != key).count() == 2
                && profile.name_of(key).is_none()
                && !is_called_key =>
        {
            Some(question(profile, &[]))
        }
        _ if is_called_key || profile.width() != 3 || is_unique || terms.len() < 3 => {
            Some(Judgement::Inferred(shape))
        }
        _ => None,
    }
}
