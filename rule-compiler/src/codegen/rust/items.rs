//! Quantifiers, filters and `for`, whose bodies run for each item.

use proc_macro2::TokenStream;
use rule_core::node_table::Role;

use super::node_table::NodeId;
use super::{Emitter, local};
use crate::codegen::optimize;
use crate::lower::{Each, Expr, Node, Path, Root};
use crate::syntax::print::{Level, Style, suffix};
use crate::syntax::tree::Quantifier;

/// A `where` or `for` whose body is being emitted.
pub struct Loop {
    /// The line of its item, if traces list its items.
    line: Option<usize>,
    /// Statements to run for each item, before the body.
    pub prelude: TokenStream,
}

/// Whether `expr` can be evaluated once more, to show it in a trace, without a call, the clock or a named value.
fn is_plain(expr: &Expr) -> bool {
    let is_simple = expr.node.is_literal()
        || matches!(
            expr.node,
            Node::Path(_) | Node::Arithmetic(..) | Node::Negate(_) | Node::Scaled(..) | Node::Fallback(_)
        );
    is_simple && expr.children().into_iter().all(is_plain)
}

impl Emitter<'_> {
    pub fn quantified(&mut self, expr: &Expr, quantifier: Quantifier, each: &Each) -> TokenStream {
        self.node(Role::Quantifier, Style::Brief.print(expr), |emitter, node| {
            let items = emitter.items(node, &each.list);
            let (item, condition) =
                emitter.listed(&each.list, &TokenStream::new(), |emitter| emitter.condition(&each.body));
            let (cx, junction) = match quantifier {
                Quantifier::Any => (code!(cx), code!(cx.any())),
                Quantifier::All => (code!(cx), code!(cx.all())),
                Quantifier::None => (code!(cx.negated()), code!(cx.any())),
            };
            code!(#cx.quantify((#node, #item), #junction, #items, #condition))
        })
    }

    /// The node for an item of `list` in a trace, and the closure that runs `body` for it.
    pub fn listed(
        &mut self,
        list: &Expr,
        more_parameters: &TokenStream,
        body: impl FnOnce(&mut Self) -> TokenStream,
    ) -> (NodeId, TokenStream) {
        let (stored, outer) = self.stored(list);
        let item = self.node_table.next_line();
        let line = (!self.node_table.is_hidden).then_some(item);
        let closure = self.node(Role::Item, stored, |emitter, _| {
            if let (Some(line), Some(outer)) = (line, outer) {
                emitter.node_table.link(line, emitter.loops[outer].line);
            }
            emitter.of_item(line, more_parameters, body)
        });
        (NodeId::usize_unsuffixed(item), closure)
    }

    /// The path at which a list's items are stored, before any filter, and the outer item that it goes on from.
    fn stored(&self, list: &Expr) -> (String, Option<usize>) {
        match &list.node {
            Node::Filter(each) => self.stored(&each.list),
            Node::Reference { definition, written } => match &self.program.definitions[*definition].value {
                value @ Expr { node: Node::Filter(_) | Node::Path(_) | Node::Reference { .. }, .. } => {
                    self.stored(value)
                }
                _ => (written.clone(), None),
            },
            Node::Path(Path { root: Root::Item(level), steps, .. }) => (suffix(steps), Some(*level)),
            // An index counts the items that a filter has left.
            Node::Path(path @ Path { root: Root::Value(value), steps, .. }) if !path.has_index() => {
                let (owner, outer) = self.stored(value);
                (owner + &suffix(steps), outer)
            }
            _ => (Style::Brief.at(Level::Atom, list), None),
        }
    }

    pub fn filter(&mut self, expr: &Expr, Each { list, body, .. }: &Each) -> TokenStream {
        self.operation(expr, |emitter, node| {
            let items = emitter.items(node, list);
            let condition = emitter.of_unseen_item(|emitter| {
                let reads = emitter.early_reads(body);
                let condition = emitter.condition(body);
                code!(#reads #condition)
            });
            code!(cx.filter(#items, #condition))
        })
    }

    pub fn mapped(&mut self, expr: &Expr, Each { list, body, .. }: &Each) -> TokenStream {
        self.operation(expr, |emitter, node| {
            let (items, is_plain) = (emitter.items(node, list), is_plain(body));
            let value = emitter.of_unseen_item(|emitter| emitter.value(body));
            code!(cx.map::<#is_plain, _, _, _, _>(#items, #value))
        })
    }

    /// Statements that read some fields of a filter's condition before all else.
    fn early_reads(&mut self, condition: &Expr) -> TokenStream {
        let mut reads = TokenStream::new();
        for (number, path) in optimize::early_reads(condition).into_iter().enumerate() {
            let (name, value) = (local("early", number), self.ahead(path));
            reads.extend(code!(let #name = #value;));
            self.read_early.insert(path.id, code!(#name));
        }
        reads
    }

    /// The closure that runs `body` for one item.
    fn of_item(
        &mut self,
        line: Option<usize>,
        more_parameters: &TokenStream,
        body: impl FnOnce(&mut Self) -> TokenStream,
    ) -> TokenStream {
        let item = local("item", self.loops.len());
        self.loops.push(Loop { line, prelude: TokenStream::new() });
        let outer = std::mem::replace(&mut self.repeats, self.loops.len());
        let body = body(self);
        let prelude = self.loops.pop().map(|own| own.prelude);
        self.repeats = outer;
        code!(#[inline(always)] |cx, #item, #more_parameters| { #prelude #body })
    }

    /// The same, for a body that traces leave out.
    pub fn of_unseen_item(&mut self, body: impl FnOnce(&mut Self) -> TokenStream) -> TokenStream {
        self.lazy(|emitter| emitter.hidden(|emitter| emitter.of_item(None, &TokenStream::new(), body)))
    }

    /// Emits code that was written inside this many `loops`, where only the first `at_hand` have an item.
    pub fn among_loops(
        &mut self,
        at_hand: usize,
        loops: usize,
        emit: impl FnOnce(&mut Self) -> TokenStream,
    ) -> TokenStream {
        let (others, repeats) = (self.loops.split_off(at_hand), self.repeats);
        self.loops.resize_with(loops, || Loop { line: None, prelude: TokenStream::new() });
        self.repeats = repeats.min(at_hand);
        let code = emit(self);
        self.loops.truncate(at_hand);
        self.loops.extend(others);
        self.repeats = repeats;
        code
    }

    /// Whether `expr` would be evaluated for many items, and come to the same for each. Checks that bring in their
    /// failures must do that for each.
    pub fn is_constant(&self, expr: &Expr) -> bool {
        self.repeats > 0 && self.bringing != Some(expr.id) && expr.loops_needed(self.loops.len()) < self.repeats
    }

    /// What `emit` makes of `expr`, which is evaluated for the first of those items and kept for the others.
    pub fn kept(&mut self, expr: &Expr, emit: impl FnOnce(&mut Self) -> TokenStream) -> TokenStream {
        let needed = expr.loops_needed(self.loops.len());
        let outer = std::mem::replace(&mut self.repeats, needed);
        let value = emit(self);
        self.repeats = outer;
        let memo = self.slot(needed, &code!(cx.memo()));
        code!(#memo.reuse(cx, #[inline(always)] |cx| #value))
    }
}
