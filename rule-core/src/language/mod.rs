//! The rule language as tables, with one row for each kind of value, operator, function and format.
//!
//! The parser, the printer, the type check, the proofs and both back ends read these rows. Where a row names a method,
//! a function or a type of `rule-runtime`, that crate's tests fail to compile unless it exists.

/// Declares an enum together with the row that describes each of its variants.
///
/// A variant with a field is written `Name(Type = sample)`, and `ALL` lists it with that sample.
#[macro_export]
macro_rules! table {
    (
        $(#[$doc:meta])*
        pub enum $name:ident: $row:ty {
            $($(#[$meaning:meta])* $variant:ident $(($field:ty = $sample:expr))? => $value:expr;)+
        }
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[allow(missing_docs)] // Its row says what a variant is.
        pub enum $name { $($(#[$meaning])* $variant $(($field))?),+ }

        impl $name {
            /// Every variant, in the order of declaration.
            pub const ALL: &[Self] = &[$(Self::$variant $(($sample))?),+];

            /// The row that describes this variant.
            pub const fn row(self) -> &'static $row {
                match self { $(Self::$variant { .. } => const { &$value }),+ }
            }

            /// The variant's identifier, by which generated code names it.
            pub const fn identifier(self) -> &'static str {
                match self { $(Self::$variant { .. } => stringify!($variant)),+ }
            }
        }
    };
}

mod arithmetic;
mod formats;
mod functions;
mod kinds;
mod relations;
mod requirements;

pub use arithmetic::{Operator, Precedence};
pub use formats::Format;
pub use functions::{Body, Function, Parameter, Yields};
pub use kinds::{Comparable, KindId};
pub(crate) use kinds::{duration, number, point};
pub use relations::{Operands, Proof, Relation};
pub use requirements::{ErrorText, Requirement, error};

/// The ways to write one thing. The first is the one that is printed.
pub type Spellings = &'static [&'static str];

/// Whether a filter can apply an operator or a function to a value from the database's row.
#[derive(Clone, Copy, PartialEq)]
pub enum Sql {
    /// It cannot, and `filter!` says so.
    Refused,
    /// It can. `rule-runtime/src/sql/write/` has the SQL.
    Supported,
    /// It can if the last operand does not come from the row. The text is the error for one that does.
    IfLastIsKnown(&'static str),
}
