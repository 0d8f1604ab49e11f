//! Conditions, and `and`, `or`, `xor` and `not` over them.

use proc_macro2::{Literal, TokenStream};
use rule_core::language::{KindId, Requirement};
use rule_core::node_table::Role;

use super::Emitter;
use super::literal::{null, table};
use super::parts::{CALL_SIZE, Piece, in_parts};
use crate::codegen::name;
use crate::codegen::optimize::{self, Column, Run};
use crate::lower::size::{LARGEST_PART, size};
use crate::lower::{Expr, Node};
use crate::syntax::print::Style;
use crate::syntax::tree::Connective;

impl Emitter<'_> {
    /// Code whose type is a boolean `Value`, and which a trace shows.
    pub fn condition(&mut self, expr: &Expr) -> TokenStream {
        let (node, code) = (self.node_table.next_index(), self.bare_condition(expr));
        if self.can_remain() && self.loops.is_empty() {
            self.node_table.note_source(node, expr);
        }
        code
    }

    fn bare_condition(&mut self, expr: &Expr) -> TokenStream {
        match &expr.node {
            Node::Junction(..) | Node::Optional(..) | Node::Not(_) => self.value(expr),
            Node::Invalid(_) | Node::Test(_) | Node::Quantified(..) => self.value(expr),
            Node::Reference { definition, .. } if self.program.definitions[*definition].head.is_sentence() => {
                self.value(expr)
            }
            _ => self.node(Role::Test, Style::Brief.print(expr), |emitter, node| {
                let value = if let Node::Null = expr.node { null(KindId::Boolean) } else { emitter.value(expr) };
                let value = emitter.checked(Requirement::Condition, &emitter.site(expr), &[value]);
                code!(cx.condition(#node, #value))
            }),
        }
    }

    pub fn not(&mut self, inner: &Expr) -> TokenStream {
        self.node(Role::Not, String::new(), |emitter, node| {
            let condition = emitter.condition(inner);
            code!(cx.not(#node, #condition))
        })
    }

    pub fn optional(&mut self, expr: &Expr, parts: &[Expr]) -> TokenStream {
        self.node(Role::Named, Style::Brief.print(expr), |emitter, node| {
            let required = emitter.condition(&parts[0]);
            let optional = parts[1..].iter().map(|part| {
                emitter.node(Role::Named, "optional".into(), |emitter, node| {
                    let condition = emitter.condition(part);
                    code!(cx.optional(#node, |cx| #condition);)
                })
            });
            let optional: Vec<_> = optional.collect();
            code!({ let required = #required; #(#optional)* cx.name(#node, required) })
        })
    }

    pub fn junction(&mut self, connective: Connective, parts: &[Expr]) -> TokenStream {
        let (role, start) = match connective {
            Connective::And => (Role::All, "all"),
            Connective::Or => (Role::Any, "any"),
            Connective::Xor => (Role::Xor, "xor"),
        };
        self.node(role, String::new(), |emitter, node| {
            let runs = if connective == Connective::Or { optimize::runs(parts) } else { Vec::new() };
            let (mut pieces, mut done) = (Vec::new(), 0);
            for run in runs {
                pieces.extend(emitter.pieces(&parts[done..run.branches.start]));
                pieces.push((emitter.indexed(&run, &parts[run.branches.clone()]), CALL_SIZE));
                done = run.branches.end;
            }
            pieces.extend(emitter.pieces(&parts[done..]));
            emitter.joined(start, pieces, &code!(end(cx, #node)))
        })
    }

    fn pieces(&mut self, parts: &[Expr]) -> Vec<Piece> {
        parts.iter().map(|part| (self.condition(part), size(part).min(LARGEST_PART))).collect()
    }

    /// Joins the pieces in the junction that the method `start` gives, and ends it with the method call `finish`.
    pub fn joined(&self, start: &str, pieces: Vec<Piece>, finish: &TokenStream) -> TokenStream {
        let join = |pieces: &[Piece], finish: &TokenStream| {
            let (start, conditions) = (name(start), pieces.iter().map(|piece| &piece.0));
            code!({ let mut junction = cx.#start(); let _ = #(junction.add(cx, #conditions))&&*; junction.#finish })
        };
        join(&in_parts(pieces, |group| self.part(&join(group, &code!(result(cx))))), finish)
    }

    /// Decides `branches` by look-up where that is possible, and else one by one.
    fn indexed(&mut self, run: &Run<'_>, branches: &[Expr]) -> TokenStream {
        let cx = if run.two_valued { code!(cx.two_valued()) } else { code!(cx) };
        let mut groups = Vec::new();
        for columns in &run.groups {
            let fields = columns.iter().map(|column| self.accepting(column));
            groups.push(code!(#cx.indexed([#(#fields),*])));
        }
        let outer = std::mem::replace(&mut self.is_fallback, true);
        let pieces = self.pieces(branches);
        let in_turn = self.part(&self.joined("any", pieces, &code!(result(cx))));
        self.is_fallback = outer;
        code!(match cx.any_indexed([#(#groups),*]) { __rule::Some(found) => found, __rule::None => #in_turn })
    }

    fn accepting(&mut self, column: &Column<'_>) -> TokenStream {
        let (value, texts) = (self.read_ahead(column.path), &column.texts);
        let (values, names) = (table(&column.values), table(&column.names));
        let (starts, postings) = (Literal::byte_string(&column.starts), Literal::byte_string(&column.postings));
        code!({
            let cx = cx.untraced();
            cx.accepting(#value, &__rule::Column {
                values: #values, names: #names, texts: &[#(#texts),*], starts: #starts, postings: #postings
            })
        })
    }
}
