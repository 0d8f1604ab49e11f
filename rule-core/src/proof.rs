//! What a macro has proved of a rule for all types at once, and what is left to settle with the real ones.
//!
//! The macro looks for witnesses: inputs that fall through a decision, that two rows share, or that reach a row. It
//! cannot tell whether a field can hold `10.5`, `-1` or a fourth variant, so each value comes with the types that can.

use crate::hash::mix;

/// A set of Rust types, with a bit for each lot that has the same values.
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
    /// Of a value, that it is null. Of a type, that it is an `Option`.
    NULL,
    /// Of a value, that a type which is not known is taken to have it.
    UNKNOWN,
    /// Of a type, that it never reads as null. One with neither this nor [`NULL`] may or may not.
    NEVER_NULL,
    /// Of a field, that it is a method, and so may follow from the other fields.
    METHOD,
    /// Of an instant's type, that it keeps an offset from UTC.
    AT_OFFSET,
    /// Of an instant's type, that it keeps a zone whose offset may change.
    IN_ZONE,
}

/// Every type.
pub const ALL: Types = NULL - 1;

/// A value that a rule tests.
pub struct Variable {
    /// Its operand among the macro's questions. For a field, those of its owners come first.
    pub operands: &'static [u16],
    /// The types for which the macro has read its tests correctly.
    pub readings: Types,
    /// Whether its tests could also suit a type that is not among `readings`.
    pub may_be_other_type: bool,
    /// Whether it can have any value of its type, whatever the others have.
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
    /// The last name of its path, or nothing if it is quoted.
    pub declared: &'static str,
    /// Whether a test asks what comes before it.
    pub is_ordered: bool,
}

/// The macro cannot see how an enum is ordered, and each name whose order is asked doubles what it must allow for. Past
/// this many, it takes them to be written in their order or its reverse.
pub const MOST_IN_ANY_ORDER: usize = 7;

/// What a variant adds to its signature for being the one at `place` in [`Variable::names`], or for coming before it.
///
/// Variants that have one signature pass the same tests.
pub const fn signature_part(place: usize, is_before: bool) -> u64 {
    mix(mix(2 * place as u64 + is_before as u64 + 1))
}

/// One value of a variable.
pub struct Sample {
    /// The variable's number.
    pub variable: u16,
    /// The types that have the value.
    pub types: Types,
    /// What an enum's variant must have to be it.
    pub signature: Option<u64>,
    /// A condition that holds for it. With a signature, the variant's name is still to follow.
    pub words: &'static str,
}

/// An input. The samples of one variable stand together, and any of them will do.
pub type Witness = &'static [Sample];

/// A mistake, if its witness can occur.
pub struct Fault {
    /// The input that shows it.
    pub witness: Witness,
    /// What to say before and after the input.
    pub words: [&'static str; 2],
    /// The same for an input that may be impossible, if that is a mistake too.
    pub uncertain_words: Option<[&'static str; 2]>,
    /// Whether that goes even for a value that only some types have, where the type cannot be seen.
    pub is_assumed_of_unknown_types: bool,
}

/// What must be so for a warning to be true.
pub struct Claim {
    /// The variables whose tests must have been read correctly.
    pub variables: &'static [u16],
    /// The inputs that must all be impossible.
    pub witnesses: &'static [Witness],
}
