//! Text.

mod facts;
mod fold;
mod held;
mod printing;
mod search;

#[cfg(any(feature = "jiff", feature = "jiff-1", feature = "tz", feature = "url"))]
pub(crate) use facts::read_as_text;
#[cfg(feature = "sql")]
pub(crate) use fold::folded;
pub use held::Text;
pub(crate) use printing::{Printable, printable, printed};
