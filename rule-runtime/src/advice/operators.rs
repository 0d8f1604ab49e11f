//! What is said of operands that do not suit their operator: the fault, and then advice for those kinds alone.

use rule_core::question::Ask;

use super::arithmetic::{as_number, computed};
use super::comparisons::{compared, unlike};
use super::kinds::{duration, number, point, suits};
use super::message::{Message, Mistake, Side};
use crate::fact::Class::{self, *};

const UNORDERED: &str = "put `#[rule(ordered)]` on `{n}` to order its variants as declared";

pub(super) const fn explain(mistake: &Mistake<'_>, message: &mut Message) {
    let (ask, left, right, wording) = (mistake.question.ask, mistake.left, mistake.right, &mistake.wording);
    message.fill(fault(ask, left.class, right.class), left, right, wording);
    message.push(b"\n");
    let (left, right) = match (ask, left.shape.held(), right.shape.held()) {
        (Ask::Member, None, Some(held)) => (left, right.items(held)),
        (Ask::Contains | Ask::Index, Some(held), None) if matches!(ask, Ask::Contains) || matches!(left.class, Map) => {
            (left.items(held), right)
        }
        (Ask::Overlap, Some(whole), Some(parts)) => (left.items(whole), right.items(parts)),
        _ => (left, right),
    };
    match (advice(mistake, left, right), advice(mistake, right, left)) {
        // It is likelier that a literal is wrong than that a field needs converting.
        (Some(advice), other) if other.is_none() || !right.is_literal() => message.fill(advice, left, right, wording),
        (_, Some(advice)) => message.fill(advice, right, left, wording),
        _ if left.is_items || right.is_items => {
            message.push(b"look for values of the kind that it holds; `toString` and `toDecimal` convert a single one");
        }
        (_, None) => message.fill(usage(ask), left, right, wording),
    }
}

const fn fault(ask: Ask, left: Class, right: Class) -> &'static str {
    let is_about_time = matches!((left, right), (point!() | duration!(), _) | (_, point!() | duration!()));
    let is_about_numbers = !is_about_time && !matches!((left, right), (number!(), number!()));
    match ask {
        Ask::Equal | Ask::Order | Ask::Origin => "cannot compare {A} with {B}",
        Ask::Plus | Ask::Sum if is_about_numbers => "cannot add {B} to {A}: numeric operands are required",
        Ask::Plus | Ask::Sum => "cannot add {B} to {A}",
        Ask::Minus if is_about_numbers => "cannot subtract {B} from {A}: numeric operands are required",
        Ask::Minus => "cannot subtract {B} from {A}",
        Ask::Times | Ask::StrictTimes if is_about_numbers => {
            "cannot multiply {A} by {B}: numeric operands are required"
        }
        Ask::Times | Ask::StrictTimes => "cannot multiply {A} by {B}",
        Ask::Divide | Ask::Remainder if is_about_time => "cannot divide {A} by {B}",
        Ask::Divide | Ask::Remainder => "cannot divide {A} by {B}: numeric operands are required",
        Ask::Power | Ask::WholePower => "cannot raise {A} to the power of {B}",
        Ask::Signed | Ask::Numeric => "numeric operands are required, and {A} is no number",
        Ask::Join | Ask::Alternative => "{A} and {B} are alternatives, so they must be of one kind",
        Ask::Extreme => "cannot pick the lesser or greater of {A} and {B}",
        Ask::Member | Ask::EitherIn => "{A} cannot be in {B}",
        Ask::Contains => "{A} cannot contain {B}",
        Ask::Overlap => "{A} cannot contain the items of {B}",
        Ask::Index => "cannot index {A} with {B}",
        Ask::Convert | Ask::ToNumber => "`{b}` cannot convert {A}",
        Ask::Is if matches!(right, Text) => "expected text, but found {A}",
        Ask::Is if matches!(right, Instant) => "expected an instant, but found {A}",
        Ask::Is if matches!(right, Boolean) => "expected `true` or `false`, but found {A}",
        Ask::Is => "expected an integer, but found {A}",
        Ask::Age | Ask::AgeAt => "cannot measure the age of {A} against {B}",
        Ask::Moment => "cannot compare {A} with the present",
        Ask::Dated => "`{b}` needs a date, and {A} has none",
        Ask::Timed => "`{b}` needs a time of day, and {A} has none",
        Ask::Gives => "this formula computes {A}, which cannot become `{b}`",
        Ask::Condition => "expected a boolean condition, but found {A}",
        Ask::Length => "{A} has no length",
        Ask::Items => "expected a list, but found {A}",
        Ask::Total => "cannot sum {A}: numeric operands are required, in a list",
        Ask::Average => "cannot average {A}: numeric operands are required, in a list",
        Ask::Extremes => "cannot find the least or greatest of {A}",
        Ask::Sort => "cannot sort {A}",
        Ask::Distinct => "cannot drop the repeats of {A}",
        Ask::Serialize => "cannot join the items of {A} as text",
        Ask::Keys => "{A} has no keys",
        Ask::Unambiguous | Ask::FieldIfAny | Ask::NoField => "cannot read this cell",
        Ask::Field | Ask::Presence | Ask::Quoted | Ask::Cell | Ask::Variant | Ask::Subject | Ask::List => {
            "cannot use {A}"
        }
    }
}

