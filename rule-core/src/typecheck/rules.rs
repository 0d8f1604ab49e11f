//! Which kinds meet each requirement, and the kind of the result.
//!
//! A test in `rule-runtime` checks that this agrees with the operators' traits, for every pair of kinds.

use super::names::{each, same};
use super::shape::Shape;
use crate::language::KindId::{self, *};
use crate::language::Requirement::{self, *};
use crate::language::{Comparable, duration, number, point};
use crate::proof::METHOD;

const BOOLEAN: Shape = Shape::plain(Boolean);

/// The shape of the result, or `None` if the operands do not meet the requirement.
pub const fn result(requirement: Requirement, left: Shape, right: Shape) -> Option<Shape> {
    let kind = match (requirement, left.kind, right.kind) {
        (Alternative, ..) => Unknown,
        (Same | Order, number!(), number!()) | (Condition, Boolean, _) => Boolean,
        (Same | Order, Unknown, _) | (Same | Order, _, Unknown) => {
            let known = if matches!(left.kind, Unknown) { right } else { left };
            // What is not known may be a variant without data.
            if !matches!(known.kind, Unknown | Json) && !meets(requirement, known, Shape { has_data: false, ..known }) {
                return None;
            }
            Boolean
        }
        (Index, Json, List | Unknown) => Unknown,
        (Index | Items, Json, _) => Json,
        (_, Unknown, _) | (_, Json, Unknown | Json) => Unknown,
        (_, Json, other) | (_, other, Json) if !goes_with_json(requirement, other) => return None,
        (_, Json, _) | (_, _, Json) => Unknown,
        (Condition | Moment | Dated | Timed | Signed | Numeric | ToNumber | Length, kind, _) => {
            let Some(kind) = of_one(requirement, kind) else { return None };
            kind
        }
        (Items | Total | Average | Extremes, ..) => return of_items(requirement, left),
        (Sort | Distinct | Serialize, ..) => return arranged(requirement, left),
        (Keys, Map, _) => return in_list(left.held()),
        (Numbered, Map, _) => return left.held(),
        (Numbered, List, _) => Integer,
        (Keys | Numbered, ..) => return None,
        (_, _, Unknown) => Unknown,
        (Same, List, List) => {
            let (Some(left), Some(right)) = (left.item(), right.item()) else { return None };
            return of_item(left, right);
        }
        (Same | Order | Join | Extreme | Is | Gives, Variant, Variant) => return of_variants(requirement, left, right),
        (Gives, List, List) => {
            let (Some(left), Some(right)) = (left.item(), right.item()) else { return None };
            return in_list(result(Gives, left, right));
        }
        (Join | Gives, Record, Record) | (Join, List, List) | (Join, Map, Map) => {
            return if may_be_same(left, right) { Some(left) } else { None };
        }
        (Member | Contains | EitherIn | Overlap | Index, ..) => return of_search(requirement, left, right),
        (_, left, right) => {
            let Some(kind) = of_two(requirement, left, right) else { return None };
            kind
        }
    };
    Some(Shape { kind, innermost: kind, ..Shape::UNKNOWN })
}

pub(super) const fn meets(requirement: Requirement, left: Shape, right: Shape) -> bool {
    result(requirement, left, right).is_some()
}

/// JSON stands for a number, text or a boolean. What else it can do is left to rustc.
const fn goes_with_json(requirement: Requirement, other: KindId) -> bool {
    match (requirement, other) {
        (_, number!()) | (Same | Join, Text | Boolean) | (Plus, Text) => true,
        (Same | Order | Join | Extreme, _) => false,
        (Plus | Sum | Minus | Times | StrictTimes | Divide | Remainder | Power | WholePower, _) => false,
        _ => true,
    }
}

const fn may_be_same(left: Shape, right: Shape) -> bool {
    matches!((left.innermost, right.innermost), (Unknown, _) | (_, Unknown))
        || left.innermost.is(right.innermost) && same(left.layout.name.as_bytes(), right.layout.name.as_bytes())
}

