//! The entry points of the macros. `rule-compiler` does their work, and `rule-runtime` re-exports and documents them.
//! Depend on `rule-runtime`.

use std::sync::LazyLock;

use proc_macro::TokenStream;
use rule_compiler::{Host, Macro};

/// The program that has loaded the macros: rustc or rust-analyzer.
static HOST: LazyLock<Host> = LazyLock::new(|| {
    // With `cfg(rust_analyzer)` in the expansion, rustc would warn of it, and parse the editor's code in every build.
    let program = std::env::current_exe().unwrap_or_default();
    let is_editor = program.file_name().is_some_and(|name| name.to_string_lossy().starts_with("rust-analyzer"));
    Host { is_editor, start_of: |span| span.unwrap().start().into(), ..Host::COMPILER }
});

/// Import it as `rule_runtime::rule`.
#[proc_macro]
pub fn rule(input: TokenStream) -> TokenStream {
    rule_compiler::expand(*HOST, Macro::Rule, input.into()).into()
}

/// Import it as `rule_runtime::formula`.
#[proc_macro]
pub fn formula(input: TokenStream) -> TokenStream {
    rule_compiler::expand(*HOST, Macro::Formula, input.into()).into()
}

/// Import it as `rule_runtime::checks`.
#[proc_macro]
pub fn checks(input: TokenStream) -> TokenStream {
    rule_compiler::expand(*HOST, Macro::Checks, input.into()).into()
}

/// Import it as `rule_runtime::decision`.
#[proc_macro]
pub fn decision(input: TokenStream) -> TokenStream {
    rule_compiler::expand(*HOST, Macro::Decision, input.into()).into()
}

/// Import it as `rule_runtime::filter`.
#[proc_macro]
pub fn filter(input: TokenStream) -> TokenStream {
    rule_compiler::expand(*HOST, Macro::Filter, input.into()).into()
}

/// Import it as `rule_runtime::include_rule`.
#[proc_macro]
pub fn include_rule(input: TokenStream) -> TokenStream {
    rule_compiler::expand(*HOST, Macro::IncludeRule, input.into()).into()
}

/// Import it as `rule_runtime::Facts`.
#[proc_macro_derive(Facts, attributes(rule, sqlx))]
pub fn facts(input: TokenStream) -> TokenStream {
    rule_compiler::derive_facts(*HOST, input.into()).into()
}

/// Gives a trait in `rule_runtime::operators` the compile error that is worded for it.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn requirement(_: TokenStream, item: TokenStream) -> TokenStream {
    rule_compiler::with_trait_error(item.into()).into()
}

/// Expands to code that uses each method, function and kind of `rule-runtime` that the tables of the language name.
#[doc(hidden)]
#[proc_macro]
pub fn use_language_rows(_: TokenStream) -> TokenStream {
    rule_compiler::uses_of_language_rows().into()
}
