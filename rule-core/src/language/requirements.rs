//! What operators and functions require of their operands, and the error for operands that do not meet that.

table! {
    /// What an operator or a function requires of its operands.
    ///
    /// Unless its doc says otherwise, each variant has a trait of the same name in `rule-runtime`, which the kinds that
    /// meet it implement. `typecheck/rules.rs` says the same for the type check, and a test holds the two together.
    pub enum Requirement: ErrorText {
        Same => error("cannot compare {A} with {B}", CONVERT_ONE);
        Order => error(
            "cannot compare {A} with {B}",
            "write two numbers, dates, times or durations of one kind, or convert one, as with `toDateOnly(...)`; \
             mark an enum `#[rule(ordered)]`",
        );
        /// The type check requires `Order` twice in its place.
        Between => error(
            "{A} cannot lie between these two ends",
            "write three numbers, or three dates, times or durations of one kind",
        );
        Plus => error(
            "cannot add {B} to {A}{N}",
            "write two numbers, text and a single value, or a date and a duration such as `5 days`",
        );
        Sum => error("cannot add {B} to {A}{N}", "write two numbers, or a date and a duration such as `5 days`");
        Minus => error(
            "cannot subtract {B} from {A}{N}",
            "write two numbers, two dates of one kind, or a date and a duration such as `5 days`",
        );
        Times => error("cannot multiply {A} by {B}{N}", WRITE_NUMBER);
        StrictTimes => error(
            "cannot multiply {A} by {B}{N}",
            "write a number; under `#[strict_numbers]`, write `3.0` for `3`, or convert an integer with `toDecimal(...)`",
        );
        Divide => error("cannot divide {A} by {B}{N}", WRITE_NUMBER);
        Remainder => error("cannot divide {A} by {B}{N}", WRITE_NUMBER);
        Power => POWER;
        WholePower => POWER;
        Signed => NO_NUMBER;
        Numeric => NO_NUMBER;
        Join => ALTERNATIVES;
        /// Two results of one decision, whose newtypes must go together. It has no trait.
        Alternative => ALTERNATIVES;
        Extreme => error("cannot pick the lesser or greater of {A} and {B}", WRITE_ORDERED);
        Member => NOT_IN;
        EitherIn => NOT_IN;
        Contains => error("{A} cannot contain {B}", NO_CONTAINER);
        Overlap => error("{A} cannot contain the items of {B}", NO_CONTAINER);
        Index => error("cannot index {A} with {B}", "only a list or a map takes brackets; write `{a}` alone");
        Convert => CONVERSION;
        ToNumber => CONVERSION;
        /// The first operand is of the same kind as the second.
        Is => error("expected {K}, but found {A}", CONVERT_ONE);
        Age => AGE;
        /// `Age`, when `of` names the moment to measure from. It has no trait.
        AgeAt => AGE;
        /// The moment to measure from is of the same kind as the value that is measured. It has no trait.
        Origin => error("cannot compare {A} with {B}", CONVERT_ONE);
        Moment => error("cannot compare {A} with the present", AGE.help);
        Dated => error("{F} needs a date, and {A} has none", "write a date, a local date-time or an instant");
        Timed => error(
            "{F} needs a time of day, and {A} has none",
            "write a time of day, a local date-time or an instant",
        );
        /// The first operand can become the Rust type that the second describes.
        Gives => error(
            "this formula computes {A}, which cannot become `{b}`",
            "numbers become a number type; text a `String`, or a `&'static str` if every branch is quoted; a variant \
             its enum; dates, times and durations a type of chrono, jiff or time; a list a `Vec`\n\
             a newtype must derive `Facts`, and a struct or an enum with data is copied only if it is `Clone`",
        );
        Condition => error(
            "expected a boolean condition, but found {A}",
            "write a whole comparison, such as `total > 0`, `note is not null` or `tier in [Tier::Gold, Tier::Silver]`",
        );
        Length => error(
            "{A} has no length",
            "`length` and `is empty` take text, a list or a map; for a missing value, write `{a} is null`",
        );
        /// The operand has items. The result is the kind of one item.
        Items => NO_LIST;
        /// The operand's items have positions or keys. The result is the kind of those.
        Numbered => NO_LIST;
        Total => error(
            "cannot sum {A}: numeric operands are required, in a list",
            "`sum` takes a list of numbers or durations; name a field of the items, as in `sum(items.price)`",
        );
        Average => error(
            "cannot average {A}: numeric operands are required, in a list",
            "`avg` takes a list of numbers; name a field of the items, as in `avg(items.price)`",
        );
        Extremes => error(
            "cannot find the least or greatest of {A}",
            "write a list of numbers, dates, times or durations, as in `max(items.price)`",
        );
        Sort => error("cannot sort {A}", "write a list of numbers, texts, booleans, dates, times or durations");
        Distinct => error(
            "cannot drop the repeats of {A}",
            "write a list; compare structs by a field, as in `distinct(lines, \"sku\")`, or to compare them whole, mark \
             each field that rules cannot read `#[rule(skip)]`",
        );
        Serialize => error(
            "cannot join the items of {A} as text",
            "write a list of single values; to make one of text, write `split(text, \",\")`",
        );
        Keys => error("{A} has no keys", "only a map has keys; the items of a list are counted from 0");
    }
}

