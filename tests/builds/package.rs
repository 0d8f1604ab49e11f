//! A package outside the workspace, for the tests that need Cargo itself. It has `rule-runtime` with every feature off.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::scratch::{scratch_root, write};

const WORKSPACE: &str = env!("CARGO_MANIFEST_DIR");

pub struct Package {
    pub directory: PathBuf,
}

/// That of the workspace, where many of the dependencies are built already.
pub fn target_directory() -> &'static Path {
    Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap()
}

impl Package {
    /// `name` must be unique among the tests, which run side by side.
    pub fn new(name: &str) -> Self {
        let (package, workspace) = (Self { directory: scratch_root().join(name) }, Path::new(WORKSPACE));
        let manifest = format!(
            "[package]\nname = '{name}'\nedition = '2024'\n[workspace]\n\
             [profile.dev]\ndebug = false\nincremental = false\n\
             [dependencies]\nrule-runtime = {{ path = {:?}, default-features = false }}\n",
            workspace.join("rule-runtime")
        );
        // The workspace's versions are the ones that are sure to be there offline.
        package.write("Cargo.toml", manifest).write("Cargo.lock", fs::read(workspace.join("Cargo.lock")).unwrap());
        package
    }

    pub fn write(&self, path: &str, content: impl AsRef<[u8]>) -> &Self {
        write(&self.directory.join(path), content.as_ref());
        self
    }

    pub fn cargo(&self, command: &str) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args([command, "--offline", "--quiet"]);
        cargo.current_dir(&self.directory).env("CARGO_TARGET_DIR", target_directory());
        cargo
    }
}
