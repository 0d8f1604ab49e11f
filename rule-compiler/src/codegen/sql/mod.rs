//! A filter: its rule, and beside that the closure from which its SQL is made.

mod column;
mod terms;

use proc_macro2::TokenStream;

use super::rust::type_check::Gate;
use super::rust::{Emitter, local};
use crate::check::Checked;
use crate::check::sql::Row;
use crate::constraints::Questions;
use crate::diagnostic::Report;
use crate::input::MAX_SUBJECTS;
use crate::prove::Findings;

/// The filter of a program that has no mistakes.
pub fn emit(
    checked: &Checked,
    row: &Row,
    questions: &Questions,
    findings: &Findings<'_>,
    watch: &TokenStream,
    report: &Report,
) -> TokenStream {
    // Both closures stand behind one constant, so that a mistake is reported once.
    let gate = Gate::new(&checked.subjects, questions, findings, false);
    let rule = Emitter::new(checked, questions, report).program(&gate, watch);
    let mut emitter = Emitter::new(checked, questions, report);
    emitter.has_first_subject = false;
    let terms = emitter.terms(row);
    let (preamble, outline) = emitter.preamble(|index| !row.is_read_by(index));
    let subjects = (1..MAX_SUBJECTS).map(|index| local("subject", index));
    let filter = gate.guarding(code!(__rule::sql::filter));
    gate.before(code! {
        #filter(#rule, |sql, row, #(#subjects),*| {
            let (sql, cx) = (sql.quoting(#outline), sql.cx);
            #preamble
            #terms
        })
    })
}

/// The filter of a `rule` that will not be run: one with mistakes, or an editor's.
pub fn unfinished(rule: &TokenStream) -> TokenStream {
    code!(__rule::sql::filter(#rule, |_, _, _, _, _| __rule::sql::Term::null()))
}
