//! What the page and its workers say to each other. None of it is promised to stay as it is.

mod answer;
#[cfg(feature = "browser")]
mod messages;
#[cfg(feature = "browser")]
mod missing;
#[cfg(feature = "browser")]
mod overview;

pub use answer::*;
#[cfg(feature = "browser")]
pub use {messages::*, missing::*, overview::*};
