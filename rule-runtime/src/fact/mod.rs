//! Teaching rules to read a type of your own.
//!
//! Structs and enums need only [`derive(Facts)`](macro@crate::Facts). Implement
//! [`Fact`] by hand for a type that should read as something it computes.

mod adapted;
mod behaviour;
mod contents;
mod derived;
mod field;
mod generic;
mod keys;
pub mod kind;
mod reading;
mod returned;
mod shape;
mod store;
mod typed;
mod value;
mod wrappers;

pub(crate) use adapted::{Code, Coded, Decode, Encode, Identified, Identifies, Numbered, Restore, Single, coded_as};
#[doc(hidden)]
pub use behaviour::Kind;
pub(crate) use behaviour::{Data, Digest, Likeness, SHOWN_CHARACTERS, Spelling};
pub(crate) use contents::{Contents, HasContents, Inspected, holds, holds_nothing};
pub(crate) use derived::{HasFirstField, HasVariant, Ordered, Variants, WithData};
#[cfg(feature = "sql")]
pub(crate) use field::Declared;
pub(crate) use field::{Field, Reads, Stored};
pub(crate) use keys::{Asked, Entry, Holder, Keyed, MustSearch};
pub use reading::Fact;
pub(crate) use reading::copied_facts;
pub(crate) use returned::{Immediate, immediate};
#[cfg(feature = "sql")]
pub(crate) use shape::FieldColumn;
#[cfg(test)]
pub(crate) use shape::Probe;
pub(crate) use shape::{Depth, Describes, Record, described_as};
pub(crate) use store::Store;
pub(in crate::sealed) use value::{Content, Provenance};
pub(crate) use value::{MissingPaths, REDACTED};
pub use value::{Owned, Value};

/// What the derive expands to.
#[doc(hidden)]
pub mod __derive {
    pub use super::adapted::{
        Adapted, Code, Coded, Decode, Encode, Identified, Identifies, code_of, identity, shape_of,
    };
    pub use super::behaviour::Data;
    pub use super::contents::{Contents, HasContents, Inspect, Inspector};
    pub use super::derived::{
        Facts, HasFirstField, HasVariant, Naming, NeverRebuilt, Newtype, Ordered, PathOwner, Variants, WithData, Wraps,
    };
    pub use super::field::{Declared, Field, Reads};
    pub use super::generic::{GenericFields, OfGeneric, WithArguments};
    pub use super::keys::{Asked, Holder};
    pub use super::returned::{Immediate, Kept, Returned, Returns, Take, Taken};
    pub use super::shape::{Depth, FieldColumn, Probe, Record, Unread};
    pub use super::store::Store;
    pub use super::typed::{Found, NoFact, is_found, wrapped_as};
}
