//! `serde_json::Value` fields, whose kind is checked when they are used.

mod arithmetic;
mod collation;
mod compare;
mod convert;
mod facts;
mod items;
mod reading;

#[cfg(feature = "sql")]
pub(crate) use reading::Number;
