//! The large `or` rules as a person would write them: one branch after another.
//!
//! They take long to compile, so they have a crate that a change to the product does not rebuild.

include!(concat!(env!("OUT_DIR"), "/branches.rs"));
