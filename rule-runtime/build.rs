//! Sets `cfg(optimized)` when the compiler optimizes this crate.
//!
//! Rules are as fast as hand-written code only if every operator is inlined, which takes `inline(always)`. An
//! unoptimized build would obey that too, and gain nothing but code to compile and large stack frames.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(optimized)");
    if std::env::var("OPT_LEVEL").is_ok_and(|level| level != "0") {
        println!("cargo::rustc-cfg=optimized");
    }
}
