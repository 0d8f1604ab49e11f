//! Newtypes keep their meaning: a `UserId` is not compared with an `OrgId`, although both read as integers.

use super::diagnostics::{Message, Mistake, Side};
use super::names::{each, same};
use super::shape::Shape;
use super::wrapping::Wrapping;
use crate::language::Requirement::{self, *};
use crate::language::{KindId, duration};

/// The shape that an operator gives, with the newtype that it keeps. `None` if it would mix two newtypes.
pub(super) const fn applied(requirement: Requirement, left: Shape, right: Shape, result: Shape) -> Option<Shape> {
    // Only a map can hold a newtype that its wrapping does not show.
    if let (None, None) = (left.wrapping.newtype, right.wrapping.newtype)
        && !matches!((left.innermost, right.innermost), (KindId::Map, _) | (_, KindId::Map))
    {
        return Some(Shape { wrapping: Wrapping::NONE, ..result });
    }
    if conflict(requirement, left, right).is_some() {
        return None;
    }
    let wrapping = match requirement {
        Plus if joins_text(left, right) => Wrapping::NONE,
        // The time between two dates is no date.
        Plus | Sum | Minus => shared(kept(left, result), kept(right, result)),
        Join | Extreme | Alternative => shared(left.wrapping, right.wrapping),
        Signed | Numeric => left.wrapping,
        Items | Total | Average | Extremes => item(left),
        Sort | Distinct => item(left).in_list(),
        Index if !matches!(left.kind, KindId::Map) => item(left),
        Index | Keys | Numbered => result.wrapping,
        _ => Wrapping::NONE,
    };
    Some(Shape { wrapping, ..result })
}

const fn joins_text(left: Shape, right: Shape) -> bool {
    matches!((left.kind, right.kind), (KindId::Text, _) | (_, KindId::Text))
}

/// The wrapping of an operand of `+` or `-`, unless the result is of another family of kinds.
const fn kept(operand: Shape, result: Shape) -> Wrapping {
    let is_duration = [matches!(operand.kind, duration!()), matches!(result.kind, duration!())];
    if is_duration[0] == is_duration[1] { operand.wrapping } else { Wrapping::NONE }
}

/// The wrapping that two compatible values have in common. A value without newtypes takes the other's.
const fn shared(left: Wrapping, right: Wrapping) -> Wrapping {
    match (left.count(), right.count()) {
        (0, _) => right,
        (many, few @ 1..) if few < many => right,
        _ => left,
    }
}

const fn item(list: Shape) -> Wrapping {
    if let (KindId::Map, Some(value)) = (list.kind, list.item()) { value.wrapping } else { list.wrapping.item() }
}

/// What `contains` looks among: the items of a list, or the keys of a map.
const fn held(whole: Shape) -> Wrapping {
    if let (KindId::Map, Some(key)) = (whole.kind, whole.held()) { key.wrapping } else { whole.wrapping.item() }
}

/// The two newtypes that the operator would mix, with that of the left operand first.
const fn conflict(requirement: Requirement, left: Shape, right: Shape) -> Option<[Wrapping; 2]> {
    let (mut first, mut second) = match (requirement, left.kind, right.kind) {
        (Plus, ..) if joins_text(left, right) => return None,
        (Same | Order | Plus | Sum | Minus | Join | Extreme | Alternative | Gives, ..) => {
            (left.wrapping, right.wrapping)
        }
        (Overlap, ..) | (Index, KindId::Map, KindId::List) => (held(left), item(right)),
        (Contains, ..) | (Index, KindId::Map, _) | (EitherIn, KindId::List, _) => (held(left), right.wrapping),
        (Member | EitherIn, ..) => (left.wrapping, held(right)),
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
    let (Some(newtype), Some(wanted)) = (outer.newtype, inner.newtype) else { return false };
    // A constant cannot compare type arguments, so `Id<User>` and `Id<Org>` are told apart by their spelling.
    let is_spelt_alike = match (spelling(outer), spelling(inner)) {
        (Some(first), Some(second)) => same(first, second),
        _ => true,
    };
    newtype.id == wanted.id && is_spelt_alike || wraps(newtype.content, inner)
}

/// How a field spells a generic newtype: with its type arguments, or by an alias.
const fn spelling(wrapping: Wrapping) -> Option<&'static [u8]> {
    let (Some(newtype), written) = (wrapping.newtype, wrapping.written.as_bytes()) else { return None };
    let mut length = 0;
    while length < written.len() && written[length] != b'<' {
        length += 1;
    }
    let names_newtype = length == written.len() || same(written.split_at(length).0, newtype.name.as_bytes());
    if newtype.is_generic && length > 0 && names_newtype { Some(written) } else { None }
}

const fn name(wrapping: Wrapping) -> &'static [u8] {
    match (spelling(wrapping), wrapping.newtype) {
        (Some(written), _) => written,
        (None, Some(newtype)) => newtype.name.as_bytes(),
        (None, None) => b"",
    }
}

/// Whether `.0` can follow the operand without brackets around it.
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

/// Ranks a side for the advice to add `.0`, which cannot reach a map's keys and reads best after a single word.
const fn suitability(side: Side<'_>) -> u8 {
    match side.kind {
        KindId::Map => 0,
        KindId::List => 1,
        _ => 2 + is_one_word(side) as u8,
    }
}

/// Words the mistake of mixing two newtypes.
pub(super) const fn explain(requirement: Requirement, mistake: &Mistake<'_>, message: &mut Message) {
    let (left, right) = (mistake.left, mistake.right);
    let Some([first, second]) = conflict(requirement, left.shape, right.shape) else { return };
    let fault = match requirement {
        Plus | Sum => "cannot add `{b}` to `{a}`",
        Minus => "cannot subtract `{b}` from `{a}`",
        Join | Alternative => "`{b}` does not go with the other alternatives",
        Gives => "`{a}` is not of the type that is wanted here",
        Extreme => "cannot compare `{b}` with the other arguments",
        Member | EitherIn => "cannot look for `{a}` in `{b}`",
        Contains | Overlap | Index => "cannot search `{a}` for `{b}`",
        _ => "cannot compare `{a}` with `{b}`",
    };
    message.fill(fault, left, right, &mistake.wording);
    message.say(": `%` and `%` are different newtypes\n", &[name(first), name(second)]);

    // For these requirements, the left side stands for all the earlier alternatives.
    let is_one_of_many = matches!(requirement, Join | Alternative | Extreme);
    let (side, other) = if matches!(requirement, Gives) || !is_one_of_many && suitability(left) > suitability(right) {
        (left, right)
    } else {
        (right, left)
    };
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
