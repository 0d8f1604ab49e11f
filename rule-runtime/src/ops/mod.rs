//! The operators that several kinds share.
//!
//! Each is a trait that says which kinds it takes, and a method of [`Cx`](crate::engine::Cx) that generated code calls.
//! The modules in `kinds` implement the traits.

mod aggregate;
mod alike;
mod arguments;
mod arithmetic;
mod braces;
mod call;
mod cells;
mod compare;
mod condition;
mod constant;
mod convert;
mod digests;
mod each;
mod extreme;
mod inner;
mod items;
mod join;
mod locate;
mod member;
mod numbered;
mod operand;
mod output;
mod overlap;
mod path;
mod presence;
mod quantify;
mod quoted;
mod range;
mod readers;
mod results;
mod rounding;
mod search;
mod slots;

pub(crate) use aggregate::{Addable, Bounded};
pub(crate) use alike::FoldedKeys;
pub(crate) use arguments::passes;
pub use arguments::{OtherSubject, Passes, WholeSubject};
pub use arithmetic::{Divide, Minus, Plus, Power, Remainder, StrictTimes, Sum, Times, WholePower};
pub use braces::{InBraces, NoProgram, NoSummands, Summands};
pub(crate) use call::{List, Of, Parameter, parameter};
pub(crate) use cells::tabled;
pub use cells::{AsParsed, AsWord, ComparedAsKeys, Tabled};
pub use compare::{Equal, Order, Same};
pub(crate) use compare::{equal_as_data, mirrored, ordered};
pub use condition::Condition;
pub(crate) use convert::conversion;
pub use convert::{Convert, Is, ToNumber};
pub use extreme::Extreme;
pub(crate) use inner::applicable;
pub use inner::{Applicable, Application, Splice};
pub use items::{Items, Keys, Moved, Place, Source, Spread, Visit};
pub use join::Join;
pub(crate) use join::widening;
pub(crate) use member::has_members;
pub use member::{Contains, EitherIn, Member};
pub use numbered::Numbered;
pub(crate) use numbered::counted;
pub use operand::Operand;
pub use output::{Gives, GivesResult, Quotable};
pub(crate) use output::{gives, lends};
pub use overlap::Overlap;
pub(crate) use path::owns_fields;
pub use path::{AreFields, HasFields, Index, KeyOrKeys, Names, Step};
pub use presence::Length;
pub(crate) use quoted::beside;
pub use quoted::{Beside, Indexes, LiteralNames, LookedUpNames, Name, NoNames, Parsed, Unnamed, Word};
pub use range::Between;
pub use readers::{OneField, Reader};
pub use results::{
    Accepts, AcceptsNotApplicable, Bit, Bits, FromCell, Holds, Literal, Midnight, NotApplicable, Nothing, Static,
    Variant,
};
pub use rounding::{Numeric, Rounding, Signed, Ties};
pub(crate) use search::{SearchIndex, holds, holds_any};
pub use slots::{BuiltFrom, Forbidden, Layers, Private, Slot, Unwrapped};
