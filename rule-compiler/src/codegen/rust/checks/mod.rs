//! The entries of `checks!`. Each is a condition, and code that runs only if that fails.

mod finder;
mod origin;
mod paths;
mod reads;
mod redaction;
mod report;

use finder::Finder;
use origin::{Origin, Scope, Start};
use proc_macro2::TokenStream;
use reads::reads;
pub(super) use redaction::Matched;
use rule_core::language::KindId;
use rule_core::node_table::Role;

use super::literal::null;
use super::{Emitter, NodeId, local};
use crate::lower::size::{LARGEST_PART, size};
use crate::lower::{Assertion, Each, Expr, Node, Test};

use crate::syntax::tree::Connective;

/// An entry of `checks!` that is being emitted.
struct CheckEntry<'f, 'e> {
    node: NodeId,
    assertion: Option<&'e Assertion>,
    /// How many `for`s it has, with those of the entries that it follows.
    loops: usize,
    finder: &'f mut Finder<'e>,
    entered: Loops<'e>,
}

/// The `for`s around the code that is being emitted.
#[derive(Clone, Default)]
struct Loops<'e> {
    scope: Scope<'e>,
    /// For each, a statement that finds its item's path.
    item_paths: Vec<TokenStream>,
    /// For each, a statement that lists the fields that its list reads, if the item has no path.
    lists_read: Vec<TokenStream>,
}

/// Whether the items of the first `available` of an entry's `loops` may be enough to decide its `when`.
fn may_be_decided(when: &Expr, available: usize, loops: usize) -> bool {
    match &when.node {
        Node::Junction(Connective::And | Connective::Or, _) | Node::Not(_) => {
            when.children().into_iter().any(|part| may_be_decided(part, available, loops))
        }
        _ => when.loops_needed(loops) <= available,
    }
}

