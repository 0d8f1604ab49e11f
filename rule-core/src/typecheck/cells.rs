//! The literals in a table's cells, which take the kind of their column.

use super::constraint::{Goal, Wording};
use super::diagnostics::{Message, Mistake};
use super::shape::Shape;
use crate::language::{KindId, duration, number};
use crate::proof::NEVER_NULL;

/// What a literal that parses as `parsed` is read as under `column`. `key` is its hash if it may be text, or else 0.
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

/// `result`, unless it is sure to be no `Option`, and is not of the kind that the cell `may_stay`.
pub(super) const fn nullable(result: Shape, may_stay: Shape) -> Option<Shape> {
    if result.kind.is(may_stay.kind) || result.types & NEVER_NULL == 0 { Some(result) } else { None }
}

/// Solves the constraints about a cell that has two readings for some types.
pub(super) const fn ambiguity(goal: Goal, left: Shape, right: Shape, key: u64) -> Option<Shape> {
    match (goal, left.field(key), left.kind, right.kind) {
        (Goal::FieldIfAny, Some(field), ..) => Some(field.shape),
        (Goal::FieldIfAny, None, ..) => Some(Shape::ABSENT),
        (Goal::NoField, Some(_), ..) | (Goal::NoField, _, KindId::Map | KindId::Json, _) => None,
        (Goal::Unambiguous, _, KindId::Json, KindId::Text) => None,
        (Goal::Unambiguous, _, column, ambiguous) if column.is(ambiguous) => None,
        _ => Some(left),
    }
}

/// Writes the error for an ambiguous or an empty cell, which the macro has worded in up to three lines.
pub(super) const fn explain_ambiguity(wording: &Wording<&[u8]>, message: &mut Message) {
    message.push(wording.before);
    if !wording.left.is_empty() {
        message.say("\n%\n%", &[wording.left, wording.middle]);
    }
}

/// Writes the error for a cell of the wrong kind. In the wording, `left` is the heading and `right` the literal.
/// `after` may hold the macro's own message, and `before` a line on how to write the test that the cell resembles.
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
        KindId::Boolean => {
            "{A} needs `true` or `false`, and `{b}` is neither\nwrite one of them, `Yes` or `No`, or `-` for both"
        }
        KindId::Date if cell.day().is_some() => {
            let template = "{B} needs a date with its year first, not `{a}`\nwrite `{d}`{e}";
            return message.fill(template, cell, column, wording);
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