const fn of_variants(requirement: Requirement, left: Shape, right: Shape) -> Option<Shape> {
    let has_data = left.has_data && right.has_data;
    match requirement {
        _ if !may_be_same(left, right) => None,
        Order | Extreme if !left.layout.is_ordered => None,
        Same if has_data => None,
        Is if left.has_data != right.has_data => None,
        Gives if left.has_data != right.has_data => None,
        Same | Order => Some(BOOLEAN),
        _ => Some(Shape { has_data, ..left }),
    }
}

/// Whether an item of a list can be compared with `other`.
const fn of_item(item: Shape, other: Shape) -> Option<Shape> {
    match (item.kind, other.kind) {
        (List, _) | (_, List) => None,
        (Network, Address) => Some(BOOLEAN),
        _ => result(Same, item, other),
    }
}

const fn of_one(requirement: Requirement, kind: KindId) -> Option<KindId> {
    Some(match (requirement, kind) {
        (Moment, Date | Instant) | (Dated, Date | LocalDateTime | Instant) => Boolean,
        (Timed, TimeOfDay | LocalDateTime | Instant) => Boolean,
        (Signed, number!() | duration!()) | (ToNumber, number!()) | (Numeric, Float) => kind,
        (Numeric, Integer | Decimal) | (Length, Text | List | Map) => Integer,
        (ToNumber, Text) => Decimal,
        _ => return None,
    })
}

const fn of_items(requirement: Requirement, list: Shape) -> Option<Shape> {
    let Some(item) = list.item() else { return None };
    Some(match (requirement, item.kind) {
        (Items, _) | (Total, number!() | duration!()) | (Average, Float) => item,
        (_, Unknown | Json) => Shape::UNKNOWN,
        (Average, Integer | Decimal) => Shape::plain(Decimal),
        (Average, duration!()) => Shape::plain(Days),
        (Extremes, _) => return result(Extreme, item, item),
        _ => return None,
    })
}

/// Whether `owner` has a field, at any described depth, that is unreadable, or of the type `outermost` or `owner`.
const fn has_incomparable_field(owner: Shape, outermost: &str) -> bool {
    let Some(fields) = owner.fields() else { return false };
    each!(field in fields.members => {
        let name = field.type_name.as_bytes();
        let is_recursive = !name.is_empty()
            && (same(name, b"Self") || same(name, outermost.as_bytes()) || same(name, owner.layout.name.as_bytes()));
        let is_unreadable = matches!(field.shape.kind, Unreadable | Optional);
        let is_data = field.shape.types & METHOD == 0;
        if is_data && (is_recursive || is_unreadable || has_incomparable_field(field.shape, outermost)) {
            return true;
        }
    });
    false
}

const fn arranged(requirement: Requirement, list: Shape) -> Option<Shape> {
    let Some(item) = list.item() else { return None };
    match (requirement, item.kind) {
        (Serialize, kind) if kind.row().is_single || matches!(kind, Unknown | Json) => Some(Shape::plain(Text)),
        (Distinct, _) if has_incomparable_field(item, item.layout.name) => None,
        (Sort, Variant) if item.has_data || !item.layout.is_ordered => None,
        (Sort, kind) if kind.is_quoted() && !is_ordered(kind) => None,
        (Serialize, _) | (_, Network) | (Sort, Record | List | Map) => None,
        _ => Some(item.in_list()),
    }
}

const fn in_list(item: Option<Shape>) -> Option<Shape> {
    if let Some(item) = item { Some(item.in_list()) } else { None }
}

