//! The operators that several kinds share.
//!
//! Each is a trait that says which kinds it takes, and a method of [`Cx`](crate::engine::Cx) that
//! the expansion calls. The kinds' own modules implement the traits. `#[requirement]` gives a trait
//! its compile error, whose wording is in `rule-macros` because rules in files need it there.

mod arithmetic;
mod branches;
mod compare;
mod compose;
mod convert;
mod join;
mod logic;
mod output;
mod path;
mod presence;
mod quoted;
mod table;

pub use arithmetic::{Divide, Minus, Plus, Power, Remainder, StrictTimes, Sum, Times, WholePower};
pub use branches::Column;
pub(crate) use compare::ordered;
pub use compare::{Between, Equal, Extreme, Order};
pub use compose::{Satisfies, Splice};
pub(crate) use convert::conversion;
pub use convert::{Convert, Is, ToNumber};
pub use join::Join;
pub(crate) use join::widening;
pub use logic::{Condition, Junction};
pub use output::Gives;
pub use path::{HasFields, Index, Step};
pub use presence::Length;
pub use quoted::{Beside, Name, Reader, Unnamed};
pub use table::Table;

use crate::fact::Kind;

/// How a value of kind `K` is held.
pub type Data<'a, K> = <K as Kind<'a>>::Data;
