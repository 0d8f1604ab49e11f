//! Recognises what is written as in another language, and says what to write for it.
//!
//! Foreign syntax is noted as an edit to the tokens, and the parser goes on. Edits that lie close together get one
//! error, which shows the edited text. Only tokens that could not be a valid rule are taken for foreign syntax.

mod branching;
mod calls;
mod closures;
mod known;
mod like;
mod phrases;
mod values;

pub use known::is_known;
