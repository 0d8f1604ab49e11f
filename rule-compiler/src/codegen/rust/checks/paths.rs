//! The code that finds the paths of a failure's fields. It runs only after a check has failed.

use proc_macro2::TokenStream;
use rule_core::language::KindId;

use super::finder::Finder;
use super::origin::{Items, Origin, Pick, Scoped, Search, Start};
use super::reads::Read;
use crate::codegen::rust::{Emitter, NodeId, local};
use crate::lower::Node;

impl Emitter<'_> {
    /// Statements that add `reads` to the finding.
    pub fn list_fields(&mut self, reads: &[Read<'_>]) -> TokenStream {
        let statements = reads.iter().map(|Read { origin, otherwise }| {
            let path = self.path_parts(Some(origin));
            if otherwise.is_empty() {
                return code!(finding.reads(#path););
            }
            let otherwise = self.list_fields(otherwise);
            code!(if !finding.reads(#path) { #otherwise })
        });
        statements.collect()
    }

    /// An `Option<String>` of the path of the item of the `for` at `level`, and whether it is always `Some`.
    pub fn item_path<'e>(&mut self, finder: &mut Finder<'e>, items: &Items<'e>, level: usize) -> (TokenStream, bool) {
        let (place, steps) = (local("place", level), &items.steps);
        if let Node::List(written) = &items.list.node {
            let arms = written.iter().enumerate().filter_map(|(position, item)| {
                let origin = finder.origin(item, &items.scope, false)?;
                let path = self.whole_path(Some(&origin.then(steps)));
                Some(code!(__rule::Some(#position) => #path,))
            });
            let (arms, none) = (arms.collect::<TokenStream>(), self.whole_path(None));
            return (code!(match #place.position() { #arms _ => #none }), false);
        }
        let stored = finder.origin(items.list, &items.scope, true).filter(Origin::is_exact);
        let list = self.path_parts(stored.as_ref());
        (code!(#place.path(#list, #steps)), stored.is_some_and(|stored| !stored.is_searched()))
    }

    /// Code for the runtime's `PathParts`: the start of a path, if it is found, and the rest.
    pub fn path_parts(&mut self, origin: Option<&Origin<'_>>) -> TokenStream {
        let Some(origin @ Origin { start, rest, .. }) = origin else { return code!((__rule::None, "")) };
        let start = match start {
            Start::Subjects => code!(__rule::Some("")),
            Start::Item(level) => {
                let path = local("path", *level);
                code!(#path.as_deref())
            }
            // Many items may fail, and a search can take as long as sorting their list.
            Start::Search(search) => {
                let found = self.lazy(|emitter| emitter.hidden(|emitter| emitter.search_for(search)));
                let slot = self.slot(origin.loops_needed(), &code!(cx.slot()));
                code!(findings.search(&#slot, || #found))
            }
        };
        code!((#start, #rest))
    }

    /// Code for the path as an `Option<String>`.
    fn whole_path(&mut self, origin: Option<&Origin<'_>>) -> TokenStream {
        let parts = self.path_parts(origin);
        code!(cx.whole_path(#parts))
    }

    fn search_for(&mut self, search: &Search<'_>) -> TokenStream {
        match search {
            Search::Key { owner, key } => {
                let owner = self.path_parts(Some(owner));
                let key = self.reemit(*key, |emitter, _| emitter.value(key.expr));
                code!(cx.path_at_key(#owner, #key))
            }
            Search::Item { stored, list, pick } => {
                let stored = self.path_parts(Some(stored));
                let items = self.reemit(*list, |emitter, node| emitter.items_of(node, list.expr));
                let index = match pick {
                    Pick::First => code!(__rule::Some(__rule::Value::new(0_u8))),
                    Pick::Last => code!(__rule::None),
                    Pick::At(at) => {
                        let index = self.reemit(*at, |emitter, node| emitter.required(KindId::Integer, node, at.expr));
                        code!(__rule::Some(#index))
                    }
                };
                code!(cx.path_of_item(#stored, #items, #index))
            }
            Search::Fallback { earlier, last } => {
                let last = self.whole_path(last.as_ref());
                earlier.iter().rev().fold(last, |later, (value, origin)| {
                    let is_null = self.reemit(*value, |emitter, node| {
                        let value = emitter.value(value.expr);
                        code!(cx.is_null(#node, #value))
                    });
                    branched(&is_null, &later, &self.whole_path(origin.as_ref()))
                })
            }
            Search::If { condition, branches } => {
                let condition = self.reemit(*condition, |emitter, _| emitter.condition(condition.expr));
                let [chosen, otherwise] = branches.each_ref().map(|branch| self.whole_path(branch.as_ref()));
                branched(&condition, &chosen, &otherwise)
            }
        }
    }

    /// Emits an expression a second time, for a search.
    fn reemit(&mut self, scoped: Scoped<'_>, emit: impl FnOnce(&mut Self, &NodeId) -> TokenStream) -> TokenStream {
        let value = self.among_loops(scoped.needed, scoped.loops, |emitter| emitter.operation(scoped.expr, emit));
        self.hidden_if_matched(scoped.expr, value)
    }
}

fn branched(condition: &TokenStream, chosen: &TokenStream, otherwise: &TokenStream) -> TokenStream {
    code!(match cx.revealed(#condition) {
        __rule::Some(true) => #chosen,
        __rule::Some(false) => #otherwise,
        __rule::None => __rule::None,
    })
}
