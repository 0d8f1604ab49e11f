//! Comparisons and the other tests.

use proc_macro2::{Ident, Span, TokenStream};
use rule_core::outline::Role;

use super::Emitter;
use super::node_table::{NodeId, only};
use super::operator::{Method, checked};
use crate::codegen::optimize::{self, Side};
use crate::diagnostic::shortened;
use crate::syntax::print::{self, Style};
use crate::syntax::tree::{Case, Expr, Node, Relation, Test};

/// How a trace shows the values of a test. The clock is one of them.
fn evaluated(test: &Test) -> String {
    let not = if test.negated { "not " } else { "" };
    match (test.relation, test.operands.len()) {
        (Relation::InPast, _) => format!("{{}} is {not}before {{}}"),
        (Relation::InFuture, _) => format!("{{}} is {not}after {{}}"),
        (Relation::Within | Relation::Older | Relation::Younger, 2) => print::template(test) + " of {}",
        (Relation::InLast | Relation::InNext, _) => print::template(test) + " at {}",
        _ => print::template(test),
    }
}

fn manner(test: &Test) -> TokenStream {
    let negated = test.negated.then(|| code!(.negated()));
    let two_valued = test.two_valued.then(|| code!(.two_valued()));
    let folded = (test.case == Case::Ignored).then(|| code!(.ignoring_case()));
    code!(cx #negated #two_valued #folded)
}

/// The method for a test that searches the same list for every item of a `where`.
fn search_again(relation: Relation, side: Side) -> Method {
    match (relation, side) {
        (Relation::In, _) => Method::new("is_in_again", "Member"),
        (Relation::Contains, _) => Method::new("contains_again", "Contains"),
        (Relation::ContainsAll, _) => Method::new("contains_all_again", "Overlap"),
        (_, Side::Left) => Method::new("contains_any_again", "Overlap"),
        (_, Side::Right) => Method::new("contains_any_of_same", "Overlap"),
    }
}

impl Emitter<'_> {
    pub fn test(&mut self, expr: &Expr, test: &Test) -> TokenStream {
        let texts = [Style::Brief.test(test), evaluated(test), String::new()];
        self.worded_node(if test.matches_values() { Role::Match } else { Role::Test }, texts, |emitter, node| {
            let (cx, operands) = (manner(test), test.operands.as_slice());
            let again = optimize::searched_again(test, |list| emitter.is_constant(list));
            let method = match test.relation {
                Relation::Equal => Method::new("equal", "Same"),
                Relation::Greater => Method::new("greater", "Order"),
                Relation::AtLeast => Method::new("at_least", "Order"),
                Relation::Less => Method::new("less", "Order"),
                Relation::AtMost => Method::new("at_most", "Order"),
                Relation::Between | Relation::InClosedRange => Method::new("between", "Between"),
                Relation::InRange => Method::new("in_range", "Between"),
                Relation::In => Method::new("is_in", "Member"),
                Relation::EitherIn => Method::new("either_in", "EitherIn"),
                Relation::Contains => Method::new("contains", "Contains"),
                Relation::ContainsAny => Method::new("contains_any", "Overlap"),
                Relation::ContainsAll => Method::new("contains_all", "Overlap"),
                Relation::HasNull => Method::new("has_null", "Items"),
                Relation::IsEmpty => Method::new("is_empty", "Length"),
                Relation::Within => Method::new("within", "Age"),
                Relation::Older => Method::new("older", "Age"),
                Relation::Younger => Method::new("younger", "Age"),
                Relation::InLast => Method::new("in_last", "Age"),
                Relation::InNext => Method::new("in_next", "Age"),
                Relation::InPast => Method::new("in_past", "Moment"),
                Relation::InFuture => Method::new("in_future", "Moment"),
                Relation::IsNull => {
                    let values: Vec<_> = operands.iter().map(|operand| emitter.tested_for_null(operand)).collect();
                    return code!(#cx.is_null(#node, #(#values),*));
                }
                Relation::IsNumeric => return emitter.of_any_kind(&code!(#cx.is_numeric), node, operands),
                Relation::IsInteger => return emitter.of_any_kind(&code!(#cx.is_integer), node, operands),
                Relation::IsDecimal => return emitter.of_any_kind(&code!(#cx.is_decimal), node, operands),
                Relation::StartsWith => return emitter.of_texts(&code!(#cx.starts_with), node, operands),
                Relation::EndsWith => return emitter.of_texts(&code!(#cx.ends_with), node, operands),
                Relation::Matches | Relation::MatchesWhole => return emitter.matches(&cx, node, test),
                Relation::Valid(format) => {
                    let texts = emitter.texts(node, operands);
                    let function = Ident::new(format.function, Span::mixed_site());
                    return code!(#cx.is_valid(#node, #(#texts,)* __rule::functions::format::#function));
                }
                Relation::Satisfies => return emitter.satisfies(&cx, &emitter.with_findings(expr, node), operands),
            };
            let (statements, mut values) = emitter.operands(operands, |place| match test.relation {
                Relation::In => place == 1,
                Relation::Contains => place == 0,
                Relation::Equal => operands.iter().any(|operand| operand.node.is_list()),
                relation => matches!(relation, Relation::ContainsAny | Relation::ContainsAll),
            });
            if let [value, second, third] = values.as_slice() {
                values = vec![value.clone(), code!(cx.pair(#second, #third))];
            }
            let site = emitter.site_in(expr, expr.place, || shortened(&Style::Brief.test(test), 120));
            let searched =
                again.map(|(_, list)| emitter.slot(list.loops_needed(emitter.loops.len()), &code!(cx.searched())));
            let node = searched.map_or_else(|| code!(#node), |searched| code!((#node, &#searched)));
            let method = again.map_or(method, |(side, _)| search_again(test.relation, side));
            let result = emitter.apply(&cx, method, &node, &site, &values);
            if statements.is_empty() { result } else { code!({ #statements #result }) }
        })
    }

    fn of_any_kind(&mut self, method: &TokenStream, node: &NodeId, operands: &[Expr]) -> TokenStream {
        let values: Vec<_> = operands.iter().map(|operand| self.value(operand)).collect();
        code!(#method(#node, #(#values),*))
    }

    fn of_texts(&mut self, method: &TokenStream, node: &NodeId, operands: &[Expr]) -> TokenStream {
        let texts = self.texts(node, operands);
        code!(#method(#node, #(#texts),*))
    }

    fn texts(&mut self, node: &NodeId, operands: &[Expr]) -> Vec<TokenStream> {
        operands.iter().map(|operand| self.required("text", node, operand)).collect()
    }

    fn satisfies(&mut self, cx: &TokenStream, node: &TokenStream, operands: &[Expr]) -> TokenStream {
        let [subject, spliced @ Expr { node: Node::Splice(rust), .. }] = operands else {
            return self.unfinished(operands);
        };
        // The inner rule's missing paths are put after this one.
        let path = if let Node::Path(path) = &subject.node { print::full_path(path) } else { None };
        self.outline.leaf(if path.is_some() { Role::Path } else { Role::Operation }, only(path.unwrap_or_default()));
        let (value, rule) = (self.value(subject), self.borrowed(spliced, rust));
        let rule = checked("IsRule", spliced.place, &[rule]);
        let operands = checked("Satisfies", subject.place, &[code!(value), code!(cx.subject_of(applied))]);
        code!({ let (value, applied) = (#value, #rule); #cx.satisfies(#node, #operands, applied) })
    }
}
