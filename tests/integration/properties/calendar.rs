//! Calendar steps against a model that turns one page at a time.

use chrono::NaiveDate;
use proptest::prelude::*;
use rule_runtime::{Facts, formula, rule};

#[derive(Clone, Copy, Debug)]
struct Day {
    year: i32,
    month: u32,
    day: u32,
}

impl Day {
    fn month_length(self) -> u32 {
        let leap = self.year % 4 == 0 && (self.year % 100 != 0 || self.year % 400 == 0);
        match self.month {
            2 => 28 + u32::from(leap),
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        }
    }

    fn clamped(self) -> Self {
        Self { day: self.day.min(self.month_length()), ..self }
    }

    fn turn_month(self, forward: bool) -> Self {
        match (forward, self.month) {
            (true, 12) => Self { year: self.year + 1, month: 1, ..self },
            (true, month) => Self { month: month + 1, ..self },
            (false, 1) => Self { year: self.year - 1, month: 12, ..self },
            (false, month) => Self { month: month - 1, ..self },
        }
    }

    fn turn_day(self, forward: bool) -> Self {
        match (forward, self.day) {
            (true, day) if day == self.month_length() => Self { day: 1, ..self.turn_month(true) },
            (true, day) => Self { day: day + 1, ..self },
            (false, 1) => Self { day: 31, ..self.turn_month(false) }.clamped(),
            (false, day) => Self { day: day - 1, ..self },
        }
    }

    fn add_days(self, days: i32) -> Self {
        (0..days.abs()).fold(self, |day, _| day.turn_day(days > 0))
    }

    fn add_months(self, months: i32) -> Self {
        (0..months.abs()).fold(self, |day, _| day.turn_month(months > 0)).clamped()
    }

    fn date(self) -> NaiveDate {
        NaiveDate::from_ymd_opt(self.year, self.month, self.day).unwrap()
    }
}

/// Mostly month ends, near century years and year zero.
fn day() -> impl Strategy<Value = Day> {
    let year = prop_oneof![1896..1905, 1996..2005, -5..5, 1..9999];
    (year, 1..=12_u32, prop_oneof![1..=31_u32, 28..=31_u32])
        .prop_map(|(year, month, day)| Day { year, month, day }.clamped())
}

#[derive(Facts)]
struct Step {
    start: NaiveDate,
    m: i32,
    n: i32,
}

proptest! {
    #![proptest_config(super::seeded(1000))]

    #[test]
    fn steps_match_the_model(start in day(), m in -30..30, n in -800..800) {
        let cases = [
            (formula!(<Step> -> NaiveDate, start + n days), start.add_days(n)),
            (formula!(<Step> -> NaiveDate, start - m weeks), start.add_days(-7 * m)),
            (formula!(<Step> -> NaiveDate, start + m months), start.add_months(m)),
            (formula!(<Step> -> NaiveDate, start + m * 1y), start.add_months(12 * m)),
            (formula!(<Step> -> NaiveDate, start - m years - 1m), start.add_months(-12 * m).add_months(-1)),
            (formula!(<Step> -> NaiveDate, start + n days + m months), start.add_days(n).add_months(m)),
            (formula!(<Step> -> NaiveDate, start + (n days + m months)), start.add_months(m).add_days(n)),
            (formula!(<Step> -> NaiveDate, toDateOnly(toDateTime(start) + m months)), start.add_months(m)),
            (formula!(<Step> -> NaiveDate, toDateOnly(toDateTimeOnly(start) - n * 24h)), start.add_days(-n)),
        ];
        for (formula, expected) in cases {
            prop_assert_eq!(formula.eval(&Step { start: start.date(), m, n }), Ok(expected.date()), "{}", formula);
        }
    }

    #[test]
    fn ages_match_the_model(start in day(), m in 0..14, jitter in -12..12) {
        let n = m * 30 + jitter;
        let (step, today) = (Step { start: start.date(), m, n }, start.add_days(n));
        let anniversary = start.add_months(m).date();
        let cases = [
            (rule!(<Step> today() - start == n days), true),
            (rule!(<Step> start is older than m months), anniversary < today.date()),
            (rule!(<Step> start is younger than m months), anniversary > today.date()),
            (
                rule!(<Step> start is within m months),
                if n >= 0 { anniversary >= today.date() } else { today.add_months(m).date() >= step.start },
            ),
        ];
        let now = today.date().and_hms_opt(23, 59, 59).unwrap().and_utc();
        for (rule, expected) in cases {
            prop_assert_eq!(rule.at(now).eval(&step), Ok(expected), "{}", rule);
        }
    }
}
