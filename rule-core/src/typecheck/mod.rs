//! Checks a rule against the user's types, and words the first mistake. None of it runs in the finished program.
//!
//! It all runs in a constant while the user's crate is compiled, because that is the one place where stable Rust lets a
//! library see types and compute the text of an error. `rule-compiler` lists the rule's [`constraint`]s, the derive
//! gives each type a [`Shape`], and [`check`] solves the constraints with those shapes. Whatever is not known here
//! passes, and is left to the operators' traits in `rule-runtime`, which decide what compiles.

mod cells;
pub mod constraint;
mod diagnostics;
mod fields;
mod names;
mod newtypes;
mod proofs;
pub mod rules;
mod shape;
mod shaped;
mod solve;
mod values;
mod variants;
mod wrapping;

pub use proofs::{Settled, Warning, settle};
pub use shape::{InJson, Layout, Member, Shape};
pub use shaped::{Described, OfKind, Shaped, Unreadable, shape, subject, subject_shape};
pub use solve::{check, report};
pub use wrapping::{NewtypeName, Wrapping};
