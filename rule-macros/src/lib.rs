//! The macros of `rule-runtime`, which re-exports and documents them. Depend on that crate.

mod aliases;
mod ast;
mod cells;
mod check;
mod derive;
mod diagnostic;
mod emit;
mod expand;
mod formats;
mod functions;
#[cfg(test)]
mod fuzz;
mod host;
mod lint;
mod literal;
mod names;
mod optimize;
mod output;
mod pairs;
mod parse;
mod print;
mod prove;
mod questions;
mod quoted;
mod requirements;
#[cfg(feature = "sql")]
mod row;
mod source;
mod spellings;

use proc_macro::TokenStream;
use source::Macro;

/// Import it as `rule_runtime::rule`.
#[proc_macro]
pub fn rule(input: TokenStream) -> TokenStream {
    expand::expand(Macro::Rule, input.into()).into()
}

/// Import it as `rule_runtime::formula`.
#[proc_macro]
pub fn formula(input: TokenStream) -> TokenStream {
    expand::expand(Macro::Formula, input.into()).into()
}

/// Import it as `rule_runtime::checks`.
#[proc_macro]
pub fn checks(input: TokenStream) -> TokenStream {
    expand::expand(Macro::Checks, input.into()).into()
}

/// Import it as `rule_runtime::decision`.
#[proc_macro]
pub fn decision(input: TokenStream) -> TokenStream {
    expand::expand(Macro::Decision, input.into()).into()
}

/// Import it as `rule_runtime::filter`.
#[proc_macro]
pub fn filter(input: TokenStream) -> TokenStream {
    expand::expand(Macro::Filter, input.into()).into()
}

/// Import it as `rule_runtime::include_rule`.
#[proc_macro]
pub fn include_rule(input: TokenStream) -> TokenStream {
    expand::expand(Macro::IncludeRule, input.into()).into()
}

/// Import it as `rule_runtime::Facts`.
#[proc_macro_derive(Facts, attributes(rule, sqlx))]
pub fn facts(input: TokenStream) -> TokenStream {
    derive::expand(input.into()).into()
}

/// Gives an operator's trait in `rule-runtime` its compile error.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn requirement(_: TokenStream, item: TokenStream) -> TokenStream {
    requirements::annotate(item.into()).into()
}
