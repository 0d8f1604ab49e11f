//! A crate outside the workspace that depends on `rule-runtime`.

use std::{
    fs,
    path::{Path, PathBuf},
    process::{Command, Output},
    sync::Mutex,
};

use serde_json::Value;

const WORKSPACE: &str = env!("CARGO_MANIFEST_DIR");

/// How many crates use each target directory. Sharing one builds dependencies once, but allows one build at a time.
static USERS: Mutex<[usize; 2]> = Mutex::new([0; 2]);

pub fn scratch_root() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("scratch")
}

/// A manifest's entry for `rule-runtime`, under the given name and with further settings.
pub fn runtime_as(name: &str, settings: &str) -> String {
    let path = Path::new(WORKSPACE).join("rule-runtime");
    format!("{name} = {{ package = 'rule-runtime', path = {path:?}, {settings} }}\n")
}

/// `rule-runtime` at its leanest, which is the quickest to build.
pub fn bare_runtime() -> String {
    runtime_as("rule-runtime", "default-features = false")
}

/// A compile error or a warning.
#[derive(Debug)]
pub struct Diagnostic {
    pub file: String,
    pub line: usize,
    pub words: String,
    pub rendered: String,
}

pub struct Scratch {
    directory: PathBuf,
    /// Its place in [`USERS`].
    target: usize,
}

impl Drop for Scratch {
    fn drop(&mut self) {
        USERS.lock().unwrap()[self.target] -= 1;
    }
}

fn least_used_target() -> usize {
    let mut users = USERS.lock().unwrap();
    let target = usize::from(users[1] < users[0]);
    users[target] += 1;
    target
}

impl Scratch {
    /// `name` must be unique among the tests, which run side by side.
    pub fn new(name: &str, dependencies: &str) -> Self {
        Self::in_edition("2024", name, dependencies)
    }

    pub fn in_edition(edition: &str, name: &str, dependencies: &str) -> Self {
        let scratch = Self { directory: scratch_root().join(name), target: least_used_target() };
        let manifest = format!(
            "[package]\nname = '{name}'\nedition = '{edition}'\n[workspace]\n\
             [profile.dev]\ndebug = false\nincremental = false\n[dependencies]\n{dependencies}"
        );
        scratch.write("Cargo.toml", manifest);
        // The workspace's versions are the ones that are sure to be there offline.
        scratch.write("Cargo.lock", fs::read(Path::new(WORKSPACE).join("Cargo.lock")).unwrap());
        scratch
    }

    /// Leaves an unchanged file alone, so that cargo does not rebuild for it.
    pub fn write(&self, path: &str, content: impl AsRef<[u8]>) -> &Self {
        let path = self.directory.join(path);
        if !fs::read(&path).is_ok_and(|old| old == content.as_ref()) {
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, content).unwrap();
        }
        self
    }

    pub fn target_directory(&self) -> PathBuf {
        scratch_root().join(format!("target-{}", self.target))
    }

    pub fn cargo(&self, command: &str, arguments: &[&str]) -> Output {
        Command::new(env!("CARGO"))
            .args([command, "--offline", "--quiet"])
            .args(arguments)
            .current_dir(&self.directory)
            .env("CARGO_TARGET_DIR", self.target_directory())
            .output()
            .expect("cargo should start")
    }

    /// What the command prints. It must succeed, and with no warning.
    #[track_caller]
    pub fn quietly(&self, command: &str) -> String {
        let output = self.cargo(command, &[]);
        let complaints = String::from_utf8_lossy(&output.stderr);
        let directory = self.directory.display();
        assert!(output.status.success() && complaints.is_empty(), "in {directory}:\n{complaints}");
        String::from_utf8(output.stdout).unwrap()
    }

    /// What each compile error says, without the source lines that it quotes.
    #[track_caller]
    pub fn errors(&self) -> Vec<String> {
        self.diagnostics().into_iter().map(|error| error.words).collect()
    }

    #[track_caller]
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let output = self.cargo("build", &["--message-format=json"]);
        let (errors, complaints) = (of_level("error", &output), String::from_utf8_lossy(&output.stderr));
        assert_eq!(output.status.success(), errors.is_empty(), "{complaints}");
        errors
    }

    /// The errors of `cargo check`, and its warnings.
    pub fn checked(&self) -> [Vec<Diagnostic>; 2] {
        let output = self.cargo("check", &["--message-format=json"]);
        ["error", "warning"].map(|level| of_level(level, &output))
    }
}

fn of_level(level: &str, output: &Output) -> Vec<Diagnostic> {
    serde_json::Deserializer::from_slice(&output.stdout)
        .into_iter::<Value>()
        .map(|line| line.unwrap()["message"].take())
        .filter(|message| message["level"] == level)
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
