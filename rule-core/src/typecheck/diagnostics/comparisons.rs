//! Advice for two values that are not of one kind. `Message::fill` explains the placeholders.

use super::message::{Mistake, Side};
use crate::language::KindId::{self, *};
use crate::language::{Requirement, duration, number, point};
use crate::typecheck::constraint::NEGATED;
use crate::typecheck::rules::meets;

/// Advice for `==` and `<`, where a list can be made to give one value or be searched.
pub(super) const fn compared(
    requirement: Requirement,
    mistake: &Mistake<'_>,
    a: Side<'_>,
    b: Side<'_>,
) -> Option<&'static str> {
    let is_negated = mistake.is(NEGATED);
    let is_equality = matches!(requirement, Requirement::Same);
    let Some(item) = a.shape.item() else {
        return match (a.kind, b.kind) {
            (_, List | Map) => None,
            (Text, Unknown) if !a.is_quoted() => Some("if the text holds a number, write `{a=toDecimal({a})}`"),
            (Text, Text) => Some(
                "text has no order; convert both sides, \
                 with `toDecimal(...)` for numbers or `toDateOnly(...)` for dates",
            ),
            (Variant, _) if a.is_quoted() => None,
            (Variant, _) if !is_equality && !a.shape.layout.is_ordered => Some(
                "its variants have no order; put `#[rule(ordered)]` on `{n}` to order them as declared, \
                 or list those that you mean, as in `{a} in [{n}::{f}]`",
            ),
            (Variant, Variant) if a.shape.has_data && b.shape.has_data => Some(
                "enums with data are not compared as a whole; compare their fields, \
                 or for the variants alone write `toString({a}){s}toString({b})`",
            ),
            (Address, Network) if is_negated => Some("for a range, write `{a} not in {b}`"),
            (Address, Network) => Some("for a range, write `{a} in {b}`"),
            (Id, Id) => Some("ids have no order; write `==`, `!=` or `in [...]`"),
            (Boolean, _) if !is_equality => Some("a boolean has no order; write `{a}` or `not {a}`"),
            (point!(), duration!()) if !is_equality => {
                Some("for an age, write `{a} is older than {b}` or `{a} is younger than {b}`")
            }
            (Integer, Date | Instant) if a.spells_numbers() && a.words.len() <= 3 => Some(
                "for an age, write `{b} is older than {a} years` or `{b} is younger than {a} years`, in any unit; \
                 a date is written as in `2026-01-31`",
            ),
            (number!(), Text) if is_equality && a.spells_numbers() => Some("text goes in quotes: write `{a=\"{a}\"}`"),
            _ => unlike(a, b),
        };
    };
    Some(match (a.kind, b.kind) {
        (List, List) if is_equality => {
            "two lists are compared item by item, so they must hold single values of one kind"
        }
        (_, List | Map) => "for two lists, write `{a} contains all of {b}` or `{a} contains any of {b}`",
        (Map, _) => "name one of its entries, as in `{a={a}[\"key\"]}`",
        _ if is_equality && meets(requirement, item, b.shape) => match (a.is_left, is_negated) {
            (true, false) => "to look for an item, write `{a} contains {b}`",
            (true, true) => "to look for an item, write `{a} does not contain {b}`",
            (false, false) => "to look for an item, write `{b} in {a}`",
            (false, true) => "to look for an item, write `{b} not in {a}`",
        },
        _ if meets(requirement, item, b.shape) && b.is_literal() => {
            "to test each item, write `any {a} where ({a=it})`, or the same with `all`"
        }
        _ if meets(requirement, item, b.shape) && !matches!(b.kind, Unknown) => {
            "compare one value, as in `{a=max({a})}`, or test each item with `any {a} where (...)`"
        }
        (_, Unknown) => "test each item with `any {a} where ({a=it})`, or for their number write `{a=length({a})}`",
        (_, number!()) => "for the number of items, write `{a=length({a})}`; `count` leaves out those that are null",
        _ if matches!(item.kind, Record) => "test a field of its items with `any {a} where (...)`; they have {m}",
        _ => "to test each item, write `any {a} where (...)`",
    })
}

