//! `filter!` and `#[sql]`, which expand to what they would without SQL, and a closure that builds the tree of the SQL.

mod braces;
mod column;
mod decision;
mod result;
mod terms;

use proc_macro2::TokenStream;

use super::rust::type_check::TypeCheck;
use super::rust::{Emitter, locals};
use crate::check::row_use::RowUse;
use crate::constraints::Constraints;
use crate::diagnostic::Report;
use crate::input::MAX_SUBJECTS;
use crate::lower::{Form, Part, Program};
use crate::prove::Findings;

/// The runtime's method that puts the two halves together.
fn constructor(program: &Program) -> TokenStream {
    match (&program.form, &program.output) {
        (Form::Decision(_), _) => code!(computed_decision),
        (_, Some(_)) => code!(computed_formula),
        (_, None) => code!(filter),
    }
}

/// The filter or the computed value of a program that has no mistakes.
pub fn emit(
    program: &Program,
    row: &RowUse,
    constraints: &Constraints,
    findings: &Findings<'_>,
    watch: &TokenStream,
    report: &Report,
) -> TokenStream {
    // Both closures share one type check, so that a mistake is reported once.
    let type_check = TypeCheck::new(program, constraints, findings, false);
    let rule = Emitter::new(program, constraints, report).program(&type_check, watch);
    let mut emitter = Emitter::new(program, constraints, report);
    emitter.in_sql = Some(&row.uncertain);
    let (definitions, mut types) = (emitter.definition_terms(row), result::Types::default());
    let term = match (&program.form, &program.output) {
        (Form::Decision(decision), _) => emitter.decision_term(row, decision, findings.are_rows_apart, &mut types),
        (Form::Single { result, .. }, Some(output)) => {
            emitter.result_term(row, result, (&Part::default(), output), &mut types)
        }
        (Form::Single { result, .. }, None) => emitter.condition_term(row, result),
        (Form::Checks(_), _) => return code!(::core::compile_error!("checks have no SQL")),
    };
    let types = program.result_type().map(|output| emitter.declared_types(output, &types));
    let (preamble, node_table) = emitter.preamble(|index| !row.is_read_by(index));
    let (subjects, checked, constructor) =
        (locals("subject", 1..MAX_SUBJECTS), type_check.value(), constructor(program));
    type_check.before(code! {
        #checked.#constructor(#rule, |sql, row, #(#subjects),*| {
            let (sql, cx) = (sql.with_node_table(#node_table), sql.cx);
            let store = &<__rule::Store as ::core::default::Default>::default();
            #preamble
            #definitions
            #types
            #term
        })
    })
}

/// What stands for the SQL of a `rule` that will never run, because it has mistakes or is for an editor.
pub fn unfinished(program: &Program, rule: &TokenStream) -> TokenStream {
    let constructor = constructor(program);
    code!(__rule::TypeCheck(()).#constructor({ #rule }, |_, _, _, _, _| __rule::sql::Term::null()))
}
