//! What a macro has proved of a rule for all types at once, and what is left to settle with the real ones.
//!
//! The macro looks for witnesses: inputs that fall through a decision, that two rows share, or that reach a row. It
//! cannot tell whether a field can hold `10.5`, `-1` or a fourth variant, so each value comes with the types that can.

use crate::hash::mix;

/// A set of Rust types. It has one bit for each group of types with the same range, such as `u32`.
pub type Types = u64;

/// One integer type.
pub const fn integer(bits: u32, is_signed: bool, is_nonzero: bool) -> Types {
    1 << (4 * (bits.ilog2() - 3) + 2 * is_signed as u32 + is_nonzero as u32)
}

/// Every integer type.
pub const INTEGERS: Types = (1 << 20) - 1;
/// An integer of which no more is known.
pub const ANY_INTEGER: Types = integer(128, true, false);

macro_rules! bits {
    ($bit:expr;) => {};
    ($bit:expr; $(#[$doc:meta])* $name:ident, $($rest:tt)*) => {
        $(#[$doc])*
        #[allow(missing_docs)] // The others are named after a kind or a type.
        pub const $name: Types = $bit;
        bits!($name << 1; $($rest)*);
    };
}

bits! {
    INTEGERS + 1;
    DECIMAL, F32, F64, JSON, TEXT, VARIANT, BOOLEAN, DATE, LOCAL_DATE_TIME, INSTANT, TIME_OF_DAY, DURATION,
    /// `std::time::Duration`.
    UNSIGNED_DURATION,
    ADDRESS, IPV4, ID, VERSION, LIST, MAP, RECORD,
    /// For a value: it is null. For a type: it is an `Option`.
    NULL,
    /// For a value: a type that is not known is assumed to have it.
    UNKNOWN,
    /// For a type: it never reads as null. A type with neither this nor [`NULL`] may or may not.
    NEVER_NULL,
    /// For a field: it is a method, and so may follow from the other fields.
    METHOD,
    /// For an instant's type: it keeps an offset from UTC.
    AT_OFFSET,
    /// For an instant's type: it keeps a zone whose offset may change.
    IN_ZONE,
    /// For a list's type: it is a set or holds one, so an item's position is not the one that it was read at.
    SET,
}

/// Every type.
pub const ALL: Types = NULL - 1;

/// A value that a rule tests.
pub struct Variable {
    /// Its operand in the type check's constraints. For a field, the operands of its owners come first.
    pub operands: &'static [u16],
    /// The types for which the macro has read its tests correctly.
    pub readings: Types,
    /// Whether its tests could also compile for a type outside `readings`.
    pub may_be_other_type: bool,
    /// Whether it can have any value of its type, whatever values the other variables have.
    pub is_free: bool,
    /// Whether it is a field or a subject, and so has the range of its Rust type.
    pub is_field: bool,
    /// The variants that its tests name.
    pub names: &'static [Named],
}

/// A variant as a rule names it.
pub struct Named {
    /// The hash of its name.
    pub key: u64,
    /// The last name of its path, or empty if it is quoted.
    pub declared: &'static str,
    /// Whether a test of order, such as `<`, names it.
    pub is_ordered: bool,
}

/// The macro cannot see an enum's order, so each variant named in a test of order doubles the cases to allow for. Past
/// this many, it assumes that the rule names them in their order or its reverse.
pub const MOST_IN_ANY_ORDER: usize = 7;

/// What a variant adds to its signature for being the variant at `index` in [`Variable::names`], or coming before it.
///
/// Variants with equal signatures pass the same tests.
pub const fn signature_part(index: usize, is_before: bool) -> u64 {
    mix(mix(2 * index as u64 + is_before as u64 + 1))
}

/// One value of a variable.
pub struct Sample {
    /// The variable's number.
    pub variable: u16,
    /// The types that have the value.
    pub types: Types,
    /// For an enum, the signature that a variant must have to be this value.
    pub signature: Option<u64>,
    /// A condition that holds for the value. With a signature, the variant's name is still to be appended.
    pub words: &'static str,
}

/// An input. The samples of one variable stand together, and any of them will do.
pub type Witness = &'static [Sample];

/// A mistake, if its witness can occur.
pub struct Fault {
    /// The input that shows the mistake.
    pub witness: Witness,
    /// What to say before and after the input.
    pub words: [&'static str; 2],
    /// The `words` for an input that may be impossible. `None` if such an input is no mistake.
    pub uncertain_words: Option<[&'static str; 2]>,
    /// Whether `uncertain_words` also applies to a value that only some types have, when the type is not known.
    pub is_assumed_of_unknown_types: bool,
}

/// What must be so for a warning to be true.
pub struct Claim {
    /// The variables whose tests must have been read correctly.
    pub variables: &'static [u16],
    /// The inputs that must all be impossible.
    pub witnesses: &'static [Witness],
}
