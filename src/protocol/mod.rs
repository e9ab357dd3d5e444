//! What the page and its workers say to each other. None of it is promised to stay as it is.

mod answer;
#[cfg(feature = "browser")]
mod fact_list;
#[cfg(any(feature = "browser", test))]
mod map;
#[cfg(feature = "browser")]
mod messages;
#[cfg(feature = "browser")]
mod overview;

pub use answer::*;
#[cfg(any(feature = "browser", test))]
pub use map::*;
#[cfg(feature = "browser")]
pub use {fact_list::*, messages::*, overview::*};
