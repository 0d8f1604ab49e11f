//! Newtypes keep their meaning: a `UserId` is not compared with an `OrgId`, although both read as integers.

use rule_core::question::Ask;

use super::kinds::duration;
use super::message::{Message, Mistake, Side};
use super::names::{each, same};
use crate::fact::{Class, Shape, Wrapping};

/// The shape that an operator gives, with the newtype that it keeps. `None` if it would mix two newtypes.
pub(super) const fn applied(ask: Ask, left: Shape, right: Shape, result: Shape) -> Option<Shape> {
    if conflict(ask, left, right).is_some() {
        return None;
    }
    let wrapping = match ask {
        Ask::Plus if joins_text(left, right) => Wrapping::NONE,
        // The time between two dates is no date.
        Ask::Plus | Ask::Sum | Ask::Minus => shared(kept(left, result), kept(right, result)),
        Ask::Join | Ask::Extreme | Ask::Alternative => shared(left.wrapping, right.wrapping),
        Ask::Signed | Ask::Numeric => left.wrapping,
        Ask::Items | Ask::Total | Ask::Average | Ask::Extremes => item(left),
        Ask::Sort | Ask::Distinct => item(left).in_list(),
        Ask::Index if !matches!(left.class, Class::Map) => item(left),
        Ask::Index | Ask::Keys | Ask::List | Ask::Subject => result.wrapping,
        _ => Wrapping::NONE,
    };
    Some(Shape { wrapping, ..result })
}

const fn joins_text(left: Shape, right: Shape) -> bool {
    matches!((left.class, right.class), (Class::Text, _) | (_, Class::Text))
}

/// The wrapping of an operand of `+` or `-`, unless the result is of another family of kinds.
const fn kept(operand: Shape, result: Shape) -> Wrapping {
    let is_duration = [matches!(operand.class, duration!()), matches!(result.class, duration!())];
    if is_duration[0] == is_duration[1] { operand.wrapping } else { Wrapping::NONE }
}

/// Of two wrappings that go together, the one that both values have. A plain value takes the other's.
const fn shared(left: Wrapping, right: Wrapping) -> Wrapping {
    match (left.count(), right.count()) {
        (0, _) => right,
        (many, few @ 1..) if few < many => right,
        _ => left,
    }
}

const fn item(list: Shape) -> Wrapping {
    if let (Class::Map, Some(value)) = (list.class, list.item()) { value.wrapping } else { list.wrapping.item() }
}

/// What `contains` looks among: the items of a list, or the keys of a map.
const fn held(whole: Shape) -> Wrapping {
    if let (Class::Map, Some(key)) = (whole.class, whole.held()) { key.wrapping } else { whole.wrapping.item() }
}

/// The two newtypes that the operator would mix, with that of the left operand first.
const fn conflict(ask: Ask, left: Shape, right: Shape) -> Option<[Wrapping; 2]> {
    let (mut first, mut second) = match (ask, left.class, right.class) {
        (Ask::Plus, ..) if joins_text(left, right) => return None,
        (
            Ask::Equal | Ask::Order | Ask::Plus | Ask::Sum | Ask::Minus | Ask::Join | Ask::Extreme | Ask::Alternative,
            ..,
        ) => (left.wrapping, right.wrapping),
        (Ask::Overlap, ..) | (Ask::Index, Class::Map, Class::List) => (held(left), item(right)),
        (Ask::Contains, ..) | (Ask::Index, Class::Map, _) | (Ask::EitherIn, Class::List, _) => {
            (held(left), right.wrapping)
        }
        (Ask::Member | Ask::EitherIn, ..) => (left.wrapping, held(right)),
        _ => return None,
    };
    while first.newtype.is_some() && second.newtype.is_some() {
        if first.lists == 0 && second.lists == 0 && !wraps(first, second) && !wraps(second, first) {
            return Some([first, second]);
        }
        (first, second) = (first.item(), second.item());
    }
    None
}