impl<'c> Emitter<'c> {
    pub fn checks(&mut self, checks: &'c [Expr]) -> TokenStream {
        let finder = &mut Finder::new(self.program);
        self.node(Role::All, String::new(), |emitter, root| {
            let piece = |tree| (emitter.entry(tree, finder, Loops::default()), size(tree).min(LARGEST_PART));
            let pieces = checks.iter().map(piece).collect();
            let all = emitter.joined("tally", pieces, &code!(end(cx, #root)));
            code!(let all = #all; findings.answer(cx, all))
        })
    }

    /// An entry, with those after its `then`. `outer` are the `for`s of the entries that it follows.
    fn entry(&mut self, tree: &'c Expr, finder: &mut Finder<'c>, outer: Loops<'c>) -> TokenStream {
        let (assertion, own_loops) = tree.assertion();
        let chain = std::iter::successors(assertion, |earlier| earlier.next.as_ref()?.assertion().0);
        let title = Vec::from_iter(
            chain.map(|link| if link.is_warning { format!("{} (warning)", link.name) } else { link.name.clone() }),
        );
        let name = assertion.map(|assertion| assertion.name.clone()).unwrap_or_default();
        self.worded_node(Role::Check, [title.join(", then "), String::new(), name], |emitter, node| {
            let selection = (own_loops > 0 && emitter.loops.is_empty())
                .then(|| code!(let selection = &<__rule::Selection as ::core::default::Default>::default();));
            let matched = assertion.map(|assertion| Matched::new(emitter.program, assertion)).unwrap_or_default();
            let earlier = std::mem::replace(&mut emitter.matched, matched);
            let mut entry = CheckEntry {
                node: node.clone(),
                assertion,
                loops: emitter.loops.len() + own_loops,
                finder,
                entered: outer,
            };
            let holds = emitter.check(tree, &mut entry);
            emitter.matched = earlier;
            let holds = code!({ #selection cx.name(#node, #holds) });
            if assertion.is_some_and(|assertion| assertion.is_warning) { code!(cx.forgiven(#holds)) } else { holds }
        })
    }

    /// `node`, paired with the list for inner findings if `expr` applies other checks.
    pub fn with_findings(&self, expr: &Expr, node: &NodeId) -> TokenStream {
        if self.nested == Some(expr.id) { code!((#node, __rule::Some(&inner))) } else { code!((#node, __rule::None)) }
    }

    /// A `for` or the assertion, which reports its own failure.
    fn check(&mut self, tree: &'c Expr, entry: &mut CheckEntry<'_, 'c>) -> TokenStream {
        match &tree.node {
            Node::Quantified(_, each) => self.check_each(each, entry),
            Node::Assertion(assertion) => self.assertion(assertion, entry),
            _ => self.value(tree),
        }
    }

    fn check_each(&mut self, each @ Each { list, body, .. }: &'c Each, entry: &mut CheckEntry<'_, 'c>) -> TokenStream {
        let (level, node, stored) =
            (self.loops.len(), entry.node.clone(), entry.finder.items(list, &entry.entered.scope));
        let (place, path) = (local("place", level), local("path", level));
        let (found, is_always_found) = self.item_path(entry.finder, &stored, level);
        let list_read = (!is_always_found).then(|| {
            let fields = self.list_fields(&reads(entry.finder, list, &entry.entered.scope, false));
            code!(if #path.is_none() { #fields })
        });
        entry.entered.item_paths.push(code!(let #path = #found; let _ = &#path;));
        entry.entered.lists_read.push(list_read.unwrap_or_default());
        entry.entered.scope.items.push(Some(stored.limited(Origin::at(Start::Item(level)))));
        entry.entered.scope.available += 1;
        let items = self.items(&node, each);
        let (item, body) = self.traced_item(each, Some(&place), |emitter| emitter.check(body, entry));
        entry.entered.scope.available -= 1;
        entry.entered.scope.items.pop();
        entry.entered.lists_read.pop();
        entry.entered.item_paths.pop();

        let each = |items| code!(cx.check_each((#node, #item, &findings, selection), #items, #body));
        let when = entry.assertion.and_then(|assertion| assertion.when.as_ref());
        let holds = match when.filter(|when| may_be_decided(when, level, entry.loops)) {
            None => each(items),
            Some(when) => {
                let (each, early_when) = (each(code!(items)), self.early_when(when, entry.loops));
                code!({
                    let items = #items;
                    let is_missing = cx.lacks(#node, &items);
                    cx.unless_inapplicable(is_missing, #each, #early_when)
                })
            }
        };
        let report = self.report(entry, Some(list), false, &code!(findings.add(finding);));
        code!({ let holds = #holds; #report holds })
    }

    /// Two arguments: whether `when` needs no inner loop's item, and a closure for the tests in it that need none.
    fn early_when(&mut self, when: &Expr, loops: usize) -> TokenStream {
        let available = self.loops.len();
        let is_whole = when.loops_needed(loops) <= available;
        self.node(Role::Reached, "when".into(), |emitter, node| {
            let applies = emitter.among_loops(available, loops, |emitter| emitter.without_items(when, available));
            code!(#is_whole, #[inline(always)] |cx| cx.name(#node, #applies))
        })
    }

    /// `condition`, in which each test that needs the item of a loop after the first `available` is unknown.
    fn without_items(&mut self, condition: &Expr, available: usize) -> TokenStream {
        match &condition.node {
            _ if condition.loops_needed(self.loops.len()) <= available => self.condition(condition),
            Node::Not(inner) => {
                let inner = self.without_items(inner, available);
                code!(cx.opposite(#inner))
            }
            Node::Junction(connective @ (Connective::And | Connective::Or), parts) => {
                let pieces =
                    parts.iter().map(|part| (self.without_items(part, available), size(part).min(LARGEST_PART)));
                let pieces = pieces.collect();
                let start = if *connective == Connective::And { "all" } else { "any" };
                self.joined(start, pieces, &code!(result(cx)))
            }
            _ => null(KindId::Boolean),
        }
    }

    fn assertion(&mut self, assertion: &'c Assertion, entry: &mut CheckEntry<'_, 'c>) -> TokenStream {
        let Assertion { when, condition, blamed, message, next, .. } = assertion;
        let applies = when.as_ref().map(|when| {
            self.node(Role::Named, "when".into(), |emitter, node| {
                let when = emitter.condition(when);
                code!(cx.name(#node, #when))
            })
        });
        // An entry that has a message reports only that, and not the failures of the checks that it applies.
        let applied_at = match (&condition.node, condition.node.application()) {
            _ if message.is_some() => None,
            (Node::Splice(_), _) => {
                Some(Vec::from_iter((0..self.program.subjects.len()).map(|index| Some(Origin::of_subject(index)))))
            }
            (Node::Test(Test { negated: true, .. }), _) | (_, None) => None,
            (_, Some((_, arguments))) => Some(
                arguments.iter().map(|argument| entry.finder.origin(argument, &entry.entered.scope, true)).collect(),
            ),
        };
        self.nested = applied_at.as_ref().map(|_| condition.id);
        let holds = self.condition(condition);
        self.nested = None;
        let inner = applied_at.as_ref().map(|_| code!(let inner = findings.inner();));
        let keep = match applied_at {
            // After `at`, the inner failures get this entry's fields in the place of theirs.
            Some(origins) => {
                let paths = origins.iter().filter(|_| blamed.is_empty()).map(|origin| self.path_parts(origin.as_ref()));
                code!(findings.add_nested(finding, &inner, applies, &[#(#paths),*]);)
            }
            None => code!(findings.add(finding);),
        };
        let hide_items = self.hide_selected_items();
        let holds = match applies {
            Some(applies) => code! {
                let (applies, mut either) = (#applies, cx.any());
                #hide_items
                let _ = either.add(cx, cx.opposite(::core::clone::Clone::clone(&applies))) && either.add(cx, #holds);
                let holds = either.result(cx);
            },
            None if inner.is_none() => code!(let holds = #holds;),
            None => code!(let (applies, holds) = (cx.boolean(true), #holds);),
        };
        let report = self.report(entry, None, inner.is_some(), &keep);
        let Some(next) = next else { return code!({ #inner #holds #report holds }) };
        let next = self.entry(next, entry.finder, entry.entered.clone());
        let and_applies = when.as_ref().map(|_| code!(&&cx.branch(&applies) != __rule::Some(false)));
        code!({
            #inner #holds
            let (goes_on, mut both) = (cx.branch(&holds) == __rule::Some(true) #and_applies, cx.all());
            #report
            let _ = both.add(cx, holds) && goes_on && both.add(cx, #next);
            both.result(cx)
        })
    }
}
