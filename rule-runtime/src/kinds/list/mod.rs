//! Lists. Filters and paths through lists are views of the subject, so they allocate nothing.

mod operators;
mod stored;
mod views;
mod written;

pub use views::{Fields, Filtered};
pub use written::{Integers, Quoted, Written};
