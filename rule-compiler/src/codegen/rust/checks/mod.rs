//! The entries of `checks!`. Each is a condition, and code that runs only if that fails.

mod finder;
mod origin;
mod paths;
mod reads;
mod redaction;

use finder::Finder;
use origin::{Origin, Scope, Start};
use proc_macro2::TokenStream;
use reads::{Read, reads};
pub(super) use redaction::Matched;
use rule_core::language::{KindId, Relation};
use rule_core::node_table::Role;

use super::literal::null;
use super::{Emitter, NodeId, local};
use crate::lower::size::{LARGEST_PART, size};
use crate::lower::{Assertion, Check, Each, Expr, Node, Test};
use crate::syntax::print::Style;
use crate::syntax::tree::Connective;

/// An entry of `checks!` that is being emitted.
struct CheckEntry<'f, 'e> {
    name: String,
    node: NodeId,
    assertion: Option<&'e Assertion>,
    /// How many `for`s it has.
    loops: usize,
    finder: &'f mut Finder<'e>,
    /// The `for`s so far.
    scope: Scope<'e>,
    /// For each `for` so far, a statement that finds its item's path.
    item_paths: Vec<TokenStream>,
    /// For each `for` so far, a statement that lists the fields that its list reads, if the item has no path.
    lists_read: Vec<TokenStream>,
}

