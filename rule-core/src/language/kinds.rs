//! The kinds of value that rules compute with.

use Comparable::{Equality, Never, Order};

use crate::proof::{self, Types};

table! {
    /// A kind as a value, for code that cannot name the kind's type in `rule-runtime`: the compiler, and constants.
    pub enum KindId: KindRow {
        /// Only rustc knows the kind, so the type check lets every use of the value pass.
        Unknown => NO_KIND;
        Integer => kind("integer", "integer", proof::ANY_INTEGER, Order).in_cell("a number", NUMBER);
        Decimal => kind("decimal", "decimal", proof::DECIMAL, Order).in_cell("a number", NUMBER);
        Float => kind("float", "float", proof::F32 | proof::F64, Order).in_cell("a number", NUMBER);
        Text => kind("text", "text", proof::TEXT, Equality).in_cell("text", "it in quotes");
        Boolean => kind("boolean", "boolean", proof::BOOLEAN, Equality);
        Date => kind("date", "date", proof::DATE, Order)
            .in_cell("a date", "year-month-day, as in `2027-01-31`")
            .in_formula("make its type `NaiveDate`");
        LocalDateTime => kind("local_date_time", "local date-time", proof::LOCAL_DATE_TIME, Order)
            .in_cell("a date and time", "it as in `2027-01-31T17:30:00`")
            .in_formula("make its type `NaiveDateTime`, or for a date write `toDateOnly({a})`");
        Instant => kind("instant", "instant", proof::INSTANT, Order)
            .in_cell("an instant", "it as in `2027-01-31T17:30:00Z`")
            .in_formula("make its type `DateTime<Utc>`, or for a date write `toDateOnly({a})`");
        TimeOfDay => kind("time_of_day", "time of day", proof::TIME_OF_DAY, Order)
            .in_cell("a time", "it on the 24-hour clock, as in `17:30`")
            .in_formula("make its type `NaiveTime`");
        /// A duration without months, such as `5d` or a `TimeDelta`.
        Days => DURATION;
        /// A duration that is written in hours or less, such as `3h`.
        Hours => DURATION;
        /// A duration of months and years only.
        Months => DURATION;
        /// A duration that may have both months and days, such as a `Period`.
        Mixed => DURATION;
        Address => kind("address", "address", proof::ADDRESS, Order)
            .quoted("an IP address", ADDRESS)
            .in_cell("an address", "`10.1.2.3`, or a range such as `10.0.0.0/8`")
            .in_formula("make its type `IpAddr`");
        Network => kind("network", "range of addresses", 0, Never).quoted("an IP address", ADDRESS);
        Id => kind("id", "id", proof::ID, Equality)
            .quoted("an id", "the 32 hex digits of a UUID, as in `\"67e55044-10b1-426f-9247-bb680e5fe0c8\"`")
            .in_cell("an id", "the 32 hex digits of a UUID")
            .in_formula("make its type `Uuid`");
        Version => kind("version", "version", proof::VERSION, Order)
            .quoted("a version", "three numbers, as in `\"2.10.0\"` or `\"2.10.0-rc.1\"`")
            .in_cell("a version", "three numbers, as in `2.10.0`")
            .in_formula("make its type `Version`");
        /// A variant of an enum. What it can be compared with depends on the enum.
        Variant => KindRow { is_single: true, ..composite("enum ", proof::VARIANT) };
        Record => composite("struct ", proof::RECORD);
        List => composite("list", proof::LIST);
        Map => composite("map", proof::MAP);
        Json => composite("JSON", proof::JSON);
        /// A type that does not implement `Fact`.
        Unreadable => NO_KIND;
        /// An `Option` of a type that does not implement `Fact`. It can only be tested for null.
        Optional => NO_KIND;
        /// A field with `#[rule(skip)]`, or a path such as `Status::Payed` that names nothing.
        Absent => NO_KIND;
    }
}

/// A pattern for the kinds of number.
macro_rules! number {
    () => {
        KindId::Integer | KindId::Decimal | KindId::Float
    };
}
/// A pattern for the kinds of date and time.
macro_rules! point {
    () => {
        KindId::Date | KindId::LocalDateTime | KindId::Instant | KindId::TimeOfDay
    };
}
/// A pattern for the kinds of duration.
macro_rules! duration {
    () => {
        KindId::Days | KindId::Hours | KindId::Months | KindId::Mixed
    };
}
pub(crate) use {duration, number, point};

/// What the compiler and the type check know of a kind.
pub struct KindRow {
    /// Its type in `rule_runtime::fact::kind`. It is empty if generated code never names that.
    pub type_name: &'static str,
    /// What errors call it.
    pub noun: &'static str,
    /// The Rust types that a proof allows for, when it knows only the kind.
    pub types: Types,
    /// How two values of the kind can be compared.
    pub comparable: Comparable,
    /// Whether it is one value that can be joined to text, unlike a struct, a list or a map.
    pub is_single: bool,
    /// If its literals are always in quotes: what an error says that a malformed one is not, and what to write.
    pub quoted: Option<[&'static str; 2]>,
    /// If it can head a table's column: what an error says that a cell must be, and what to write.
    pub in_cell: Option<[&'static str; 2]>,
    /// The advice for a formula that computes this kind, and is declared with another type.
    pub in_formula: Option<&'static str>,
}

/// Which comparisons two values of one kind allow.
#[derive(Clone, Copy)]
pub enum Comparable {
    /// None, as far as the kind alone tells.
    Never,
    /// `==` and `!=`.
    Equality,
    /// Those, and `<`, `min` and the like.
    Order,
}

const NUMBER: &str = "one such as `1250.5`, with no unit or separator, or a band such as `10-20`";
const ADDRESS: &str = "one as in `\"10.1.2.3\"` or `\"::1\"`, or after `in` a range, as in `\"10.0.0.0/8\"`";
const NO_KIND: KindRow = composite("value", 0);
const DURATION: KindRow = kind("duration", "duration", proof::DURATION, Order)
    .in_cell("a duration", "it with its unit, as in `30 days`")
    .in_formula("make its type `TimeDelta` or `Period`");

const fn kind(type_name: &'static str, noun: &'static str, types: Types, comparable: Comparable) -> KindRow {
    KindRow { type_name, noun, types, comparable, is_single: true, quoted: None, in_cell: None, in_formula: None }
}

const fn composite(noun: &'static str, types: Types) -> KindRow {
    KindRow { is_single: false, ..kind("", noun, types, Never) }
}

impl KindRow {
    const fn quoted(self, what: &'static str, how: &'static str) -> Self {
        Self { quoted: Some([what, how]), ..self }
    }

    const fn in_cell(self, what: &'static str, how: &'static str) -> Self {
        Self { in_cell: Some([what, how]), ..self }
    }

    const fn in_formula(self, advice: &'static str) -> Self {
        Self { in_formula: Some(advice), ..self }
    }
}

impl KindId {
    /// `==`, for constants.
    pub const fn is(self, other: Self) -> bool {
        self as u8 == other as u8
    }

    /// Whether its literals are always written in quotes, as an address is.
    pub const fn is_quoted(self) -> bool {
        self.row().quoted.is_some()
    }
}
