//! A value of any kind that has an order, and how it is written.

use std::net::{Ipv4Addr, Ipv6Addr};

use chrono::{DateTime, Datelike, NaiveDate};
use rule_core::grid::Key;
use rule_core::language::KindId;
use rule_core::proof::{self, Types};
use rule_core::reading::{DAY, SECOND, UNITS};

use crate::syntax::cells::{MOST_PLACES, rank};

/// A `Decimal` has no more places than this, which leaves room for a sample between any two constants.
const MOST_PLACES_READ: i32 = 28;
/// The number 1 in the units of [`Point::part`].
pub const ONE: u128 = 10_u128.pow(MOST_PLACES);

/// The units from a day down, each in nanoseconds and with its suffix.
pub fn exact_units() -> impl Iterator<Item = (i128, &'static str)> {
    let exact = UNITS.iter().filter(|(.., length)| length.months == 0 && length.days <= 1);
    exact.map(|(suffix, _, length)| (i128::from(length.days) * DAY + length.nanos, *suffix))
}

/// A value as [`rank`] gives it, but with times in plain nanoseconds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Point {
    pub whole: i128,
    pub part: u128,
}

impl Point {
    pub const ZERO: Self = Self::at(0);

    pub const fn at(whole: i128) -> Self {
        Self { whole, part: 0 }
    }

    /// `None` for a number with too many places, a leap second, or months with days.
    pub fn of(family: KindId, key: Key) -> Option<Self> {
        let (whole, part) = rank(family, key);
        match family {
            KindId::Decimal if key.detail > MOST_PLACES_READ => None,
            KindId::Mixed => None,
            KindId::TimeOfDay | KindId::LocalDateTime | KindId::Instant => {
                let moment = key.moment()?.and_utc();
                let nanos = i128::from(moment.timestamp_subsec_nanos());
                (nanos < SECOND).then(|| Self::at(i128::from(moment.timestamp()) * SECOND + nanos))
            }
            _ => Some(Self { whole, part }),
        }
    }

    /// The date that starts at this local date-time, if one does.
    pub fn day_if_midnight(self) -> Option<Self> {
        let first = DateTime::UNIX_EPOCH.date_naive().num_days_from_ce();
        (self.whole % DAY == 0).then(|| Self::at(self.whole / DAY + i128::from(first)))
    }

    pub fn to_f64(self) -> f64 {
        self.whole as f64 + self.part as f64 / ONE as f64
    }

    /// The types that have this number.
    pub fn number_types(self) -> Types {
        let mut types = proof::DECIMAL | proof::F32 | proof::F64 | proof::JSON;
        let magnitude = if self.whole < 0 { !self.whole } else { self.whole };
        let (needed, mut bits) = (128 - magnitude.leading_zeros(), 8);
        while self.part == 0 && bits <= 128 {
            let unsigned = if self.whole >= 0 && needed <= bits { proof::integer(bits, false, false) } else { 0 };
            let plain = unsigned | if needed < bits { proof::integer(bits, true, false) } else { 0 };
            types |= if self.whole == 0 { plain } else { plain | plain << 1 };
            bits *= 2;
        }
        types
    }

    /// The value as a rule would write it.
    pub fn written(self, family: KindId) -> String {
        let Self { whole, part } = self;
        let moment = || {
            let (seconds, nanos) = (whole.div_euclid(SECOND) as i64, whole.rem_euclid(SECOND) as u32);
            DateTime::from_timestamp(seconds, nanos).unwrap_or_default().naive_utc()
        };
        match family {
            KindId::Boolean => (whole != 0).to_string(),
            KindId::Date => format!("{:?}", NaiveDate::from_num_days_from_ce_opt(whole as i32).unwrap_or_default()),
            KindId::TimeOfDay => format!("\"{:?}\"", moment().time()),
            KindId::LocalDateTime => format!("\"{:?}\"", moment()),
            KindId::Instant => format!("\"{:?}Z\"", moment()),
            KindId::Months => format!("{whole} months"),
            KindId::Days => match exact_units().find(|(length, _)| whole % length == 0) {
                Some((length, unit)) => format!("{}{unit}", whole / length),
                None => {
                    let (sign, length) = (if whole < 0 { "-" } else { "" }, whole.abs());
                    format!("{sign}toDuration(\"PT{}.{:09}S\")", length / SECOND, length % SECOND)
                }
            },
            KindId::Address if whole == 32 => format!("\"{}\"", Ipv4Addr::from_bits(part as u32)),
            KindId::Address => format!("\"{}\"", Ipv6Addr::from_bits(part)),
            KindId::Id => format!("\"{part:032x}\""),
            KindId::Version => format!("\"{}\"", self.version()),
            _ if part == 0 => whole.to_string(),
            _ => {
                let (sign, whole, part) = if whole < 0 { ("-", -(whole + 1), ONE - part) } else { ("", whole, part) };
                format!("{sign}{whole}.{part:0places$}", places = MOST_PLACES as usize).trim_end_matches('0').to_owned()
            }
        }
    }

    pub fn version(self) -> String {
        Key { value: self.whole, detail: 0 }.version().map(|number| number.to_string()).join(".")
    }
}
