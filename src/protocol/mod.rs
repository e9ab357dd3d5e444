//! What the page and its workers say to each other. None of it is promised to stay as it is.

mod answer;
#[cfg(feature = "browser")]
mod fact_list;
#[cfg(any(feature = "browser", test))]
mod map;
#[cfg(feature = "browser")]
mod messages;
#[cfg(any(feature = "browser", test))]
mod overview;
#[cfg(any(feature = "browser", test))]
mod pool_order;

pub use answer::*;
#[cfg(feature = "browser")]
pub use {fact_list::*, messages::*};
#[cfg(any(feature = "browser", test))]
pub use {map::*, overview::*, pool_order::*};
