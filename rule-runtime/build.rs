//! Sets `cfg(optimized)` when the compiler optimizes this crate and the rules that use it.
//!
//! Rules are as fast as hand-written code only if every operator is inlined, which takes `inline(always)`. An
//! unoptimized build would obey that too, and gain nothing but code to compile and large stack frames.
//!
//! The operators are inlined into the user's crate, whose optimization level is not told here. A debug profile often
//! optimizes only the dependencies, so this crate's own level is taken for the user's only in a release profile.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(optimized)");
    let is_release = std::env::var("PROFILE").is_ok_and(|profile| profile == "release");
    if is_release && std::env::var("OPT_LEVEL").is_ok_and(|level| level != "0") {
        println!("cargo::rustc-cfg=optimized");
    }
}
