//! What `rule-compiler` and `rule-runtime` share: the tables of the language, the type check, and data formats.
//!
//! It changes without notice, in step with both. Depend on `rule-runtime`.

pub mod fingerprint;
pub mod grid;
pub mod hash;
pub mod language;
pub mod node_table;
pub mod proof;
pub mod quoting;
pub mod reading;
pub mod typecheck;

/// The most memory that the automaton of a regular expression may take.
pub const MAX_PATTERN_BYTES: usize = 256 << 20;

/// How many codegen units the rules of a crate are spread over. The runtime has a module for each.
pub const UNITS: u64 = 16;

/// The most arguments that a rule can pass to a user's function.
pub const MAX_ARGUMENTS: usize = 8;
