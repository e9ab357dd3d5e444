//! Settings by name. One [`table`] serves the command's flags, the page's controls and its links.
//!
//! They travel as [`Settings`], which is checked text. Where they reach a worker or leave the flags they are parsed
//! once, into the typed structs of `config`.

#[cfg(feature = "simulation")]
mod adjustments;
mod choices;
mod chosen;
#[cfg(feature = "simulation")]
mod config;
mod label_list;
#[cfg(feature = "simulation")]
mod scope;
mod setting;
#[cfg(any(feature = "page", test))]
mod slider;
mod table;
#[cfg(test)]
mod tests;
mod value;
#[cfg(any(feature = "page", test))]
mod view;

pub use choices::*;
pub use chosen::Settings;
pub use label_list::LabelList;
#[cfg(any(feature = "cli", feature = "page", test))]
pub use setting::Kind;
pub use setting::Setting;
#[cfg(any(feature = "page", test))]
pub use slider::{Slider, Span};
pub use table::*;
pub use value::{Edits, Shares};
#[cfg(any(feature = "page", test))]
pub use view::ViewSettings;
#[cfg(feature = "simulation")]
pub use {adjustments::Adjustments, config::*, scope::ScopeSettings};
