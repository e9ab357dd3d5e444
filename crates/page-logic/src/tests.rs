mod bench;
mod history;
mod lessons;
mod list;
mod two_tabs;
mod work;

use super::arrival::{Arrival, Source};
use super::store::{Refused, Storage, Store};
use ketgraph_graph::Verdict;
use ketgraph_settings::Settings;
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

/// The storage that all its tabs share.
#[derive(Clone, Default)]
struct Browser {
    texts: Rc<RefCell<BTreeMap<String, String>>>,
    is_full: Rc<Cell<bool>>,
}

impl Browser {
    fn tab(&self) -> Store {
        Store::new(self.clone())
    }
}

impl Storage for Browser {
    fn read(&self, key: &str) -> Option<String> {
        self.texts.borrow().get(key).cloned()
    }

    fn write(&self, key: &str, text: Option<&str>) -> Result<(), Refused> {
        match text {
            Some(_) if self.is_full.get() => return Err(Refused),
            Some(text) => self.texts.borrow_mut().insert(key.into(), text.into()),
            None => self.texts.borrow_mut().remove(key),
        };
        Ok(())
    }

    fn keys(&self) -> Vec<String> {
        self.texts.borrow().keys().cloned().collect()
    }
}

fn settings(link: &str) -> Settings {
    let (settings, problems) = Settings::from_pairs(form_urlencoded::parse(link.as_bytes()));
    assert!(problems.is_empty(), "{problems:?}");
    settings
}

/// On (subject, p, b).
fn verdict(subject: &str, accepted: bool) -> Verdict {
    let fact = [subject, "p", "b"].map(String::from);
    Verdict {
        fact,
        accepted,
        chance: Some(0.5),
        reason: String::new(),
        engine: "blend".into(),
        strength: 0.25,
    }
}

fn arrival(data: &str, source: Source) -> Arrival {
    Arrival { data: data.into(), predicates: vec!["p".into(), "q".into()], facts: 10, source }
}
