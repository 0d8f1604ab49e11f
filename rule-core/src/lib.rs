//! What must behave the same when a rule is compiled and when it runs.
//!
//! It changes without notice, in step with `rule-macros` and `rule-runtime`. Depend on the latter.

pub mod grid;
pub mod hash;
pub mod outline;
pub mod proof;
pub mod question;
pub mod quoting;
pub mod reading;

/// The most memory that the automaton of a regular expression may take.
pub const MAX_PATTERN_BYTES: usize = 256 << 20;

/// The most arguments that a rule can pass to a user's function.
pub const MAX_ARGUMENTS: usize = 8;
