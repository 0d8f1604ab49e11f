//! What each operator requires of its operands, as the compile error that says so.
//!
//! Each row belongs to the trait of that name in the runtime's `operators`. The compiler prints it for a mistake that
//! the gate cannot see, so it knows only the kinds: `{Self}` is that of the first operand and `{R}` that of the second.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

pub struct Requirement {
    pub name: &'static str,
    pub message: &'static str,
    /// What to write instead.
    pub note: &'static str,
}

const CONVERT_TEXT: &str = "if text holds a number, convert it with `toInteger(...)` or `toDecimal(...)`";
const EXPONENT: &str = "the exponent is an integer, unless one side is a float; for a square root write `sqrt(x)`";

const MAKE_READABLE: &str = "add `#[derive(Facts)]` to it, or if it is another crate's, wrap it in a type that does";
const PARAMETERS: &str = "a function takes numbers, `bool`, dates and the like by value; text, a struct, an enum or a slice \
     by reference; a newtype as what it wraps; or an `Option` of one. Pass that kind, or convert the argument";

macro_rules! requirements {
    ($($name:ident: $message:literal, $note:expr;)+) => {
        &[$(Requirement { name: stringify!($name), message: $message, note: $note }),+]
    };
}

const REQUIREMENTS: &[Requirement] = requirements! {
    Plus: "cannot add {R} to {Self}",
        "write two numbers, text and a single value, or a date and a duration such as `5 days`";
    Sum: "cannot add {R} to {Self}: numeric operands are required, or a date and a duration",
        r#"in an array rule `+` never joins text; if text holds a number, write `"$name.(Number)"`"#;
    Minus: "cannot subtract {R} from {Self}: numeric operands are required, or dates and durations",
        "write two numbers, two dates of one kind, or a date and a duration such as `5 days`";
    Times: "cannot multiply {Self} by {R}: numeric operands are required, or a duration and an integer", CONVERT_TEXT;
    StrictTimes: "cannot multiply {Self} by {R}: numeric operands are required, and under \
        `#[strict_numbers]` an integer does not mix with a decimal or float",
        "write `3.0` for `3`, or convert the integer with `toDecimal(...)`";
    Divide: "cannot divide {Self} by {R}: numeric operands are required, or a duration by an integer or a duration",
        CONVERT_TEXT;
    Remainder: "cannot take {Self} modulo {R}: numeric operands are required", CONVERT_TEXT;
    Power: "cannot raise {Self} to a power that is {R}: numeric operands are required", EXPONENT;
    WholePower: "cannot raise {Self} to a power that is {R}: numeric operands are required", EXPONENT;
    Signed: "{Self} has no sign: numeric operands are required, or a duration", CONVERT_TEXT;
    Numeric: "this is {Self}, but numeric operands are required", CONVERT_TEXT;
    Same: "cannot compare {Self} with {R}",
        "write values of one kind, or convert one side; a quoted date, address, id or version must be well formed";
    Order: "cannot order {Self} against {R}",
        "write two numbers, dates, times or durations of one kind, or convert one, as with `toDateOnly(...)`; \
         mark an enum `#[rule(ordered)]`";
    Between: "{Self} cannot lie between these two ends",
        "write three numbers, or three dates, times or durations of one kind";
    Extreme: "cannot pick the lesser or greater of {Self} and {R}",
        "write numbers, or dates, times or durations of one kind";
    Join: "{Self} and {R} are different kinds",
        "make the branches of an `if`, the sides of `??` or the items of a list alike";
    Condition: "expected a boolean condition, but this is {Self}",
        "write a whole comparison, such as `total > 0`, `note is not null` or `tier in [Tier::Gold, Tier::Silver]`";
    Index: "cannot index {Self} with {R}",
        "a list takes an integer, as in `items[0]`, and a map its key, as in `limits[\"daily\"]`";
    Convert: "cannot convert {Self} to {R}",
        "numbers come from numbers and text, and dates and times from each other and text";
    Is: "expected {R}, but this is {Self}",
        "convert it, with `toString(...)` to text or `toInteger(...)` to an integer";
    ToNumber: "cannot convert {Self} to a number", "only text and numbers convert to a number";
    Length: "{Self} has no length",
        "`length` and `is empty` take text, a list or a map; for other values write `is null`";
    Items: "expected a list, but this is {Self}", "to test one value, write a comparison or `is null`";
    Total: "cannot sum {Self}: numeric operands are required, in a list",
        "`sum` takes a list of numbers or durations; name a field of the items, as in `sum(items.price)`";
    Average: "cannot average {Self}: numeric operands are required, in a list",
        "`avg` takes a list of numbers; name a field of the items, as in `avg(items.price)`";
    Extremes: "cannot find the least or greatest of {Self}",
        "write a list of numbers, dates, times or durations, as in `max(items.price)`";
    Sort: "cannot sort {Self}",
        "write a list of numbers, texts, booleans, dates, times or durations; sort structs by a field, as in \
         `sort(lines, \"price\")`";
    Distinct: "cannot tell which items of {Self} are the same",
        "compare structs by a field, as in `distinct(lines, \"sku\")`; to compare them whole, mark each field that \
         rules cannot read `#[rule(skip)]`";
    Serialize: "cannot join the items of {Self} as text", "write a list of single values, as in `lines.sku`";
    Keys: "{Self} has no keys", "only a map has keys";
    Contains: "{Self} cannot contain {R}", "text contains text, a list its kind of item, and a map its keys";
    Member: "{Self} cannot be in {R}",
        "write a list of the same kind after `in`, or a range; for part of a text write `text contains part`";
    EitherIn: "neither of {Self} and {R} can be in the other",
        "one operand must be a list, and the other of the kind of its items";
    Overlap: "{Self} cannot contain the items of {R}",
        "`contains any of` and `contains all of` take two lists of one kind";
    Moment: "{Self} cannot be compared with the present",
        "only dates and instants can; convert it with `toDateOnly(...)` or `toDateTime(...)`";
    Dated: "{Self} has no date", "write a date, a local date-time or an instant; convert text with `toDateOnly(...)`";
    Timed: "{Self} has no time of day",
        "write a time, a local date-time or an instant; convert text with `toTimeOnly(...)`";
    Age: "cannot measure the age of {Self} against {R}",
        "write a date or an instant and a duration with its unit, as in `born is older than 18 years`";
    Readable: "rules cannot read `{Self}`", MAKE_READABLE;
    HasField: "rules cannot read `{T}`",
        "add `#[derive(Facts)]` to it, turn on the feature of rule-runtime that is named after its crate, or read the \
         field through a function with `#[rule(with = path)]`";
    Gives: "this formula computes {Self}, which cannot become `{T}`",
        "numbers become a number type; text a `String`, or a `&'static str` if every branch is quoted; a variant its \
         enum, unless that has data; dates, times and durations a type of chrono, jiff or time";
    Becomes: "this row gives {Self}, which cannot become `{R}`",
        "numbers become a number type; text a `String`, or a `&'static str` if it is written out; a variant its enum, \
         unless that has data. For a struct, write `Rate {{ cents: 450 }}`, or in a table a `-> field` column for each field";
    Tabled: "a column of values cannot be headed by {Self}",
        "head it with a single value, or write conditions in its cells, as in `(it contains 5)`";
    Quotable: "the quoted branches of this formula cannot become `{Self}`",
        "make its type `String`, `&'static str`, or an enum that has a variant for each";
    Takes: "wrong number of arguments: this call has {N}", "the function is `{Self}`; write one for each parameter";
    Argument: "this argument is {Self}, but the function takes `{R}`", PARAMETERS;
    Parameter: "a rule cannot pass `{Self}` to a function", PARAMETERS;
    Returnable: "this returns `{Self}`, which rules cannot read",
        "return what a field could hold; a function in `#[functions(...)]` may also return a `Result` of that, whose \
         error implements `Display`";
    Adaptable: "this adapter returns `{Self}`, which rules cannot read as it stands",
        "return a single value, a type that derives `Facts`, or a list of either; for a tuple, a map or a generic \
         type, write `with = path -> Type`. Another crate's type needs the feature of its name";
    AdaptableContent: "this adapter returns `{Self}`, which a newtype cannot stand for",
        "return a number, text, date or the like; for an enum, a struct or a list, write the type too: \
         `#[rule(with = path -> Type)]`";
    Satisfies: "a rule over `{T}` cannot be applied to {Self}",
        "`satisfies` takes a struct of the rule's type; for a list, write `all items where (it satisfies {{RULE}})`";
    IsRule: "`satisfies` takes a rule or checks over one subject, and this is `{Self}`",
        "name a `Rule`, as in `customer satisfies {{ADULT}}`, or compare the value with `==`";
    UsableIn: "this rule cannot use `{Self}`",
        "braces take a value that derives `Facts` or that rules read, or a rule or formula over the same subjects; \
         apply a rule over another type to a field, as in `customer satisfies {{ADULT}}`";
    Storable: "a filter cannot read {Self} from the row",
        "a column holds one number, text, boolean, date, time, address, id or variant; \
         a list, a map or JSON can be in a known subject, as in `team in User.teams`";
    HasStoredForm: "say how the database stores {Self}",
        "put `#[rule(stored = \"snake_case\")]` on the enum, or \"as_declared\", \"discriminant\" or another of serde's cases; \
         or give each variant `#[rule(column = \"...\")]`. For `Weekday` or `Month`, use an enum of your own";
    HasColumns: "a filter cannot follow a path into {Self} on the row",
        "a path on the row goes only through structs, which are joined tables; keep this value in a column of its own";
    InColumn: "the database cannot run the method or adapter of {Self} that gives this value",
        r#"if a column holds its result, name that with `#[rule(column = "...")]`, on the field or before the method"#;
    Capture: "a filter cannot send {Self} to the database",
        "compare the row with one of its fields; a known value is a single value, or a list or a map of those";
    Constant: "a filter cannot use `{Self}` as a value",
        "here braces take a value that rules read; another filter stands alone as a condition, as in `{{VISIBLE}} and ...`";
    InFilter: "a filter cannot use `{Self}` as a condition",
        "braces take a `bool`, or a `Filter` over the same subjects; a `Rule` has no SQL, so make it with `filter!`";
    IsFilter: "on the row's side `satisfies` takes a filter, and this is `{Self}`",
        "only a `Filter` has SQL, so make it with `filter!`";
    Names: "{Self} has no variant of this name",
        r#"write the name of one of the enum's variants; `"on hold"`, `"on_hold"` and `"OnHold"` all name `OnHold`"#;
};

pub fn named(name: &str) -> Option<&'static Requirement> {
    REQUIREMENTS.iter().find(|requirement| requirement.name == name)
}

impl Requirement {
    /// The attribute that gives a trait this error. `message` may add to the requirement's own.
    pub fn attribute(&self, message: &str, label: &str) -> TokenStream {
        let note = self.note;
        quote!(#[diagnostic::on_unimplemented(message = #message, label = #label, note = #note)])
    }
}

/// Puts its error on a trait.
pub fn with_trait_error(item: TokenStream) -> TokenStream {
    let mut words =
        item.clone().into_iter().skip_while(|tree| !matches!(tree, TokenTree::Ident(word) if word == "trait"));
    match words.nth(1).and_then(|name| named(&name.to_string())) {
        Some(requirement) => {
            let label = match requirement.message {
                message if message.contains("{N}") => "called here",
                message if message.contains("`{R}`") => "{Self}",
                message if message.contains("{R}") => "{Self} and {R}",
                message if message.contains("{Self}") => "{Self}",
                _ => "{T}",
            };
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
