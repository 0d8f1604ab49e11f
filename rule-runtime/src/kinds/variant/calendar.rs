//! chrono's weekdays and months, as if they derived `Facts` with `#[rule(ordered)]`.

use chrono::{Month, Weekday};
use rule_core::hash::text_key;
use rule_core::typecheck::{Layout, Member, Shape};

use crate::fact::kind::variant;
use crate::fact::{
    Depth, Fact, HasVariant, Holder, Identified, Identifies, LookedUp, Ordered, Record, Value, Variants, immediate,
};
use crate::kinds::anonymous::Anonymous;

/// A layout lists its members in the order of their keys.
const fn sorted<const N: usize>(mut members: [Member; N]) -> [Member; N] {
    let mut index = 1;
    while index < N {
        if members[index - 1].key > members[index].key {
            members.swap(index - 1, index);
            index = 0;
        }
        index += 1;
    }
    members
}

macro_rules! calendar_enum {
    ($type:ident: $($variant:ident $name:literal $key:literal),+) => {
        impl Variants for $type {
            const NAMES: &'static [(&'static str, Option<u64>)] = &[$(($name, Some(text_key($key)))),+];
            const LAYOUT: &'static Layout = &Layout {
                name: stringify!($type),
                members: &sorted([$(Member {
                    key: text_key($key),
                    index: Self::$variant as usize,
                    name: $key,
                    declared: stringify!($variant),
                    type_name: "",
                    shape: Shape::UNKNOWN,
                }),+]),
                is_ordered: true,
                fields: None,
                json: &[],
            };

            #[inline]
            fn index(&self) -> usize {
                *self as usize
            }

            #[inline]
            fn at(index: usize) -> Option<Self> {
                Self::borrowed_at(index).copied()
            }

            #[inline]
            fn borrowed_at(index: usize) -> Option<&'static Self> {
                [$(Self::$variant),+].get(index)
            }
        }

        $(impl HasVariant<{ text_key($key) }> for $type {
            const INDEX: usize = Self::$variant as usize;
        })+

        impl Ordered for $type {}

        impl Record for $type {
            type Fields = ();
            type Shape<D: Depth> = ();
            type GenericShape<D: Depth, Levels> = ();

            fn fields<'a>() -> &'a () {
                &()
            }
        }

        impl Identified for $type {
            type Anonymous = Anonymous<{ text_key(stringify!($type)) }>;
        }

        impl Identifies<$type> for Anonymous<{ text_key(stringify!($type)) }> {}

        immediate!($type);

        #[diagnostic::do_not_recommend]
        impl<'a> Fact<'a> for $type {
            type Kind = variant<Self>;

            const TYPES: u64 = rule_core::proof::NEVER_NULL;

            #[inline]
            fn read(&'a self) -> Value<'a, variant<Self>> {
                Value::new(*self)
            }

            #[inline]
            fn detached(&self) -> Option<Value<'a, variant<Self>>> {
                Some(Value::new(*self))
            }

            #[inline]
            fn rebuild<H: Holder<Self>>(index: &usize, _: impl FnOnce() -> Option<&'a Self>) -> LookedUp<H> {
                Ok(Self::at(*index).map(H::hold))
            }
        }
    };
}

calendar_enum! { Weekday:
    Mon "Monday" "monday", Tue "Tuesday" "tuesday", Wed "Wednesday" "wednesday", Thu "Thursday" "thursday",
    Fri "Friday" "friday", Sat "Saturday" "saturday", Sun "Sunday" "sunday"
}

calendar_enum! { Month:
    January "January" "january", February "February" "february", March "March" "march", April "April" "april",
    May "May" "may", June "June" "june", July "July" "july", August "August" "august",
    September "September" "september", October "October" "october", November "November" "november",
    December "December" "december"
}