/// Advice about `a`, which stands beside `b` on either side.
const fn advice(mistake: &Mistake<'_>, a: Side<'_>, b: Side<'_>) -> Option<&'static str> {
    use Ask::*;
    match mistake.question.ask {
        Equal | Order => compared(mistake, a, b),
        ask @ (Plus | Sum | Minus | Times | StrictTimes | Divide | Remainder | Power | WholePower) => {
            computed(ask, a, b)
        }
        Member | Contains | Overlap | Index if a.is_items && matches!(a.class, Record) => {
            Some("name a field of its items, as in `{a}.{f}`; they have {m}")
        }
        Member | Contains | Overlap | Index if a.is_items || b.is_items => unlike(a, b),
        Join if a.is_quoted() && !a.spells_numbers() && matches!(b.class, number!()) && b.spells_numbers() => None,
        Join if matches!((a.class, b.class), (number!(), Text)) && a.spells_numbers() && b.is_quoted() => {
            Some("for text, write `\"{a}\"`; otherwise write a number in the place of `{b}`")
        }
        Join if matches!((a.class, b.class), (number!(), Text)) && a.spells_numbers() && !b.is_literal() => {
            Some("for text, write `\"{a}\"`; if the text holds a number, `toDecimal({b})`")
        }
        Extreme if matches!(a.class, Class::Variant) && !a.shape.layout.is_ordered => Some(UNORDERED),
        Join | Extreme | Origin
            if !matches!((a.class, b.class), (Class::Variant | Record, _) | (_, Class::Variant | Record)) =>
        {
            unlike(a, b)
        }
        ask if a.is_left => of_first(ask, a, b),
        _ => None,
    }
}

/// Advice for an operator whose sides have different parts, or that has only one.
const fn of_first(ask: Ask, a: Side<'_>, b: Side<'_>) -> Option<&'static str> {
    Some(match (ask, a.class, b.class) {
        (Ask::Member, List, List) => "for two lists, write `{a} contains any of {b}`, or `{b} contains all of {a}`",
        (Ask::Member, List, _) | (Ask::Member, Text, Text) if suits(Ask::Contains, a.shape, b.shape) => match a.class {
            List => "to look for an item, write `{a} contains {b}`",
            _ => "for a part of a text, write `{b} contains {a}`; for one of several, `{b=[{b}]}`",
        },
        (Ask::Member, Address, Address) => {
            "for one address, write `{a} == {b}`; a range has a prefix, as in `\"10.0.0.0/8\"`"
        }
        (Ask::Member, ..) if suits(Ask::Equal, a.shape, b.shape) => "a list goes in brackets: write `{b=[{b}]}`",
        (Ask::Contains, List | Text, List) => {
            "for several, write `{a} contains any of {b}` or `{a} contains all of {b}`"
        }
        (Ask::Overlap, ..) if suits(Ask::Contains, a.shape, b.shape) => "for one item, write `{a} contains {b}`",
        (Ask::Contains | Ask::Overlap, _, List) if suits(Ask::Member, a.shape, b.shape) => "write `{a} in {b}`",
        (Ask::Contains, Text, _) => "text contains only text: write `{b=toString({b})}`",
        (Ask::Contains, Variant, _) => "to test for a variant, write `{a} is {b}`",
        (Ask::Index, Record, _) => "a field follows a dot, as in `{a}.{f}`; it has {m}",
        (Ask::Index, Text, _) => "for a part of a text, write `substr({a}, from, to)`",
        (Ask::Index, List, _) => "a list takes an integer, as in `{a}[0]`; to find items, write `{a} where (...)`",
        (Ask::Age | Ask::AgeAt, point!(), number!()) => {
            "give the number a unit, as in `{b={b} days}` or `{b={b} years}`"
        }
        (Ask::Age | Ask::AgeAt, point!(), point!()) => {
            "to compare two dates, write `{a} is before {b}` or `{a} is after {b}`"
        }
        (Ask::Age | Ask::AgeAt, number!() | duration!(), _) => "only a date has an age; compare this with `>` or `<`",
        (Ask::Age | Ask::Moment, LocalDateTime, _) => "it has no zone; to take it as UTC, write `{a=toDateTime({a})}`",
        (Ask::Age | Ask::Moment, TimeOfDay, _) => "compare it with `toTimeOnly(now())`",
        (Ask::Age | Ask::AgeAt | Ask::Moment, Text, _) => "if the text holds a date, write `{a=toDateOnly({a})}`",
        (Ask::Dated, Text, _) => "if the text holds a date, write `{a=toDateOnly({a})}`",
        (Ask::Timed, Text, _) => "if the text holds a time, write `{a=toTimeOnly({a})}`",
        (Ask::Dated | Ask::Timed, duration!(), _) => {
            "for the length of a duration, divide it, as in `{a} / 1d` or `{a} / 1h`"
        }
        (Ask::Dated | Ask::Timed, List, _) => "write it for each item, as in `[{b}(item) for item in {a}]`",
        (Ask::Is, Date | LocalDateTime, Instant) => "it has no zone; to take it as UTC, write `{a=toDateTime({a})}`",
        (Ask::Is, _, Boolean) => "check the order of the arguments; the name of a field to sort by goes in quotes",
        (Ask::Is, _, Instant) => "check the order of the arguments, or convert it with `toDateTime(...)`",
        (Ask::Extremes | Ask::Sort, List | Map, _)
            if matches!(a.shape.innermost, Variant) && !a.shape.layout.is_ordered =>
        {
            UNORDERED
        }
        (Ask::Sort, List, _) if matches!(a.shape.innermost, Record) && a.shape.lists == 1 => {
            "name a field to sort by, in quotes, as in `sort(list, \"{f}\")`; the items have {m}"
        }
        (Ask::Distinct, List | Map, _) => {
            "its items hold their own type, or a field that rules cannot read; name a field to compare them by, as in \
             `distinct(list, \"name\")`, or mark that one `#[rule(skip)]`"
        }
        (Ask::Index, Map, List) => {
            "write a list of keys of the kind that `{a}` has; `[toString(key) for key in {b}]` makes text"
        }
        (Ask::Convert, _, Boolean) => "it takes text or a number; for any other value, write a comparison",
        (Ask::Keys, Record, _) => "a field follows a dot, as in `{a}.{f}`; it has {m}",
        (Ask::Gives, _, Unreadable | Record) if a.is_left => {
            "make its type a number, `String`, an enum or the like; a struct comes from `decision!`, with a value for \
             each field in every row"
        }
        (Ask::Gives, Boolean, _) => "make its type `bool`, use `rule!`, or write `if {a} then ... else ...`",
        (Ask::Gives, Text, Variant) => {
            "every branch must be a variant or its quoted name; for text, make its type `String`"
        }
        (Ask::Gives, Text, _) => "make its type `String`, or if the text holds a number, write `toDecimal({a})`",
        (Ask::Gives, Variant, _) if a.shape.has_data => "make its type `String`, which gives the variant's name",
        (Ask::Gives, Variant, _) => "make its type `{n}`, or `String` for the variant's name",
        (Ask::Gives, Address, _) => "make its type `IpAddr`",
        (Ask::Gives, Id, _) => "make its type `Uuid`",
        (Ask::Gives, Version, _) => "make its type `Version`",
        (Ask::Gives, number!(), Boolean) => "make its type `i64`, `f64` or `Decimal`, or add a comparison",
        (Ask::Gives, number!(), _) => "make its type `i64`, `f64` or `Decimal`, or for text write `toString({a})`",
        (Ask::Gives, Date, _) => "make its type `NaiveDate`",
        (Ask::Gives, LocalDateTime, _) => "make its type `NaiveDateTime`, or for a date write `toDateOnly({a})`",
        (Ask::Gives, Instant, _) => "make its type `DateTime<Utc>`, or for a date write `toDateOnly({a})`",
        (Ask::Gives, TimeOfDay, _) => "make its type `NaiveTime`",
        (Ask::Gives, duration!(), _) => "make its type `TimeDelta` or `Period`",
        (Ask::Condition, number!(), _) => "add a comparison such as `{a} > 0`, or write `{a} is not null`",
        (Ask::Condition, Text | List | Map, _) => "write `{a} is not null` or `{a} is not empty`, or add a comparison",
        (Ask::Condition, Variant, _) => "test for a variant, as in `{a} is {n}::{f}`; it has {m}",
        (Ask::Condition, ..) => "write `{a} is not null`, or add a comparison",
        (Ask::Length, number!(), _) => {
            "for its digits, write `length(toString({a}))`; for a missing value, `{a} is null`"
        }
        (Ask::Items, Text, _) => "for its characters, write `length({a})`, `left({a}, 1)` or `{a} contains \"...\"`",
        (Ask::Items, Record, _) => "it is one value, so test its fields, as in `{a}.{f}`; it has {m}",
        (Ask::Items, ..) if !b.words.is_empty() => "write the list as the first argument of `{b}`",
        (Ask::Total | Ask::Average | Ask::Extremes | Ask::Serialize, List | Map, _)
            if matches!(a.shape.innermost, Record) =>
        {
            "name a field of the items after `{a}.`; they have {m}"
        }
        (Ask::Total | Ask::Average | Ask::Extremes, List | Map, _) => "for the number of items, write `count({a})`",
        (Ask::Total | Ask::Average | Ask::Extremes, ..) => {
            "it is one value, so write `{a}` alone; for several, make a list, as in `[{a}, ...]`"
        }
        (Ask::Is, List, Text) => "to test each item, write `any {a} where (...)`, with `it` for the item",
        (Ask::Is | Ask::Convert, Record, _) => "name one of its fields, as in `{a}.{f}`; it has {m}",
        (Ask::Is, number!(), Text) if a.spells_numbers() => "text goes in quotes: write `{a=\"{a}\"}`",
        (Ask::Is, ..) if suits(Ask::Convert, a.shape, b.shape) => match b.class {
            Text => "write `{a=toString({a})}`",
            _ => "check the order of the arguments, or to drop a fraction write `{a=toInteger({a})}`",
        },
        (Ask::Convert | Ask::ToNumber | Ask::Is, duration!(), number!() | Unknown) | (Ask::Numeric, duration!(), _) => {
            "for a number, divide it by a unit, as in `{a} / 1d`, or compare it with a duration, as in `{a} > 30 days`"
        }
        (Ask::Convert | Ask::ToNumber | Ask::Is | Ask::Gives, List | Boolean | Variant, number!() | Unknown)
        | (Ask::Signed | Ask::Numeric | Ask::Gives, ..) => return as_number(a),
        _ => return None,
    })
}

