//! What is said of operands that do not suit their operator: the fault, and then advice for those kinds alone.

use super::arithmetic::{as_number, computed};
use super::comparisons::{compared, unlike};
use super::message::{Message, Mistake, Side};
use crate::language::KindId::{self, *};
use crate::language::{Requirement, duration, number, point};
use crate::typecheck::rules::suits;

const UNORDERED: &str = "put `#[rule(ordered)]` on `{n}` to order its variants as declared";

/// Words the mistake of operands that do not meet the requirement `requirement`.
pub const fn unsuitable_operands(requirement: Requirement, mistake: &Mistake<'_>, message: &mut Message) {
    let (left, right, wording) = (mistake.left, mistake.right, &mistake.wording);
    message.fill(requirement.row().message, left, right, wording);
    message.push(b"\n");
    let (left, right) = match (requirement, left.shape.held(), right.shape.held()) {
        (Requirement::Member, None, Some(held)) => (left, right.items(held)),
        (Requirement::Contains | Requirement::Index, Some(held), None)
            if matches!(requirement, Requirement::Contains) || matches!(left.kind, Map) =>
        {
            (left.items(held), right)
        }
        (Requirement::Overlap, Some(whole), Some(parts)) => (left.items(whole), right.items(parts)),
        _ => (left, right),
    };
    match (advice(requirement, mistake, left, right), advice(requirement, mistake, right, left)) {
        // It is likelier that a literal is wrong than that a field needs converting.
        (Some(advice), other) if other.is_none() || !right.is_literal() => message.fill(advice, left, right, wording),
        (_, Some(advice)) => message.fill(advice, right, left, wording),
        _ if left.is_items || right.is_items => {
            message.push(b"look for values of the kind that it holds; `toString` and `toDecimal` convert a single one");
        }
        (_, None) => message.fill(requirement.row().help, left, right, wording),
    }
}

