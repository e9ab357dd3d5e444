//! From the kinds of a table's columns to its shape. The rules are tried in order, and the first
//! that applies decides.

mod by_header;
mod by_values;
mod grids;

pub use by_header::edges;

use super::kinds::{ColumnKind, Profile};
use super::shape::Shape;

const MOST_OFFERED: usize = 4;
/// Offers are made from the first so many columns that could have a role.
const MOST_COMBINED: usize = 6;

#[derive(Clone, Debug, PartialEq)]
pub enum Judgement {
    /// The header or the owner says so.
    Stated(Shape),
    /// The values say so.
    Inferred(Shape),
    /// It is the likeliest by far, but the other is worth a mention.
    Likely { shape: Shape, other: Shape },
    /// Nothing is loaded until the owner has chosen. The likeliest comes first.
    Open(Vec<Shape>),
}

impl Judgement {
    pub fn likeliest(&self) -> Shape {
        match self {
            Self::Stated(shape) | Self::Inferred(shape) | Self::Likely { shape, .. } => *shape,
            Self::Open(shapes) => shapes.first().copied().unwrap_or(Shape::USUAL),
        }
    }

    pub fn is_open(&self) -> bool {
        matches!(self, Self::Open(_))
    }
}

type Rule = fn(&Profile) -> Option<Judgement>;

const RULES: [(&str, Rule); 13] = [
    ("own columns", by_header::own_columns),
    ("labelled matrix", grids::labelled_matrix),
    ("named ends", by_header::named_ends),
    ("bare matrix", grids::bare_matrix),
    ("adjacency lists", grids::adjacency_lists),
    ("packed lists", grids::packed_lists),
    ("named predicate", by_header::named_predicate),
    ("two kinds of id", by_header::two_kinds_of_id),
    ("a row for each thing", by_header::a_row_for_each_thing),
    ("only numbers", by_values::only_numbers),
    ("two terms", by_values::two_terms),
    ("usual order", by_values::usual_order),
    ("shared values", by_values::shared_values),
];

/// With the name of the rule that decided.
pub fn decide(profile: &Profile) -> (&'static str, Judgement) {
    let decided = RULES.iter().find_map(|(name, rule)| Some((*name, rule(profile)?)));
    // Where there are no rows, reading them as facts names the first bad line.
    let last_resort = || {
        if profile.rows.is_empty() {
            Judgement::Stated(Shape::USUAL)
        } else {
            question(profile, &[])
        }
    };
    decided.unwrap_or_else(|| ("none", last_resort()))
}

/// Offers these shapes, and then others that the columns' kinds allow.
pub fn question(profile: &Profile, likeliest: &[Shape]) -> Judgement {
    let mut terms = profile.places(ColumnKind::is_term);
    if terms.len() < 2 || profile.kinds[0] == ColumnKind::Number {
        terms = profile.places(ColumnKind::is_term_or_number);
    }
    terms.truncate(MOST_COMBINED);
    let mut pairs = pairs_of(&terms);
    pairs.sort_by(|left, right| {
        profile
            .overlap_of_words(right[0], right[1])
            .total_cmp(&profile.overlap_of_words(left[0], left[1]))
    });
    let with_predicate = |&[subject, object]: &[usize; 2]| {
        let distinct = |place: usize| profile.columns[place].distinct();
        let others = terms
            .iter()
            .copied()
            .filter(|&place| place != subject && place != object && !profile.is_provenance(place));
        let describes_an_end =
            |place| profile.describes(place, subject) || profile.describes(place, object);
        let predicate = others.min_by_key(|&place| (describes_an_end(place), distinct(place)))?;
        let has_fewer = distinct(predicate) <= distinct(subject).max(distinct(object));
        (has_fewer && !profile.columns[predicate].is_nearly_unique())
            .then_some(Shape::Facts([subject, predicate, object]))
    };
    let facts = pairs.iter().filter_map(with_predicate).take(2);
    let edges = pairs.first().map(|&ends| Shape::Edges(ends));
    let things = by_header::key_column(profile).map(Shape::Things);
    // Where there are thousands of predicates, the first rows may repeat none.
    let may_be_triples = terms == [0, 1, 2] && !profile.has_header() && !profile.is_provenance(1);
    let usual = may_be_triples.then_some(Shape::USUAL);
    let mut shapes = indexmap::IndexSet::<Shape>::from_iter(
        likeliest.iter().copied().chain(facts).chain(edges).chain(things).chain(usual),
    );
    if shapes.is_empty() {
        shapes.insert(if profile.width() > 2 { Shape::USUAL } else { Shape::Edges([0, 1]) });
    }
    Judgement::Open(shapes.into_iter().take(MOST_OFFERED).collect())
}

fn pairs_of(places: &[usize]) -> Vec<[usize; 2]> {
    let with_later =
        |(index, &one): (usize, &usize)| places[index + 1..].iter().map(move |&other| [one, other]);
    places.iter().enumerate().flat_map(with_later).collect()
}
