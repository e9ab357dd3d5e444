//! The one way to read and change stored text.

/// Texts by key, shared by all tabs.
pub trait Storage {
    fn read(&self, key: &str) -> Option<String>;

    /// Without a text, the key is removed.
    fn write(&self, key: &str, text: Option<&str>) -> Result<(), Refused>;

    fn keys(&self) -> Vec<String>;
}

/// The storage is full or blocked.
pub struct Refused;

/// Something that is stored as one text. The default stands for a key that has none.
pub trait Document: Default {
    fn parse(text: &str) -> Option<Self>;

    /// None if there is nothing to store.
    fn text(&self) -> Option<String>;
}

/// A text that cannot be parsed may be a newer release's, so it stays, and the work goes on under
/// its key with this ending.
pub const ANEW: &str = " (anew)";

/// A change that the storage refused. It lasts as long as the tab.
struct Unstored {
    key: String,
    text: Option<String>,
    /// What it was to replace.
    replaced: Option<String>,
}

/// One tab's view of the storage.
pub struct Store {
    storage: Box<dyn Storage>,
    unstored: Vec<Unstored>,
    revision: u32,
}

impl Store {
    pub fn new(storage: impl Storage + 'static) -> Self {
        Self { storage: Box::new(storage), unstored: Vec::new(), revision: 0 }
    }

    /// It goes up whenever this tab changes something.
    pub fn revision(&self) -> u32 {
        self.revision
    }

    pub fn get<D: Document>(&self, key: &str) -> D {
        self.find(key).1
    }

    /// Applies an operation to the document as it is now, and stores the result.
    pub fn change<D: Document, T>(&mut self, key: &str, operation: impl FnOnce(&mut D) -> T) -> T {
        let (key, mut document) = self.find(key);
        let outcome = operation(&mut document);
        self.write(key, document.text());
        outcome
    }

    pub fn clear<D: Document>(&mut self, key: &str) {
        self.change(key, |document: &mut D| *document = D::default());
    }

    /// Sorted, and without their prefix.
    pub fn keys_starting(&self, prefix: &str) -> Vec<String> {
        let all = self
            .storage
            .keys()
            .into_iter()
            .chain(self.unstored.iter().map(|unstored| unstored.key.clone()));
        let mut keys: Vec<String> =
            all.filter_map(|key| Some(key.strip_prefix(prefix)?.into())).collect();
        keys.sort_unstable();
        keys.dedup();
        keys
    }

    /// Whether all that was put under keys with this prefix will survive a reload.
    pub fn is_kept(&self, prefix: &str) -> bool {
        !self
            .unstored
            .iter()
            .any(|unstored| unstored.key.starts_with(prefix) && unstored.text.is_some())
    }

    pub fn is_unreadable<D: Document>(&self, key: &str) -> bool {
        self.find::<D>(key).0 != key
    }

    /// The document, and the key that it is really under.
    fn find<D: Document>(&self, key: &str) -> (String, D) {
        let mut key = key.to_owned();
        loop {
            match self.read(&key).map_or(Some(D::default()), |text| D::parse(&text)) {
                Some(document) => return (key, document),
                None => key += ANEW,
            }
        }
    }

    fn read(&self, key: &str) -> Option<String> {
        match self.unstored.iter().find(|unstored| unstored.key == key) {
            Some(unstored) => unstored.text.clone(),
            None => self.storage.read(key),
        }
    }

    fn write(&mut self, key: String, text: Option<String>) {
        self.revision += u32::from(self.read(&key) != text);
        let stored = self.storage.read(&key);
        let earlier = self.unstored.iter().position(|unstored| unstored.key == key);
        let replaced =
            earlier.map_or(stored.clone(), |place| self.unstored.swap_remove(place).replaced);
        // If another tab has written since a refusal, this text lacks that tab's work.
        let is_up_to_date = replaced == stored;
        let is_stored =
            text == stored || is_up_to_date && self.storage.write(&key, text.as_deref()).is_ok();
        if !is_stored {
            self.unstored.push(Unstored { key, text, replaced });
        }
    }
}

/// Any text, as it stands.
impl Document for Option<String> {
    fn parse(text: &str) -> Option<Self> {
        Some(Some(text.into()))
    }

    fn text(&self) -> Option<String> {
        self.clone()
    }
}
