//! A database must select the rows, and compute the values, that `eval` does in memory.

mod cells;
mod computed;
#[cfg(feature = "servers")]
mod drivers;
mod engines;
mod enums;
mod failures;
mod hostile;
mod judge;
mod manual;
mod model;
mod redaction;
mod samples;
