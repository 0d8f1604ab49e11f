//! Filters must select in a database the rows that they do in memory.

mod engines;
mod hostile;
mod judge;
mod manual;
mod model;
mod samples;
