//! jiff's dates, times and durations, which read as chrono's do.

/// Makes a module for one major version of jiff. They differ only in the name of the type with a zone.
macro_rules! version {
    ($module:ident: $jiff:ident, $zoned:ident) => {
        mod $module {
            use std::any::Any;

            use chrono::{Datelike, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, Offset as _, Timelike, Utc};
            use rule_core::reading::{self, SECOND};
            use $jiff::civil::{Date, DateTime, Time, Weekday};
            use $jiff::tz::{AmbiguousOffset, Offset, TimeZone};
            use $jiff::{SignedDuration, Span, Timestamp, $zoned as Zoned};

            use crate::engine::{Fallible, Fault};
            use crate::fact::kind::{date, duration, instant, local_date_time, mixed, time_of_day, variant};
            use crate::fact::{Fact, Owned, Value, copied_facts};
            use crate::kinds::text::read_as_text;
            use crate::kinds::time::{Civil, Day, Instant, Period, Zone, ZoneRules, exact_time};
            use crate::ops::{gives, lends};

            #[cfg_attr(optimized, inline(always))]
            fn from_date(day: Date) -> Civil {
                Civil::new(day.year().into(), day.month() as u8, day.day() as u8)
            }

            #[inline]
            fn to_date(day: NaiveDate) -> Option<Date> {
                Date::new(day.year().try_into().ok()?, day.month() as i8, day.day() as i8).ok()
            }

            #[inline]
            fn from_time(time: Time) -> Option<NaiveTime> {
                let [hour, minute, second] = [time.hour(), time.minute(), time.second()].map(|part| part as u32);
                NaiveTime::from_hms_nano_opt(hour, minute, second, time.subsec_nanosecond() as u32)
            }

            #[inline]
            fn to_time(time: NaiveTime) -> Option<Time> {
                Time::new(time.hour() as i8, time.minute() as i8, time.second() as i8, time.nanosecond() as i32).ok()
            }

            #[inline]
            fn from_local(local: DateTime) -> Option<NaiveDateTime> {
                Some(from_date(local.date()).naive().and_time(from_time(local.time())?))
            }

            #[inline]
            fn to_local(local: NaiveDateTime) -> Option<DateTime> {
                Some(DateTime::from_parts(to_date(local.date())?, to_time(local.time())?))
            }

            #[inline]
            fn from_timestamp(moment: Timestamp) -> Option<NaiveDateTime> {
                let (seconds, nanos) = (moment.as_second(), moment.subsec_nanosecond());
                // Before 1970 both are negative.
                let (seconds, nanos) = (seconds - i64::from(nanos < 0), nanos.rem_euclid(SECOND as i32));
                Some(chrono::DateTime::from_timestamp(seconds, nanos as u32)?.naive_utc())
            }

            #[inline]
            fn to_timestamp(utc: NaiveDateTime) -> Option<Timestamp> {
                Timestamp::new(utc.and_utc().timestamp(), utc.nanosecond() as i32).ok()
            }

            fn from_offset(offset: Offset) -> FixedOffset {
                FixedOffset::east_opt(offset.seconds()).unwrap_or(Utc.fix())
            }

            /// Beyond jiff's range a zone keeps the offset that it has at that end.
            impl ZoneRules for TimeZone {
                fn offset_at(&self, utc: NaiveDateTime) -> FixedOffset {
                    let end = if utc.year() < 0 { Timestamp::MIN } else { Timestamp::MAX };
                    from_offset(self.to_offset(to_timestamp(utc).unwrap_or(end)))
                }

                fn offset_for(&self, local: NaiveDateTime) -> FixedOffset {
                    let Some(known) = to_local(local) else { return self.offset_at(local) };
                    from_offset(match self.to_ambiguous_timestamp(known).offset() {
                        AmbiguousOffset::Unambiguous { offset } => offset,
                        AmbiguousOffset::Gap { before, .. } | AmbiguousOffset::Fold { before, .. } => before,
                    })
                }

                fn original(&self) -> Option<&dyn Any> {
                    Some(self)
                }
            }

            /// The jiff zone that the instant came with, or else a zone of the same name, or else its fixed offset.
            fn to_zone(moment: Instant<'_>) -> Option<TimeZone> {
                let same = match moment.zone {
                    Zone::Borrowed(rules) => rules.original().and_then(|zone| zone.downcast_ref()).cloned(),
                    #[cfg(feature = "tz")]
                    Zone::Named(zone) => TimeZone::get(zone.name()).ok(),
                    Zone::Fixed(_) => None,
                };
                same.or_else(|| Offset::from_seconds(moment.offset().local_minus_utc()).ok().map(TimeZone::fixed))
            }

            fn to_zoned(moment: Instant<'_>) -> Fallible<Zoned> {
                let zoned = to_timestamp(moment.utc).zip(to_zone(moment)).map(|(at, zone)| Zoned::new(at, zone));
                zoned.ok_or_else(|| Fault::conversion(moment, stringify!($zoned)))
            }

            #[inline]
            fn to_signed(period: Period) -> Option<SignedDuration> {
                exact_time(period).map(|time| SignedDuration::new(time.num_seconds(), time.subsec_nanos()))
            }

            fn from_span(span: Span) -> Option<Period> {
                let seconds = i64::from(span.get_hours()) * 3600 + span.get_minutes() * 60 + span.get_seconds();
                let finer = [span.get_milliseconds(), span.get_microseconds(), span.get_nanoseconds()];
                let nanos = finer.into_iter().fold(i128::from(seconds), |sum, part| sum * 1000 + i128::from(part));
                let months = i32::from(span.get_years()) * 12 + span.get_months();
                Some(Period::new(months, span.get_weeks() * 7 + span.get_days(), reading::time_delta(nanos)?))
            }

            /// All the parts of a span have one sign.
            fn to_span(period: Period) -> Option<Span> {
                let parts = [period.months().into(), period.days().into(), period.nanos()];
                let (months, days) = (period.months().unsigned_abs(), period.days().unsigned_abs());
                let time = period.time().abs();
                let span = Span::new().try_years(months / 12).ok()?.try_months(months % 12).ok()?.try_days(days).ok()?;
                let span = span.try_hours(time.num_hours()).ok()?.try_minutes(time.num_minutes() % 60).ok()?;
                let span = span.try_seconds(time.num_seconds() % 60).ok()?.try_nanoseconds(time.subsec_nanos()).ok()?;
                match (parts.iter().any(|part| *part < 0), parts.iter().any(|part| *part > 0)) {
                    (false, _) => Some(span),
                    (true, false) => Some(span.negate()),
                    (true, true) => None,
                }
            }

            copied_facts!(Date => date, |day| Some(Day::Civil(from_date(day))), |day| to_date(day.naive()));
            copied_facts!(Time => time_of_day, |time| from_time(time), |time| to_time(*time));
            copied_facts!(DateTime => local_date_time, |local| from_local(local), |local| to_local(*local));
            copied_facts!(Timestamp => instant, |at| from_timestamp(at).map(Instant::in_utc), |at| to_timestamp(at.utc));
            copied_facts!(SignedDuration => duration, |time| reading::time_delta(time.as_nanos()).map(Period::from), |period| {
                to_signed(*period)
            });
            copied_facts!(Span => duration<mixed>, |span| from_span(span));
            copied_facts!(Weekday => variant<chrono::Weekday>, |day| Some(day.to_monday_zero_offset() as usize));
            read_as_text!(TimeZone, |zone| zone.iana_name());

            #[diagnostic::do_not_recommend]
            impl<'a> Fact<'a> for Zoned {
                type Kind = instant;

                const TYPES: u64 = rule_core::proof::IN_ZONE;

                #[inline]
                fn read(&'a self) -> Value<'a, instant> {
                    let zone = Zone::Borrowed(self.time_zone());
                    Value::in_range(from_timestamp(self.timestamp()).map(|utc| Instant { utc, zone }))
                }
            }

            /// The instant keeps its offset, but not the rules of its zone.
            impl<'a> Owned<'a> for Zoned {
                type Kind = instant;

                fn into_value(self) -> Value<'a, instant> {
                    let zone = Zone::Fixed(from_offset(self.offset()));
                    Value::in_range(from_timestamp(self.timestamp()).map(|utc| Instant { utc, zone }))
                }
            }

            gives! {
                [] date => Date, |day| to_date(day.naive()).ok_or_else(|| Fault::conversion(day.naive(), "jiff's Date"));
                [] time_of_day => Time, |time| to_time(time).ok_or_else(|| Fault::conversion(time, "jiff's Time"));
                [] local_date_time => DateTime, |at| to_local(at).ok_or_else(|| Fault::conversion(at, "jiff's DateTime"));
                [] instant => Timestamp, |at| to_timestamp(at.utc).ok_or_else(|| Fault::conversion(at, "Timestamp"));
                [] instant => Zoned, |at| to_zoned(at);
                [U] duration<U> => SignedDuration, |time| to_signed(time).ok_or_else(|| Fault::conversion(time, "SignedDuration"));
                [U] duration<U> => Span, |period| to_span(period).ok_or_else(|| Fault::conversion(period, "Span"));
                [] variant<chrono::Weekday> => Weekday, |index| Ok(Weekday::Monday.wrapping_add(index as i64));
            }

            lends!([] instant => Zoned, |at, store| store.keep(to_zoned(at)?));
        }
    };
}

#[cfg(feature = "jiff")]
version!(v0_2: jiff, Zoned);
#[cfg(feature = "jiff-1")]
version!(v1: jiff_1, ZonedDateTime);
