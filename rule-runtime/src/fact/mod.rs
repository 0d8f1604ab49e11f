//! Teaching rules to read a type of your own.
//!
//! Structs, newtypes and plain enums need only [`derive(Facts)`](macro@crate::Facts). Implement
//! [`Fact`] by hand for a type that should read as something it computes.

mod behaviour;
mod derived;
mod keys;
pub mod kind;
mod reading;
mod shape;
mod value;
mod wrappers;

#[doc(hidden)]
pub use behaviour::Kind;
pub(crate) use behaviour::{Data, Digest, Likeness, SHOWN_CHARACTERS, Spelling};
pub(crate) use derived::{Field, HasVariant, Variants};
pub(crate) use keys::{Asked, Entry, Holder, Keyed, MustSearch};
pub use reading::Fact;
pub(crate) use reading::copied_facts;
#[cfg(test)]
pub(crate) use shape::Probe;
pub(crate) use shape::{Class, Depth, Described, Layout, Member, Record, Shape, Shaped, described_as};
pub(in crate::sealed) use value::{Content, Marks};
pub(crate) use value::{Gap, REDACTED};
pub use value::{Owned, Value};

/// What the derive expands to.
#[doc(hidden)]
pub mod __derive {
    pub use super::behaviour::Data;
    pub use super::derived::{Facts, Field, HasVariant, NeverRebuilt, Newtype, Variants, Wraps};
    pub use super::keys::{Asked, Holder};
    pub use super::shape::{Class, Depth, Layout, Member, Probe, Record, Shape, Shaped, Unread};
}
