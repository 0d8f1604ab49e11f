//! Which kinds each operator takes, and what it gives. A test holds this to what the operators' traits say.

use rule_core::proof::METHOD;
use rule_core::question::Ask;

use super::names::{each, same};
use crate::fact::Class::{self, *};
use crate::fact::Shape;

// Patterns for families of classes.
macro_rules! number {
    () => {
        Class::Integer | Class::Decimal | Class::Float
    };
}
macro_rules! point {
    () => {
        Class::Date | Class::LocalDateTime | Class::Instant | Class::TimeOfDay
    };
}
macro_rules! duration {
    () => {
        Class::Days | Class::Hours | Class::Months | Class::Mixed
    };
}
macro_rules! quoted_only {
    () => {
        Class::Address | Class::Network | Class::Id | Class::Version
    };
}
macro_rules! single {
    () => {
        number!() | point!() | duration!() | quoted_only!() | Class::Text | Class::Boolean | Class::Variant
    };
}
pub(super) use {duration, number, point, quoted_only};

const BOOLEAN: Shape = Shape::plain(Boolean);

/// The shape of the result, or `None` if the operands do not suit.
pub(super) const fn answer(ask: Ask, left: Shape, right: Shape) -> Option<Shape> {
    let class = match (ask, left.class, right.class) {
        (Ask::Subject, Unreadable | Optional, _) | (Ask::Variant, _, Absent) => return None,
        (Ask::Subject, ..) => return Some(left),
        (Ask::Variant | Ask::Alternative, ..) => Unknown,
        (Ask::List, ..) => return Some(left.in_list()),
        (Ask::Equal | Ask::Order, number!(), number!()) | (Ask::Condition, Boolean, _) => Boolean,
        (Ask::Equal | Ask::Order, Unknown, _) | (Ask::Equal | Ask::Order, _, Unknown) => {
            let known = if matches!(left.class, Unknown) { right } else { left };
            // What is not known may be a variant without data.
            if !matches!(known.class, Unknown | Json) && !suits(ask, known, Shape { has_data: false, ..known }) {
                return None;
            }
            Boolean
        }
        (Ask::Index, Json, List | Unknown) => Unknown,
        (Ask::Index | Ask::Items, Json, _) => Json,
        (_, Unknown, _) | (_, Json, Unknown | Json) => Unknown,
        (_, Json, other) | (_, other, Json) if !goes_with_json(ask, other) => return None,
        (_, Json, _) | (_, _, Json) => Unknown,
        (
            Ask::Condition
            | Ask::Moment
            | Ask::Dated
            | Ask::Timed
            | Ask::Signed
            | Ask::Numeric
            | Ask::ToNumber
            | Ask::Length,
            class,
            _,
        ) => {
            let Some(class) = of_one(ask, class) else { return None };
            class
        }
        (Ask::Items | Ask::Total | Ask::Average | Ask::Extremes, ..) => return of_items(ask, left),
        (Ask::Sort | Ask::Distinct | Ask::Serialize, ..) => return arranged(ask, left),
        (Ask::Keys, Map, _) => return in_list(left.held()),
        (Ask::Keys, ..) => return None,
        (_, _, Unknown) => Unknown,
        (Ask::Equal, List, List) => return of_lists(left, right),
        (Ask::Equal | Ask::Order | Ask::Join | Ask::Extreme | Ask::Is | Ask::Gives, Variant, Variant) => {
            return of_variants(ask, left, right);
        }
        (Ask::Join, Record, Record) | (Ask::Join, List, List) | (Ask::Join, Map, Map) => {
            return if may_be_same(left, right) { Some(left) } else { None };
        }
        (Ask::Member | Ask::Contains | Ask::EitherIn | Ask::Overlap | Ask::Index, ..) => {
            return of_search(ask, left, right);
        }
        (_, left, right) => {
            let Some(class) = of_two(ask, left, right) else { return None };
            class
        }
    };
    Some(Shape { class, innermost: class, ..Shape::UNKNOWN })
}

pub(super) const fn suits(ask: Ask, left: Shape, right: Shape) -> bool {
    answer(ask, left, right).is_some()
}

