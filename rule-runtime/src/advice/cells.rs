//! The literals in a table's cells, which take the kind of their column.

use rule_core::question::{Ask, Wording};

use super::kinds::{duration, number, point, quoted_only};
use super::message::{Message, Mistake};
use crate::fact::{Class, Shape};

/// What a literal that parses as `parsed` is read as under `column`. If it may be text, `key` is the hash of its name.
pub(super) const fn read(column: Shape, parsed: Shape, key: u64) -> Option<Shape> {
    match (column.class, parsed.class) {
        (Class::Unknown | Class::Json, _) => Some(Shape::UNKNOWN),
        (Class::Text, _) if key != 0 => Some(Shape::plain(Class::Text)),
        (Class::Variant, _) if column.layout.find(key).is_some() => Some(Shape::with(Class::Variant, column.layout)),
        (number!(), number!()) | (duration!(), duration!()) | (Class::Address, Class::Network) => Some(parsed),
        (Class::Boolean | point!() | quoted_only!(), _) if column.class as u8 == parsed.class as u8 => Some(parsed),
        _ => None,
    }
}

/// Answers the questions about a cell that has two readings for some types.
pub(super) const fn doubt(ask: Ask, left: Shape, right: Shape, key: u64) -> Option<Shape> {
    let field = if let Some(fields) = left.fields() { fields.find(key) } else { None };
    match (ask, field) {
        (Ask::FieldIfAny, Some(field)) => Some(field.shape),
        (Ask::FieldIfAny, None) => Some(Shape::ABSENT),
        (Ask::NoField, Some(_)) => None,
        _ => match (ask, left.class, right.class) {
            (Ask::NoField, Class::Map | Class::Json, _) | (Ask::Unambiguous, Class::Json, Class::Text) => None,
            (Ask::Unambiguous, column, doubtful) if column as u8 == doubtful as u8 => None,
            _ => Some(left),
        },
    }
}

/// The macro has worded it, in up to three lines.
pub(super) const fn explain_doubt(wording: &Wording<&[u8]>, message: &mut Message) {
    message.push(wording.before);
    if !wording.left.is_empty() {
        message.say("\n%\n%", &[wording.left, wording.middle]);
    }
}

/// The wording's `left` is the heading, and `right` the literal. The macro may have a message of its own for it in
/// `after`, or in `before` a line that says how to write the test that it seems to be.
pub(super) const fn explain(mistake: &Mistake<'_>, message: &mut Message) {
    explain_kind(mistake, message);
    if !mistake.wording.before.is_empty() {
        message.say("\n%", &[mistake.wording.before]);
    }
}

const fn explain_kind(mistake: &Mistake<'_>, message: &mut Message) {
    let (column, cell, wording) = (mistake.left, mistake.right, &mistake.wording);
    let template = match column.class {
        number!() | Class::Text | Class::Date if !wording.after.is_empty() => return message.push(wording.after),
        Class::Variant => return unknown_variant(mistake, message),
        number!() if cell.is_quoted() => "{A} needs a number, and `{b}` is text\nwrite it without quotes",
        number!() => {
            "{A} needs a number, and `{b}` is none\n\
             write one such as `1250.5`, with no unit or separator, or a range such as `[10..20]`"
        }
        Class::Text => "{A} needs text, and `{b}` is none\nwrite it in quotes",
        Class::Boolean => "{A} needs `true` or `false`, and `{b}` is neither\nwrite one of them, or `-` for both",
        Class::Date if cell.day().is_some() => {
            return message.fill(
                "{B} needs a date with its year first, not `{a}`\nwrite `{d}`{e}",
                cell,
                column,
                wording,
            );
        }
        Class::Date => "{A} needs a date, and `{b}` is none\nwrite year-month-day, as in `2027-01-31`",
        Class::TimeOfDay => "{A} needs a time, and `{b}` is none\nwrite it on the 24-hour clock, as in `17:30`",
        Class::LocalDateTime => "{A} needs a date and time, and `{b}` is none\nwrite it as in `2027-01-31T17:30:00`",
        Class::Instant => "{A} needs an instant, and `{b}` is none\nwrite it as in `2027-01-31T17:30:00Z`",
        duration!() => "{A} needs a duration, and `{b}` is none\nwrite it with its unit, as in `30 days`",
        Class::Address => "{A} needs an address, and `{b}` is none\nwrite `10.1.2.3`, or a range such as `10.0.0.0/8`",
        Class::Id => "{A} needs an id, and `{b}` is none\nwrite the 32 hex digits of a UUID",
        Class::Version => "{A} needs a version, and `{b}` is none\nwrite three numbers, as in `2.10.0`",
        Class::List | Class::Map => {
            "{A} is no single value to compare with `{b}`\nwrite a condition, as in `(it contains ...)`"
        }
        _ => "{A} is no single value to compare with `{b}`\nhead the column with one of its fields",
    };
    message.fill(template, column, cell, wording);
}

const fn unknown_variant(mistake: &Mistake<'_>, message: &mut Message) {
    let (layout, name) = (mistake.left.shape.layout, mistake.wording.right);
    message.say("`%` has no variant `%`", &[layout.name.as_bytes(), name]);
    if let Some(variant) = layout.nearest(name) {
        return message.say("\ndid you mean `%`?", &[variant.name.as_bytes()]);
    }
    message.push(b"\nwrite one of ");
    message.members(layout);
}