/// Advice about `a`, which stands beside `b` on either side.
const fn advice(requirement: Requirement, mistake: &Mistake<'_>, a: Side<'_>, b: Side<'_>) -> Option<&'static str> {
    use Requirement::*;
    match requirement {
        Same | Order => compared(requirement, mistake, a, b),
        Plus | Sum | Minus | Times | StrictTimes | Divide | Remainder | Power | WholePower => {
            computed(requirement, a, b)
        }
        Member | Contains | Overlap | Index if a.is_items && matches!(a.kind, Record) => {
            Some("name a field of its items, as in `{a}.{f}`; they have {m}")
        }
        Member | Contains | Overlap | Index if a.is_items || b.is_items => unlike(a, b),
        Join if a.is_quoted() && !a.spells_numbers() && matches!(b.kind, number!()) && b.spells_numbers() => None,
        Join if matches!((a.kind, b.kind), (number!(), Text)) && a.spells_numbers() && b.is_quoted() => {
            Some("for text, write `\"{a}\"`; otherwise write a number in the place of `{b}`")
        }
        Join if matches!((a.kind, b.kind), (number!(), Text)) && a.spells_numbers() && !b.is_literal() => {
            Some("for text, write `\"{a}\"`; if the text holds a number, `toDecimal({b})`")
        }
        Extreme if matches!(a.kind, KindId::Variant) && !a.shape.layout.is_ordered => Some(UNORDERED),
        Join | Extreme | Origin
            if !matches!((a.kind, b.kind), (KindId::Variant | Record, _) | (_, KindId::Variant | Record)) =>
        {
            unlike(a, b)
        }
        _ if a.is_left => of_first(requirement, a, b),
        _ => None,
    }
}

/// Advice for an operator whose sides have different parts, or that has only one.
const fn of_first(requirement: Requirement, a: Side<'_>, b: Side<'_>) -> Option<&'static str> {
    Some(match (requirement, a.kind, b.kind) {
        (Requirement::Member, List, List) => {
            "for two lists, write `{a} contains any of {b}`, or `{b} contains all of {a}`"
        }
        (Requirement::Member, List, _) | (Requirement::Member, Text, Text)
            if suits(Requirement::Contains, a.shape, b.shape) =>
        {
            match a.kind {
                List => "to look for an item, write `{a} contains {b}`",
                _ => "for a part of a text, write `{b} contains {a}`; for one of several, `{b=[{b}]}`",
            }
        }
        (Requirement::Member, Address, Address) => {
            "for one address, write `{a} == {b}`; a range has a prefix, as in `\"10.0.0.0/8\"`"
        }
        (Requirement::Member, ..) if suits(Requirement::Same, a.shape, b.shape) => {
            "a list goes in brackets: write `{b=[{b}]}`"
        }
        (Requirement::Contains, List | Text, List) => {
            "for several, write `{a} contains any of {b}` or `{a} contains all of {b}`"
        }
        (Requirement::Overlap, ..) if suits(Requirement::Contains, a.shape, b.shape) => {
            "for one item, write `{a} contains {b}`"
        }
        (Requirement::Contains | Requirement::Overlap, _, List) if suits(Requirement::Member, a.shape, b.shape) => {
            "write `{a} in {b}`"
        }
        (Requirement::Contains, Text, _) => "text contains only text: write `{b=toString({b})}`",
        (Requirement::Contains, Variant, _) => "to test for a variant, write `{a} is {b}`",
        (Requirement::Index, Record, _) => "a field follows a dot, as in `{a}.{f}`; it has {m}",
        (Requirement::Index, Text, _) => "for a part of a text, write `substr({a}, from, to)`",
        (Requirement::Index, List, _) => {
            "a list takes an integer, as in `{a}[0]`; to find items, write `{a} where (...)`"
        }
        (Requirement::Age | Requirement::AgeAt, point!(), number!()) => {
            "give the number a unit, as in `{b={b} days}` or `{b={b} years}`"
        }
        (Requirement::Age | Requirement::AgeAt, point!(), point!()) => {
            "to compare two dates, write `{a} is before {b}` or `{a} is after {b}`"
        }
        (Requirement::Age | Requirement::AgeAt, number!() | duration!(), _) => {
            "only a date has an age; compare this with `>` or `<`"
        }
        (Requirement::Age | Requirement::Moment, LocalDateTime, _) => {
            "it has no zone; to take it as UTC, write `{a=toDateTime({a})}`"
        }
        (Requirement::Age | Requirement::Moment, TimeOfDay, _) => "compare it with `toTimeOnly(now())`",
        (Requirement::Age | Requirement::AgeAt | Requirement::Moment, Text, _) => {
            "if the text holds a date, write `{a=toDateOnly({a})}`"
        }
        (Requirement::Dated, Text, _) => "if the text holds a date, write `{a=toDateOnly({a})}`",
        (Requirement::Timed, Text, _) => "if the text holds a time, write `{a=toTimeOnly({a})}`",
        (Requirement::Dated | Requirement::Timed, duration!(), _) => {
            "for the length of a duration, divide it, as in `{a} / 1d` or `{a} / 1h`"
        }
        (Requirement::Dated | Requirement::Timed, List, _) => {
            "write it for each item, as in `[{b}(item) for item in {a}]`"
        }
        (Requirement::Is, Date | LocalDateTime, Instant) => {
            "it has no zone; to take it as UTC, write `{a=toDateTime({a})}`"
        }
        (Requirement::Is, _, Boolean) => {
            "check the order of the arguments; the name of a field to sort by goes in quotes"
        }
        (Requirement::Is, _, Instant) => "check the order of the arguments, or convert it with `toDateTime(...)`",
        (Requirement::Extremes | Requirement::Sort, List | Map, _)
            if matches!(a.shape.innermost, Variant) && !a.shape.layout.is_ordered =>
        {
            UNORDERED
        }
        (Requirement::Sort, List, _) if matches!(a.shape.innermost, Record) && a.shape.lists == 1 => {
            "name a field to sort by, in quotes, as in `sort(list, \"{f}\")`; the items have {m}"
        }
        (Requirement::Distinct, List | Map, _) => {
            "its items hold their own type, or a field that rules cannot read; name a field to compare them by, as in \
             `distinct(list, \"name\")`, or mark that one `#[rule(skip)]`"
        }
        (Requirement::Index, Map, List) => {
            "write a list of keys of the kind that `{a}` has; `[toString(key) for key in {b}]` makes text"
        }
        (Requirement::Convert, _, Boolean) => "it takes text or a number; for any other value, write a comparison",
        (Requirement::Keys, Record, _) => "a field follows a dot, as in `{a}.{f}`; it has {m}",
        (Requirement::Gives, _, Unreadable | Record) if a.is_left => {
            "make its type a number, `String`, an enum or the like; a struct comes from `decision!`, with a value for \
             each field in every row"
        }
        (Requirement::Gives, Boolean, _) => "make its type `bool`, use `rule!`, or write `if {a} then ... else ...`",
        (Requirement::Gives, Text, Variant) => {
            "every branch must be a variant or its quoted name; for text, make its type `String`"
        }
        (Requirement::Gives, Text, _) => {
            "make its type `String`, or if the text holds a number, write `toDecimal({a})`"
        }
        (Requirement::Gives, Variant, _) if a.shape.has_data => {
            "make its type `String`, which gives the variant's name"
        }
        (Requirement::Gives, Variant, _) => "make its type `{n}`, or `String` for the variant's name",
        (Requirement::Gives, number!(), Boolean) => "make its type `i64`, `f64` or `Decimal`, or add a comparison",
        (Requirement::Gives, number!(), _) => {
            "make its type `i64`, `f64` or `Decimal`, or for text write `toString({a})`"
        }
        (Requirement::Gives, kind, _) if kind.row().as_result.is_some() => return kind.row().as_result,
        (Requirement::Condition, number!(), _) => "add a comparison such as `{a} > 0`, or write `{a} is not null`",
        (Requirement::Condition, Text | List | Map, _) => {
            "write `{a} is not null` or `{a} is not empty`, or add a comparison"
        }
        (Requirement::Condition, Variant, _) => "test for a variant, as in `{a} is {n}::{f}`; it has {m}",
        (Requirement::Condition, ..) => "write `{a} is not null`, or add a comparison",
        (Requirement::Length, number!(), _) => {
            "for its digits, write `length(toString({a}))`; for a missing value, `{a} is null`"
        }
        (Requirement::Items, Text, _) => {
            "for its characters, write `length({a})`, `left({a}, 1)` or `{a} contains \"...\"`"
        }
        (Requirement::Items, Record, _) => "it is one value, so test its fields, as in `{a}.{f}`; it has {m}",
        (Requirement::Items, ..) if !b.words.is_empty() => "write the list as the first argument of `{b}`",
        (Requirement::Total | Requirement::Average | Requirement::Extremes | Requirement::Serialize, List | Map, _)
            if matches!(a.shape.innermost, Record) =>
        {
            "name a field of the items after `{a}.`; they have {m}"
        }
        (Requirement::Total | Requirement::Average | Requirement::Extremes, List | Map, _) => {
            "for the number of items, write `count({a})`"
        }
        (Requirement::Total | Requirement::Average | Requirement::Extremes, ..) => {
            "it is one value, so write `{a}` alone; for several, make a list, as in `[{a}, ...]`"
        }
        (Requirement::Is, List, Text) => "to test each item, write `any {a} where (...)`, with `it` for the item",
        (Requirement::Is | Requirement::Convert, Record, _) => "name one of its fields, as in `{a}.{f}`; it has {m}",
        (Requirement::Is, number!(), Text) if a.spells_numbers() => "text goes in quotes: write `{a=\"{a}\"}`",
        (Requirement::Is, ..) if suits(Requirement::Convert, a.shape, b.shape) => match b.kind {
            Text => "write `{a=toString({a})}`",
            _ => "check the order of the arguments, or to drop a fraction write `{a=toInteger({a})}`",
        },
        (Requirement::Convert | Requirement::ToNumber | Requirement::Is, duration!(), number!() | Unknown)
        | (Requirement::Numeric, duration!(), _) => {
            "for a number, divide it by a unit, as in `{a} / 1d`, or compare it with a duration, as in `{a} > 30 days`"
        }
        (
            Requirement::Convert | Requirement::ToNumber | Requirement::Is | Requirement::Gives,
            List | Boolean | Variant,
            number!() | Unknown,
        )
        | (Requirement::Signed | Requirement::Numeric | Requirement::Gives, ..) => return as_number(a),
        _ => return None,
    })
}
