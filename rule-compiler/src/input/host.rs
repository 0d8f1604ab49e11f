//! What depends on the program that expands a macro.

use proc_macro2::Span;

/// The program that a macro is expanded for.
#[derive(Clone, Copy)]
pub struct Host {
    /// Whether the host is rust-analyzer, which looks names up in the expansion and never runs it.
    pub is_editor: bool,
    /// Whether the host is a command, whose paths start at the working directory and not at the package.
    pub is_command: bool,
    /// Gives the empty span at the start of a span. Only a procedural macro can make one.
    pub start_of: fn(Span) -> Span,
}

impl Host {
    /// The host for tests and tools that want the code which rustc gets.
    pub const COMPILER: Self = Self { is_editor: false, is_command: false, start_of: |span| span };
}
