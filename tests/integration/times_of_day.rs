//! Times of day, which lie on a circle.

use chrono::NaiveTime;
use rule_runtime::Facts;

use crate::support::{Unknown, parsed};

#[derive(Facts)]
struct Shift {
    at: NaiveTime,
    starts: NaiveTime,
    ends: NaiveTime,
    relief: Option<NaiveTime>,
}

fn night(at: &str) -> Shift {
    Shift { at: parsed(at), starts: parsed("21:00:00"), ends: parsed("05:30:00"), relief: None }
}

#[test]
fn a_window_that_ends_before_it_starts_runs_over_midnight() {
    for inside in ["21:00:00", "23:59:59", "00:00:00", "05:29:59"] {
        answers! { [<Shift>] on (&night(inside)):
            (at between "21:00" and "05:30" and at between starts and ends) => true,
            (at between starts and starts + 9h and at in starts..ends and at in "21:00"..="05:30") => true,
            (at not between starts and ends or at not in starts..ends) => false,
            (at in ends..starts) => false,
        }
    }
    answers! { [<Shift>] on (&night("05:30:00")):
        (at between starts and ends and at in starts..=ends and at not in starts..ends) => true,
    }
    answers! { [<Shift>] on (&night("12:00:00")):
        (at between starts and ends or at in starts..ends) => false,
        (at between ends and starts and at in ends.. and at not in starts..) => true,
        (at between at and at and at not in at..at) => true,
        (at between starts and relief) => Unknown,
    }
}

#[test]
fn a_distance_is_the_shorter_way_round() {
    answers! { [<Shift>] on (&night("23:50:00")):
        (at is within 0min of at and at is within 1h of at and at is within 30 hours of at) => true,
        (at is within 20min of toTimeOnly("00:10") and toTimeOnly("00:10") is within 20min of at) => true,
        (at is within 19min of toTimeOnly("00:10") or toTimeOnly("00:10") is within 19min of at) => false,
        (at is within 12h of toTimeOnly("11:50") and at is not within 11h of toTimeOnly("11:50")) => true,
        (at is older than 5h of ends and at is younger than 6h of ends) => true,
        (at is older than 1min of starts) => false,
        (at is younger than 1min of starts) => true,
    }
}
