//! The chosen fact of a list that changes under it.

/// Subject, predicate and object.
pub type Ids = [u32; 3];

/// It stays on its fact wherever that moves. If the fact leaves, it takes the one that comes to its
/// place.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cursor {
    fact: Ids,
    place: usize,
}

impl Cursor {
    pub fn at(list: &[Ids], place: usize) -> Option<Self> {
        Some(Self { fact: *list.get(place)?, place })
    }

    pub fn on(list: &[Ids], fact: Ids) -> Option<Self> {
        Self::at(list, list.iter().position(|&other| other == fact)?)
    }

    /// Where it is in the list as that is now. None while the list is empty.
    pub fn within(self, list: &[Ids]) -> Option<Self> {
        // A list of statements may have a fact twice.
        if list.get(self.place) == Some(&self.fact) {
            return Some(self);
        }
        Self::on(list, self.fact)
            .or_else(|| Self::at(list, self.place.min(list.len().checked_sub(1)?)))
    }

    /// Brings its fact to its place in a newly ranked list, so that the row that is being read does
    /// not jump away.
    pub fn hold<T>(self, list: &mut Vec<T>, ids: impl Fn(&T) -> Ids) {
        if let Some(now) = list.iter().position(|item| ids(item) == self.fact) {
            let item = list.remove(now);
            list.insert(self.place.min(list.len()), item);
        }
    }

    pub fn place(self) -> usize {
        self.place
    }

    /// It stops at the ends.
    pub fn moved(self, list: &[Ids], places: isize) -> Self {
        self.place
            .checked_add_signed(places)
            .and_then(|place| Self::at(list, place))
            .unwrap_or(self)
    }
}
