//! Quoted literals, and the variants that they and paths name.

use super::constraint::Goal;
use super::diagnostics::{Message, Mistake};
use super::names::contains;
use super::shape::{Layout, Shape};
use crate::language::{KindId, duration, point};

/// What a quoted literal is read as beside `other`. `parsed` is the kind that it parses as, or else text.
pub(super) const fn quoted(other: Shape, parsed: Shape, key: u64) -> Option<Shape> {
    match (other.innermost, other.layout.members) {
        (KindId::Unknown, _) => Some(Shape::UNKNOWN),
        (KindId::Address, _) if matches!(parsed.kind, KindId::Network) => Some(parsed),
        (point!() | duration!(), _) => Some(parsed),
        (kind, _) if kind.is_quoted() && kind.is(parsed.kind) => Some(parsed),
        (kind, _) if kind.is_quoted() => None,
        (KindId::Map, [map_key, _]) => quoted(map_key.shape, parsed, key),
        (KindId::Variant, _) if other.layout.find(key).is_none() => None,
        (KindId::Variant, _) => Some(Shape::with(KindId::Variant, other.layout)),
        _ => Some(Shape { kind: KindId::Text, innermost: KindId::Text, ..Shape::UNKNOWN }),
    }
}

pub(super) const fn explain(mistake: &Mistake<'_>, message: &mut Message) {
    let mut beside = mistake.left.shape;
    while let (KindId::Map, [key, _]) = (beside.innermost, beside.layout.members) {
        beside = key.shape;
    }
    let (is_quoted, name) = (matches!(mistake.constraint.goal, Goal::Quoted), mistake.wording.right);
    if let (true, Some([what, example])) = (is_quoted, well_formed(beside.innermost, name)) {
        return message.say("`%` is not %\nwrite %", &[name, what.as_bytes(), example.as_bytes()]);
    }
    // For a path, `left` is all but the last name.
    let owner = if is_quoted { beside.layout.name.as_bytes() } else { mistake.wording.left };
    message.say("`%` has no variant `%`", &[owner, name]);
    if matches!(beside.innermost, KindId::Variant) {
        suggest(beside.layout, name, is_quoted, message);
    } else {
        message.push(b"\ncheck the name against the enum, and compare it with a field of that type");
    }
}

/// What the malformed literal `written` should be beside this kind, and how to write that.
const fn well_formed(kind: KindId, written: &[u8]) -> Option<[&'static str; 2]> {
    match kind {
        KindId::Address | KindId::Network if contains(written, b"/") => Some([
            "a range of addresses",
            "an address and the length of its prefix, as in `\"10.0.0.0/8\"`: at most 32, or for IPv6 128",
        ]),
        _ => kind.row().quoted,
    }
}

/// Suggests the variant that `name` was likely meant as, or else lists them all.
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
