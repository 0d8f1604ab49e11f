//! A throwaway package that depends on `rule-runtime` as a user's would, and cargo runs over it.

use std::env;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use wait4::Wait4;

use crate::Result;

const EMPTY_PROGRAM: &str = "fn main() {}";
const MOST_ROUNDS: usize = 5;
/// Builds that take longer than this are not repeated: noise is a small part of them.
const REPEAT_BUDGET: Duration = Duration::from_secs(20);

#[derive(Clone, Copy)]
pub enum Mode {
    Check,
    Debug,
    Release,
}

impl Mode {
    pub fn command(self) -> &'static str {
        match self {
            Self::Check => "check",
            Self::Debug => "build",
            Self::Release => "build --release",
        }
    }
}

#[derive(Clone, Copy)]
pub struct Cost {
    /// CPU time, of Cargo and all that it starts.
    pub seconds: f64,
    /// Seconds on the clock.
    pub waited: f64,
    /// The peak resident memory of the largest process, which is rustc.
    pub mebibytes: f64,
}

impl Cost {
    fn least(self, other: Self) -> Self {
        Self {
            seconds: self.seconds.min(other.seconds),
            waited: self.waited.min(other.waited),
            mebibytes: self.mebibytes.min(other.mebibytes),
        }
    }
}

/// The least costs of `measure(0)` and `measure(1)`, which take turns.
pub fn least_of(measure: impl Fn(usize) -> Result<Cost>) -> Result<[Cost; 2]> {
    let start = Instant::now();
    let mut costs = [measure(0)?, measure(1)?];
    for _ in (1..MOST_ROUNDS).take_while(|_| start.elapsed() < REPEAT_BUDGET) {
        for (side, cost) in costs.iter_mut().enumerate() {
            *cost = cost.least(measure(side)?);
        }
    }
    Ok(costs)
}

pub struct Scratch {
    root: PathBuf,
}

impl Scratch {
    /// `features` are those of `rule-runtime`, beside its default ones.
    pub fn create(features: &[&str]) -> Result<Self> {
        let executable = env::current_exe()?;
        let target = executable.ancestors().nth(2).ok_or("run this through cargo")?;
        let root = target.join([&["scratch"], features].concat().join("-"));
        let benches = Path::new(env!("CARGO_MANIFEST_DIR")).parent().ok_or("no workspace")?;
        let runtime = benches.with_file_name("rule-runtime");
        let manifest = format!(
            r#"[workspace]

[package]
name = "scratch"
edition = "2024"

[dependencies]
chrono = {{ version = "0.4", default-features = false }}
rule-runtime = {{ path = {runtime:?}, features = {features:?} }}

[profile.dev]
incremental = false

# Symbol names are not code, and would count towards the size of a rule.
[profile.release]
strip = true
"#
        );
        fs::create_dir_all(root.join("src"))?;
        fs::write(root.join("Cargo.toml"), manifest)?;
        // Pins the dependencies, so that runs on different days can be compared.
        fs::copy(benches.join("Cargo.lock"), root.join("Cargo.lock"))?;
        Ok(Self { root })
    }

    /// Adds a file for a program to include.
    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> Result<()> {
        Ok(fs::write(self.root.join(name), content)?)
    }

    /// The least cost of each program, built in turns, with dependencies already built.
    pub fn compare(&self, mode: Mode, programs: [&str; 2]) -> Result<[Cost; 2]> {
        self.build(mode, EMPTY_PROGRAM)?;
        least_of(|side| self.build(mode, programs[side]))
    }

    /// The cost of an incremental debug build of `after`, straight after one of `before`.
    pub fn edit(&self, before: &str, after: &str) -> Result<Cost> {
        let command = "build --config profile.dev.package.scratch.incremental=true";
        fs::write(self.root.join("src/main.rs"), before)?;
        self.cargo(command)?;
        fs::write(self.root.join("src/main.rs"), after)?;
        self.cargo(command)
    }

    /// The cost of one check that fails with these words.
    pub fn refusal(&self, program: &str, words: &str) -> Result<Cost> {
        fs::write(self.root.join("src/main.rs"), program)?;
        let ((cost, _), log) = (self.attempt(Mode::Check.command())?, self.log());
        let is_refused = fs::read_to_string(&log)?.contains(words);
        if is_refused { Ok(cost) } else { Err(format!("expected `{words}` in {}", log.display()).into()) }
    }

    /// The size in bytes of the program's stripped release executable.
    pub fn executable_size(&self, program: &str) -> Result<u64> {
        self.build(Mode::Release, program)?;
        let executable = format!("target/release/scratch{}", env::consts::EXE_SUFFIX);
        Ok(fs::metadata(self.root.join(executable))?.len())
    }

    /// The cost of building the dependencies from nothing, downloads aside.
    pub fn clean_build(&self, mode: Mode) -> Result<Cost> {
        fs::write(self.root.join("src/main.rs"), EMPTY_PROGRAM)?;
        self.cargo("fetch")?;
        self.cargo("clean")?;
        self.cargo(mode.command())
    }

    /// Rewriting the file makes cargo compile it again, even if the text is the same.
    fn build(&self, mode: Mode, program: &str) -> Result<Cost> {
        fs::write(self.root.join("src/main.rs"), program)?;
        self.cargo(mode.command())
    }

    fn log(&self) -> PathBuf {
        self.root.join("cargo.log")
    }

    fn cargo(&self, command: &str) -> Result<Cost> {
        match self.attempt(command)? {
            (cost, true) => Ok(cost),
            _ => Err(format!("`cargo {command}` failed; see {}", self.log().display()).into()),
        }
    }

    /// The cost, and whether it succeeded.
    fn attempt(&self, command: &str) -> Result<(Cost, bool)> {
        let start = Instant::now();
        let usage = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()))
            .args(command.split(' '))
            .current_dir(&self.root)
            .env("CARGO_TARGET_DIR", self.root.join("target"))
            .env_remove("CARGO_INCREMENTAL")
            // A compiler cache would answer in place of the compiler.
            .env("RUSTC_WRAPPER", "")
            .stderr(File::create(self.log())?)
            .spawn()?
            .wait4()?;
        let cost = Cost {
            seconds: (usage.rusage.utime + usage.rusage.stime).as_secs_f64(),
            waited: start.elapsed().as_secs_f64(),
            mebibytes: usage.rusage.maxrss as f64 / f64::from(1 << 20),
        };
        Ok((cost, usage.status.success()))
    }
}
