//! Rules over the types of other crates, one module a topic.

#[macro_use]
#[path = "../../../integration/support/mod.rs"]
#[allow(dead_code, unused_imports, unused_macros)] // These tests need only some of it.
mod support;

mod calendar;
mod collections;
mod formats;
mod ids;
mod jiff_types;
mod protobuf;
mod service;
mod tables;
mod time_types;
mod versions;
#[cfg(feature = "web")]
mod web;
