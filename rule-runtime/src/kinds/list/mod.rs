//! Lists. Filters, `for` and paths through lists are views of the subject, so they allocate nothing.

mod either;
mod equality;
mod gathered;
mod lazy;
mod message;
mod operators;
mod stored;
mod views;

pub use either::{Either, other_list};
pub use gathered::Gathered;
pub use lazy::{Integers, LazyList, ParsedList, Quoted, Words};
#[cfg(any(feature = "indexmap", feature = "smallvec"))]
pub(crate) use stored::lists;
pub use views::{Fields, Filtered, Mapped};
