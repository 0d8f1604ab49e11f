//! Quantifiers, filters and `for`, whose bodies run for each item.

use proc_macro2::{Ident, TokenStream};
use rule_core::language::Requirement;
use rule_core::node_table::Role;

use super::{Emitter, NodeId, local};
use crate::codegen::optimize;
use crate::lower::{Each, Expr, Node, Path, Root};
use crate::syntax::print::{Level, Style, suffix};
use crate::syntax::tree::Quantifier;

/// A `where` or `for` whose body is being emitted.
pub struct Loop {
    /// The node of its item, if traces list its items.
    item_node: Option<usize>,
    /// Statements to run for each item, before the body.
    pub prelude: TokenStream,
    /// Whether the item's position or key has a name.
    pub has_position: bool,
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
            let items = emitter.items(node, each);
            let (item, condition) = emitter.traced_item(each, None, |emitter| emitter.condition(&each.body));
            let cx = if quantifier == Quantifier::None { code!(cx.negated()) } else { code!(cx) };
            let junction = if quantifier == Quantifier::All { code!(cx.all()) } else { code!(cx.any()) };
            code!(#cx.quantify((#node, #item), #junction, #items, #condition))
        })
    }

    /// The items of a loop. If their positions or keys have a name, each item is paired with its own.
    pub fn items(&mut self, node: &NodeId, each: &Each) -> TokenStream {
        if each.position.is_none() || each.numbered().id != each.list.id {
            return self.items_of(node, &each.list);
        }
        let list = self.operand(Requirement::Numbered, &each.list);
        code!(cx.numbered(#node, #list))
    }

    /// The node for an item of a loop in a trace, and the closure that runs `body` for it.
    pub fn traced_item(
        &mut self,
        each: &Each,
        parameter: Option<&Ident>,
        body: impl FnOnce(&mut Self) -> TokenStream,
    ) -> (NodeId, TokenStream) {
        let (stored, outer) = self.stored(&each.list);
        let item = self.node_table.next_index();
        let item_node = (!self.node_table.is_hidden).then_some(item);
        let closure = self.node(Role::Item, stored, |emitter, _| {
            if let (Some(item_node), Some(outer)) = (item_node, outer) {
                emitter.node_table.link(item_node, emitter.loops[outer].item_node);
            }
            emitter.item_closure(each, item_node, parameter, body)
        });
        (NodeId::usize_unsuffixed(item), closure)
    }

    /// The path at which a list's items are stored, before any filter, and the outer loop whose item it starts at.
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

    pub fn filter(&mut self, expr: &Expr, each @ Each { body, .. }: &Each) -> TokenStream {
        self.operation(expr, |emitter, node| {
            let items = emitter.items(node, each);
            let condition = emitter.untraced_item(each, None, |emitter| {
                let reads = emitter.early_reads(body);
                let condition = emitter.condition(body);
                code!(#reads #condition)
            });
            code!(cx.filter(#items, #condition))
        })
    }

    pub fn mapped(&mut self, expr: &Expr, each @ Each { body, .. }: &Each) -> TokenStream {
        self.operation(expr, |emitter, node| {
            let (items, is_plain) = (emitter.items(node, each), is_plain(body));
            let value = emitter.untraced_item(each, None, |emitter| emitter.value(body));
            code!(cx.map::<#is_plain, _, _, _, _>(#items, #value))
        })
    }

    /// Statements that read some fields of a filter's condition before all else.
    fn early_reads(&mut self, condition: &Expr) -> TokenStream {
        let mut reads = TokenStream::new();
        for (number, path) in optimize::early_reads(condition).into_iter().enumerate() {
            let (name, value) = (local("early", number), self.read_ahead(path));
            reads.extend(code!(let #name = #value;));
            self.read_early.insert(path.id, code!(#name));
        }
        reads
    }

    /// The closure that runs `body` for one item. It takes `parameter` after the item.
    fn item_closure(
        &mut self,
        each: &Each,
        item_node: Option<usize>,
        parameter: Option<&Ident>,
        body: impl FnOnce(&mut Self) -> TokenStream,
    ) -> TokenStream {
        let item = local("item", self.loops.len());
        let position = each.position.as_ref().map(|_| local("position", self.loops.len()));
        let prelude = position
            .iter()
            .map(|position| code!(let (#position, #item) = cx.unpaired(#item); let _ = (&#position, &#item);));
        self.loops.push(Loop { item_node, prelude: prelude.collect(), has_position: position.is_some() });
        let outer = std::mem::replace(&mut self.repeats, self.loops.len());
        let body = body(self);
        let prelude = self.loops.pop().map(|ended| ended.prelude);
        self.repeats = outer;
        code!(#[inline(always)] |cx, #item, #parameter| { #prelude #body })
    }

    /// [`Self::item_closure`], for a body that traces leave out. The loop's level ends the name of `parameter`.
    pub fn untraced_item(
        &mut self,
        each: &Each,
        parameter: Option<&str>,
        body: impl FnOnce(&mut Self) -> TokenStream,
    ) -> TokenStream {
        let parameter = parameter.map(|name| local(name, self.loops.len()));
        self.lazy(|emitter| emitter.hidden(|emitter| emitter.item_closure(each, None, parameter.as_ref(), body)))
    }

    /// Emits code that was written inside `loops` loops, of which only the first `available` have an item.
    pub fn among_loops(
        &mut self,
        available: usize,
        loops: usize,
        emit: impl FnOnce(&mut Self) -> TokenStream,
    ) -> TokenStream {
        let (others, repeats) = (self.loops.split_off(available), self.repeats);
        self.loops.resize_with(loops, || Loop { item_node: None, prelude: TokenStream::new(), has_position: false });
        self.repeats = repeats.min(available);
        let code = emit(self);
        self.loops.truncate(available);
        self.loops.extend(others);
        self.repeats = repeats;
        code
    }

    /// Whether `expr` would be evaluated for many items, with the same result for each. Nested checks never count,
    /// as they must report their failures for each item.
    pub fn is_invariant(&self, expr: &Expr) -> bool {
        self.repeats > 0 && self.nested != Some(expr.id) && expr.loops_needed(self.loops.len()) < self.repeats
    }

    /// The code that `emit` gives for `expr`, evaluated for the first item and reused for the others.
    pub fn memoized(&mut self, expr: &Expr, emit: impl FnOnce(&mut Self) -> TokenStream) -> TokenStream {
        let needed = expr.loops_needed(self.loops.len());
        let outer = std::mem::replace(&mut self.repeats, needed);
        let value = emit(self);
        self.repeats = outer;
        let memo = self.slot(needed, &code!(cx.memo()));
        code!(#memo.reuse(cx, #[inline(always)] |cx| #value))
    }
}
