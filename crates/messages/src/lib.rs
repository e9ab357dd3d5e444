//! What the page and its workers say to each other. None of it is promised to stay as it is.

mod answer;
mod fact_list;
pub mod figure;
pub mod lessons;
mod map;
mod overview;
mod pool_order;
mod requests;
pub mod sheet;
pub mod story;

pub use answer::*;
pub use fact_list::*;
pub use map::*;
pub use overview::*;
pub use pool_order::*;
pub use requests::*;
