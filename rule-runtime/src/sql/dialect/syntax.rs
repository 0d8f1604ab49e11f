//! What the writer needs to know of an engine. Unless it says otherwise, a function here takes SQL and gives SQL.

use crate::sql::parameter::Parameter;
use crate::sql::terms::SqlType;

/// A test of one text and a part of it: a boolean, or else two values that must be equal.
type TextTest = fn(&str, &str) -> (String, Option<String>);

pub struct Syntax {
    pub title: &'static str,

    // Names and literals.
    /// Quotes the name of a table or a column.
    pub name: fn(&str) -> String,
    /// Quotes the name of a column that has no table before it.
    pub bare_name: fn(&str) -> String,
    /// Makes a literal of any text.
    pub quoted: fn(&str) -> String,
    /// False and true.
    pub truths: [&'static str; 2],
    /// An integer that does not fit 64 bits.
    pub wide_literal: fn(i128) -> String,
    pub float_literal: fn(f64) -> String,
    pub id_literal: fn(&[u8; 16]) -> String,

    // Parameters.
    /// The most that one statement may have.
    pub most_parameters: usize,
    /// The placeholder that has this number, given whether the user has asked for numbers.
    pub placeholder: fn(usize, bool) -> String,
    /// Whether a placeholder needs a cast where no column gives it a type, given whether its value may be null.
    pub needs_cast: fn(bool) -> bool,
    /// A parameter as the engine takes it beside a column of this type, and any type that it must then be cast to.
    pub adapted: fn(Parameter, SqlType) -> (Parameter, Option<String>),
    pub known_lists: KnownLists,

    // Types.
    /// The type of an `f64`.
    pub double: &'static str,
    /// The type of an `f32`, if it has one.
    pub single: Option<&'static str>,
    pub text: &'static str,
    /// The type of a column that holds such values. It is `None` if there is none, and empty if no cast can name it.
    pub column_type: fn(SqlType) -> Option<&'static str>,

    // Numbers.
    /// The exact type for integers of this many digits. Without one, an integer overflows to a float past 64 bits.
    pub wide_type: Option<fn(u32) -> String>,
    /// The quotient of two 64-bit integers, towards zero.
    pub quotient_operator: &'static str,
    /// The quotient of two exact numbers, of which the first is a multiple of the second.
    pub exact_quotient: fn(&str, &str) -> String,
    /// The quotient of two exact numbers to 28 places, if it can compute that many.
    pub long_division: Option<fn(&str, &str) -> String>,
    /// Whether a parameter can be a decimal, and not show its digits in its type.
    pub binds_decimals: bool,
    /// Whether `SUM` has a wider type than its operand where that is needed.
    pub widens_sums: bool,
    pub has_nan: bool,
    pub has_float_remainder: bool,
    /// Whether `power` calls the same function of the C library as Rust does.
    pub has_float_power: bool,

    // Text.
    pub holds_nul: bool,
    pub casing: Casing,
    /// The function that finds a part of a text, counting from 1.
    pub position: &'static str,
    /// The function that takes some characters off both ends.
    pub trim: &'static str,
    pub has_reverse: bool,
    pub starts_with: TextTest,
    pub ends_with: TextTest,
    /// The function that tests for a part, if `position` is not to be used.
    pub contains: Option<&'static str>,
    /// Whether an index serves `LIKE 'prefix%'`.
    pub indexes_like: bool,
    /// What sorts after all text with a prefix, if an index serves a prefix only as a range.
    pub after_prefix: Option<fn(&str) -> String>,

    // Addresses.
    /// Whether addresses have an order and ranges, as opposed to being text.
    pub has_networks: bool,
    /// The address in a column, with an IPv4 address taken out of its mapped form.
    pub unmapped: fn(&str) -> String,

    // Dates and times.
    /// Whether times are text in several spellings, which cannot be compared as they are.
    pub has_times_as_text: bool,
    /// The first and the last day that a column can hold, counted from 1970, where a rule's dates go further.
    pub days: [Option<i32>; 2],
    /// From a date to its days since 1970.
    pub day_of: fn(&str) -> String,
    /// From days since 1970 to a date.
    pub date_of: fn(&str) -> String,
    /// The `year`, `month` or `day` of a date, given that name and its letter in `strftime`.
    pub date_part: fn(&str, char, &str) -> String,
    /// Whether the year before 1 is 0, as it is in a rule.
    pub has_year_zero: bool,
    /// A date plus a number of months, or the last day of a month that is too short.
    pub add_months: fn(&str, &str) -> String,
    /// The seconds and the nanoseconds of a time or a duration, which no setting of the session may affect.
    pub time_parts: fn(SqlType, &str) -> Option<[String; 2]>,
    /// The reverse of `time_parts`.
    pub time_of: fn(SqlType, &str, &str) -> Option<String>,
    /// What a clock shows at some seconds since 1970, in a named zone, as seconds again.
    pub in_zone: Option<fn(&str, &str) -> String>,

    /// How a long `CASE` is split, if the engine needs that.
    pub long_cases: Option<LongCases>,

    // Structs and lists.
    pub nested: Nested,
    pub arrays: Arrays,
    /// Whether a subquery can read every query round it, and not only the nearest.
    pub reads_far_outward: bool,
}

/// A long `CASE` becomes a `COALESCE` of short ones.
pub struct LongCases {
    pub most_arms: usize,
    /// What makes a value that is never null of one that may be, and what takes that value out again.
    pub wrapping: [fn(&str) -> String; 2],
}

/// How a known list is sent, to be searched.
pub enum KnownLists {
    /// As an array.
    Array,
    /// As a parameter for each item. A list that is redacted, or longer than `most_items`, is one JSON text.
    Json {
        most_items: usize,
        /// A value of this type, and a JSON text, as the operands of `IN`, or else as one boolean.
        search: fn(SqlType, &str, &str) -> (String, Option<String>),
        /// An id as it is written in that text.
        id: fn(&[u8; 16]) -> String,
    },
}

/// How text is put in another case.
pub enum Casing {
    /// With `translate`, and with this function for Unicode's lower case.
    Unicode(fn(&str) -> String),
    /// With `lower` and `upper` for ASCII, and a recursive query for other letters.
    Ascii,
}

/// What a struct in the row is, if it is neither joined nor flattened.
pub enum Nested {
    /// A column of a struct type.
    Struct,
    /// A table that the user's query joins. The function gives a value that is null where that finds no row.
    Table(fn(&str) -> String),
}

/// How to go through a list that one column holds.
pub struct Arrays {
    /// The table of an array's items, under an alias which is also the name of its one column. The last argument is the
    /// name of the array's column, not quoted.
    pub table: fn(&str, &str, &str) -> String,
    /// What joins the items of an array to the table that has it, under an alias, and the column that has the items.
    /// A null array gives one null item.
    pub joined: fn(&str, &str) -> [String; 2],
    /// An array that may be missing, as a value that is then null.
    pub nullable: fn(&str) -> String,
    /// An item, as a column of its type would hold it.
    pub item: fn(SqlType, &str) -> String,
    /// Whether arrays are JSON text.
    pub are_json: bool,
    /// Whether it has `value = ANY(array)`.
    pub has_any: bool,
    /// Whether it has `exists` and `filter` with a lambda, which are quicker than a subquery.
    pub has_lambdas: bool,
}

/// `name` between two `quote`s. A NUL is replaced, since no engine allows one in a name or can escape it.
pub fn enclosed(name: &str, quote: char) -> String {
    let doubled = name.replace(quote, &String::from_iter([quote; 2])).replace('\0', "\u{FFFD}");
    format!("{quote}{doubled}{quote}")
}

/// A float as text that is cast to the type `double`.
pub fn cast_float(number: f64, double: &str) -> String {
    format!("CAST('{}' AS {double})", format!("{number:?}").replace("inf", "Infinity"))
}

/// [`Syntax::unmapped`], for an address that is text.
pub fn unmapped_text(column: &str) -> String {
    format!("CASE WHEN {column} LIKE '::ffff:%.%' THEN substr({column}, 8) ELSE {column} END")
}

/// The narrowest standard type for the integers up to `most`. It is `wide` only for Rust's types of 128 bits.
pub fn integer_type(most: i128, wide: &'static str) -> &'static str {
    match most {
        ..0x8000 => "SMALLINT",
        0x8000..0x8000_0000 => "INTEGER",
        i128::MAX => wide,
        _ => "BIGINT",
    }
}
