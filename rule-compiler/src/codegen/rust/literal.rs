//! Constants.

use std::net::IpAddr;

use chrono::{Datelike, NaiveDate, NaiveDateTime, NaiveTime, Timelike};
use proc_macro2::{Literal, TokenStream};
use rule_core::grid::{Band, Key};
use rule_core::language::KindId;
use rule_core::reading::{Length, SECOND};

use crate::codegen::optimize::HashTable;
use crate::codegen::{name, optional};
use crate::input::type_spelling;
use crate::syntax::literal::Numeral;
use crate::syntax::quoted::Parsed;
use crate::syntax::tree::Temporal;

pub fn number(number: Numeral) -> TokenStream {
    match number {
        Numeral::Integer(value) => code!(cx.integer(#value)),
        Numeral::Decimal(digits, scale) => code!(cx.decimal(#digits, #scale)),
        Numeral::Double(value) => code!(cx.read(&#value)),
        Numeral::Single(value) => code!(cx.read(&#value)),
        Numeral::Large(value) => code!(cx.large(#value)),
    }
}

pub fn band(written: &str, ends: &Band) -> TokenStream {
    let ends = band_ends(ends);
    code!(cx.read(&const { __rule::Band(#written, #ends) }))
}

pub fn band_ends(ends: &Band) -> TokenStream {
    let end =
        |(Key { value, detail }, is_included)| code!((__rule::Key { value: #value, detail: #detail }, #is_included));
    let [low, high] = ends.map(|found| optional(found.map(end)));
    code!([#low, #high])
}

/// The value of a cell's coarse reading, which is a boolean or a date.
pub fn coarse((kind, key): (KindId, Key)) -> TokenStream {
    if kind == KindId::Boolean {
        let truth = key.value != 0;
        return code!(cx.boolean(#truth));
    }
    let day = temporal(Temporal::Date(NaiveDate::from_num_days_from_ce_opt(key.day() as i32).unwrap_or_default()));
    code!(cx.read(&const { #day }))
}

/// A path such as `Method::Card`, as a value even if that variant has data.
pub fn variant(path: &TokenStream) -> TokenStream {
    let Some((owner, name)) = type_spelling::variant(path) else { return path.clone() };
    let has_data = code!({ use __rule::Unread as _; __rule::Probe::<#owner, ()>::HAS_DATA });
    code!(at name.span() => <<__rule::PathOwner<#has_data, #owner> as __rule::Naming>::Is>::#name)
}

fn address(ip: IpAddr) -> TokenStream {
    match ip {
        IpAddr::V4(ip) => {
            let bits = ip.to_bits();
            code!(__rule::IpAddr::V4(__rule::Ipv4Addr::from_bits(#bits)))
        }
        IpAddr::V6(ip) => {
            let bits = ip.to_bits();
            code!(__rule::IpAddr::V6(__rule::Ipv6Addr::from_bits(#bits)))
        }
    }
}

/// Code for a null of `kind`.
pub fn null(kind: KindId) -> TokenStream {
    let kind = name(kind.row().type_name);
    code!(cx.null::<__rule::#kind>())
}

/// A constant expression that rules can read as what a quoted literal stands for.
pub fn parsed(value: &Parsed) -> TokenStream {
    match value {
        Parsed::Temporal(value) => temporal(*value),
        Parsed::Address(ip) => address(*ip),
        Parsed::Network(ip, prefix) => {
            let start = address(*ip);
            code!(__rule::Network { start: #start, prefix: #prefix })
        }
        #[cfg(feature = "uuid")]
        Parsed::Id(id) => {
            let bits = id.as_u128();
            code!(__rule::Uuid::from_u128(#bits))
        }
        #[cfg(feature = "semver")]
        Parsed::Version(semver::Version { major, minor, patch, pre, build }) => {
            let (pre, build) = (pre.as_str(), build.as_str());
            code!(__rule::Release { numbers: [#major, #minor, #patch], pre: #pre, build: #build })
        }
    }
}

/// A constant expression that rules can read as `value`.
pub fn temporal(value: Temporal) -> TokenStream {
    let date = |date: NaiveDate| {
        let (year, month, day) = (date.year(), date.month(), date.day());
        code!(__rule::literal::date(#year, #month, #day))
    };
    let time = |time: NaiveTime| {
        let (seconds, nanos) = (time.num_seconds_from_midnight(), time.nanosecond());
        code!(__rule::literal::time(#seconds, #nanos))
    };
    let local = |local: NaiveDateTime| {
        let (date, time) = (date(local.date()), time(local.time()));
        code!(__rule::literal::local(#date, #time))
    };
    match value {
        Temporal::Date(value) => date(value),
        Temporal::Time(value) => time(value),
        Temporal::Local(value) => local(value),
        Temporal::Instant(value) => {
            let (utc, offset) = (local(value.naive_utc()), value.offset().local_minus_utc());
            code!(__rule::literal::WrittenInstant(#utc, #offset))
        }
        Temporal::Duration(Length { months, days, nanos }, units) => {
            let units = match units {
                KindId::Months => code!(months),
                KindId::Days => code!(days),
                KindId::Hours => code!(hours),
                _ => code!(mixed),
            };
            let [seconds, nanos] = [nanos.div_euclid(SECOND), nanos.rem_euclid(SECOND)].map(Literal::i128_unsuffixed);
            code!(__rule::literal::duration::<__rule::#units>(#months, #days, #seconds, #nanos))
        }
    }
}

pub fn table(table: &HashTable) -> TokenStream {
    let (seeds, slots) = (Literal::byte_string(&table.seeds), Literal::byte_string(&table.slots));
    code!(__rule::HashTable { seeds: #seeds, slots: #slots })
}
