//! What the compiler can see of a duration's units, so that it can refuse `1m > 30d`.

use crate::fact::kind::{days, duration, hours, mixed, months};

/// The units of a sum of two durations.
pub trait Mix<Other> {
    /// Those units.
    type Out;
}

/// Units that durations can be compared in.
pub trait Comparable<Other> {
    /// Whether the units alone show that any two can be.
    const ALWAYS: bool;
}

/// Units that a date can move by.
pub trait MovesDates {}

/// Units that a time of day can move by.
pub trait MovesTimes {}

const ALWAYS: bool = true;
const SOMETIMES: bool = false;

/// The units of each sum, and when its two sides can be compared.
macro_rules! table {
    ($($left:ident + $right:ident = $out:ident $(, $when:ident)?;)+) => {$(
        impl Mix<$right> for $left {
            type Out = $out;
        }

        $(
            impl Comparable<duration<$right>> for duration<$left> {
                const ALWAYS: bool = $when;
            }
        )?
    )+};
}

table! {
    days + days = days, ALWAYS;
    days + hours = days, ALWAYS;
    days + months = mixed;
    days + mixed = mixed, SOMETIMES;
    hours + days = days, ALWAYS;
    hours + hours = hours, ALWAYS;
    hours + months = mixed;
    hours + mixed = mixed, SOMETIMES;
    months + days = mixed;
    months + hours = mixed;
    months + months = months, ALWAYS;
    months + mixed = mixed, SOMETIMES;
    mixed + days = mixed, SOMETIMES;
    mixed + hours = mixed, SOMETIMES;
    mixed + months = mixed, SOMETIMES;
    mixed + mixed = mixed, SOMETIMES;
}

macro_rules! moves {
    ($trait:ident: $($unit:ident),+) => {$(
        impl $trait for duration<$unit> {}
    )+};
}

moves!(MovesDates: days, months, mixed);
moves!(MovesTimes: days, hours, mixed);
