//! Comparisons and the other tests.

use proc_macro2::TokenStream;
use rule_core::language::{KindId, Operands, Relation, Requirement};
use rule_core::node_table::Role;

use super::Emitter;
use super::node_table::NodeId;
use super::operands::can_be_bare;
use crate::codegen::{name, optimize, paired};
use crate::diagnostic::shortened;
use crate::lower::{Expr, Test};
use crate::syntax::print::{self, Style};
use crate::syntax::tree::Case;

/// The template in which a trace shows a test's values. The current time is one of them, if the test reads it.
fn evaluated(test: &Test) -> String {
    let not = if test.negated { "not " } else { "" };
    match (test.relation, test.relation.reads_clock(test.operands.len())) {
        (Relation::InPast, _) => format!("{{}} is {not}before {{}}"),
        (Relation::InFuture, _) => format!("{{}} is {not}after {{}}"),
        (relation, true) if relation.row().operands == Operands::Age => print::template(test) + " of {}",
        (_, true) => print::template(test) + " at {}",
        (_, false) => print::template(test),
    }
}

/// `cx`, with the flags that `test` is evaluated with.
fn flagged(test: &Test) -> TokenStream {
    let negated = test.negated.then(|| code!(.negated()));
    let two_valued = test.two_valued.then(|| code!(.two_valued()));
    let folded = (test.case == Case::Ignored).then(|| code!(.ignoring_case()));
    code!(cx #negated #two_valued #folded)
}

impl Emitter<'_> {
    pub fn test(&mut self, expr: &Expr, test: &Test) -> TokenStream {
        let texts = [Style::Brief.test(test), evaluated(test), String::new()];
        self.worded_node(if test.matches_values() { Role::Match } else { Role::Test }, texts, |emitter, node| {
            let (cx, operands, method) = (flagged(test), test.operands.as_slice(), name(test.relation.row().method));
            let mut each = |emit: fn(&mut Self, &NodeId, &Expr) -> TokenStream| {
                Vec::from_iter(operands.iter().map(|operand| emit(emitter, node, operand)))
            };
            let mut arguments = match (test.relation.requirement(), test.relation.row().operands) {
                (Some(requirement), _) => return emitter.test_by_trait(expr, test, requirement, node),
                (_, Operands::Pattern) => return emitter.matches(&cx, node, test),
                (_, Operands::Rule) => {
                    return emitter.satisfies(expr, &code!(#cx.#method), node, operands);
                }
                (_, Operands::Presence) => each(|emitter, _, operand| emitter.tested_for_null(operand)),
                (_, Operands::Texts | Operands::Format) => {
                    each(|emitter, node, text| emitter.required(KindId::Text, node, text))
                }
                _ => each(|emitter, _, operand| emitter.value(operand)),
            };
            if let Relation::Valid(format) = test.relation {
                let function = name(format.row().function);
                arguments.push(code!(__rule::functions::format::#function));
            }
            code!(#cx.#method(#node, #(#arguments),*))
        })
    }

    /// A test whose operands the trait of `requirement` checks together.
    fn test_by_trait(&mut self, expr: &Expr, test: &Test, requirement: Requirement, node: &NodeId) -> TokenStream {
        let again = optimize::searched_again(test, |list| self.is_invariant(list));
        let site = self.site_in(expr, expr.place, || shortened(&Style::Brief.test(test), 120));
        let (statements, values) = match test.operands.as_slice() {
            [first, rest @ ..] if site.is_covered && can_be_bare(&test.operands) => {
                let first = self.value(first);
                let rest = Vec::from_iter(rest.iter().map(|operand| self.bare(operand)));
                (TokenStream::new(), if rest.is_empty() { vec![first] } else { vec![first, paired(&rest)] })
            }
            _ => self.named_operands(test, requirement),
        };
        let (method, node) = match again {
            None => (test.relation.row().method, code!(#node)),
            Some((method, list)) => {
                let searched = self.slot(list.loops_needed(self.loops.len()), &code!(cx.searched()));
                (method, code!((#node, &#searched)))
            }
        };
        let (cx, method, operands) = (flagged(test), name(method), self.checked(requirement, &site, &values));
        let result = code!(#cx.#method(#node, #operands));
        if statements.is_empty() { result } else { code!({ #statements #result }) }
    }

    /// Statements to run first, and then one or two values. The ends of a range are one value.
    fn named_operands(&mut self, test: &Test, requirement: Requirement) -> (TokenStream, Vec<TokenStream>) {
        let (statements, values) = self.operands(&test.operands, |index| match requirement {
            Requirement::Member => index == 1,
            Requirement::Contains => index == 0,
            Requirement::Same => test.operands.iter().any(|operand| operand.node.is_list()),
            other => other == Requirement::Overlap,
        });
        match values.as_slice() {
            [value, second, third] => (statements, vec![value.clone(), code!(cx.pair(#second, #third))]),
            _ => (statements, values),
        }
    }
}
