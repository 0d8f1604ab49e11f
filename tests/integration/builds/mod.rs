//! Tests that write a crate and build it with cargo. To leave them out: `-- --skip builds::`.

mod advice;
mod agreement;
mod constants;
mod dependents;
mod editor;
mod features;
mod generated;
mod limits;
mod many_names;
mod optimisation;
mod proofs;
mod rebuild;
mod remaining;
mod scratch;
