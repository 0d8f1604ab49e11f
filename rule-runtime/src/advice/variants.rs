//! Quoted literals, and the variants that they and paths name.

use rule_core::question::Ask;

use super::kinds::{duration, point};
use super::message::{Message, Mistake};
use crate::fact::{Class, Layout, Shape};

/// What a quoted literal is read as beside `other`. `parsed` is its shape if a date or a duration will do.
pub(super) const fn quoted(other: Shape, parsed: Shape, key: u64) -> Option<Shape> {
    match (other.innermost, other.layout.members) {
        (Class::Unknown, _) => Some(Shape::UNKNOWN),
        (point!() | duration!(), _) => Some(parsed),
        (Class::Map, [map_key, _]) => quoted(map_key.shape, parsed, key),
        (Class::Variant, _) if other.layout.find(key).is_none() => None,
        (Class::Variant, _) => Some(Shape::with(Class::Variant, other.layout)),
        _ => Some(Shape { class: Class::Text, innermost: Class::Text, ..Shape::UNKNOWN }),
    }
}

pub(super) const fn explain(mistake: &Mistake<'_>, message: &mut Message) {
    let mut beside = mistake.left.shape;
    while let (Class::Map, [key, _]) = (beside.innermost, beside.layout.members) {
        beside = key.shape;
    }
    let (is_quoted, name) = (matches!(mistake.question.ask, Ask::Quoted), mistake.wording.right);
    // Of a path, `left` is all but the last name.
    let owner = if is_quoted { beside.layout.name.as_bytes() } else { mistake.wording.left };
    message.say("`%` has no variant `%`", &[owner, name]);
    if matches!(beside.innermost, Class::Variant) {
        suggest(beside.layout, name, is_quoted, message);
    } else {
        message.push(b"\ncheck the name against the enum, and compare it with a field of that type");
    }
}

/// Gives the variant that `name` was meant as, or else all of them.
pub(super) const fn suggest(layout: &Layout, name: &[u8], is_quoted: bool, message: &mut Message) {
    let nearest = match layout.renamed(name) {
        None => layout.nearest(name),
        renamed => renamed,
    };
    match nearest {
        Some(variant) if is_quoted => message.say("\ndid you mean `\"%\"`?", &[variant.name.as_bytes()]),
        Some(variant) => message.say("\ndid you mean `%::%`?", &[layout.name.as_bytes(), variant.declared.as_bytes()]),
        None => {
            message.say("\nthe variants of `%` are ", &[layout.name.as_bytes()]);
            message.members(layout);
        }
    }
}
