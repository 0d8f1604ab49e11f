//! Which kinds meet each requirement, and the kind of the result.
//!
//! A test in `rule-runtime` holds this to what the operators' traits say, for every pair of kinds.

use super::names::{each, same};
use super::shape::Shape;
use crate::language::KindId::{self, *};
use crate::language::{Comparable, Requirement, duration, number, point};
use crate::proof::METHOD;

const BOOLEAN: Shape = Shape::plain(Boolean);

/// The shape of the result, or `None` if the operands do not suit.
pub const fn result(requirement: Requirement, left: Shape, right: Shape) -> Option<Shape> {
    let kind = match (requirement, left.kind, right.kind) {
        (Requirement::Alternative, ..) => Unknown,
        (Requirement::Same | Requirement::Order, number!(), number!()) | (Requirement::Condition, Boolean, _) => {
            Boolean
        }
        (Requirement::Same | Requirement::Order, Unknown, _) | (Requirement::Same | Requirement::Order, _, Unknown) => {
            let known = if matches!(left.kind, Unknown) { right } else { left };
            // What is not known may be a variant without data.
            if !matches!(known.kind, Unknown | Json) && !suits(requirement, known, Shape { has_data: false, ..known }) {
                return None;
            }
            Boolean
        }
        (Requirement::Index, Json, List | Unknown) => Unknown,
        (Requirement::Index | Requirement::Items, Json, _) => Json,
        (_, Unknown, _) | (_, Json, Unknown | Json) => Unknown,
        (_, Json, other) | (_, other, Json) if !goes_with_json(requirement, other) => return None,
        (_, Json, _) | (_, _, Json) => Unknown,
        (
            Requirement::Condition
            | Requirement::Moment
            | Requirement::Dated
            | Requirement::Timed
            | Requirement::Signed
            | Requirement::Numeric
            | Requirement::ToNumber
            | Requirement::Length,
            kind,
            _,
        ) => {
            let Some(kind) = of_one(requirement, kind) else { return None };
            kind
        }
        (Requirement::Items | Requirement::Total | Requirement::Average | Requirement::Extremes, ..) => {
            return of_items(requirement, left);
        }
        (Requirement::Sort | Requirement::Distinct | Requirement::Serialize, ..) => return arranged(requirement, left),
        (Requirement::Keys, Map, _) => return in_list(left.held()),
        (Requirement::Keys, ..) => return None,
        (_, _, Unknown) => Unknown,
        (Requirement::Same, List, List) => return of_lists(left, right),
        (
            Requirement::Same
            | Requirement::Order
            | Requirement::Join
            | Requirement::Extreme
            | Requirement::Is
            | Requirement::Gives,
            Variant,
            Variant,
        ) => {
            return of_variants(requirement, left, right);
        }
        (Requirement::Join, Record, Record) | (Requirement::Join, List, List) | (Requirement::Join, Map, Map) => {
            return if may_be_same(left, right) { Some(left) } else { None };
        }
        (
            Requirement::Member
            | Requirement::Contains
            | Requirement::EitherIn
            | Requirement::Overlap
            | Requirement::Index,
            ..,
        ) => {
            return of_search(requirement, left, right);
        }
        (_, left, right) => {
            let Some(kind) = of_two(requirement, left, right) else { return None };
            kind
        }
    };
    Some(Shape { kind, innermost: kind, ..Shape::UNKNOWN })
}

pub(super) const fn suits(requirement: Requirement, left: Shape, right: Shape) -> bool {
    result(requirement, left, right).is_some()
}

/// JSON stands for a number, text or a boolean. What else it can do is left to the compiler.
const fn goes_with_json(requirement: Requirement, other: KindId) -> bool {
    use Requirement::*;
    match (requirement, other) {
        (_, number!()) | (Same | Join, Text | Boolean) | (Plus, Text) => true,
        _ => !matches!(
            requirement,
            Same | Order
                | Join
                | Extreme
                | Plus
                | Sum
                | Minus
                | Times
                | StrictTimes
                | Divide
                | Remainder
                | Power
                | WholePower
        ),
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
        Requirement::Order | Requirement::Extreme if !left.layout.is_ordered => None,
        Requirement::Same if has_data => None,
        Requirement::Is if left.has_data != right.has_data => None,
        Requirement::Gives if left.has_data || right.has_data => None,
        Requirement::Same | Requirement::Order => Some(BOOLEAN),
        _ => Some(Shape { has_data, ..left }),
    }
}

const fn of_lists(left: Shape, right: Shape) -> Option<Shape> {
    match (left.item(), right.item()) {
        (Some(left), Some(right)) => of_item(left, right),
        _ => None,
    }
}

