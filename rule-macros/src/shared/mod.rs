//! Code that must behave the same at compile time and at run time.
//!
//! A proc-macro crate can export only macros, so `rule-runtime` gets these modules by expanding
//! [`source`]. They may use `std` and `chrono` and nothing else of this crate.

// Each crate uses its own half: one encodes, the other decodes.
#![allow(dead_code)]

pub mod hash;
pub mod outline;
pub mod reading;

/// The modules above, as source text.
pub fn source() -> String {
    [
        ("hash", include_str!("hash.rs")),
        ("outline", include_str!("outline.rs")),
        ("reading", include_str!("reading.rs")),
    ]
    .map(|(name, code)| format!("pub mod {name} {{ {code} }}"))
    .concat()
}
