//! What workers hand to each other through the page.

use serde::{Deserialize, Serialize};

/// What one worker writes for another, a character for each byte. The page passes it on unread.
pub type Opaque = String;

/// Tasks for the pool. The request is to be sent again with their outputs.
#[derive(Serialize, Deserialize)]
pub struct PoolOrder {
    pub tasks: Vec<Opaque>,
    pub doing: String,
    /// The finished share of the request before and after them.
    pub span: [f64; 2],
}