/// The assertion of an entry, and the number of `for`s around it.
fn assertion(tree: &Expr, loops: usize) -> (Option<&Assertion>, usize) {
    match &tree.node {
        Node::Quantified(_, each) => assertion(&each.body, loops + 1),
        Node::Assertion(assertion) => (Some(assertion), loops),
        _ => (None, loops),
    }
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
    pub fn checks(&mut self, checks: &'c [Check]) -> TokenStream {
        let finder = &mut Finder::new(self.program);
        self.node(Role::All, String::new(), |emitter, root| {
            let piece = |(number, Check { name, tree }): (usize, &'c Check)| {
                let name = name.clone().unwrap_or_else(|| format!("check {}", number + 1));
                let code = emitter.node(Role::Named, name.clone(), |emitter, node| {
                    let (assertion, loops) = assertion(tree, 0);
                    let (scope, item_paths, lists_read) = Default::default();
                    let mut entry = CheckEntry {
                        name,
                        node: node.clone(),
                        assertion,
                        loops,
                        finder,
                        scope,
                        item_paths,
                        lists_read,
                    };
                    emitter.matched =
                        assertion.map(|assertion| Matched::new(emitter.program, assertion)).unwrap_or_default();
                    let holds = emitter.check(tree, &mut entry);
                    let selection = (loops > 0)
                        .then(|| code!(let selection = &<__rule::Selection as ::core::default::Default>::default();));
                    code!({ #selection cx.name(#node, #holds) })
                });
                (code, size(tree).min(LARGEST_PART))
            };
            let pieces = checks.iter().enumerate().map(piece).collect();
            let all = emitter.joined("tally", pieces, &code!(end(cx, #root)));
            code!(let all = #all; findings.answer(cx, all))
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

    fn check_each(&mut self, Each { list, body, .. }: &'c Each, entry: &mut CheckEntry<'_, 'c>) -> TokenStream {
        let (level, node, stored) = (self.loops.len(), entry.node.clone(), entry.finder.items(list, &entry.scope));
        let (place, path) = (local("place", level), local("path", level));
        let (found, is_always_found) = self.item_path(entry.finder, &stored, level);
        let list_read = (!is_always_found).then(|| {
            let fields = self.list_fields(&reads(entry.finder, list, &entry.scope, false));
            code!(if #path.is_none() { #fields })
        });
        entry.item_paths.push(code!(let #path = #found; let _ = &#path;));
        entry.lists_read.push(list_read.unwrap_or_default());
        entry.scope.items.push(Some(stored.limited(Origin::at(Start::Item(level)))));
        entry.scope.available += 1;
        let items = self.items(&node, list);
        let (item, body) = self.traced_item(list, Some(&place), |emitter| emitter.check(body, entry));
        entry.scope.available -= 1;
        entry.scope.items.pop();
        entry.lists_read.pop();
        entry.item_paths.pop();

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
        let report = self.report(entry, list, &code!(findings.add(finding);));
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
        let Assertion { when, condition, words, .. } = assertion;
        let applies = when.as_ref().map(|when| {
            self.node(Role::Named, "when".into(), |emitter, node| {
                let when = emitter.condition(when);
                code!(cx.name(#node, #when))
            })
        });
        // An entry that has a message reports only that, and not the failures of the checks that it applies.
        let applied_at = match &condition.node {
            _ if !words.is_empty() => None,
            Node::Splice(_) => Some(code!((__rule::Some(""), ""))),
            Node::Test(Test { relation: Relation::Satisfies, negated: false, operands, .. }) => {
                let subject = operands.first().and_then(|subject| entry.finder.origin(subject, &entry.scope, true));
                Some(self.path_parts(subject.as_ref()))
            }
            _ => None,
        };
        self.nested = applied_at.as_ref().map(|_| condition.id);
        let holds = self.condition(condition);
        self.nested = None;
        let inner = applied_at.as_ref().map(|_| code!(let inner = findings.inner();));
        let keep = match applied_at {
            Some(path) => code!(findings.add_nested(finding, &inner, applies, #path);),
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
        let report = self.report(entry, condition, &keep);
        code!({ #inner #holds #report holds })
    }

    /// Unless `holds`, this statement builds a finding, lists the fields that `read` reads, and runs `keep`.
    fn report(&mut self, entry: &mut CheckEntry<'_, 'c>, read: &'c Expr, keep: &TokenStream) -> TokenStream {
        let Some(assertion) = entry.assertion else { return TokenStream::new() };
        let (message, read) = (self.message(assertion, entry.loops), reads(entry.finder, read, &entry.scope, true));
        let (fields, CheckEntry { name, item_paths, lists_read, .. }) = (self.list_fields(&read), &*entry);
        // Two paths that are written differently can be equal once an item or a search has filled them in.
        let may_repeat = read.iter().any(|Read { origin, .. }| origin.is_searched())
            || lists_read.iter().any(|statement| !statement.is_empty());
        let without_repeats = may_repeat.then(|| code!(finding.drop_repeated_fields();));
        let hide_items = self.hide_matched_items();
        code!(if findings.wants(cx, &holds) {
            let mut finding = findings.start(cx, #name, &holds);
            #hide_items
            #(#item_paths)*
            #message
            #(#lists_read)*
            #fields
            #without_repeats
            #keep
        })
    }

    /// Statements that write the message of an entry with these `loops`.
    fn message(&mut self, Assertion { condition, words, values, .. }: &Assertion, loops: usize) -> TokenStream {
        let (available, text) = (self.loops.len(), [Style::Brief.print(condition)]);
        let (mut values, mut message) = (values.iter(), TokenStream::new());
        for words in if words.is_empty() { &text[..] } else { words } {
            message.extend((!words.is_empty()).then(|| code!(finding.write(#words);)));
            let Some(value) = values.next() else { break };
            // A list that is missing has no item to show.
            if value.loops_needed(loops) > available {
                let null = null(KindId::Integer);
                message.extend(code!(finding.show(cx, #null);));
                continue;
            }
            let shown = |emitter: &mut Self| {
                emitter.operation(value, |emitter, node| {
                    let code = emitter.among_loops(available, loops, |emitter| emitter.value(value));
                    let value = emitter.hidden_if_matched(value, code);
                    code!(finding.show(cx, cx.placeholder(#value).printable(#node));)
                })
            };
            message.extend(self.lazy(|emitter| emitter.hidden(shown)));
        }
        message
    }
}
