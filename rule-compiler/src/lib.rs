//! Compiles the input of `rule!` and the other macros to Rust that calls `rule-runtime`.
//!
//! It is an ordinary library, so tests and tools can call it too. It changes without notice, in step with
//! `rule-runtime`; to write rules, depend on that crate. `docs/architecture.md` in the repository describes the stages.

mod check;
mod codegen;
mod constraints;
mod diagnostic;
mod expand;
#[cfg(test)]
mod expansions;
#[cfg(test)]
mod fuzz;
mod input;
mod lower;
mod prove;
#[cfg(feature = "review")]
pub mod review;
mod syntax;
#[cfg(test)]
mod table_files;

pub use codegen::{derive_facts, uses_of_language_rows, with_trait_error};
pub use expand::expand;
pub use input::{Host, Macro};
