//! What each operator requires of its operands, as the compile error that says so.
//!
//! Each row belongs to the trait of that name in `rule-runtime`. A rule written in tokens gets the
//! error from that trait, and one written as text from a copy that adds the position. `{Self}` is
//! the kind of the first operand and `{R}` that of the second.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

pub struct Requirement {
    pub name: &'static str,
    pub message: &'static str,
    /// What to write instead.
    pub notes: &'static [&'static str],
}

const CONVERT_TEXT: &str = "if text holds a number, convert it with `toInteger(...)` or `toDecimal(...)`";
const WRITE_DURATION: &str = "a date moves by a duration such as `5 days`, `1 month` or `grace days`; \
    for hours, convert it with `toDateTime(...)`";
const CONVERT_DATES: &str = "dates, local date-times and instants do not mix; \
    convert one side with `toDateOnly(...)`, `toDateTimeOnly(...)` or `toDateTime(...)`";
const MONTHS: &str = "months cannot be compared with days; `1m` is a month, and `1min` a minute";
const SAME_KIND: &str =
    "convert one side with `toInteger(...)`, `toDecimal(...)`, `toString(...)` or `toDateOnly(...)`";
const NAME_VARIANT: &str =
    r#"write the name of one of the enum's variants; `"on hold"`, `"on_hold"` and `"OnHold"` all name `OnHold`"#;

macro_rules! requirements {
    ($($name:ident: $message:literal, [$($note:expr),+ $(,)?];)+) => {
        &[$(Requirement { name: stringify!($name), message: $message, notes: &[$($note),+] }),+]
    };
}

