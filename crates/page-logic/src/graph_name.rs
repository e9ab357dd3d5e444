//! How a link names its graph. A user's own is `file:NAME:FINGERPRINT`, without its facts.

#[derive(Clone, Copy)]
pub struct GraphFile<'a> {
    pub name: &'a str,
    pub fingerprint: &'a str,
}

impl<'a> GraphFile<'a> {
    /// None for a graph that needs no file.
    pub fn of(data: &'a str) -> Option<Self> {
        let (name, fingerprint) = data.strip_prefix("file:")?.rsplit_once(':')?;
        Some(Self { name, fingerprint })
    }

    pub fn data(self) -> String {
        format!("file:{}:{}", self.name, self.fingerprint)
    }
}

/// Work on a graph is stored under this, so that all files with the same facts share it.
pub fn identity(data: &str) -> &str {
    GraphFile::of(data).map_or(data, |file| file.fingerprint)
}

/// As people know it.
pub fn shown(data: &str) -> String {
    match GraphFile::of(data) {
        Some(file) => file.name.into(),
        None if data.starts_with("link:") => "a graph in a link".into(),
        None => data.into(),
    }
}
