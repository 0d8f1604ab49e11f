//! Who is expanding the macro.

use std::sync::LazyLock;

#[derive(Clone, Copy, PartialEq)]
pub enum Host {
    Compiler,
    /// rust-analyzer, which looks names up in the expansion and never runs it.
    Editor,
}

impl Host {
    pub fn current() -> Self {
        // A `cfg` would do, but the compiler would warn of it, and parse the editor's code in every build.
        static HOST: LazyLock<Host> = LazyLock::new(|| {
            let program = std::env::current_exe().unwrap_or_default();
            let name = program.file_name().unwrap_or_default().to_string_lossy();
            if name.starts_with("rust-analyzer") { Host::Editor } else { Host::Compiler }
        });
        *HOST
    }
}
