//! For the tests of every crate.

use super::{Config, Settings};

impl Settings {
    /// From the form that links have.
    pub fn of(link: &str) -> Self {
        let (settings, problems) =
            Self::from_pairs(link.split('&').filter_map(|pair| pair.split_once('=')));
        assert!(problems.is_empty(), "{problems:?}");
        settings
    }
}

impl Config {
    pub fn of(link: &str) -> Self {
        (&Settings::of(link)).into()
    }
}
