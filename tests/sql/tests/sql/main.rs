//! Filters must select in a database the rows that they do in memory.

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
