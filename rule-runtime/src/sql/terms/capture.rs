//! Taking a value of each kind out of its evaluation.

use rule_core::proof::{self, Types};

use super::known::{Known, Redacted};
use super::sort::{Names, Sort, Zoning};
use crate::engine::Walk;
use crate::fact::kind::*;
use crate::fact::{Fact, Kind, Value, Variants, WithData};
use crate::kinds::collection::{Collection, ItemKind, KeyKind, each_entry};
use crate::kinds::time::{Instant, Zone};
use crate::ops::Source;

/// Kinds whose values can meet the row's.
pub trait Capture<'a>: Kind<'a> {
    /// Its sort, when it is read from one of those Rust types.
    fn sort(types: Types) -> Sort;

    /// The value. A list is gone through with `walk`.
    fn capture(data: Self::Data, walk: &mut Walk<'_>) -> Known;

    /// The sort of `value`, in so far as it may be shown although the value is redacted.
    fn redacted_sort(value: &Known) -> Option<Sort> {
        Some(if let Known::Instant(..) = value { value.sort() } else { Self::sort(0) })
    }
}

/// The value. If it is redacted, or is a list whose very items a redacted field has chosen, it is wrapped as such.
pub(super) fn captured<'a, K: Capture<'a>>(value: Value<'a, K>, walk: &mut Walk<'_>) -> Known {
    let is_redacted = value.is_redacted_in_sql();
    let known = walk.read(value).map_or_else(|| Known::Null(K::sort(0)), |data| K::capture(data, walk));
    if is_redacted || walk.is_concealed() {
        let sort = K::redacted_sort(&known);
        return Known::Redacted(Redacted::new(known, sort).into());
    }
    known
}

macro_rules! captures {
    ($([$($generics:tt)*] $kind:ty: |$types:pat_param| $sort:expr, |$data:ident| $known:expr;)+) => {$(
        impl<'a, $($generics)*> Capture<'a> for $kind {
            fn sort($types: Types) -> Sort {
                $sort
            }

            fn capture($data: Self::Data, _: &mut Walk<'_>) -> Known {
                $known
            }
        }
    )+};
}

captures! {
    [] integer: |types| Sort::integer(types), |number| Known::Integer(number);
    [] decimal: |_| Sort::Decimal, |number| Known::Decimal(number);
    [] float: |types| Sort::Float { is_single: types & proof::F32 != 0 }, |number| Known::Float(number);
    [] text: |_| Sort::Text, |words| Known::Text((*words).into());
    [] boolean: |_| Sort::Boolean, |truth| Known::Boolean(truth);
    [] date: |_| Sort::Date, |day| Known::Date(day.naive());
    [] local_date_time: |_| Sort::LocalDateTime, |at| Known::LocalDateTime(at);
    [] instant: |types| Sort::instant(types), |at| Known::Instant(at.utc, zoning(at));
    [] time_of_day: |_| Sort::TimeOfDay, |time| Known::TimeOfDay(time);
    [] duration<days>: |_| Sort::Duration, |period| Known::Duration(period);
    [] duration<hours>: |_| Sort::Duration, |period| Known::Duration(period);
    [] duration<months>: |_| Sort::Period, |period| Known::Duration(period);
    [] duration<mixed>: |_| Sort::Period, |period| Known::Duration(period);
    [] address: |_| Sort::Address, |ip| Known::Address(ip);
    [] network: |_| Sort::Address, |range| Known::Network(range);
    [E: Variants] variant<E>: |_| Sort::Variant(Names::of::<E>()), |place| Known::Variant(Names::of::<E>(), place);
    [E: WithData + 'a] variant_with_data<E>: |_| Sort::Variant(Names::of::<E::Twin>()),
        |value| Known::Variant(Names::of::<E::Twin>(), value.index());
}

#[cfg(feature = "uuid")]
captures!([] id: |_| Sort::Id, |uuid| Known::Id(uuid.into_bytes()););

#[cfg(feature = "json")]
impl<'a> Capture<'a> for json {
    fn sort(_: Types) -> Sort {
        Sort::Other
    }

    fn capture(value: Self::Data, _: &mut Walk<'_>) -> Known {
        of_json(value)
    }

    fn redacted_sort(value: &Known) -> Option<Sort> {
        match value {
            Known::Null(_) => None,
            Known::Integer(_) => Some(integer::sort(0)),
            _ => Some(value.sort()),
        }
    }
}

fn zoning(at: Instant<'_>) -> Zoning {
    match at.zone {
        Zone::Fixed(offset) if offset.local_minus_utc() == 0 => Zoning::Utc,
        Zone::Fixed(_) => Zoning::Offset,
        _ => Zoning::Rules,
    }
}

#[cfg(feature = "json")]
fn of_json(value: &serde_json::Value) -> Known {
    use crate::kinds::json::Number;
    use serde_json::Value as Json;
    match value {
        Json::Null => Known::Null(Sort::Other),
        Json::Bool(truth) => Known::Boolean(*truth),
        Json::Number(number) => match Number::of(number) {
            Number::Whole(whole) => Known::Integer(whole),
            Number::Decimal(exact) => Known::Decimal(exact),
            huge @ Number::Huge(_) => Known::Float(huge.float()),
        },
        Json::String(words) => Known::Text(words.as_str().into()),
        Json::Array(items) => Known::List(items.iter().map(of_json).collect()),
        Json::Object(entries) => Known::Map(
            entries.keys().map(|key| Known::Text(key.as_str().into())).collect(),
            entries.values().map(of_json).collect(),
        ),
    }
}

impl<'a, S: Source<'a, Item: Capture<'a>>> Capture<'a> for list<S> {
    fn sort(_: Types) -> Sort {
        Sort::Other
    }

    fn capture(source: S, walk: &mut Walk<'_>) -> Known {
        let mut items = Vec::new();
        source.each(walk, |walk, _, item| {
            items.push(captured(item, walk));
            walk.is_sound()
        });
        Known::List(items.into())
    }
}

impl<'a, M: Collection<'a>> Capture<'a> for map<M>
where
    KeyKind<'a, M>: Capture<'a>,
    ItemKind<'a, M>: Capture<'a>,
{
    fn sort(_: Types) -> Sort {
        Sort::Other
    }

    fn capture(entries: M, walk: &mut Walk<'_>) -> Known {
        let (mut keys, mut values) = (Vec::new(), Vec::new());
        each_entry(entries, walk, |walk, _, (key, value)| {
            keys.push(captured(key.read(), walk));
            values.push(captured(value.read(), walk));
            walk.is_sound()
        });
        Known::Map(keys.into(), values.into())
    }
}
