//! Settings by name. One table serves the command's flags, the page's controls and its links.
//!
//! They travel as [`Settings`], which is checked text. Code reads them only through the typed
//! readers that the table declares, such as `settings.shots()`.

mod adjustments;
pub mod blocks;
mod choices;
mod chosen;
mod config;
mod engine_settings;
mod engines;
mod group;
mod groups;
mod hardware;
mod label_list;
mod method;
mod paper_steps;
mod saved;
mod setting;
mod slider;
mod table;
mod testing;
#[cfg(test)]
mod tests;
mod value;
mod view;

pub use adjustments::Adjustments;
pub use choices::*;
pub use chosen::Settings;
pub use config::Config;
pub use engine_settings::{EngineSetting, EngineSettings, SwapScheme, rounded};
pub use engines::{About, Engine, Origin};
pub use groups::{ScopeSettings, TheorySettings, TrainingSettings};
pub use hardware::Errors;
pub use label_list::LabelList;
pub use method::{EngineChoice, Method, ModelKind, Sample};
pub use paper_steps::PaperStep;
pub use saved::drop_bad_saved_settings;
pub use setting::{Setting, ValueKind};
pub use slider::{Slider, Span};
pub use table::*;
pub use value::{Edits, Rounds, Shares};
pub use view::ViewSettings;
