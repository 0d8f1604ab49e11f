//! Steps across a clock change. New York skipped 02:00 to 03:00 on 9 March 2025, and had 01:00 to
//! 02:00 twice on 2 November.

use chrono::{DateTime, NaiveDate, Utc};
use chrono_tz::{America::New_York, Australia::Lord_Howe, Pacific::Apia, Tz};
use rule_runtime::Facts;

use crate::support::{date, instant};

#[derive(Facts)]
struct Alarm {
    at: DateTime<Tz>,
}

fn alarm(at: &str, zone: Tz) -> Alarm {
    Alarm { at: instant(at).with_timezone(&zone) }
}

#[test]
fn days_keep_the_wall_clock_and_hours_are_exact() {
    values! { [<Alarm>] on (&alarm("2025-03-08T09:00:00-05:00", New_York)):
        (DateTime<Utc>, at + 1d) => instant("2025-03-09T09:00:00-04:00"),
        (DateTime<Utc>, at + "1d") => instant("2025-03-09T09:00:00-04:00"),
        (DateTime<Utc>, at + 1w) => instant("2025-03-15T09:00:00-04:00"),
        (DateTime<Utc>, at + 1m) => instant("2025-04-08T09:00:00-04:00"),
        (DateTime<Utc>, at + 24h) => instant("2025-03-09T10:00:00-04:00"),
        (DateTime<Utc>, at + toDuration("P1D")) => instant("2025-03-09T10:00:00-04:00"),
        (DateTime<Utc>, at + 1h + 1d) => instant("2025-03-09T10:00:00-04:00"),
        (bool, (at + 1d) - at == 23h and at + 1d - 1d == at) => true,
    }
}

#[test]
fn a_skipped_time_moves_forward_by_the_gap() {
    values! { [<Alarm>] on (&alarm("2025-03-08T02:30:00-05:00", New_York)):
        (DateTime<Utc>, at + 1d) => instant("2025-03-09T03:30:00-04:00"),
        (DateTime<Utc>, at + 2d - 1d) => instant("2025-03-09T03:30:00-04:00"),
    }
    values! { [<Alarm>] on (&alarm("2025-10-04T02:10:00+10:30", Lord_Howe)):
        (DateTime<Utc>, at + 1d) => instant("2025-10-05T02:40:00+11:00"),
    }
    // Samoa had no 30 December 2011.
    values! { [<Alarm>] on (&alarm("2011-12-29T12:00:00-10:00", Apia)):
        (DateTime<Utc>, at + 1d) => instant("2011-12-31T12:00:00+14:00"),
    }
}

#[test]
fn a_repeated_time_takes_the_earlier() {
    values! { [<Alarm>] on (&alarm("2025-11-01T01:30:00-04:00", New_York)):
        (DateTime<Utc>, at + 1d) => instant("2025-11-02T01:30:00-04:00"),
        (DateTime<Utc>, at + 2d - 1d) => instant("2025-11-02T01:30:00-04:00"),
    }
}

#[test]
fn an_exact_step_from_a_repeated_time_stays_exact() {
    values! { [<Alarm>] on (&alarm("2025-11-02T01:30:00-05:00", New_York)):
        (DateTime<Utc>, at + 1min) => instant("2025-11-02T01:31:00-05:00"),
        (bool, at + 0d == at) => true,
    }
}

#[test]
fn now_takes_a_zone() {
    values! { [] at (instant("2025-03-09T03:00:00Z")) on (&()):
        (bool, now("America/New_York") == now()) => true,
        (NaiveDate, toDateOnly(now("America/New_York"))) => date("2025-03-08"),
        (DateTime<Utc>, now("America/New_York") + 1d) => instant("2025-03-10T02:00:00Z"),
        (DateTime<Utc>, now() + 1d) => instant("2025-03-10T03:00:00Z"),
    }
}
