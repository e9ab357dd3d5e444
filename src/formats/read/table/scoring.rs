//! The roles that a table's columns could have, each with points for how well it fits the evidence.
//!
//! Subject, predicate and object in the first three columns start well ahead, as most files are like that. So it takes
//! clear evidence to read a file in any other way.

use super::column_names;
use super::evidence::{Evidence, MOST_WEIGHED};

/// For roles that the header names.
pub const NAMED: f64 = 20.0;
const FIRST_THREE: f64 = 4.0;
const AFTER_ROW_ID: f64 = 3.0;
const SIDE_BY_SIDE: f64 = 1.0;
/// For subjects that are objects too; and against predicates that are either.
const OVERLAP: f64 = 3.0;
/// For a predicate column with at most a quarter as many values as either end, and against the reverse.
const FEW_PREDICATES: f64 = 1.5;
const COLLAPSE: f64 = 1.5;
/// Against a column in a role that its kind of values does not suit.
const MISFIT: f64 = 4.0;
const ODDITY: f64 = 1.5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Roles {
    /// The columns of subject, predicate and object.
    Facts([usize; 3]),
    /// An edge list without a predicate.
    Edges([usize; 2]),
    /// A row for each thing, which this column names. Every other column is a predicate.
    Things(usize),
}

impl Roles {
    pub fn columns(&self) -> &[usize] {
        match self {
            Self::Facts(columns) => columns,
            Self::Edges(columns) => columns,
            Self::Things(column) => std::slice::from_ref(column),
        }
    }
}

/// `names` is empty without a header.
pub fn scored(names: &[String], evidence: &Evidence) -> Vec<(Roles, f64)> {
    if let Some((subject, _, object)) = column_names::roles(names) {
        return by_name(names, evidence, [subject, object]);
    }
    let width = evidence.columns.len().min(MOST_WEIGHED);
    let is_numbered = width > 3 && evidence.counts_up()
        || width == 3 && names.first().is_some_and(String::is_empty) && evidence.counts_up();
    let usable: Vec<usize> = (usize::from(is_numbered)..width)
        .filter(|&column| evidence.columns[column].filled > 0 || evidence.rows.is_empty())
        .collect();
    let mut scored = Vec::new();
    for (place, &subject) in usable.iter().enumerate() {
        for &object in &usable[place + 1..] {
            let predicates = usable.iter().filter(|&&predicate| predicate != subject && predicate != object);
            let triples = predicates.map(|&predicate| [subject, predicate, object]);
            scored.extend(triples.map(|columns| (Roles::Facts(columns), as_facts(columns, &usable, names, evidence))));
        }
    }
    scored.extend(as_edges(&usable, evidence));
    if names.is_empty() {
        presume_the_usual(&mut scored, &usable, evidence);
    }
    if !names.is_empty() && usable.len() > 1 {
        scored.extend(key_column(&usable, names, evidence).and_then(|key| as_things(key, names, evidence)));
    }
    // A column that the header calls the predicate is no object.
    let is_predicate = |column: usize| names.get(column).is_some_and(|name| column_names::is_plainly_predicate(name));
    scored.retain(|entry| !matches!(entry.0, Roles::Edges([_, object]) if is_predicate(object)));
    scored
}

/// False for a reading that must not win unasked: an unusual order with only counts of values in its favour, or one
/// whose predicates are things more often than its objects are subjects.
pub fn is_supported(roles: Roles, score: f64, evidence: &Evidence) -> bool {
    let Roles::Facts(columns @ [subject, predicate, object]) = roles else { return true };
    let ends = evidence.overlap(subject, object);
    let has_things_as_predicates =
        evidence.overlap(predicate, subject).max(evidence.overlap(predicate, object)) >= ends + 0.2;
    let has_fewest = columns.iter().all(|&column| {
        column == predicate || evidence.columns[column].distinct() > evidence.columns[predicate].distinct()
    });
    (columns.is_sorted() || ends > 0.0 || score > AFTER_ROW_ID)
        && (!has_things_as_predicates || has_fewest || evidence.rows.len() < 3)
}

fn points(condition: bool, points: f64) -> f64 {
    if condition { points } else { 0.0 }
}