/// JSON stands for a number, text or a boolean. What else it can do is left to the compiler.
const fn goes_with_json(ask: Ask, other: Class) -> bool {
    use Ask::*;
    match (ask, other) {
        (_, number!()) | (Equal | Join, Text | Boolean) | (Plus, Text) => true,
        _ => !matches!(
            ask,
            Equal
                | Order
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
        || left.innermost as u8 == right.innermost as u8
            && same(left.layout.name.as_bytes(), right.layout.name.as_bytes())
}

const fn of_variants(ask: Ask, left: Shape, right: Shape) -> Option<Shape> {
    let has_data = left.has_data && right.has_data;
    match ask {
        _ if !may_be_same(left, right) => None,
        Ask::Order | Ask::Extreme if !left.layout.is_ordered => None,
        Ask::Equal if has_data => None,
        Ask::Is if left.has_data != right.has_data => None,
        Ask::Gives if left.has_data || right.has_data => None,
        Ask::Equal | Ask::Order => Some(BOOLEAN),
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
    match (item.class, other.class) {
        (List, _) | (_, List) => None,
        (Network, Address) => Some(BOOLEAN),
        _ => answer(Ask::Equal, item, other),
    }
}

const fn of_one(ask: Ask, class: Class) -> Option<Class> {
    Some(match (ask, class) {
        (Ask::Moment, Date | Instant) | (Ask::Dated, Date | LocalDateTime | Instant) => Boolean,
        (Ask::Timed, TimeOfDay | LocalDateTime | Instant) => Boolean,
        (Ask::Signed, number!() | duration!()) | (Ask::ToNumber, number!()) | (Ask::Numeric, Float) => class,
        (Ask::Numeric, Integer | Decimal) | (Ask::Length, Text | List | Map) => Integer,
        (Ask::ToNumber, Text) => Decimal,
        _ => return None,
    })
}

const fn of_items(ask: Ask, list: Shape) -> Option<Shape> {
    let Some(item) = list.item() else { return None };
    Some(match (ask, item.class) {
        (Ask::Items, _) | (Ask::Total, number!() | duration!()) | (Ask::Average, Float) => item,
        (_, Unknown | Json) => Shape::UNKNOWN,
        (Ask::Average, Integer | Decimal) => Shape::plain(Decimal),
        (Ask::Average, duration!()) => Shape::plain(Days),
        (Ask::Extremes, _) => return answer(Ask::Extreme, item, item),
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
        let is_unreadable = matches!(field.shape.class, Unreadable | Optional);
        if field.shape.types & METHOD == 0 && (is_recursive || is_unreadable || defies_comparison(field.shape, outermost)) {
            return true;
        }
    });
    false
}

const fn arranged(ask: Ask, list: Shape) -> Option<Shape> {
    let Some(item) = list.item() else { return None };
    match (ask, item.class) {
        (Ask::Serialize, single!() | Unknown | Json) => Some(Shape::plain(Text)),
        (Ask::Distinct, _) if defies_comparison(item, item.layout.name) => None,
        (Ask::Sort, Variant) if item.has_data || !item.layout.is_ordered => None,
        (Ask::Serialize, _) | (_, Network) | (Ask::Sort, Record | List | Map | Id) => None,
        _ => Some(item.in_list()),
    }
}

const fn in_list(item: Option<Shape>) -> Option<Shape> {
    if let Some(item) = item { Some(item.in_list()) } else { None }
}

const fn of_search(ask: Ask, left: Shape, right: Shape) -> Option<Shape> {
    match (ask, left.class, right.class, left.held()) {
        (Ask::Contains, Text, Text, _) | (Ask::Contains, Network, Address, _) => Some(BOOLEAN),
        (Ask::Contains, _, _, Some(held)) | (Ask::EitherIn, List, _, Some(held)) => of_item(held, right),
        (Ask::Member, _, List | Map | Network, _) | (Ask::EitherIn, single!(), List | Map | Network, _) => {
            answer(Ask::Contains, right, left)
        }
        (Ask::Overlap, ..) => match right.item() {
            Some(part) => answer(Ask::Contains, left, part),
            None => None,
        },
        (Ask::Index, List, Integer, _) => left.item(),
        (Ask::Index, Map, List, Some(key)) => match (right.item(), left.item()) {
            (Some(wanted), _) if of_item(key, wanted).is_none() => None,
            (_, value @ Some(Shape { class: List | Unknown, .. })) => value,
            (_, value) => in_list(value),
        },
        (Ask::Index, Map, _, Some(key)) if of_item(key, right).is_some() => left.item(),
        _ => None,
    }
}

const fn of_two(ask: Ask, left: Class, right: Class) -> Option<Class> {
    use Ask::*;
    let is_same = left as u8 == right as u8;
    Some(match (ask, left, right) {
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
        (Equal, Text | Boolean | Id, _) | (Equal | Order, point!() | Address | Version, _) if is_same => Boolean,
        (Equal | Order | Divide, Days | Hours, Months) | (Equal | Order | Divide, Months, Days | Hours) => return None,
        (Divide, duration!(), duration!()) => Decimal,
        (Equal | Order, duration!(), duration!()) => Boolean,
        (Plus, single!(), single!()) if matches!(left, Text) || matches!(right, Text) => Text,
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
        (Join | Is, single!(), _) | (Extreme | Origin, point!(), _) | (Extreme, Address | Version, _) if is_same => {
            left
        }
        (Age, Date | Instant, duration!()) | (AgeAt, point!(), duration!())
            if !matches!((left, right), (TimeOfDay, Months)) =>
        {
            Boolean
        }
        (Convert, ..) => return converted(left, right),
        (Gives, number!(), number!()) | (Gives, duration!(), duration!()) | (Gives, Class::Variant, Text) => right,
        (Gives, single!(), _) if is_same => right,
        _ => return None,
    })
}

const fn moves(point: Class, by: Class) -> bool {
    !matches!((point, by), (Date, Hours) | (TimeOfDay, Months))
}

const fn converted(from: Class, to: Class) -> Option<Class> {
    Some(match (from, to) {
        (Text, Days) => Mixed,
        (duration!(), Days) => from,
        (single!(), Text)
        | (number!() | Text | Boolean, Integer | Decimal | Boolean)
        | (Instant, Integer | Decimal)
        | (Integer, Date | Instant | Days)
        | (Text | Date | LocalDateTime | Instant, Date | LocalDateTime | Instant)
        | (Text | LocalDateTime | Instant | TimeOfDay, TimeOfDay) => to,
        _ => return None,
    })
}

#[cfg(test)]
mod tests;
