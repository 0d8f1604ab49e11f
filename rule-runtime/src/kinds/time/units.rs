//! A duration's units as types, so that rustc can refuse `1m > 30d`.

use crate::fact::kind::{days, duration, hours, mixed, months};

/// Units that can be added to the units `Other`.
pub trait Mix<Other> {
    /// The units of the sum.
    type Out;
}

/// Durations whose units let them be compared with `Other`.
pub trait Comparable<Other> {
    /// Whether the units alone show that the comparison cannot fail.
    const ALWAYS: bool;
}

/// Units that a date can move by.
pub trait MovesDates {}

impl MovesDates for duration<days> {}
impl MovesDates for duration<months> {}
impl MovesDates for duration<mixed> {}

/// Units that a time of day can move by.
pub trait MovesTimes {}

impl MovesTimes for duration<days> {}
impl MovesTimes for duration<hours> {}
impl MovesTimes for duration<mixed> {}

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
