//! The error for operands that do not meet a requirement: what is wrong, and then advice for their kinds.

use super::arithmetic::{as_number, computed};
use super::comparisons::{compared, unlike};
use super::message::{Message, Mistake, Side};
use crate::language::KindId::{self, *};
use crate::language::Requirement::{self, *};
use crate::language::{duration, number, point};
use crate::typecheck::rules::meets;

const UNORDERED: &str = "put `#[rule(ordered)]` on `{n}` to order its variants as declared";

/// Writes the error for operands that do not meet `requirement`.
pub const fn unsuitable_operands(requirement: Requirement, mistake: &Mistake<'_>, message: &mut Message) {
    let (left, right, wording) = (mistake.left, mistake.right, &mistake.wording);
    message.fill(requirement.row().message, left, right, wording);
    message.push(b"\n");
    let (left, right) = match (requirement, left.shape.held(), right.shape.held()) {
        (Member, None, Some(held)) => (left, right.items(held)),
        (Contains, Some(held), None) => (left.items(held), right),
        (Index, Some(held), None) if matches!(left.kind, Map) => (left.items(held), right),
        (Overlap, Some(whole), Some(parts)) => (left.items(whole), right.items(parts)),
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
        Extreme if matches!(a.kind, Variant) && !a.shape.layout.is_ordered => Some(UNORDERED),
        Join | Extreme | Origin if !matches!((a.kind, b.kind), (Variant | Record, _) | (_, Variant | Record)) => {
            unlike(a, b)
        }
        _ if a.is_left => of_first(requirement, a, b),
        _ => None,
    }
}

