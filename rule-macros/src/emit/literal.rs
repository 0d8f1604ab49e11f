//! Constants.

use chrono::{Datelike, NaiveDate, NaiveDateTime, NaiveTime, Timelike};
use proc_macro2::{Literal, TokenStream};

use super::Emitter;
use crate::ast::{DurationUnits, Temporal};
use crate::literal::{Numeral, numeral};
use crate::optimize::Table;
use rule_core::reading::{Length, SECOND};

pub fn number(written: &str) -> TokenStream {
    match numeral(written) {
        Some(Numeral::Integer(value)) => code!(cx.integer(#value)),
        Some(Numeral::Decimal(digits, scale)) => code!(cx.decimal(#digits, #scale)),
        Some(Numeral::Double(value)) => code!(cx.read(&#value)),
        Some(Numeral::Single(value)) => code!(cx.read(&#value)),
        Some(Numeral::Large(value)) => code!(cx.large(#value)),
        None => code!(mistake),
    }
}

impl Emitter<'_> {
    /// A constant expression that rules can read as `value`.
    pub(super) fn temporal(&self, value: Temporal) -> TokenStream {
        let runtime = &self.runtime;
        let date = |date: NaiveDate| {
            let (year, month, day) = (date.year(), date.month(), date.day());
            code!(#runtime::literal::date(#year, #month, #day))
        };
        let time = |time: NaiveTime| {
            let (seconds, nanos) = (time.num_seconds_from_midnight(), time.nanosecond());
            code!(#runtime::literal::time(#seconds, #nanos))
        };
        let local = |local: NaiveDateTime| {
            let (date, time) = (date(local.date()), time(local.time()));
            code!(#runtime::literal::local(#date, #time))
        };
        match value {
            Temporal::Date(value) => date(value),
            Temporal::Time(value) => time(value),
            Temporal::Local(value) => local(value),
            Temporal::Instant(value) => {
                let (utc, offset) = (local(value.naive_utc()), value.offset().local_minus_utc());
                code!(#runtime::literal::WrittenInstant(#utc, #offset))
            }
            Temporal::Duration(Length { months, days, nanos }, units) => {
                let units = match units {
                    DurationUnits::Months => code!(months),
                    DurationUnits::Days => code!(days),
                    DurationUnits::Hours => code!(hours),
                    DurationUnits::Mixed => code!(mixed),
                };
                let [seconds, nanos] =
                    [nanos.div_euclid(SECOND), nanos.rem_euclid(SECOND)].map(Literal::i128_unsuffixed);
                code!(#runtime::literal::duration::<#runtime::#units>(#months, #days, #seconds, #nanos))
            }
        }
    }

    pub(super) fn table(&self, table: &Table) -> TokenStream {
        let (runtime, seeds, slots) =
            (&self.runtime, Literal::byte_string(&table.seeds), Literal::byte_string(&table.slots));
        code!(#runtime::Table { seeds: #seeds, slots: #slots })
    }
}
