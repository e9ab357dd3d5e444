//! What one table hands on to the files that are read after it.

use super::shape::Shape;
use foldhash::HashMap;
use std::borrow::Cow;

#[derive(Default)]
pub struct Carried {
    pub precedent: Option<Precedent>,
    pub kinds: Option<Kinds>,
    /// The value of that option.
    pub list_columns: Option<String>,
    /// Of each table, its subjects and its objects, for a side table that names one of the two.
    pub ends: Vec<[End; 2]>,
}

/// How the first table was read. A small file of another split has too little evidence of its own.
#[derive(Clone)]
pub struct Precedent {
    pub separator: Option<u8>,
    pub names: Vec<String>,
    pub width: usize,
    pub shape: Shape,
}

/// The ids at one end of the links, each with its name if the table has one.
#[derive(Default)]
pub struct End {
    /// Such as `movie`, or empty.
    pub noun: String,
    pub ids: HashMap<String, String>,
}

/// What is put before the ids of subjects and of objects, if they are kept apart.
#[derive(Clone, Default)]
pub struct Kinds(pub Option<[String; 2]>);

impl Kinds {
    pub fn label<'a>(&self, end: usize, id: &'a str) -> Cow<'a, str> {
        self.0.as_ref().map_or(id.into(), |kinds| format!("{} {id}", kinds[end]).into())
    }
}