/// Advice about the first operand, for an operator whose sides have different roles or that has only one side.
const fn of_first(requirement: Requirement, a: Side<'_>, b: Side<'_>) -> Option<&'static str> {
    Some(match (requirement, a.kind, b.kind) {
        (Member, List, List) => "for two lists, write `{a} contains any of {b}`, or `{b} contains all of {a}`",
        (Member, List, _) | (Member, Text, Text) if meets(Contains, a.shape, b.shape) => match a.kind {
            List => "to look for an item, write `{a} contains {b}`",
            _ => "for a part of a text, write `{b} contains {a}`; for one of several, `{b=[{b}]}`",
        },
        (Member, Address, Address) => {
            "for one address, write `{a} == {b}`; a range has a prefix, as in `\"10.0.0.0/8\"`"
        }
        (Member, ..) if meets(Same, a.shape, b.shape) => "a list goes in brackets: write `{b=[{b}]}`",
        (Contains, List | Text, List) => "for several, write `{a} contains any of {b}` or `{a} contains all of {b}`",
        (Overlap, ..) if meets(Contains, a.shape, b.shape) => "for one item, write `{a} contains {b}`",
        (Contains | Overlap, _, List) if meets(Member, a.shape, b.shape) => "write `{a} in {b}`",
        (Contains, Text, _) => "text contains only text: write `{b=toString({b})}`",
        (Contains, Variant, _) => "to test for a variant, write `{a} is {b}`",
        (Index | Keys, Record, _) => "a field follows a dot, as in `{a}.{f}`; it has {m}",
        (Index, Text, _) => "for a part of a text, write `substr({a}, from, to)`",
        (Index, List, _) => "a list takes an integer, as in `{a}[0]`; to find items, write `{a} where (...)`",
        (Age | AgeAt, point!(), number!()) => "give the number a unit, as in `{b={b} days}` or `{b={b} years}`",
        (Age | AgeAt, point!(), point!()) => "to compare two dates, write `{a} is before {b}` or `{a} is after {b}`",
        (Age | AgeAt, number!() | duration!(), _) => "only a date has an age; compare this with `>` or `<`",
        (Age | Moment, LocalDateTime, _) | (Is, Date | LocalDateTime, Instant) => {
            "it has no zone; to take it as UTC, write `{a=toDateTime({a})}`"
        }
        (Age | Moment, TimeOfDay, _) => "compare it with `toTimeOnly(now())`",
        (Age | AgeAt | Moment | Dated, Text, _) => "if the text holds a date, write `{a=toDateOnly({a})}`",
        (Timed, Text, _) => "if the text holds a time, write `{a=toTimeOnly({a})}`",
        (Dated | Timed, duration!(), _) => "for the length of a duration, divide it, as in `{a} / 1d` or `{a} / 1h`",
        (Dated | Timed, List, _) => "write it for each item, as in `[{b}(item) for item in {a}]`",
        (Is, _, Boolean) => "check the order of the arguments; the name of a field to sort by goes in quotes",
        (Is, _, Instant) => "check the order of the arguments, or convert it with `toDateTime(...)`",
        (Extremes | Sort, List | Map, _) if matches!(a.shape.innermost, Variant) && !a.shape.layout.is_ordered => {
            UNORDERED
        }
        (Sort, List, _) if matches!(a.shape.innermost, Record) && a.shape.lists == 1 => {
            "name a field to sort by, in quotes, as in `sort(list, \"{f}\")`; the items have {m}"
        }
        (Distinct, List | Map, _) => {
            "its items hold their own type, or a field that rules cannot read; name a field to compare them by, as in \
             `distinct(list, \"name\")`, or mark that one `#[rule(skip)]`"
        }
        (Index, Map, List) => {
            "write a list of keys of the kind that `{a}` has; `[toString(key) for key in {b}]` makes text"
        }
        (Convert, _, Boolean) => "it takes text or a number; for any other value, write a comparison",
        (Gives, _, Unreadable | Record) => {
            "a newtype needs `#[derive(Facts)]`; write any other struct as Rust does, with a value for each field"
        }
        (Gives, left, List) if !matches!(left, List) => "for a list of this one value, write `[{a}]`",
        (Gives, Boolean, _) => "make its type `bool`, use `rule!`, or write `if {a} then ... else ...`",
        (Gives, Text, Variant) => "every branch must be a variant or its quoted name; for text, make its type `String`",
        (Gives, Text, _) => "make its type `String`, or if the text holds a number, write `toDecimal({a})`",
        (Gives, Variant, _) if a.shape.has_data => "make its type `String`, which gives the variant's name",
        (Gives, Variant, _) => "make its type `{n}`, or `String` for the variant's name",
        (Gives, number!(), Boolean) => "make its type `i64`, `f64` or `Decimal`, or add a comparison",
        (Gives, number!(), _) => "make its type `i64`, `f64` or `Decimal`, or for text write `toString({a})`",
        (Gives, kind, _) if kind.row().in_formula.is_some() => return kind.row().in_formula,
        (Condition, number!(), _) => "add a comparison such as `{a} > 0`, or write `{a} is not null`",
        (Condition, Text | List | Map, _) => "write `{a} is not null` or `{a} is not empty`, or add a comparison",
        (Condition, Variant, _) => "test for a variant, as in `{a} is {n}::{f}`; it has {m}",
        (Condition, ..) => "write `{a} is not null`, or add a comparison",
        (Length, number!(), _) => "for its digits, write `length(toString({a}))`; for a missing value, `{a} is null`",
        (Items, Text, _) => "for its characters, write `length({a})`, `left({a}, 1)` or `{a} contains \"...\"`",
        (Items, Record, _) => "it is one value, so test its fields, as in `{a}.{f}`; it has {m}",
        (Items, ..) if !b.words.is_empty() => "write the list as the first argument of `{b}`",
        (Total | Average | Extremes | Serialize, List | Map, _) if matches!(a.shape.innermost, Record) => {
            "name a field of the items after `{a}.`; they have {m}"
        }
        (Total | Average | Extremes, List | Map, _) => "for the number of items, write `count({a})`",
        (Total | Average | Extremes, ..) => {
            "it is one value, so write `{a}` alone; for several, make a list, as in `[{a}, ...]`"
        }
        (Is, List, Text) => "to test each item, write `any {a} where (...)`, with `it` for the item",
        (Is | Convert, Record, _) => "name one of its fields, as in `{a}.{f}`; it has {m}",
        (Is, number!(), Text) if a.spells_numbers() => "text goes in quotes: write `{a=\"{a}\"}`",
        (Is, ..) if meets(Convert, a.shape, b.shape) => match b.kind {
            Text => "write `{a=toString({a})}`",
            _ => "check the order of the arguments, or to drop a fraction write `{a=toInteger({a})}`",
        },
        (Convert | ToNumber | Is, duration!(), number!() | Unknown) | (Numeric, duration!(), _) => {
            "for a number, divide it by a unit, as in `{a} / 1d`, or compare it with a duration, as in `{a} > 30 days`"
        }
        (Convert | ToNumber | Is | Gives, List | Boolean | Variant, number!() | Unknown)
        | (Signed | Numeric | Gives, ..) => return as_number(a),
        _ => return None,
    })
}