const REQUIREMENTS: &[Requirement] = requirements! {
    Plus: "cannot add {R} to {Self}", [
        "`+` adds two numbers, joins text to a single value, or adds a duration to a date or another duration",
        WRITE_DURATION,
    ];
    Sum: "cannot add {R} to {Self}: numeric operands are required, or a date and a duration", [
        r#"in an array rule `+` never joins text; if text holds a number, write `"$name.(Number)"`"#,
    ];
    Minus: "cannot subtract {R} from {Self}: numeric operands are required, or dates and durations", [
        CONVERT_TEXT,
        WRITE_DURATION,
    ];
    Times: "cannot multiply {Self} by {R}: numeric operands are required, or a duration and an integer", [
        CONVERT_TEXT,
    ];
    StrictTimes: "cannot multiply {Self} by {R}: numeric operands are required, and under \
        `#[strict_numbers]` an integer does not mix with a decimal or float", [
        "write `3.0` for `3`, or convert the integer with `toDecimal(...)`",
    ];
    Divide: "cannot divide {Self} by {R}: numeric operands are required", [
        CONVERT_TEXT,
        "a duration does not divide; multiply the other side of the comparison",
    ];
    Remainder: "cannot take {Self} modulo {R}: numeric operands are required", [CONVERT_TEXT];
    Power: "cannot raise {Self} to a power that is {R}: numeric operands are required, with a whole exponent", [
        "the exponent is an integer, unless one side is a float; for a square root write `sqrt(x)`",
    ];
    WholePower: "cannot raise {Self} to a power that is {R}: numeric operands are required, with a whole exponent", [
        "the exponent is an integer, unless one side is a float; for a square root write `sqrt(x)`",
    ];
    Signed: "{Self} has no sign: numeric operands are required, or a duration", [CONVERT_TEXT];
    Numeric: "this is {Self}, but numeric operands are required", [CONVERT_TEXT];
    Equal: "cannot compare {Self} with {R}", [
        "both sides must be of one kind, and a single value; for a list write `list contains x` or `x in list`",
        SAME_KIND,
        "quoted text beside a date must be a real one, such as \"2026-01-31\"",
    ];
    Order: "cannot order {Self} against {R}", [
        "`<` and `>` take two numbers, dates, times or durations; \
         text has no order, so convert it with `toDecimal(...)` or `toDateOnly(...)`",
        CONVERT_DATES,
        MONTHS,
        "to test the items of a list, write `any items where (...)` or `all items where (...)`",
    ];
    Between: "{Self} cannot lie between these two ends", [
        "all three must be numbers, or dates, times or durations of one kind; text has no order",
        CONVERT_DATES,
    ];
    Extreme: "cannot pick the lesser or greater of {Self} and {R}", [
        "`min`, `max` and `clamp` take numbers, or dates, times or durations of one kind",
    ];
    Join: "{Self} and {R} are different kinds", [
        "the branches of an `if`, the sides of `??` and the items of a list must be of one kind",
        SAME_KIND,
    ];
    Condition: "expected a boolean condition, but this is {Self}", [
        "add a comparison such as `> 0`, `== \"gold\"` or `is not null`; to compute a value, use `formula!`",
    ];
    Index: "cannot index {Self} with {R}", [
        "a list takes an integer, as in `items[0]`, and a map its key, as in `limits[\"daily\"]`",
    ];
    Convert: "cannot convert {Self} to {R}", [
        "numbers come from numbers and text; dates and times from each other and text; \
         an instant or a duration also from milliseconds",
    ];
    Is: "expected {R}, but this is {Self}", [
        "convert it, with `toString(...)` to text or `toInteger(...)` to an integer",
    ];
    ToNumber: "cannot convert {Self} to a number", ["only text and numbers convert to a number"];
    Length: "{Self} has no length", [
        "`length` and `is empty` take text, a list or a map; for other values write `is null`",
    ];
    Items: "expected a list, but this is {Self}", [
        "`any`, `all`, `none`, `where`, `count` and `has null` take a list; \
         to test one value write `is null` or a comparison",
    ];
    Total: "cannot sum {Self}: numeric operands are required, in a list", [
        "`sum` takes a list of numbers or durations; name a field of the items, as in `sum(items.price)`",
    ];
    Average: "cannot average {Self}: numeric operands are required, in a list", [
        "`avg` takes a list of numbers; name a field of the items, as in `avg(items.price)`",
    ];
    Extremes: "cannot find the least or greatest of {Self}", [
        "with one argument, `min` and `max` take a list of numbers, dates, times \
         or durations, as in `max(items.price)`",
    ];
    Contains: "{Self} cannot contain {R}", ["text contains text, a list its kind of item, and a map its keys"];
    Member: "{Self} cannot be in {R}", [
        "`in` takes a list of the same kind, such as `[1, 2]`, a range or a map; \
         for part of a text write `text contains part`",
    ];
    EitherIn: "neither of {Self} and {R} can be in the other", [
        "one operand must be a list, and the other of the kind of its items",
    ];
    Overlap: "{Self} cannot contain the items of {R}", [
        "`contains any of` and `contains all of` take two lists of one kind",
    ];
    Moment: "{Self} cannot be compared with the present", [
        "only dates and instants can; convert it with `toDateOnly(...)` or `toDateTime(...)`",
    ];
    Age: "cannot measure the age of {Self} against {R}", [
        "write a date or an instant and a duration with its unit, as in `born is \
         older than 18 years`; a date takes no hours",
        "what follows `of` must be of the same kind as the left side",
    ];
    Beside: "no such variant in {Self}", [NAME_VARIANT];
    Word: "no variant `{Named}` in {Self}", [NAME_VARIANT];
};

pub fn named(name: &str) -> Option<&'static Requirement> {
    REQUIREMENTS.iter().find(|requirement| requirement.name == name)
}

impl Requirement {
    /// The attribute that gives a trait this error. `message` may add to the requirement's own.
    pub fn attribute(&self, message: &str, label: &str) -> TokenStream {
        let notes = self.notes;
        quote!(#[diagnostic::on_unimplemented(message = #message, label = #label, #(note = #notes),*)])
    }
}

/// Puts its error on a trait.
pub fn annotate(item: TokenStream) -> TokenStream {
    let mut words =
        item.clone().into_iter().skip_while(|tree| !matches!(tree, TokenTree::Ident(word) if word == "trait"));
    match words.nth(1).and_then(|name| named(&name.to_string())) {
        Some(requirement) => {
            let label = if requirement.message.contains("{R}") { "{Self} and {R}" } else { "{Self}" };
            let attribute = requirement.attribute(requirement.message, label);
            quote!(#attribute #item)
        }
        None => quote!(::core::compile_error!("add this trait's error to rule-macros/src/requirements.rs"); #item),
    }
}

/// Keeps the compiler from reading braces in a user's text as placeholders.
pub fn escaped(text: &str) -> String {
    text.replace('{', "{{").replace('}', "}}")
}