const fn of_search(requirement: Requirement, left: Shape, right: Shape) -> Option<Shape> {
    match (requirement, left.kind, right.kind, left.held()) {
        (Contains, Text, Text, _) | (Contains, Network, Address, _) => Some(BOOLEAN),
        (Contains, _, _, Some(held)) | (EitherIn, List, _, Some(held)) => of_item(held, right),
        (EitherIn, item, ..) if !item.row().is_single => None,
        (Member | EitherIn, _, List | Map | Network, _) => result(Contains, right, left),
        (Overlap, ..) => match right.item() {
            Some(part) => result(Contains, left, part),
            None => None,
        },
        (Index, List, Integer, _) => left.item(),
        (Index, Map, List, Some(key)) => match (right.item(), left.item()) {
            (Some(wanted), _) if of_item(key, wanted).is_none() => None,
            (_, value @ Some(Shape { kind: List | Unknown, .. })) => value,
            (_, value) => in_list(value),
        },
        (Index, Map, _, Some(key)) if of_item(key, right).is_some() => left.item(),
        _ => None,
    }
}

const fn of_two(requirement: Requirement, left: KindId, right: KindId) -> Option<KindId> {
    let is_same = left.is(right);
    Some(match (requirement, left, right) {
        (StrictTimes, Integer, Decimal | Float) | (StrictTimes, Decimal | Float, Integer) => return None,
        (Divide | Power, Integer, Integer) => Decimal,
        (Power | WholePower, Integer | Decimal, Decimal) => return None,
        (
            Plus | Sum | Minus | Times | StrictTimes | Divide | Remainder | Power | WholePower | Join | Extreme,
            number!(),
            number!(),
        ) => match (left, right) {
            (Float, _) | (_, Float) => Float,
            (Integer, Integer) => Integer,
            _ => Decimal,
        },
        (Same, ..) if is_same && !matches!(left.row().comparable, Comparable::Never) => Boolean,
        (Order, ..) if is_same && is_ordered(left) => Boolean,
        (Same | Order | Divide, Days | Hours, Months) | (Same | Order | Divide, Months, Days | Hours) => return None,
        (Divide, duration!(), duration!()) => Decimal,
        (Same | Order, duration!(), duration!()) => Boolean,
        (Plus, Text, other) | (Plus, other, Text) if other.row().is_single => Text,
        (Plus | Sum | Minus, point!(), duration!()) if moves(left, right) => left,
        (Plus | Sum, duration!(), point!()) if moves(right, left) => right,
        (Minus, point!(), _) if is_same => Days,
        (Plus | Sum | Minus | Join | Extreme, duration!(), duration!()) => match (left, right) {
            _ if is_same => left,
            (Days | Hours, Days | Hours) => Days,
            _ => Mixed,
        },
        (Times | StrictTimes | Divide, duration!(), Integer) => left,
        (Times | StrictTimes, Integer, duration!()) => right,
        (Join | Is | Gives, ..) if is_same && left.row().is_single => left,
        (Extreme, ..) | (Origin, point!(), _) if is_same && is_ordered(left) => left,
        (Age, Date | Instant, duration!()) | (AgeAt, point!(), duration!())
            if !matches!((left, right), (TimeOfDay, Months)) =>
        {
            Boolean
        }
        (Convert, ..) => return converted(left, right),
        (Gives, number!(), number!()) | (Gives, duration!(), duration!()) | (Gives, Variant, Text) => right,
        _ => return None,
    })
}

const fn is_ordered(kind: KindId) -> bool {
    matches!(kind.row().comparable, Comparable::Order)
}

const fn moves(point: KindId, by: KindId) -> bool {
    !matches!((point, by), (Date, Hours) | (TimeOfDay, Months))
}

const fn converted(from: KindId, to: KindId) -> Option<KindId> {
    Some(match (from, to) {
        (Text, Days) => Mixed,
        (duration!(), Days) => from,
        (_, Text) if from.row().is_single => to,
        (number!() | Text | Boolean, Integer | Decimal | Boolean)
        | (Instant, Integer | Decimal)
        | (Integer, Date | Instant | Days)
        | (Text | Date | LocalDateTime | Instant, Date | LocalDateTime | Instant)
        | (Text | LocalDateTime | Instant | TimeOfDay, TimeOfDay) => to,
        _ => return None,
    })
}