/// Of several columns with a predicate's name, the first whose values could be predicates.
fn by_name(names: &[String], evidence: &Evidence, [subject, object]: [usize; 2]) -> Vec<(Roles, f64)> {
    let columns = &evidence.columns;
    let is_vague = |column: usize| {
        ["label", "type", "kind", "labele", "link", "edge"].contains(&&*column_names::stem(&names[column]))
    };
    let is_useless = |column: usize| {
        columns[column].is_remark() && !columns[column].is_numeric() && !evidence.rows.is_empty() && is_vague(column)
    };
    let mut named = column_names::columns_for(names, 1);
    named.retain(|&column| column != subject && column != object && !is_useless(column));
    let is_informative = |&column: &usize| {
        !is_vague(column)
            || columns[column].distinct() > 1 && (columns[column].variety() < 1.0 || columns[column].filled < 8)
    };
    // A type in place of the thing itself turns many rows into one.
    let are_types = column_names::is_type(&names[subject]) || column_names::is_type(&names[object]);
    if let Some(predicate) = named.iter().copied().find(is_informative).or(named.first().copied()) {
        let roles = [subject, predicate, object];
        return vec![(Roles::Facts(roles), if are_types && evidence.collapse(&roles) > 0.2 { 0.0 } else { NAMED })];
    }
    let describes_an_end =
        |column: usize| [0, 2].into_iter().any(|role| column_names::columns_for(names, role).contains(&column));
    let others: Vec<usize> = (0..names.len())
        .filter(|&column| !describes_an_end(column) && !columns[column].is_remark() && !evidence.is_row_id(column))
        .filter(|&column| !["weight", "score", "distance", "id"].contains(&&*column_names::squeezed(&names[column])))
        .collect();
    let as_predicate = |&column: &usize| {
        let stands_between = names.len() == 3 && column == 1;
        let score = NAMED + points(stands_between, ODDITY)
            - points(columns[column].variety() == 1.0 && columns[column].filled >= 8, MISFIT);
        (Roles::Facts([subject, column, object]), score)
    };
    others.iter().map(as_predicate).chain([(Roles::Edges([subject, object]), NAMED - 0.1)]).collect()
}

fn as_facts(roles: [usize; 3], usable: &[usize], names: &[String], evidence: &Evidence) -> f64 {
    let [subject, predicate, object] = roles;
    let [subjects, predicates, objects] = roles.map(|column| &evidence.columns[column]);
    let (has_choice, has_rows) = (usable.len() > 3, evidence.columns.iter().any(|column| column.distinct() >= 3));
    let place = match usable {
        _ if usable.starts_with(&roles) => FIRST_THREE,
        [first, rest @ ..] if rest.starts_with(&roles) && evidence.is_row_id(*first) => AFTER_ROW_ID,
        _ => points(predicate == subject + 1 && object == subject + 2, SIDE_BY_SIDE),
    };
    let overlap = evidence.overlap(subject, object)
        - evidence.overlap(predicate, subject).max(evidence.overlap(predicate, object));
    let fewness = (subjects.distinct().min(objects.distinct()).max(1) as f64 / predicates.distinct().max(1) as f64)
        .log(4.0)
        .clamp(-1.0, 1.0);
    let is_named = |role: usize| column_names::columns_for(names, role).contains(&roles[role]);
    let misfits = if is_named(1) { 0.0 } else { misfits(roles, has_choice, evidence) };
    let gaps = 1.0 - predicates.filled.min(objects.filled) as f64 / evidence.rows.len().max(1) as f64;
    let oddities = [
        has_choice && evidence.is_row_id(subject),
        has_choice && has_rows && subjects.distinct() == 1,
        has_choice && has_rows && objects.distinct() == 1,
        has_choice && objects.is_remark() && !subjects.is_numeric(),
    ];
    place + OVERLAP * overlap + FEW_PREDICATES * fewness + OVERLAP * count(&[0, 1, 2].map(is_named))
        - points(has_choice, COLLAPSE * evidence.collapse(&roles))
        - MISFIT * (misfits + points(!names.is_empty(), gaps))
        - ODDITY * count(&oddities)
}

fn count(conditions: &[bool]) -> f64 {
    conditions.iter().filter(|&&holds| holds).count() as f64
}

/// The ways in which a column's values do not suit its role. `has_choice` is whether there are further columns.
fn misfits(roles: [usize; 3], has_choice: bool, evidence: &Evidence) -> f64 {
    let [subjects, predicates, objects] = roles.map(|column| &evidence.columns[column]);
    let (rows, has_most_values) =
        (evidence.rows.len(), predicates.distinct() >= 4 * subjects.distinct().min(objects.distinct()));
    count(&[
        predicates.is_remark() && !subjects.is_numeric() && !objects.is_numeric(),
        predicates.has_fractions() || objects.has_fractions() && subjects.is_numeric() && predicates.is_numeric(),
        has_choice && roles.iter().any(|&column| evidence.is_made_of_others(column)),
        has_choice && objects.all(|value| value.starts_with('{')),
        rows >= 30 && subjects.variety() > 0.95 && predicates.variety() > 0.95,
        has_most_values
            && (rows >= 10 && predicates.variety() > 0.8 || predicates.distinct() >= 30 && predicates.variety() > 0.5),
    ])
}

