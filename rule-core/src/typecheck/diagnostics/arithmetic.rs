//! Advice for an operand that arithmetic cannot take. `Message::fill` explains the placeholders.

use super::comparisons::unlike;
use super::message::Side;
use crate::language::KindId::{self, *};
use crate::language::Requirement::{self, *};
use crate::language::{duration, number, point};
use crate::typecheck::names::{first_name, same};

/// Advice about `a`, which stands beside `b`.
pub(super) const fn computed(requirement: Requirement, a: Side<'_>, b: Side<'_>) -> Option<&'static str> {
    let is_step = matches!(requirement, Plus | Sum | Minus);
    Some(match (requirement, a.kind, b.kind) {
        (_, List, List) if are_fields_of_one_list(a, b) => {
            "compute it for each item, as in `sum(item{i}{s}item{j} for item in {o})`"
        }
        (_, List, List) => "compute it for each item, as in `sum(line.qty * line.price for line in lines)`",
        (_, List | Map | Record | Boolean | Variant, _) => return as_number(a),
        (_, _, List | Map | Record | Boolean | Variant) => return None,
        (Sum, Text, _) => {
            "in an array rule `+` never joins text; if the text holds a number, write `\"${a}.(Number)\"`"
        }
        (Minus, Text, point!()) => return unlike(a, b),
        (Minus, Text, duration!()) => "if the text holds a date, write `{a=toDateOnly({a})}`",
        (_, Text, _) => return as_number(a),
        (_, number!(), TimeOfDay) if is_step => {
            "a time moves by a duration; give the number a unit, as in `{a={a} minutes}`"
        }
        (_, number!(), point!()) if is_step => {
            "a date moves by a duration; give the number a unit, as in `{a={a} days}`"
        }
        (_, number!(), duration!()) if is_step => "give the number a unit, as in `{a={a} days}`",
        (_, point!() | duration!(), number!()) if is_step => return None,
        (_, Date, Hours) if is_step => "a date has no hours; move it by whole days, or write `{a=toDateTime({a})}`",
        (_, TimeOfDay, Months) if is_step => "a time of day has no months; `1m` is a month, and `1min` a minute",
        (Minus, point!(), point!()) => return unlike(a, b),
        (_, point!(), _) => {
            "a date or time can be moved by a duration, as in `{a} + 5 days`, or subtracted from another"
        }
        (StrictTimes, Integer, Decimal | Float) => {
            "under `#[strict_numbers]` an integer does not mix with a decimal or float: write `{a=toDecimal({a})}`"
        }
        (Divide, duration!(), duration!()) => return unlike(a, b),
        (Divide, duration!(), _) => "a duration is divided by an integer, or by a duration, as in `{a} / 1d`",
        (Remainder, duration!(), _) => "a duration has no remainder; make it a number first, as in `({a} / 1d) % 7`",
        (_, duration!(), _) => "a duration is multiplied by an integer only; for a part of one, divide it",
        (Power | WholePower, number!(), number!()) => {
            "the exponent is an integer, unless one side is a float; for a square root, write `sqrt({a})`"
        }
        _ => return None,
    })
}

const fn are_fields_of_one_list(a: Side<'_>, b: Side<'_>) -> bool {
    let ((list, field), (other_list, other_field)) = (first_name(a.words), first_name(b.words));
    let is_one_step = matches!((field, other_field), ([b'.', field @ ..], [b'.', other @ ..])
        if first_name(field).1.is_empty() && first_name(other).1.is_empty());
    is_one_step && same(list, other_list)
}

/// How to get a number from `a`.
pub(super) const fn as_number(a: Side<'_>) -> Option<&'static str> {
    Some(match (a.kind, a.shape.innermost) {
        (List, Record) => {
            "write `length({a})` for the number of items, or add up a field with `sum(...)`; they have {m}"
        }
        (List, number!() | duration!()) => "make one value of it, as in `{a=sum({a})}`",
        (List | Map, _) => "write `length({a})` for the number of items, or name one in brackets",
        (Record, _) => "name one of its fields; it has {m}",
        (Text, _) if a.is_quoted() && a.spells_numbers() => "a number has no quotes: write `{a={u}}`",
        (Text, _) => "if the text holds a number, write `{a=toDecimal({a})}`",
        (Boolean, _) => "to count it as 1 or 0, write `{a=(if {a} then 1 else 0)}`",
        (Variant, _) => "give each variant its number, as in `(if {a} is {n}::{f} then 1 else 0)`",
        _ => return None,
    })
}
