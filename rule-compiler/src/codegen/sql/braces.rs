//! Rust in braces, which may be a constant, a filter or a computed value.

use proc_macro2::TokenStream;

use crate::check::row_use::RowUse;
use crate::codegen::Bound;
use crate::codegen::rust::application::{passed, reference};
use crate::codegen::rust::{Emitter, bindings, checked, local, locals};
use crate::input::{MAX_SUBJECTS, Rust};
use crate::lower::{Expr, Node};

impl Emitter<'_> {
    /// A call of `method` on the runtime's `Spliced`.
    fn of_spliced(&self, expr: &Expr, rust: &Rust, method: &TokenStream) -> TokenStream {
        let (names, reference) = (bindings(&self.program.subjects, 1), reference(rust, &self.program.subjects, expr));
        let subjects = locals("subject", 1..MAX_SUBJECTS);
        code!({
            use __rule::sql::NotOverRow as _;
            __rule::sql::Spliced::new(|| { #names __rule::sql::type_of(#reference) }, (row, #(#subjects),*)).#method
        })
    }

    /// Code that says whether `expr` reads the row through its [`RowUse::braces`]. `None` if it has none.
    pub fn reads_through_braces(&self, row: &RowUse, expr: &Expr) -> Option<TokenStream> {
        let each = row.braces(expr).into_iter().map(|braces| match &braces.node {
            Node::Splice(rust) => self.of_spliced(braces, rust, &code!(reads_row())),
            Node::Reference { definition, .. } => {
                let reads = local("reads", *definition);
                code!(#reads)
            }
            _ => code!(false),
        });
        let each = Vec::from_iter(each);
        (!each.is_empty()).then(|| code!([#(#each),*].contains(&true)))
    }

    /// The term of braces that have turned out to read the row.
    pub fn spliced_term(&mut self, expr: &Expr, rust: &Rust) -> TokenStream {
        let borrowed = self.borrowed(expr, rust);
        let term = self.of_spliced(expr, rust, &code!(tree(sql, #borrowed)));
        // Rust that reads a subject may run only where `eval` could reach it.
        let may_run = !self.program.needs_subject(rust);
        code!(if #may_run || sql.is_live() { #term } else { __rule::sql::Term::null() })
    }

    /// The filter or computed value in `braces`, which `expr` applies to a struct of the row and to known values.
    pub fn applied_term(&mut self, row: &RowUse, expr: &Expr, braces: &Expr) -> TokenStream {
        let Some((rust, arguments @ [subject, ..])) = expr.node.application() else { return code!(mistake) };
        self.operation(expr, |emitter, node| {
            let (stored, program) =
                (emitter.stored_term(row, subject), emitter.checked_program(braces, rust, arguments.len()));
            let (known, inner) =
                (passed(node, arguments.len(), 1), checked(Bound::IsFilter, braces.place, &[code!(program)]));
            let term = emitter.with_arguments(arguments, 1, code!(sql.within(subject, #inner, #known)));
            let owner = emitter.checked(Bound::HasColumns, &emitter.uncovered_site(subject), &[code!(value)]);
            code!(match #program {
                (program, subjects) if sql.is_live() => {
                    let (subject, value) = #stored;
                    let _ = (#owner, subjects);
                    #term
                }
                _ => __rule::sql::Term::null(),
            })
        })
    }
}
