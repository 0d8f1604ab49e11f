//! What the compiler can see of a duration's units, so that it can refuse `1m > 30d`.

use crate::fact::kind::{days, duration, hours, mixed, months};

/// The units of a sum of two durations.
pub trait Mix<Other> {
    /// Those units.
    type Out;
}

/// Units that durations can be compared in.
pub trait Comparable<Other> {}

/// Units that a date can move by.
pub trait MovesDates {}

/// Units that a time of day can move by.
pub trait MovesTimes {}

macro_rules! table {
    ($($left:ident + $right:ident = $out:ident $(, $comparable:ident)?;)+) => {$(
        impl Mix<$right> for $left {
            type Out = $out;
        }

        $(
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
        impl $trait for duration<$unit> {}
    )+};
}

moves!(MovesDates: days, months, mixed);
moves!(MovesTimes: days, hours, mixed);