/// Whether an item of a list can be compared with `other`.
const fn of_item(item: Shape, other: Shape) -> Option<Shape> {
    match (item.kind, other.kind) {
        (List, _) | (_, List) => None,
        (Network, Address) => Some(BOOLEAN),
        _ => result(Requirement::Same, item, other),
    }
}

const fn of_one(requirement: Requirement, kind: KindId) -> Option<KindId> {
    Some(match (requirement, kind) {
        (Requirement::Moment, Date | Instant) | (Requirement::Dated, Date | LocalDateTime | Instant) => Boolean,
        (Requirement::Timed, TimeOfDay | LocalDateTime | Instant) => Boolean,
        (Requirement::Signed, number!() | duration!())
        | (Requirement::ToNumber, number!())
        | (Requirement::Numeric, Float) => kind,
        (Requirement::Numeric, Integer | Decimal) | (Requirement::Length, Text | List | Map) => Integer,
        (Requirement::ToNumber, Text) => Decimal,
        _ => return None,
    })
}

const fn of_items(requirement: Requirement, list: Shape) -> Option<Shape> {
    let Some(item) = list.item() else { return None };
    Some(match (requirement, item.kind) {
        (Requirement::Items, _) | (Requirement::Total, number!() | duration!()) | (Requirement::Average, Float) => item,
        (_, Unknown | Json) => Shape::UNKNOWN,
        (Requirement::Average, Integer | Decimal) => Shape::plain(Decimal),
        (Requirement::Average, duration!()) => Shape::plain(Days),
        (Requirement::Extremes, _) => return result(Requirement::Extreme, item, item),
        _ => return None,
    })
}

/// Whether a field of `owner`, as deep as it is described, is unreadable or of the type `outermost` or of its own.
const fn defies_comparison(owner: Shape, outermost: &str) -> bool {
    let Some(fields) = owner.fields() else { return false };
    each!(field in fields.members => {
        let name = field.type_name.as_bytes();
        let is_recursive = !name.is_empty()
            && (same(name, b"Self") || same(name, outermost.as_bytes()) || same(name, owner.layout.name.as_bytes()));
        let is_unreadable = matches!(field.shape.kind, Unreadable | Optional);
        if field.shape.types & METHOD == 0 && (is_recursive || is_unreadable || defies_comparison(field.shape, outermost)) {
            return true;
        }
    });
    false
}

const fn arranged(requirement: Requirement, list: Shape) -> Option<Shape> {
    let Some(item) = list.item() else { return None };
    match (requirement, item.kind) {
        (Requirement::Serialize, kind) if kind.row().is_single || matches!(kind, Unknown | Json) => {
            Some(Shape::plain(Text))
        }
        (Requirement::Distinct, _) if defies_comparison(item, item.layout.name) => None,
        (Requirement::Sort, Variant) if item.has_data || !item.layout.is_ordered => None,
        (Requirement::Sort, kind) if kind.is_quoted() && !is_ordered(kind) => None,
        (Requirement::Serialize, _) | (_, Network) | (Requirement::Sort, Record | List | Map) => None,
        _ => Some(item.in_list()),
    }
}

const fn in_list(item: Option<Shape>) -> Option<Shape> {
    if let Some(item) = item { Some(item.in_list()) } else { None }
}

const fn of_search(requirement: Requirement, left: Shape, right: Shape) -> Option<Shape> {
    match (requirement, left.kind, right.kind, left.held()) {
        (Requirement::Contains, Text, Text, _) | (Requirement::Contains, Network, Address, _) => Some(BOOLEAN),
        (Requirement::Contains, _, _, Some(held)) | (Requirement::EitherIn, List, _, Some(held)) => {
            of_item(held, right)
        }
        (Requirement::EitherIn, item, ..) if !item.row().is_single => None,
        (Requirement::Member | Requirement::EitherIn, _, List | Map | Network, _) => {
            result(Requirement::Contains, right, left)
        }
        (Requirement::Overlap, ..) => match right.item() {
            Some(part) => result(Requirement::Contains, left, part),
            None => None,
        },
        (Requirement::Index, List, Integer, _) => left.item(),
        (Requirement::Index, Map, List, Some(key)) => match (right.item(), left.item()) {
            (Some(wanted), _) if of_item(key, wanted).is_none() => None,
            (_, value @ Some(Shape { kind: List | Unknown, .. })) => value,
            (_, value) => in_list(value),
        },
        (Requirement::Index, Map, _, Some(key)) if of_item(key, right).is_some() => left.item(),
        _ => None,
    }
}

const fn of_two(requirement: Requirement, left: KindId, right: KindId) -> Option<KindId> {
    use Requirement::*;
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
        (Gives, number!(), number!()) | (Gives, duration!(), duration!()) | (Gives, KindId::Variant, Text) => right,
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
