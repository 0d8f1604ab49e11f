//! What the compiler can see of a duration's units, so that it can refuse `1m > 30d`.

#![allow(non_camel_case_types)]

use crate::fact::kind::duration;

/// No months, and perhaps whole days: `5d`, a `TimeDelta`, the difference of two dates.
pub struct days;
/// Less than days: `3h`.
pub struct hours;
/// Only months and years.
pub struct months;
/// Anything: a `Period`, or months and days together.
pub struct mixed;

/// The units of a sum of two durations.
pub trait Mix<Other> {
    /// Those units.
    type Out;
}

/// Units that durations can be compared in.
#[diagnostic::on_unimplemented(
    message = "months cannot be compared with days or hours",
    label = "a month has no fixed length",
    note = "compare dates instead, as in `start + 1 month > end`, or use days on both sides",
    note = "`1m` is one month; one minute is `1min`"
)]
pub trait Comparable<Other> {}

/// Units that a date can move by.
#[diagnostic::on_unimplemented(
    message = "hours cannot be added to a date",
    label = "a date has no time of day",
    note = "use days, weeks, months or years, or convert the date with `toDateTime(...)`"
)]
pub trait MovesDates {}

/// Units that a time of day can move by.
#[diagnostic::on_unimplemented(
    message = "months cannot be added to a time of day",
    label = "a time has no date",
    note = "`1m` is one month; one minute is `1min`"
)]
pub trait MovesTimes {}

macro_rules! table {
    ($($left:ident + $right:ident = $out:ident $(, $comparable:ident)?;)+) => {$(
        impl Mix<$right> for $left {
            type Out = $out;
        }

        $(
            #[diagnostic::do_not_recommend]
            impl $comparable<duration<$right>> for duration<$left> {}
        )?
    )+};
}

table! {
    days + days = days, Comparable;
    days + hours = days, Comparable;
    days + months = mixed;
    days + mixed = mixed, Comparable;
    hours + days = days, Comparable;
    hours + hours = hours, Comparable;
    hours + months = mixed;
    hours + mixed = mixed, Comparable;
    months + days = mixed;
    months + hours = mixed;
    months + months = months, Comparable;
    months + mixed = mixed, Comparable;
    mixed + days = mixed, Comparable;
    mixed + hours = mixed, Comparable;
    mixed + months = mixed, Comparable;
    mixed + mixed = mixed, Comparable;
}

macro_rules! moves {
    ($trait:ident: $($unit:ident),+) => {$(
        #[diagnostic::do_not_recommend]
        impl $trait for duration<$unit> {}
    )+};
}

moves!(MovesDates: days, months, mixed);
moves!(MovesTimes: days, hours, mixed);
