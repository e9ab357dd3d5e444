//! What is settled on validation before a question is answered: the engine, its settings and its
//! weights.

mod choosing;
mod fitting;
