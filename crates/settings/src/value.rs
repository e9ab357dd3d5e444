//! From a setting's checked text to the type of its field.

use super::choices::*;
use super::{Engine, EngineChoice, Method, Sample, SwapScheme};
use ketgraph_base::choice::Choice;
use ketgraph_graph::reading::{BadRows, FinalDot, Format, Literals, Mirrors, Separator, Truth};
use ketgraph_graph::{Edit, Split, items};

pub trait Value: Sized {
    /// `text` is None for a setting that was not chosen and has no fixed default. Only some types
    /// can stand for that.
    fn parse(text: Option<&str>) -> Option<Self>;
}

impl<T: Value> Value for Option<T> {
    fn parse(text: Option<&str>) -> Option<Self> {
        text.map_or(Some(None), |text| T::parse(Some(text)).map(Some))
    }
}

impl<T: Value> Value for Vec<T> {
    fn parse(text: Option<&str>) -> Option<Self> {
        let names = text.unwrap_or_default().split(',').filter(|name| !name.is_empty());
        names.map(|name| T::parse(Some(name))).collect()
    }
}

// One impl for every `Choice` would clash with those for `Option` and `Vec`.
macro_rules! choices {
    ($($choice:ty),*) => {
        $(impl Value for $choice {
            fn parse(text: Option<&str>) -> Option<Self> {
                Self::named(text?)
            }
        })*
    };
}

choices!(bool, Split, BadRows, FinalDot, Format, Literals, Mirrors, Separator, Truth);
choices!(Asked, Basis, KnownFacts, Machine, OwnersTask, Page, Panel, ScoreBy, Stage);
choices!(Engine, EngineChoice, Method, SwapScheme);

impl Value for String {
    fn parse(text: Option<&str>) -> Option<Self> {
        text.map(String::from)
    }
}

macro_rules! numbers {
    ($($number:ty),*) => {
        $(impl Value for $number {
            fn parse(text: Option<&str>) -> Option<Self> {
                text?.parse::<f64>().ok().map(|number| number as Self)
            }
        })*
    };
}

numbers!(u32, u64, usize, f32);

impl Value for f64 {
    fn parse(text: Option<&str>) -> Option<Self> {
        text?.parse().ok()
    }
}

/// In the order in which they were made.
#[derive(Clone, Debug, PartialEq)]
pub struct Edits(pub Vec<Edit>);

impl Value for Edits {
    fn parse(text: Option<&str>) -> Option<Self> {
        Edit::parse_all(text.unwrap_or_default()).ok().map(Self)
    }
}

/// Predicates, each with the share of its true facts that is missing.
#[derive(Clone, Debug, PartialEq)]
pub struct Shares(pub Vec<(String, f64)>);

impl Shares {
    pub fn read(text: &str) -> Option<Self> {
        let entry = |items: &[String]| {
            let share = items
                .get(1)?
                .trim()
                .parse()
                .ok()
                .filter(|share| (0.0..=super::MOST_MISSING_SHARE).contains(share))?;
            Some((items[0].clone(), share))
        };
        items::split(text).chunks(2).map(entry).collect::<Option<_>>().map(Self)
    }

    pub fn written(&self) -> String {
        let items: Vec<String> = self
            .0
            .iter()
            .flat_map(|(predicate, share)| [predicate.clone(), share.to_string()])
            .collect();
        items::join(items.iter().map(String::as_str))
    }
}

impl Value for Shares {
    fn parse(text: Option<&str>) -> Option<Self> {
        Self::read(text.unwrap_or_default())
    }
}

/// Of amplitude amplification.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rounds {
    Exactly(u64),
    /// As many as the shots need to show the best guess.
    Enough,
}

impl Value for Rounds {
    fn parse(text: Option<&str>) -> Option<Self> {
        if text == Some("auto") { Some(Self::Enough) } else { u64::parse(text).map(Self::Exactly) }
    }
}

impl Value for Sample {
    fn parse(text: Option<&str>) -> Option<Self> {
        if text == Some("all") { Some(Self::All) } else { usize::parse(text).map(Self::Facts) }
    }
}