/// Whether `outer` is the newtype `inner`, or has it inside.
const fn wraps(outer: Wrapping, inner: Wrapping) -> bool {
    let (Some(own), Some(wanted)) = (outer.newtype, inner.newtype) else { return false };
    // A constant cannot compare type arguments, so `Id<User>` and `Id<Org>` are told apart by their spelling.
    let is_spelt_alike = match (spelling(outer), spelling(inner)) {
        (Some(first), Some(second)) => same(first, second),
        _ => true,
    };
    own.id == wanted.id && is_spelt_alike || wraps(own.content, inner)
}

/// How a field spells a generic newtype: with its type arguments, or by an alias.
const fn spelling(wrapping: Wrapping) -> Option<&'static [u8]> {
    let (Some(newtype), written) = (wrapping.newtype, wrapping.written.as_bytes()) else { return None };
    let mut length = 0;
    while length < written.len() && written[length] != b'<' {
        length += 1;
    }
    let is_own = length == written.len() || same(written.split_at(length).0, newtype.name.as_bytes());
    if newtype.is_generic && length > 0 && is_own { Some(written) } else { None }
}

const fn name(wrapping: Wrapping) -> &'static [u8] {
    match (spelling(wrapping), wrapping.newtype) {
        (Some(written), _) => written,
        (None, Some(newtype)) => newtype.name.as_bytes(),
        (None, None) => b"",
    }
}

/// Whether `.0` can follow the words without brackets around them.
const fn is_one_word(side: Side<'_>) -> bool {
    let mut depth = 0;
    each!(byte in side.words => {
        match *byte {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth -= 1,
            b' ' | b'-' | b':' if depth == 0 => return false,
            _ => {}
        }
    });
    true
}

/// How well `.0` suits a side: it does not reach the keys of a map, and reads best after one value and one word.
const fn suitability(side: Side<'_>) -> u8 {
    match side.class {
        Class::Map => 0,
        Class::List => 1,
        _ => 2 + is_one_word(side) as u8,
    }
}

/// Words the mistake of mixing two newtypes.
pub(super) const fn explain(mistake: &Mistake<'_>, message: &mut Message) {
    let (ask, left, right) = (mistake.question.ask, mistake.left, mistake.right);
    let Some([first, second]) = conflict(ask, left.shape, right.shape) else { return };
    let fault = match ask {
        Ask::Plus | Ask::Sum => "cannot add `{b}` to `{a}`",
        Ask::Minus => "cannot subtract `{b}` from `{a}`",
        Ask::Join | Ask::Alternative => "`{b}` does not go with the other alternatives",
        Ask::Extreme => "cannot compare `{b}` with the other arguments",
        Ask::Member | Ask::EitherIn => "cannot look for `{a}` in `{b}`",
        Ask::Contains | Ask::Overlap | Ask::Index => "cannot search `{a}` for `{b}`",
        _ => "cannot compare `{a}` with `{b}`",
    };
    message.fill(fault, left, right, &mistake.wording);
    message.say(": `%` and `%` are different newtypes\n", &[name(first), name(second)]);

    // The left side of these stands for all the earlier alternatives.
    let is_one_of_many = matches!(ask, Ask::Join | Ask::Alternative | Ask::Extreme);
    let (side, other) =
        if !is_one_of_many && suitability(left) > suitability(right) { (left, right) } else { (right, left) };
    let mut advice = Message::EMPTY;
    advice.push(b"check that these are the right values; if you mean to mix them, write `{a=");
    advice.push(if is_one_word(side) { b"{a}" } else { b"({a})" });
    let mut newtypes = side.shape.wrapping.count();
    while newtypes > 0 {
        advice.push(b".0");
        newtypes -= 1;
    }
    advice.push(b"}`");
    message.fill(advice.text(), side, other, &mistake.wording);
    if let (Some(one), Some(another)) = (first.newtype, second.newtype)
        && one.id == another.id
    {
        message.push(b"\nif they are one type under two names, give both fields the same name for it");
    }
}