/// What the operator takes, for kinds that nothing more can be said of.
const fn usage(ask: Ask) -> &'static str {
    match ask {
        Ask::Join => "make the branches of an `if`, the sides of `??` or the items of a list alike",
        Ask::Extreme | Ask::Extremes => "write numbers, or dates, times or durations of one kind",
        Ask::Member | Ask::EitherIn => "write a list of the same kind after `in`, or a range such as `1..=5`",
        Ask::Contains | Ask::Overlap => {
            "only text, a list or a map contains anything; for one value, write `==` or `in`"
        }
        Ask::Index => "only a list or a map takes brackets; write `{a}` alone",
        Ask::Convert | Ask::ToNumber => {
            "numbers come from numbers and text, and dates and times from each other and text"
        }
        Ask::Age | Ask::AgeAt | Ask::Moment => "write a date or an instant, as in `born is older than 18 years`",
        Ask::Sort => "write a list of numbers, texts, booleans, dates, times or durations",
        Ask::Distinct | Ask::Serialize => {
            "write a list of single values; to make one of text, write `split(text, \",\")`"
        }
        Ask::Keys => "only a map has keys; the items of a list are counted from 0",
        Ask::Dated => "write a date, a local date-time or an instant",
        Ask::Timed => "write a time of day, a local date-time or an instant",
        Ask::Length => "`length` and `is empty` take text, a list or a map; for a missing value, write `{a} is null`",
        Ask::Items => {
            "it is one value, so test it without `any`, `all` or `where`; for a missing value, write `{a} is null`"
        }
        Ask::Equal | Ask::Order | Ask::Origin | Ask::Is | Ask::Gives => {
            "make them one kind, with `toInteger(...)`, `toDecimal(...)`, `toString(...)` or `toDateOnly(...)`"
        }
        _ => "write a number, or convert text with `toDecimal(...)`",
    }
}
