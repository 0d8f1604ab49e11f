//! A crate that a test writes and compiles.
//!
//! It goes straight to rustc, with libraries that are built already. Cargo would build those again, and would compile
//! one test's crate at a time.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use serde_json::Value;

use super::libraries::{BARE, Dependency, OWN};

pub fn scratch_root() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("scratch")
}

/// Leaves an unchanged file alone, so that Cargo does not rebuild for it.
pub fn write(path: &Path, content: &[u8]) {
    if !fs::read(path).is_ok_and(|old| old == content) {
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }
}

/// What the command prints. It must succeed, and with no warning.
#[track_caller]
pub fn quietly(mut command: Command) -> String {
    let output = command.output().unwrap();
    let complaints = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && complaints.is_empty(), "{command:?}:\n{complaints}");
    String::from_utf8(output.stdout).unwrap()
}

/// A compile error or a warning.
#[derive(Debug)]
pub struct Diagnostic {
    pub file: String,
    pub line: usize,
    pub words: String,
    pub rendered: String,
}

/// A program if it has `src/main.rs`, and otherwise a library.
pub struct Scratch {
    name: String,
    directory: PathBuf,
    pub edition: &'static str,
    pub dependencies: Vec<Dependency>,
    /// Where the dependencies' own dependencies are.
    pub folders: Vec<PathBuf>,
}

impl Scratch {
    /// `name` must be unique among the tests, which run side by side.
    pub fn new(name: &str) -> Self {
        Self::depending_on(name, ["rule_runtime", "rust_decimal", "serde_json"].map(|name| OWN.get(name)))
    }

    /// A crate whose `rule-runtime` has every feature off.
    pub fn bare(name: &str) -> Self {
        Self::depending_on(name, [BARE.get("rule_runtime")])
    }

    pub fn depending_on(name: &str, dependencies: impl IntoIterator<Item = Dependency>) -> Self {
        let (directory, dependencies) = (scratch_root().join(name), Vec::from_iter(dependencies));
        if directory.exists() {
            fs::remove_dir_all(&directory).unwrap();
        }
        let mut folders = Vec::from_iter(dependencies.iter().map(|(_, file)| file.parent().unwrap().to_owned()));
        folders.dedup();
        Self { name: name.replace('-', "_"), directory, edition: "2024", dependencies, folders }
    }

    pub fn write(&self, path: &str, content: impl AsRef<[u8]>) -> &Self {
        write(&self.directory.join(path), content.as_ref());
        self
    }

    /// The command with which `compiler`, which is rustc or takes its arguments, compiles this crate.
    pub fn command(&self, compiler: &str) -> Command {
        let is_program = self.directory.join("src/main.rs").exists();
        let mut command = Command::new(compiler);
        command.current_dir(&self.directory).env("CARGO_MANIFEST_DIR", &self.directory);
        command.args(if is_program { ["src/main.rs", "--crate-type=bin"] } else { ["src/lib.rs", "--crate-type=lib"] });
        command.args(["--crate-name", &self.name, "--edition", self.edition, "-Cembed-bitcode=no"]);
        command.args(self.dependencies.iter().map(|(name, file)| format!("--extern={name}={}", file.display())));
        command.args(self.folders.iter().map(|folder| format!("-Ldependency={}", folder.display())));
        command
    }

    fn rustc(&self) -> Command {
        self.command(env::var("RUSTC").as_deref().unwrap_or("rustc"))
    }

    /// What the program prints. It must compile with no warning, and succeed.
    #[track_caller]
    pub fn run(&self) -> String {
        quietly(self.rustc());
        quietly(Command::new(self.directory.join(&self.name)))
    }

    /// Builds the library, whatever it warns of, and makes a crate that knows it as `library`.
    #[track_caller]
    pub fn dependent(&self) -> Self {
        assert_eq!(self.errors(), [""; 0]);
        let library = ("library".into(), self.directory.join(format!("lib{}.rlib", self.name)));
        Self { folders: self.folders.clone(), ..Self::depending_on(&format!("{}-user", self.name), [library]) }
    }

    /// What each compile error says, without the source lines that it quotes.
    #[track_caller]
    pub fn errors(&self) -> Vec<String> {
        self.diagnostics().into_iter().map(|error| error.words).collect()
    }

    /// The errors of a build.
    #[track_caller]
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let [errors, _] = self.compiled("--emit=link");
        errors
    }

    /// The errors of a check, as by `cargo check`, and its warnings.
    #[track_caller]
    pub fn checked(&self) -> [Vec<Diagnostic>; 2] {
        self.compiled("--emit=metadata")
    }

    #[track_caller]
    fn compiled(&self, emit: &str) -> [Vec<Diagnostic>; 2] {
        let output = self.rustc().args([emit, "--error-format=json"]).output().expect("rustc should start");
        let said = String::from_utf8_lossy(&output.stderr);
        let [errors, warnings] = ["error", "warning"].map(|level| of_level(level, &said));
        assert_eq!(output.status.success(), errors.is_empty(), "{said}");
        [errors, warnings]
    }
}

fn of_level(level: &str, said: &str) -> Vec<Diagnostic> {
    let is_count = |words: &str| words.starts_with("aborting due to") || words.ends_with(" emitted");
    (said.lines())
        .map(|line| serde_json::from_str::<Value>(line).unwrap_or_else(|_| panic!("{said}")))
        .filter(|message| message["level"] == level && !message["message"].as_str().is_some_and(is_count))
        .map(|message| Diagnostic {
            file: message["spans"][0]["file_name"].as_str().unwrap_or_default().replace('\\', "/"),
            line: message["spans"][0]["line_start"].as_u64().unwrap_or_default() as usize,
            words: words_of(&message),
            rendered: message["rendered"].as_str().unwrap_or_default().to_owned(),
        })
        .collect()
}

fn words_of(diagnostic: &Value) -> String {
    let notes = diagnostic["children"].as_array().into_iter().flatten().map(words_of);
    let message = diagnostic["message"].as_str().unwrap_or_default().to_owned();
    notes.fold(message, |words, note| words + "\n" + &note)
}
