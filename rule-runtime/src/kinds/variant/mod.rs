//! Enums.

mod calendar;
mod plain;
mod quoted;
mod with_data;

pub use plain::variant_of;
pub use with_data::data_value;
