//! Enums.

mod calendar;
mod long_list;
mod plain;
mod quoted;
mod with_data;

pub use long_list::{LongList, NameList};
pub use plain::variant_of;
pub use with_data::data_value;
