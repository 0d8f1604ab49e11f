//! The way from a macro's input to its expansion.

use proc_macro2::TokenStream;

use crate::diagnostic::Report;
use crate::source::{Input, Macro};
use crate::{check, emit, parse};

/// Expands as much as can be understood, with an error for each mistake.
pub fn expand(called: Macro, tokens: TokenStream) -> TokenStream {
    let mut report = Report::default();
    let Some(input) = Input::read(called, tokens, &mut report) else { return report.into_expression() };
    let watch = input.watch();
    let program = parse::parse(input, &mut report).and_then(|parsed| check::check(parsed, &mut report));
    match program {
        Some(program) => emit::emit(&program, &watch, &report),
        None => report.into_expression(),
    }
}
