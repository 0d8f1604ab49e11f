//! Recognises what is written as in another language, and says what to write for it.
//!
//! A habit is noted as an edit to the tokens, and the parser goes on. Edits that lie together get one error,
//! which shows them made. Only what could not be a rule is taken for a habit.

mod branching;
mod calls;
mod closures;
mod known;
mod like;
mod phrases;
mod values;

pub use known::is_known;
