//! The literals in a table's cells, which take the kind of their column.

use super::constraint::{Goal, Wording};
use super::diagnostics::{Message, Mistake};
use super::shape::Shape;
use crate::language::{KindId, duration, number};

/// What a literal that parses as `parsed` is read as under `column`. If it may be text, `key` is the hash of its name.
pub(super) const fn read(column: Shape, parsed: Shape, key: u64) -> Option<Shape> {
    match (column.kind, parsed.kind) {
        (KindId::Unknown | KindId::Json, _) => Some(Shape::UNKNOWN),
        (KindId::Text, _) if key != 0 => Some(Shape::plain(KindId::Text)),
        (KindId::Variant, _) if column.layout.find(key).is_some() => Some(Shape::with(KindId::Variant, column.layout)),
        (number!(), number!()) | (duration!(), duration!()) | (KindId::Address, KindId::Network) => Some(parsed),
        (KindId::Text, _) => None,
        (kind, _) if kind.is(parsed.kind) => Some(parsed),
        _ => None,
    }
}

/// Answers the constraints about a cell that has two readings for some types.
pub(super) const fn ambiguity(goal: Goal, left: Shape, right: Shape, key: u64) -> Option<Shape> {
    let field = if let Some(fields) = left.fields() { fields.find(key) } else { None };
    match (goal, field) {
        (Goal::FieldIfAny, Some(field)) => Some(field.shape),
        (Goal::FieldIfAny, None) => Some(Shape::ABSENT),
        (Goal::NoField, Some(_)) => None,
        _ => match (goal, left.kind, right.kind) {
            (Goal::NoField, KindId::Map | KindId::Json, _) | (Goal::Unambiguous, KindId::Json, KindId::Text) => None,
            (Goal::Unambiguous, column, ambiguous) if column.is(ambiguous) => None,
            _ => Some(left),
        },
    }
}

/// The macro has worded it, in up to three lines.
pub(super) const fn explain_ambiguity(wording: &Wording<&[u8]>, message: &mut Message) {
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
    let template = match column.kind {
        number!() | KindId::Text | KindId::Date if !wording.after.is_empty() => return message.push(wording.after),
        KindId::Variant => return unknown_variant(mistake, message),
        number!() if cell.is_quoted() => "{A} needs a number, and `{b}` is text\nwrite it without quotes",
        KindId::Boolean => "{A} needs `true` or `false`, and `{b}` is neither\nwrite one of them, or `-` for both",
        KindId::Date if cell.day().is_some() => {
            return message.fill(
                "{B} needs a date with its year first, not `{a}`\nwrite `{d}`{e}",
                cell,
                column,
                wording,
            );
        }
        KindId::List | KindId::Map => {
            "{A} is no single value to compare with `{b}`\nwrite a condition, as in `(it contains ...)`"
        }
        kind => match kind.row().in_cell {
            None => "{A} is no single value to compare with `{b}`\nhead the column with one of its fields",
            Some([what, how]) => {
                message.fill("{A} needs ", column, cell, wording);
                return message.say("%, and `%` is none\nwrite %", &[what.as_bytes(), cell.words, how.as_bytes()]);
            }
        },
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
