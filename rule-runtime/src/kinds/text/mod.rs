//! Text.

mod facts;
mod fold;
mod held;
mod printing;
mod search;

pub use held::Text;
pub(crate) use printing::{Printable, printable, printed, printed_as_shown};
