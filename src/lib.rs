//! Compiles and runs the Rust examples of the README and the manual.

#![cfg(doctest)]

#[doc = include_str!("../README.md")]
mod readme {}

#[doc = include_str!("../docs/macros.md")]
mod macros {}

#[doc = include_str!("../docs/language.md")]
mod language {}

#[doc = include_str!("../docs/functions.md")]
mod functions {}

#[doc = include_str!("../docs/facts.md")]
mod facts {}

#[doc = include_str!("../docs/values.md")]
mod values {}

#[doc = include_str!("../docs/policies.md")]
mod policies {}

#[doc = include_str!("../docs/composition.md")]
mod composition {}

#[doc = include_str!("../docs/checks.md")]
mod checks {}

#[doc = include_str!("../docs/decisions.md")]
mod decisions {}

#[doc = include_str!("../docs/workbooks.md")]
mod workbooks {}

#[doc = include_str!("../docs/filters.md")]
mod filters {}

#[doc = include_str!("../docs/related-tables.md")]
mod related_tables {}

#[doc = include_str!("../docs/computed-values.md")]
mod computed_values {}

#[doc = include_str!("../docs/proofs.md")]
mod proofs {}

#[doc = include_str!("../docs/traces.md")]
mod traces {}

#[doc = include_str!("../docs/reviewing.md")]
mod reviewing {}

#[doc = include_str!("../docs/migrating.md")]
mod migrating {}

#[doc = include_str!("../docs/adobe.md")]
mod adobe {}

#[doc = include_str!("../docs/policy-dsl.md")]
mod policy_dsl {}
