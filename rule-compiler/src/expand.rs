//! Runs the stages of the compiler in order.

use proc_macro2::{Span, TokenStream};

use crate::constraints::{self, Constraints};
use crate::diagnostic::{Place, Report, needs_feature};
use crate::input::{Host, Input, Macro};
use crate::lower::{self, Program};
use crate::prove::{self, Findings};
use crate::syntax::parse;
use crate::{check, codegen};

/// Expands a call of a macro whose input is `tokens`. Each mistake becomes a `compile_error!` in the result.
pub fn expand(host: Host, called: Macro, tokens: TokenStream) -> TokenStream {
    let mut report = Report::default();
    let Some(input) = Input::read(host, called, tokens, &mut report) else { return report.into_expression() };
    let has_sql = called == Macro::Filter || input.header.options.sql == Some(true);
    if has_sql && !cfg!(feature = "sql") {
        let what = if called == Macro::Filter { "`filter!`" } else { "`#[sql]`" };
        report.error(Place::of(Span::call_site()), needs_feature(what, "sql"));
        return report.into_expression();
    }
    let watch = input.watch();
    let Some(program) = checked(input, &mut report) else { return report.into_expression() };
    let code = match has_sql {
        #[cfg(feature = "sql")]
        true => sql_code(host, &program, &watch, &mut report),
        _ => code(host, &program, &watch, &mut report),
    };
    code.map_or_else(|| report.into_expression(), |code| codegen::rust::with_runtime_import(&program, &code))
}

/// Parses, lowers and checks `input`. `None` after a mistake that leaves nothing to go on with.
pub fn checked(input: Input, report: &mut Report) -> Option<Program> {
    let mut program = lower::lower(parse::parse(input, report)?, report)?;
    check::check(&mut program, report)?;
    Some(program)
}

fn code(host: Host, program: &Program, watch: &TokenStream, report: &mut Report) -> Option<TokenStream> {
    if host.is_editor {
        return Some(codegen::editor::emit(program, watch, report));
    }
    let (findings, constraints) = analyze(program, report)?;
    Some(codegen::rust::emit(program, &constraints, &findings, watch, report))
}

#[cfg(feature = "sql")]
fn sql_code(host: Host, program: &Program, watch: &TokenStream, report: &mut Report) -> Option<TokenStream> {
    let row = check::row_use::RowUse::check(program, report);
    if host.is_editor || !report.is_clean() {
        return Some(codegen::sql::unfinished(program, &code(host, program, watch, report)?));
    }
    let (findings, constraints) = analyze(program, report)?;
    Some(codegen::sql::emit(program, &row, &constraints, &findings, watch, report))
}

/// Runs the proofs, and collects the constraints for the type check.
///
/// `None` after a new error: the tree has no invalid node for that mistake, so its code could repeat the error.
fn analyze<'c>(program: &'c Program, report: &mut Report) -> Option<(Findings<'c>, Constraints)> {
    let earlier = report.count();
    constraints::refuse_inferred(program, report);
    let findings = prove::prove(program, report);
    (report.count() == earlier).then_some(())?;
    let values = findings.variables.iter().filter_map(|variable| Some(variable.value?.id));
    let constraints = constraints::collect(program, values, report);
    Some((findings, constraints))
}

#[cfg(test)]
mod tests {
    use proc_macro2::{LineColumn, TokenTree};

    use super::*;

    fn places_of(word: &str, tokens: TokenStream) -> Vec<LineColumn> {
        let places = tokens.into_iter().flat_map(|tree| match tree {
            TokenTree::Ident(found) if found == word => vec![found.span().start()],
            TokenTree::Group(group) => places_of(word, group.stream()),
            _ => Vec::new(),
        });
        places.collect()
    }

    #[test]
    fn half_typed_input_keeps_its_field_names_where_they_were_written() {
        for rest in [".", " >", ".age is", ".age + ", " and", " is greater", ".age in [1,]  or not"] {
            let expansion = expand(Host::COMPILER, Macro::Rule, format!("<Order> customer{rest}").parse().unwrap());
            assert_eq!(places_of("customer", expansion.clone()), [LineColumn { line: 1, column: 8 }], "{rest}");
            assert_eq!(places_of("compile_error", expansion).len(), 1, "{rest}");
        }
    }
}
