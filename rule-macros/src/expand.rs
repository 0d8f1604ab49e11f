//! The way from a macro's input to its expansion.

use proc_macro2::{Span, TokenStream};

use crate::check::Checked;
use crate::diagnostic::{Place, Report};
use crate::host::Host;
use crate::prove::Findings;
use crate::questions::Questions;
use crate::source::{Input, Macro};
use crate::{check, emit, parse, prove, questions};

/// Expands as much as can be understood, with an error for each mistake.
pub fn expand(called: Macro, tokens: TokenStream) -> TokenStream {
    expand_for(Host::current(), called, tokens)
}

pub fn expand_for(host: Host, called: Macro, tokens: TokenStream) -> TokenStream {
    let mut report = Report::default();
    if called == Macro::Filter && !cfg!(feature = "sql") {
        report.error(Place::of(Span::call_site()), check::needs_feature("`filter!`", "sql"));
        return report.into_expression();
    }
    let Some(input) = Input::read(called, tokens, &mut report) else { return report.into_expression() };
    let watch = input.watch();
    let program = parse::parse(input, &mut report).and_then(|parsed| check::check(parsed, &mut report));
    let Some(program) = program else { return report.into_expression() };
    let code = match called {
        #[cfg(feature = "sql")]
        Macro::Filter => filter_code(host, &program, &watch, &mut report),
        _ => code(host, &program, &watch, &mut report),
    };
    code.map_or_else(|| report.into_expression(), |code| emit::at_home(&program, &code))
}

fn code(host: Host, program: &Checked, watch: &TokenStream, report: &mut Report) -> Option<TokenStream> {
    if host == Host::Editor {
        return Some(emit::editor::emit(program, watch, report));
    }
    let (findings, questions) = left_to_types(program, report)?;
    Some(emit::emit(program, &questions, &findings, watch, report))
}

#[cfg(feature = "sql")]
fn filter_code(host: Host, program: &Checked, watch: &TokenStream, report: &mut Report) -> Option<TokenStream> {
    let row = crate::row::Row::check(program, report);
    if host == Host::Editor || !report.is_clean() {
        return Some(emit::filter::unfinished(&code(host, program, watch, report)?));
    }
    let (findings, questions) = left_to_types(program, report)?;
    Some(emit::filter::emit(program, &row, &questions, &findings, watch, report))
}

/// What only the subjects' types can settle.
///
/// It is `None` after a new error. The tree then has no mark of that mistake, so its code could repeat the error.
fn left_to_types<'c>(program: &'c Checked, report: &mut Report) -> Option<(Findings<'c>, Questions)> {
    let earlier = report.count();
    questions::refuse_inferred(program, report);
    let findings = prove::prove(program, report);
    (report.count() == earlier).then_some(())?;
    let questions = questions::ask(program, findings.variables.iter().flat_map(|own| own.value), report);
    Some((findings, questions))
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
            let expansion = expand(Macro::Rule, format!("<Order> customer{rest}").parse().unwrap());
            assert_eq!(places_of("customer", expansion.clone()), [LineColumn { line: 1, column: 8 }], "{rest}");
            assert_eq!(places_of("compile_error", expansion).len(), 1, "{rest}");
        }
    }
}
