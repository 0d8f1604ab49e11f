//! Rust code inside a rule.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::node_table::NodeId;
use super::operator::called;
use super::{Emitter, bindings, checked, local, locals};
use crate::codegen::Bound;
use crate::codegen::traits::{IN_BRACES, escaped};
use crate::input::names::is_name;
use crate::input::{MAX_SUBJECTS, Rust, Subject};
use crate::lower::Expr;

impl Emitter<'_> {
    pub fn splice(&mut self, expr: &Expr, rust: &Rust) -> TokenStream {
        if let Some(uncertain) = self.in_sql {
            let mut borrowed = self.borrowed(expr, rust);
            if uncertain.contains(&expr.id) {
                borrowed = code!({ use __rule::sql::Constant as _; __rule::InBraces(#borrowed).constant(sql) });
            }
            let constant = checked(Bound::Constant, expr.place, &[borrowed]);
            return self.redacted_with_subjects(rust, &NodeId::usize_unsuffixed(0), code!(cx.read(#constant)));
        }
        let reader = self.reader(expr, true);
        self.operation(expr, |emitter, node| {
            emitter.argument_nodes(emitter.program.subjects.iter().map(Subject::name));
            let (spliced, subjects) = (emitter.borrowed(expr, rust), locals("subject", 0..MAX_SUBJECTS));
            let subjects = code!((#(#subjects),*));
            let checked = emitter.usable(expr, rust, &[spliced, code!(cx.rule_over(#subjects))]);
            let with_findings = emitter.with_findings(expr, node);
            let value = if emitter.repeats == 0 {
                code!(cx.splice(#with_findings, (program, #subjects), #reader))
            } else {
                let memo = emitter.slot(0, &code!(cx.memo()));
                code!(cx.splice_once(&#memo, #with_findings, (program, #subjects), #reader))
            };
            let value = emitter.with_program_apart(value);
            emitter.redacted_with_subjects(rust, node, code!(match #checked.0 { program => #value }))
        })
    }

    /// `operands`, once rustc has checked that the first can stand alone in braces. The error for a name shows how to
    /// apply it, which takes a trait of its own. See [`Emitter::guard`].
    fn usable(&mut self, expr: &Expr, rust: &Rust, operands: &[TokenStream]) -> TokenStream {
        if !rust.last_name().starts_with(char::is_uppercase) || !is_name(rust.last_name()) {
            return checked(Bound::UsableIn, expr.place, operands);
        }
        let message = escaped(&self.report.location_and_excerpt(expr.place).0) + Bound::UsableIn.row().message;
        let guard = self.guard_with((Bound::UsableIn.into(), 2), &rust.written, expr.place, || {
            let form = format!("{{{}}}(a, b)", rust.written);
            let advice =
                escaped(&format!("to apply a rule over other subjects, pass a value for each, as in `{form}`"));
            let error = code!(message = #message, label = "{Self}", note = #advice, note = #IN_BRACES);
            code!(#[diagnostic::on_unimplemented(#error)])
        });
        called(&guard, "guard", expr.place, operands)
    }

    /// `value`, which `rust` has given, redacted if `rust` uses a subject that holds a redacted field.
    pub fn redacted_with_subjects(&self, rust: &Rust, node: &NodeId, value: TokenStream) -> TokenStream {
        let subjects = self.program.subjects.iter().enumerate().skip(usize::from(self.in_sql.is_some()));
        let used = subjects.filter(|(_, subject)| subject.binding.as_ref().is_some_and(|name| rust.uses(name)));
        let used: Vec<_> = used.map(|(index, _)| local("subject", index)).collect();
        if used.is_empty() {
            return value;
        }
        code!(cx.computed_by_rust(#node, {
            use __rule::Inspect as _;
            #((&&&__rule::Inspector::of(#used)).inspect().has_redacted())|*
        }, #value))
    }

    /// A reference to the value of `rust` that lasts as long as the evaluation.
    pub fn borrowed(&mut self, expr: &Expr, rust: &Rust) -> TokenStream {
        let (names, tokens) = (bindings(&self.program.subjects, usize::from(self.in_sql.is_some())), &rust.tokens);
        if is_place(tokens, &self.program.subjects) {
            return code!(at expr.place.first => { #names &(#tokens) });
        }
        let slot = self.slot(0, &code!(cx.slot()));
        code!(at expr.place.first => #slot.get_or_init(|| { #names #tokens }))
    }
}

/// Whether `tokens` is a place expression, such as `order.name`, which must be borrowed and not moved.
pub fn is_place(tokens: &TokenStream, subjects: &[Subject]) -> bool {
    let is_star = |tree: &TokenTree| matches!(tree, TokenTree::Punct(star) if star.as_char() == '*');
    let trees: Vec<_> = tokens.clone().into_iter().skip_while(is_star).collect();
    let in_subject = matches!(trees.first(), Some(TokenTree::Ident(first))
            if subjects.iter().any(|subject| subject.binding.as_ref() == Some(first)));
    if let [TokenTree::Group(fragment)] = trees.as_slice()
        && fragment.delimiter() == Delimiter::None
    {
        return is_place(&fragment.stream(), subjects);
    }
    let is_step = |tree: &TokenTree| match tree {
        TokenTree::Ident(word) => word != "as",
        TokenTree::Literal(_) => trees.len() > 1,
        TokenTree::Punct(punct) => matches!(punct.as_char(), '.' | ':'),
        // A constant that is indexed at run time is a temporary.
        TokenTree::Group(group) => group.delimiter() == Delimiter::Bracket && in_subject,
    };
    trees.iter().all(is_step)
}