/// Advice for any two single values that must be of one kind.
pub(super) const fn unlike(a: Side<'_>, b: Side<'_>) -> Option<&'static str> {
    Some(match (a.kind, b.kind) {
        (Record, _) => "name one of its fields, as in `{a}.{f}`; it has {m}",
        (_, Record) => return None,
        (Text, number!() | Json) if a.is_quoted() && a.spells_numbers() => "a number has no quotes: write `{a={u}}`",
        (Text, number!()) if a.is_quoted() && !a.is_items && !b.is_items => {
            "write a number in the place of `{a}`, or turn the number into text with `toString({b})`"
        }
        (Text, number!()) if b.is_items && b.spells_numbers() => {
            "text goes in quotes; put them around each item of `{b}`"
        }
        (Text, number!()) if !a.is_items && !a.is_quoted() => "if the text holds a number, write `{a=toDecimal({a})}`",
        (number!(), Text) if b.is_items && !b.is_quoted() && !a.is_items => {
            "to look for the number as text, write `{a=toString({a})}`"
        }
        (Text, Boolean) if matches!(a.words, b"\"true\"" | b"\"false\"") => "a boolean has no quotes: write `{a={u}}`",
        (Boolean, _) if a.is_items || b.is_items => return None,
        (Boolean, _) if !matches!(a.words, b"true" | b"false") => {
            "a boolean is `true` or `false`; as a condition, write `{a}` or `not {a}`"
        }
        (Boolean, _) => "to ask whether there is a value, write `{b} is not null`",
        (Variant, Text) if !a.is_items => "for the variant's name as text, write `{a=toString({a})}`",
        (Variant, _) => "write a variant of `{n}`, such as `{n}::{f}`; it has {m}",
        (Text, kind) if kind.is_quoted() && !a.is_quoted() && !b.is_items => {
            "to compare them as text, write `{b=toString({b})}`"
        }
        (number!(), Id | Address) => "an id or an address is written in quotes",
        (number!(), Version) => "a version is three numbers in quotes, as in `\"2.10.0\"`",
        (Text | number!(), Date) if a.day().is_some() => "a date is written year-month-day: write `{a={d}}`{e}",
        (Text | number!(), Instant | LocalDateTime) if a.day().is_some() => {
            "a date is written year-month-day, and has no time: compare `toDateOnly({b})` with `{d}`{e}"
        }
        (Text | point!() | duration!(), point!() | duration!()) if a.is_quoted() => example(b.kind),
        (number!(), duration!()) if !a.is_items => "give the number a unit, as in `{a={a} days}`",
        (number!(), point!()) => example(b.kind),
        (Days | Hours, Months) => {
            "a month has no fixed number of days, so write both in days; `1m` is a month, and `1min` a minute"
        }
        _ if a.is_items => return None,
        (Text | Json | LocalDateTime | Instant, Date) => "to compare dates, write `{a=toDateOnly({a})}`",
        (Text | Json | LocalDateTime | Instant, TimeOfDay) => "to compare times of day, write `{a=toTimeOnly({a})}`",
        (Text | Json, LocalDateTime) => "to read the text as one, write `{a=toDateTimeOnly({a})}`",
        (Text | Json, Instant) => "to read the text as one, write `{a=toDateTime({a})}`",
        (Text | Json, duration!()) => "to read the text as one, write `{a=toDuration({a})}`",
        (LocalDateTime, Instant) => {
            "to take it as UTC, write `{a=toDateTime({a})}`; to drop the other's zone, `{b=toDateTimeOnly({b})}`"
        }
        _ => return None,
    })
}

/// How a literal of this kind is written.
const fn example(kind: KindId) -> &'static str {
    match kind {
        Date => "a date is written year-month-day, as in `2026-01-31`",
        LocalDateTime => {
            "a local date-time is written as in `\"2026-01-31T09:30:00\"`; for its date alone, use `toDateOnly({b})`"
        }
        Instant => "an instant is written as in `\"2026-01-31T09:30:00Z\"`; for its date alone, use `toDateOnly({b})`",
        TimeOfDay => "a time of day is written on the 24-hour clock, as in `\"09:30\"`",
        _ => "a duration is a number and a unit, as in `30 days`; months do not compare with days",
    }
}
