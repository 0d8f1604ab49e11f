//! Quoted literals, and the variants that they and paths name.

use rule_core::question::Ask;

use super::kinds::{duration, point, quoted_only};
use super::message::{Message, Mistake};
use super::names::contains;
use crate::fact::{Class, Layout, Shape};

/// What a quoted literal is read as beside `other`. `parsed` is its shape if more than text will do.
pub(super) const fn quoted(other: Shape, parsed: Shape, key: u64) -> Option<Shape> {
    match (other.innermost, other.layout.members) {
        (Class::Unknown, _) => Some(Shape::UNKNOWN),
        (Class::Address, _) if matches!(parsed.class, Class::Network) => Some(parsed),
        (quoted_only!(), _) if parsed.class as u8 != other.innermost as u8 => None,
        (point!() | duration!() | quoted_only!(), _) => Some(parsed),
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
    if let (true, Some((what, example))) = (is_quoted, well_formed(beside.innermost, name)) {
        return message.say("`%` is not %\nwrite %", &[name, what.as_bytes(), example.as_bytes()]);
    }
    // Of a path, `left` is all but the last name.
    let owner = if is_quoted { beside.layout.name.as_bytes() } else { mistake.wording.left };
    message.say("`%` has no variant `%`", &[owner, name]);
    if matches!(beside.innermost, Class::Variant) {
        suggest(beside.layout, name, is_quoted, message);
    } else {
        message.push(b"\ncheck the name against the enum, and compare it with a field of that type");
    }
}

/// What `written` should be beside this class, and how that is written.
const fn well_formed(class: Class, written: &[u8]) -> Option<(&'static str, &'static str)> {
    Some(match class {
        Class::Address | Class::Network if contains(written, b"/") => (
            "a range of addresses",
            "an address and the length of its prefix, as in `\"10.0.0.0/8\"`: at most 32, or for IPv6 128",
        ),
        Class::Address | Class::Network => {
            ("an IP address", "one as in `\"10.1.2.3\"` or `\"::1\"`, or after `in` a range, as in `\"10.0.0.0/8\"`")
        }
        Class::Id => ("an id", "the 32 hex digits of a UUID, as in `\"67e55044-10b1-426f-9247-bb680e5fe0c8\"`"),
        Class::Version => ("a version", "three numbers, as in `\"2.10.0\"` or `\"2.10.0-rc.1\"`"),
        _ => return None,
    })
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
