//! `filter!`, which expands to a rule and a closure that builds its SQL.

mod column;
mod terms;

use proc_macro2::TokenStream;

use super::rust::type_check::TypeCheck;
use super::rust::{Emitter, locals};
use crate::check::row_use::RowUse;
use crate::constraints::Constraints;
use crate::diagnostic::Report;
use crate::input::MAX_SUBJECTS;
use crate::lower::{Form, Program};
use crate::prove::Findings;

/// The filter of a program that has no mistakes.
pub fn emit(
    program: &Program,
    row: &RowUse,
    constraints: &Constraints,
    findings: &Findings<'_>,
    watch: &TokenStream,
    report: &Report,
) -> TokenStream {
    let Form::Single { result, .. } = &program.form else {
        return code!(::core::compile_error!("a filter is one rule"));
    };
    // Both closures share one type check, so that a mistake is reported once.
    let type_check = TypeCheck::new(program, constraints, findings, false);
    let rule = Emitter::new(program, constraints, report).program(&type_check, watch);
    let mut emitter = Emitter::new(program, constraints, report);
    emitter.has_first_subject = false;
    let terms = emitter.terms(row, result);
    let (preamble, node_table) = emitter.preamble(|index| !row.is_read_by(index));
    let subjects = locals("subject", 1..MAX_SUBJECTS);
    let checked = type_check.value();
    type_check.before(code! {
        #checked.filter(#rule, |sql, row, #(#subjects),*| {
            let (sql, cx) = (sql.with_node_table(#node_table), sql.cx);
            let store = &<__rule::Store as ::core::default::Default>::default();
            #preamble
            #terms
        })
    })
}

/// The filter of a `rule` that will never run, because it has mistakes or is for an editor.
pub fn unfinished(rule: &TokenStream) -> TokenStream {
    code!(__rule::TypeCheck(()).filter({ #rule }, |_, _, _, _, _| __rule::sql::Term::null()))
}
