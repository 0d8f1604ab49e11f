//! Libraries that Cargo has built, for the tests' own crates to link.

use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use serde_json::Value;

use super::package::{Package, target_directory};

/// What this test is linked with, which costs nothing to use again. The runtime has the features of the workspace.
pub static OWN: LazyLock<Libraries> = LazyLock::new(|| Libraries::of_test("builds"));

/// The runtime with every feature off.
pub static BARE: LazyLock<Libraries> =
    LazyLock::new(|| Libraries::built_by(Package::new("bare").write("src/lib.rs", "").cargo("build")));

/// A library's file, and the name that a crate knows it by.
pub type Dependency = (String, PathBuf);

/// Cargo's message about each thing that it built.
pub struct Libraries(Vec<Value>);

impl Libraries {
    /// The dependencies of one of the workspace's tests. After `cargo test --workspace`, this builds nothing.
    pub fn of_test(name: &str) -> Self {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["test", "--offline", "--workspace", "--no-run", "--test", name, "--target-dir"]);
        cargo.arg(target_directory());
        Self::built_by(cargo)
    }

    fn built_by(mut cargo: Command) -> Self {
        let output = cargo.arg("--message-format=json-render-diagnostics").output().expect("cargo should start");
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        Self(serde_json::Deserializer::from_slice(&output.stdout).into_iter().map(Result::unwrap).collect())
    }

    /// The library of this name. Where there are several, `jiff@0.2` gives the start of its version.
    #[track_caller]
    pub fn get(&self, wanted: &str) -> Dependency {
        let name = wanted.split('@').next().unwrap();
        let is_wanted = |built: &&Value| {
            built["target"]["name"] == name && (wanted == name || built["package_id"].to_string().contains(wanted))
        };
        // The macros may have a copy of their own, with fewer features.
        let built = self.0.iter().filter(is_wanted).max_by_key(|built| built["features"].as_array().map(Vec::len));
        let built = built.unwrap_or_else(|| panic!("`{wanted}` was not built"));
        (name.into(), built["filenames"][0].as_str().unwrap().into())
    }
}
