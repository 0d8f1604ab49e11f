//! Quantifiers and filters, whose conditions run for each item.

use proc_macro2::TokenStream;
use rule_core::outline::Role;

use super::operator::ITEMS;
use super::{Emitter, local};
use crate::ast::{Expr, Node, Path, Quantifier, Root, Step};
use crate::optimize;
use crate::print::{Level, Style};

/// The steps of a path as they follow its root.
fn suffix(steps: &[Step]) -> String {
    Style::Brief.steps("it".into(), steps).split_off("it".len())
}

impl Emitter<'_> {
    pub(super) fn quantified(
        &mut self,
        expr: &Expr,
        quantifier: Quantifier,
        [list, condition]: &[Expr; 2],
    ) -> TokenStream {
        self.node(Role::Quantifier, Style::Brief.print(expr), |emitter, node| {
            let items = emitter.unary(ITEMS, node, list);
            let (stored, is_in_item) = emitter.stored(list);
            let line = (!emitter.outline.is_hidden).then(|| emitter.outline.next_line());
            emitter.node(Role::Item, stored, |emitter, item| {
                if let Some(line) = line.filter(|_| is_in_item) {
                    emitter.outline.link(line, emitter.lists.last().copied().flatten());
                }
                let condition = emitter.of_item(line, condition, &[]);
                let (cx, junction) = match quantifier {
                    Quantifier::Any => (code!(cx), code!(cx.any())),
                    Quantifier::All => (code!(cx), code!(cx.all())),
                    Quantifier::None => (code!(cx.negated()), code!(cx.any())),
                };
                code!(#cx.quantify((#node, #item), #junction, #items, #condition))
            })
        })
    }

    /// The path at which a list's items are stored, before any filter, and whether it goes on from an outer item.
    fn stored(&self, list: &Expr) -> (String, bool) {
        let is_field = |step: &Step| matches!(step, Step::Field(_));
        match &list.node {
            Node::Filter(parts) => self.stored(&parts[0]),
            Node::Reference { definition, written } => match &self.checked.program.definitions[*definition].value {
                value @ Expr { node: Node::Filter(_) | Node::Path(_) | Node::Reference { .. }, .. } => {
                    self.stored(value)
                }
                _ => (written.clone(), false),
            },
            Node::Path(Path { root: Root::Item, steps, .. }) => (suffix(steps), true),
            // An index counts the items that a filter has left.
            Node::Path(Path { root: Root::Value(value), steps, .. }) if steps.iter().all(is_field) => {
                let (owner, is_in_item) = self.stored(value);
                (owner + &suffix(steps), is_in_item)
            }
            _ => (Style::Brief.at(Level::Atom, list), false),
        }
    }

    pub(super) fn filter(&mut self, expr: &Expr, [list, condition]: &[Expr; 2]) -> TokenStream {
        self.operation(expr, |emitter, node| {
            let items = emitter.unary(ITEMS, node, list);
            let early = optimize::early_reads(condition);
            let condition = emitter.lazy(|emitter| emitter.hidden(|emitter| emitter.of_item(None, condition, &early)));
            code!(cx.filter(#items, #condition))
        })
    }

    /// The closure of a `where`, which reads the paths `early` before all else.
    fn of_item(&mut self, line: Option<usize>, condition: &Expr, early: &[&Expr]) -> TokenStream {
        self.lists.push(line);
        let was_repeated = std::mem::replace(&mut self.is_repeated, true);
        let mut reads = TokenStream::new();
        for (number, path) in early.iter().enumerate() {
            let (name, value) = (local("early", number), self.value(path));
            reads.extend(code!(let #name = #value;));
            self.read_early.insert(std::ptr::from_ref(*path), name);
        }
        let condition = self.condition(condition);
        self.lists.pop();
        self.is_repeated = was_repeated;
        code!(#[inline(always)] |cx, item| { #reads #condition })
    }

    /// `expr`, which is evaluated for the first item and kept for the others.
    pub(super) fn kept(&mut self, expr: &Expr) -> TokenStream {
        self.is_repeated = false;
        let value = self.value(expr);
        self.is_repeated = true;
        let memo = self.slot(&code!(cx.memo()));
        code!(#memo.reuse(cx, #[inline(always)] |cx| #value))
    }
}
