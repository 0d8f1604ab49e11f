//! A module for each kind: how its values are held and shown, the Rust types that read as it, and
//! the operators that it takes.

pub mod address;
pub mod anonymous;
pub mod band;
mod boolean;
pub mod collation;
pub(crate) mod collection;
#[cfg(feature = "json")]
pub(crate) mod json;
pub mod keyed;
pub(crate) mod list;
pub(crate) mod map;
pub mod number;
pub mod opaque;
pub(crate) mod parsed;
pub mod projection;
pub mod record;
pub(crate) mod single;
pub(crate) mod tabled;
pub mod text;
pub mod time;
mod tuple;
pub mod unwrap;
pub mod variant;
