//! Copying an evaluated value of any kind into a [`Known`].

use rule_core::proof::{self, Types};

use super::known::{Known, Redacted};
use super::sql_type::{EnumType, SqlType, Zoning};
use crate::engine::Walk;
use crate::fact::kind::*;
use crate::fact::{Fact, Kind, Value, Variants, WithData};
use crate::kinds::collection::{Collection, ItemKind, KeyKind, each_entry};
use crate::kinds::time::{Instant, Zone};
use crate::ops::Source;

/// Kinds whose values a filter can combine with the row's columns.
pub trait Capture<'a>: Kind<'a> {
    /// The kind's SQL type, when it is read from one of the Rust `types`.
    fn sql_type(types: Types) -> SqlType;

    /// Copies the value. `walk` iterates over a list or a map.
    fn capture(data: Self::Data, walk: &mut Walk<'_>) -> Known;

    /// The type of `value`, in so far as it may be shown although the value is redacted.
    fn redacted_sql_type(value: &Known) -> Option<SqlType> {
        Some(if let Known::Instant(..) = value { value.sql_type() } else { Self::sql_type(0) })
    }
}

/// Copies `value`, and wraps it as redacted if it is, or if it is a list whose items a redacted field has chosen.
pub(super) fn captured<'a, K: Capture<'a>>(value: Value<'a, K>, walk: &mut Walk<'_>) -> Known {
    let is_redacted = value.is_redacted_in_sql();
    let known = walk.read(value).map_or_else(|| Known::Null(K::sql_type(0)), |data| K::capture(data, walk));
    if is_redacted || walk.is_concealed() {
        let ty = K::redacted_sql_type(&known);
        return Known::Redacted(Redacted::new(known, ty).into());
    }
    known
}

macro_rules! captures {
    ($([$($generics:tt)*] $kind:ty: |$types:pat_param| $sql_type:expr, |$data:ident| $known:expr;)+) => {$(
        impl<'a, $($generics)*> Capture<'a> for $kind {
            fn sql_type($types: Types) -> SqlType {
                $sql_type
            }

            fn capture($data: Self::Data, _: &mut Walk<'_>) -> Known {
                $known
            }
        }
    )+};
}

captures! {
    [] integer: |types| SqlType::integer(types), |number| Known::Integer(number);
    [] decimal: |_| SqlType::Decimal, |number| Known::Decimal(number);
    [] float: |types| SqlType::Float { is_single: types & proof::F32 != 0 }, |number| Known::Float(number);
    [] text: |_| SqlType::Text, |words| Known::Text((*words).into());
    [] boolean: |_| SqlType::Boolean, |truth| Known::Boolean(truth);
    [] date: |_| SqlType::Date, |day| Known::Date(day.naive());
    [] local_date_time: |_| SqlType::LocalDateTime, |at| Known::LocalDateTime(at);
    [] instant: |types| SqlType::instant(types), |at| Known::Instant(at.utc, zoning(at));
    [] time_of_day: |_| SqlType::TimeOfDay, |time| Known::TimeOfDay(time);
    [] duration<days>: |_| SqlType::Duration, |period| Known::Duration(period);
    [] duration<hours>: |_| SqlType::Duration, |period| Known::Duration(period);
    [] duration<months>: |_| SqlType::Period, |period| Known::Duration(period);
    [] duration<mixed>: |_| SqlType::Period, |period| Known::Duration(period);
    [] address: |_| SqlType::Address, |ip| Known::Address(ip);
    [] network: |_| SqlType::Address, |range| Known::Network(range);
    [E: Variants] variant<E>: |_| SqlType::Variant(EnumType::of::<E>()),
        |index| Known::Variant(EnumType::of::<E>(), index);
    [E: WithData + 'a] variant_with_data<E>: |_| SqlType::Variant(EnumType::of::<E::Twin>()),
        |value| Known::Variant(EnumType::of::<E::Twin>(), value.index());
}

#[cfg(feature = "uuid")]
captures!([] id: |_| SqlType::Id, |uuid| Known::Id(uuid.into_bytes()););

#[cfg(feature = "json")]
impl<'a> Capture<'a> for json {
    fn sql_type(_: Types) -> SqlType {
        SqlType::Other
    }

    fn capture(value: Self::Data, _: &mut Walk<'_>) -> Known {
        of_json(value)
    }

    fn redacted_sql_type(value: &Known) -> Option<SqlType> {
        match value {
            Known::Null(_) => None,
            Known::Integer(_) => Some(integer::sql_type(0)),
            _ => Some(value.sql_type()),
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
    let as_text = |string: &String| Known::Text(string.as_str().into());
    match value {
        Json::Null => Known::Null(SqlType::Other),
        Json::Bool(truth) => Known::Boolean(*truth),
        Json::Number(number) => match Number::of(number) {
            Number::Whole(whole) => Known::Integer(whole),
            Number::Decimal(exact) => Known::Decimal(exact),
            huge @ Number::Huge(_) => Known::Float(huge.float()),
        },
        Json::String(string) => as_text(string),
        Json::Array(items) => Known::List(items.iter().map(of_json).collect()),
        Json::Object(entries) => {
            Known::Map(entries.keys().map(as_text).collect(), entries.values().map(of_json).collect())
        }
    }
}

impl<'a, S: Source<'a, Item: Capture<'a>>> Capture<'a> for list<S> {
    fn sql_type(_: Types) -> SqlType {
        SqlType::Other
    }

    fn capture(source: S, walk: &mut Walk<'_>) -> Known {
        let mut items = Vec::new();
        source.each(walk, |walk, _, item| {
            items.push(captured(item, walk));
            walk.has_not_failed()
        });
        Known::List(items.into())
    }
}

impl<'a, M: Collection<'a>> Capture<'a> for map<M>
where
    KeyKind<'a, M>: Capture<'a>,
    ItemKind<'a, M>: Capture<'a>,
{
    fn sql_type(_: Types) -> SqlType {
        SqlType::Other
    }

    fn capture(entries: M, walk: &mut Walk<'_>) -> Known {
        let (mut keys, mut values) = (Vec::new(), Vec::new());
        each_entry(entries, walk, |walk, _, (key, value)| {
            keys.push(captured(key.read(), walk));
            values.push(captured(value.read(), walk));
            walk.has_not_failed()
        });
        Known::Map(keys.into(), values.into())
    }
}
