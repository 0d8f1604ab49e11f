//! Text: its facts, tests and functions.

mod facts;
mod fold;
mod functions;
#[cfg(feature = "regex")]
mod pattern;
mod search;

pub use facts::Text;
#[cfg(feature = "json")]
pub use functions::Printable;
#[cfg(feature = "regex")]
pub use pattern::Pattern;
