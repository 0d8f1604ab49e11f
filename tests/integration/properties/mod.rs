//! Property tests. The seed is fixed, so a failure repeats on every run and machine.

mod ages;
mod calendar;
mod extremes;
mod fractions;
mod parsers;
mod records;
mod redaction;
mod searches;
mod traces;

use crate::support::seeded;
