//! `toDateOnly`, `toDateTimeOnly`, `toDateTime`, `toTimeOnly` and `toDuration`.

use chrono::{DateTime, NaiveTime};
use rule_core::reading::{self, SECOND};

use super::day::Day;
use super::instant::Instant;
use super::period::Period;
use crate::engine::{Fallible, Fault};
use crate::fact::Data;
use crate::fact::kind::{date, duration, instant, integer, local_date_time, mixed, text, time_of_day};
use crate::ops::{Convert, conversion};

const MILLISECOND: i128 = SECOND / 1000;

conversion!(Convert: date => date, |day| Ok(day));
conversion!(Convert: local_date_time => date, |local| Ok(Day::Naive(local.date())));
conversion!(Convert: instant => date, |moment| Ok(Day::Naive(moment.local().ok_or(Fault::Overflow)?.date())));
conversion!(Convert: integer => date, |millis| <instant as Convert<date>>::convert(<integer as Convert<instant>>::convert(millis)?));
conversion!(Convert: text => date, |words| {
    reading::day_of(&words).map(Day::Naive).ok_or_else(|| Fault::parse(&words, "a date such as 2026-01-31"))
});

conversion!(Convert: date => local_date_time, |day| Ok(day.naive().and_time(NaiveTime::MIN)));
conversion!(Convert: local_date_time => local_date_time, |local| Ok(local));
conversion!(Convert: instant => local_date_time, |moment| moment.local().ok_or(Fault::Overflow));
conversion!(Convert: text => local_date_time, |words| {
    let local = reading::local_date_time(&words).or_else(|| Some(reading::date(&words)?.into()));
    local.ok_or_else(|| Fault::parse(&words, "a local date-time such as 2026-01-31T09:30:00"))
});

conversion!(Convert: date => instant, |day| Ok(Instant::in_utc(day.naive().and_time(NaiveTime::MIN))));
conversion!(Convert: local_date_time => instant, |local| Ok(Instant::in_utc(local)));
conversion!(Convert: instant => instant, |moment| Ok(moment));
conversion!(Convert: integer => instant, |millis| {
    let moment = i64::try_from(millis).ok().and_then(DateTime::from_timestamp_millis);
    Ok(Instant::at_offset(&moment.ok_or(Fault::Overflow)?))
});
conversion!(Convert: text => instant, |words| {
    let moment = reading::instant(&words).ok_or_else(|| Fault::parse(&words, "an instant such as 2026-01-31T09:30:00Z"))?;
    Ok(Instant::at_offset(&moment))
});
conversion!(Convert: instant => integer, |moment| Ok(moment.utc.and_utc().timestamp_millis().into()));

conversion!(Convert: time_of_day => time_of_day, |time| Ok(time));
conversion!(Convert: local_date_time => time_of_day, |local| Ok(local.time()));
conversion!(Convert: instant => time_of_day, |moment| Ok(moment.local().ok_or(Fault::Overflow)?.time()));
conversion!(Convert: text => time_of_day, |words| {
    reading::time(&words).ok_or_else(|| Fault::parse(&words, "a time such as 09:30:00"))
});

/// `toDuration`, whose units depend on what it is given.
macro_rules! to_duration {
    ($([$($generics:tt)*] $from:ty => $out:ty, |$data:ident| $convert:expr;)+) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, $($generics)*> Convert<'a, duration> for $from {
            type Out = $out;

            #[inline]
            fn convert($data: Data<'a, Self>) -> Fallible<Period> {
                $convert
            }
        }
    )+};
}

to_duration! {
    [U] duration<U> => Self, |period| Ok(period);
    [] integer => duration, |millis| {
        millis.checked_mul(MILLISECOND).and_then(reading::time_delta).map(Period::from).ok_or(Fault::Overflow)
    };
    [] text => duration<mixed>, |words| {
        reading::duration(&words).and_then(Period::from_length).ok_or_else(|| Fault::parse(&words, "a duration such as 5d or PT15M"))
    };
}