/// Counts of values are weak evidence in a small or a sorted file. So while nothing speaks against the first three
/// columns, they win, and a reading that would have beaten them stays only near enough to be mentioned.
fn presume_the_usual(scored: &mut [(Roles, f64)], usable: &[usize], evidence: &Evidence) {
    let [subject, predicate, object, ..] = *usable else { return };
    let usual = Roles::Facts([subject, predicate, object]);
    let pairs = || {
        usable.iter().flat_map(|&one| usable.iter().filter(move |&&other| other > one).map(move |&other| [one, other]))
    };
    let has_better_ends =
        pairs().any(|[one, other]| evidence.overlap(one, other) > evidence.overlap(subject, object) + 0.05);
    let starts_with_ids = usable.len() > 3 && evidence.is_row_id(subject);
    if has_better_ends || starts_with_ids || misfits([subject, predicate, object], usable.len() > 3, evidence) > 0.0 {
        return;
    }
    let own = scored.iter().find(|entry| entry.0 == usual).map_or(0.0, |entry| entry.1);
    let (winning, has_enough_rows) = (own.max(AFTER_ROW_ID), evidence.rows.len() >= 8);
    for (roles, score) in scored {
        let is_worth_mentioning = has_enough_rows && usable.len() == 3 && *score > own - 1.2;
        *score =
            if *roles == usual { winning } else { score.min(winning - if is_worth_mentioning { 1.0 } else { 2.0 }) };
    }
}

/// The first two columns, if no other could be a predicate or an object's name.
fn as_edges(usable: &[usize], evidence: &Evidence) -> Option<(Roles, f64)> {
    let [subject, object, ref others @ ..] = usable[..] else { return None };
    let [subjects, objects] = [subject, object].map(|column| &evidence.columns[column]);
    let are_remarks = others.iter().all(|&other| evidence.columns[other].is_remark());
    let has_weights = others.first().is_some_and(|&next| evidence.columns[next].has_fractions())
        && subjects.is_numeric()
        && objects.is_numeric();
    let is_conceivable = are_remarks && (others.is_empty() || has_weights || !objects.is_numeric());
    let overlap = evidence.overlap(subject, object);
    let score =
        1.0 + OVERLAP * overlap + points(has_weights, OVERLAP) + points(overlap > 0.0 && !others.is_empty(), ODDITY);
    is_conceivable.then_some((Roles::Edges([subject, object]), score))
}

/// Of a table of things: the first column that has names beside it, or whose values mostly differ.
fn key_column(usable: &[usize], names: &[String], evidence: &Evidence) -> Option<usize> {
    let has_names = |column: usize| column_names::name_beside(names, column).is_some();
    let is_names = |column: usize| usable.iter().any(|&other| column_names::name_beside(names, other) == Some(column));
    let tells_rows_apart = |column: usize| {
        evidence.columns[column].variety() >= 0.7 && (column == usable[0] || !evidence.columns[column].is_numeric())
    };
    usable.iter().copied().find(|&column| !is_names(column) && (has_names(column) || tells_rows_apart(column)))
}

fn as_things(key: usize, names: &[String], evidence: &Evidence) -> Option<(Roles, f64)> {
    let keys = &evidence.columns[key];
    let labels = (0..names.len()).filter(|&column| column_names::name_beside(names, column).is_some()).count();
    let width = names.iter().filter(|name| !name.is_empty()).count();
    let is_edge_list = width == 2 && evidence.overlap(0, 1) > 0.0 && !column_names::is_key(&names[0])
        || column_names::has_twins(names);
    let score = 3.0
        + 1.5 * width.saturating_sub(3).min(2) as f64
        + points(labels > 0, OVERLAP)
        + points(column_names::is_key(names.get(key)?), ODDITY)
        + points(keys.variety() == 1.0, 1.0)
        - points(key > 1 && labels == 0, ODDITY);
    (!is_edge_list && !names.iter().any(|name| column_names::is_plainly_predicate(name)))
        .then_some((Roles::Things(key), score))
}
