//! Answers a macro's questions about a rule's types, and words the first mistake.
//!
//! All of it runs in a constant while the user's crate is compiled. That is the one place where stable Rust lets a
//! library see types and compute the text of an error. The operators' traits stay the authority: what is not known
//! here passes, and is left to them.

mod arithmetic;
mod cells;
mod comparisons;
mod days;
mod fields;
mod gate;
mod kinds;
mod message;
mod names;
mod newtypes;
mod operators;
mod proofs;
mod unreadable;
mod values;
mod variants;

pub use gate::{Gate, Unlisted, check, listed, report};
pub use proofs::{Settled, Warning, settle};
