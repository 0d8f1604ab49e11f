//! jiff's types, in both its major versions.

macro_rules! tests {
    ($module:ident: $jiff:ident, $zoned:ident) => {
        mod $module {
            use std::collections::HashSet;

            use rule_runtime::{ErrorKind, Facts, rule};
            use $jiff::civil::{Date, DateTime, Time, Weekday};
            use $jiff::{SignedDuration, Span, Timestamp, $zoned as Zoned};

            use crate::support::{instant, parsed};

            #[derive(Facts)]
            struct Visit {
                booked: Timestamp,
                ancient: Timestamp,
                starts: Zoned,
                born: Date,
                holidays: HashSet<Date>,
                local: DateTime,
                opens: Time,
                length: SignedDuration,
                endless: SignedDuration,
                notice: Span,
                closed: Weekday,
                seen: chrono::DateTime<chrono::Utc>,
            }

            fn visit() -> Visit {
                Visit {
                    booked: parsed("2027-03-01T10:00:00Z"),
                    ancient: parsed("1969-12-31T23:59:58.75Z"),
                    starts: parsed("2027-03-27T09:00:00+01:00[Europe/Berlin]"),
                    born: parsed("2008-02-29"),
                    holidays: [parsed("2027-01-01")].into(),
                    local: parsed("2027-03-01T10:00:00.5"),
                    opens: parsed("08:30"),
                    length: SignedDuration::from_mins(45),
                    endless: SignedDuration::MAX,
                    notice: parsed("-P1Y2M1W1DT1H2M3.004S"),
                    closed: Weekday::Sunday,
                    seen: instant("2027-03-01T10:00:00Z"),
                }
            }

            fn zone_of(moment: &Zoned) -> Option<&str> {
                moment.time_zone().iana_name()
            }

            #[test]
            fn they_mix_with_chronos() {
                answers! { [#[functions(zone_of)] <Visit>] on (&visit()):
                    (booked == seen and ancient == "1969-12-31T23:59:58.750Z" and length < 1h) => true,
                    (starts + 1d == "2027-03-28T07:00:00Z" and hour(starts) == 9 and hour(starts + 24h) == 10) => true,
                    (born == 2008-02-29 and 2027-01-01 in holidays and born not in holidays) => true,
                    (local > "2027-03-01T10:00:00" and opens between "08:00" and "09:00") => true,
                    (-notice == 14m + 8d + 1h + 2min + 3s + 4ms and weekday(starts + 1d) == closed) => true,
                    (zone_of(starts + 1d) == "Europe/Berlin" and zone_of(inZone(seen, "Asia/Tokyo")) == "Asia/Tokyo") => true,
                    (hour(starts + 9000 years) >= 0) => true,
                    (endless > 1h) => ErrorKind::Overflow,
                }
            }

            #[test]
            fn a_formula_gives_them_if_they_fit() {
                values! { [<Visit>] on (&visit()):
                    (Date, born + 18 years) => parsed::<Date>("2026-02-28"),
                    (Zoned, starts + 1d) => parsed::<Zoned>("2027-03-28T09:00:00+02:00[Europe/Berlin]"),
                    (Timestamp, ancient) => visit().ancient,
                    (DateTime, local + 1h) => parsed::<DateTime>("2027-03-01T11:00:00.5"),
                    (Time, opens + length) => parsed::<Time>("09:15"),
                    (SignedDuration, -length / 2) => SignedDuration::from_secs(-1350),
                    (Span, notice + 4ms) => parsed::<Span>("-P1Y2M8DT1H2M3S"),
                    (Weekday, weekday(born)) => Weekday::Friday,
                    (Date, born + 9000 years) => ErrorKind::Conversion,
                    (Date, born - 70000 years) => ErrorKind::Conversion,
                    (Timestamp, booked + 9000 years) => ErrorKind::Conversion,
                    (Zoned, starts - 20000 years) => ErrorKind::Conversion,
                    (DateTime, local + 9000 years) => ErrorKind::Conversion,
                    (Span, 1m - 1d) => ErrorKind::Conversion,
                    (Span, 30000 years) => ErrorKind::Conversion,
                    (SignedDuration, 1m) => ErrorKind::Conversion,
                }
            }

            #[test]
            fn a_rule_over_them_allocates_nothing() {
                let (visit, rule) = (visit(), rule!(<Visit> born + 18 years < toDateOnly(starts + 1d) and booked == seen));
                let counted = allocation_counter::measure(|| assert_eq!(rule.eval(&visit), Ok(true)));
                assert_eq!(counted.count_total, 0);
            }
        }
    };
}

tests!(v0_2: jiff, Zoned);
tests!(v1: jiff_1, ZonedDateTime);
