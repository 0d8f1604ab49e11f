//! The code of a result, or of a part of one. It gives an `Option` of its slot's type, which is `None` after a failure.

use proc_macro2::{Ident, TokenStream};
use rule_core::node_table::Role;

use super::literals;
use super::slots::{built_from, opened, whole};
use crate::codegen::Bound;
use crate::codegen::rust::node_table::only;
use crate::codegen::rust::{Emitter, Site, locals};
use crate::input::Rust;
use crate::lower::{Expr, Link, Node, Part};
use crate::syntax::print::Style;
use crate::syntax::tree::{self, Literal, Operand};

/// An `Option` of what `build` makes of the `Option`s that `values` give. It stops at the first `None`.
pub fn built(build: &Ident, values: &[TokenStream]) -> TokenStream {
    let names = locals("given", 0..values.len());
    code!(if true #(&& let __rule::Some(#names) = #values)* { __rule::Some(#build(#(#names),*)) } else { __rule::None })
}

/// What the step of a part starts with in a trace, such as `cents: `.
pub fn label(part: &Part) -> String {
    let names = part.0.iter().filter_map(|link| match link {
        Link::Field(constructor, index) => Some(&constructor.fields[*index]).filter(|field| !field.is_position()),
        Link::Item => None,
    });
    names.map(|name| format!("{}: ", name.text)).collect()
}

impl Emitter<'_> {
    /// `expr` as this `part` of a result of the type `output`.
    pub fn result_part(&mut self, expr: &Expr, part: &Part, output: &TokenStream) -> TokenStream {
        let slot = self.results.of(part, expr.place);
        match &expr.node {
            _ if !part.is_built(expr, output) => {
                let (literal, written) = (expr.literal(), Style::Source.print(expr));
                let code = self.converted((slot, &label(part)), literal.as_ref(), Some(expr), &written);
                self.results.convert_for(slot, expr.place);
                if literal.is_some() || matches!(expr.node, Node::Null) {
                    self.results.literals.push((
                        slot,
                        Operand { value: tree::Node::Null.at(expr.place), literal },
                        written,
                    ));
                }
                code
            }
            Node::Built(constructor, values) => {
                let variant =
                    (!part.is_struct(constructor, output)).then(|| self.variant_step(&constructor.path, part));
                let (_, build) = self.results.fields(slot, constructor);
                let field = |(index, value)| {
                    self.result_part(value, &part.then(Link::Field(constructor.clone(), index)), output)
                };
                let built = built(&build, &Vec::from_iter(values.iter().enumerate().map(field)));
                code!({ #variant #built })
            }
            Node::List(items) => {
                let ((item, build), part) = (self.results.items(slot, expr.place), part.then(Link::Item));
                let (item, items) = (whole(item), items.iter().map(|item| self.result_part(item, &part, output)));
                code!(#item.each([#(#items),*]).map(#build))
            }
            Node::If(parts) => {
                let condition = self.condition(&parts[0]);
                let [chosen, otherwise] = [1, 2].map(|index| self.result_part(&parts[index], part, output));
                let (slot, node) =
                    (whole(slot), self.node_table.leaf(Role::Reached, only(label(part) + &Style::Source.print(expr))));
                code!({
                    let condition = #condition;
                    match giving.branch(cx, &condition) {
                        __rule::Some(true) => #chosen,
                        __rule::Some(false) => #otherwise,
                        __rule::None => {
                            use __rule::Unwrapped as _;
                            #slot.undecided(cx, giving, #node, condition, #slot.null())
                        }
                    }
                })
            }
            Node::Variant(path) => {
                // A variant may be what a newtype wraps. A name in capitals may be the newtype's own constant.
                let is_variant = path.last_name().contains(char::is_lowercase);
                if is_variant {
                    self.results.convert_for(slot, expr.place);
                }
                let slot = if is_variant { opened(slot) } else { whole(slot) };
                let (variant, built) =
                    (self.variant_step(path, part), built_from(&slot, path.tokens.clone(), expr.place));
                code!({ #variant __rule::Some(#built) })
            }
            _ => code!(mistake),
        }
    }

    /// A statement that records in the trace that `part` is the variant at `path`.
    fn variant_step(&mut self, path: &Rust, part: &Part) -> TokenStream {
        let (node, name) = (self.node_table.leaf(Role::Reached, only(label(part) + &path.written)), path.last_name());
        code!(giving.variant(cx, #node, #name);)
    }

    /// A `literal`, or else a `formula`, that is converted for `slot`. Its step has `label` and then the text
    /// `written`.
    pub fn converted(
        &mut self,
        (slot, label): (usize, &str),
        literal: Option<&Literal>,
        formula: Option<&Expr>,
        written: &str,
    ) -> TokenStream {
        self.node(Role::Reached, [label, written].concat(), |emitter, node| {
            if let Some(literal) = literal {
                return literals::written(slot, literal, node);
            }
            let result = opened(slot);
            let Some(value) = formula.filter(|value| !matches!(value.node, Node::Null)) else {
                return code!(#result.nothing(cx, giving, #node));
            };
            let (computed, wanted) = (emitter.value(value), code!(#result.wanted()));
            if let Some(arguments) = emitter.chosen_text(value, &computed, &wanted) {
                return code!(#result.chosen(cx, giving, #node, #arguments));
            }
            let site = emitter.result_site(value, slot);
            let operands = emitter.checked(Bound::Becomes, &site, &[computed, wanted]);
            code!(#result.computed(cx, giving, #node, #operands))
        })
    }

    /// Where to report that `formula` does not fit `slot`.
    ///
    /// In a file each site has a guard, which costs as much as the formula. So formulas of one type share the first's.
    fn result_site(&mut self, formula: &Expr, slot: usize) -> Site {
        let site = self.uncovered_site(formula);
        match self.constraints.operands_of(formula).last() {
            Some(&operand) if formula.place.position.is_some() && self.constraints.covers(formula) => {
                self.results.sites.entry((slot, operand)).or_insert(site).clone()
            }
            _ => site,
        }
    }
}