/// The words of a compile error. The type check fills in its placeholders, or else rustc does for a trait.
///
/// | Placeholder | In the type check | In the error of a trait |
/// |---|---|---|
/// | `{A}`, `{B}` | An operand as written, and its kind | The kind |
/// | `{a}` | The first operand as written | `value` |
/// | `{b}`, `{K}` | The type or the kind that is wanted | The same |
/// | `{F}` | The name of the function | "this function" |
/// | `{N}` | [`ErrorText::NUMERIC`], unless the operands are dates, durations or two numbers | That text |
pub struct ErrorText {
    /// What is wrong.
    pub message: &'static str,
    /// What to write instead. The type check has more exact advice for many kinds, and gives this for the rest.
    pub help: &'static str,
}

impl ErrorText {
    /// What `{N}` stands for.
    pub const NUMERIC: &str = ": numeric operands are required";
}

/// An [`ErrorText`], as the row of a table writes it.
pub const fn error(message: &'static str, help: &'static str) -> ErrorText {
    ErrorText { message, help }
}

const CONVERT_ONE: &str =
    "make them one kind, with `toInteger(...)`, `toDecimal(...)`, `toString(...)` or `toDateOnly(...)`";
const WRITE_NUMBER: &str = "write a number, or convert text with `toDecimal(...)`";
const WRITE_ORDERED: &str = "write numbers, or dates, times or durations of one kind";
const NO_CONTAINER: &str = "only text, a list or a map contains anything; for one value, write `==` or `in`";

const POWER: ErrorText = error(
    "cannot raise {A} to the power of {B}",
    "write two numbers; the exponent is an integer, unless one side is a float",
);
const NO_NUMBER: ErrorText = error("numeric operands are required, and {A} is no number", WRITE_NUMBER);
const ALTERNATIVES: ErrorText = error(
    "{A} and {B} are alternatives, so they must be of one kind",
    "make the branches of an `if`, the sides of `??` or the items of a list alike",
);
const NO_LIST: ErrorText = error(
    "expected a list, but found {A}",
    "it is one value, so test it without `any`, `all` or `where`; for a missing value, write `{a} is null`",
);
const NOT_IN: ErrorText =
    error("{A} cannot be in {B}", "write a list of the same kind after `in`, or a range such as `1..=5`");
const CONVERSION: ErrorText =
    error("{F} cannot convert {A}", "numbers come from numbers and text, and dates and times from each other and text");
const AGE: ErrorText = error(
    "cannot measure the age of {A} against {B}",
    "write a date or an instant, as in `born is older than 18 years`",
);
