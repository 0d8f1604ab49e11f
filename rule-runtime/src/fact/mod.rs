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

pub(crate) use __derive::*;
pub(crate) use adapted::{Numbered, Restore, Single, described_as};
#[doc(hidden)]
pub use behaviour::Kind;
pub(crate) use behaviour::{Digest, Equivalence, SHOWN_CHARACTERS, Spelling};
pub(crate) use contents::{Inspected, holds, holds_nothing};
pub(crate) use field::Stored;
pub(crate) use keys::{Entry, Keyed, MustSearch};
pub use reading::Fact;
pub(crate) use reading::copied_facts;
pub(crate) use returned::immediate;
pub(crate) use shape::Describes;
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
        Facts, HasFirstField, HasVariant, Naming, NeverRebuilt, Newtype, Ordered, PathOwner, Permitted, Variants,
        WithData, Wrapper, Wraps,
    };
    pub use super::field::{Declared, Field, Reads};
    pub use super::generic::{GenericFields, OfGeneric, WithArguments};
    pub use super::keys::{Holder, LookedUp};
    pub use super::returned::{Immediate, Kept, Returned, Returns, Take, Taken};
    pub use super::shape::{Depth, FieldColumn, Join, Probe, Record, Unread};
    pub use super::store::Store;
    pub use super::typed::{Found, NoShape, is_found, newtypes_of, shape_from};
}
