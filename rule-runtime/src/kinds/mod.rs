//! A module for each kind: how its values are held and shown, the Rust types that read as it, and
//! the operators that it takes.

mod boolean;
pub(crate) mod collection;
#[cfg(feature = "json")]
mod json;
pub(crate) mod list;
mod map;
pub mod number;
pub mod record;
mod single;
pub mod text;
pub mod time;
pub mod variant;
