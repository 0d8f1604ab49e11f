//! The entries of `checks!`. Each is a condition, and code that runs only if that fails.

use proc_macro2::TokenStream;
use rule_core::outline::Role;

use super::literal::null;
use super::outline::NodeId;
use super::parts::{LARGEST_PART, size};
use super::reads::{self, Read};
use super::{Emitter, local};
use crate::ast::{Check, Expr, Node, Relation, Requirement, Test};
use crate::print::Style;

/// An entry that is being emitted.
struct Entry<'e> {
    name: String,
    /// Its line in the outline.
    node: NodeId,
    requirement: Option<&'e Requirement>,
    /// For each `for` so far, a statement that names its item's path.
    items: Vec<TokenStream>,
}

fn requirement(tree: &Expr) -> Option<&Requirement> {
    match &tree.node {
        Node::Quantified(_, each) => requirement(&each.body),
        Node::Requirement(requirement) => Some(requirement),
        _ => None,
    }
}

/// The two parts of a path, as arguments.
fn parts((item, rest): &Read) -> TokenStream {
    let item = item.map(|level| local("path", level)).map_or_else(|| code!(""), |path| code!(&#path));
    code!(#item, #rest)
}

impl Emitter<'_> {
    pub(super) fn checks(&mut self, checks: &[Check]) -> TokenStream {
        self.node(Role::All, String::new(), |emitter, root| {
            let piece = |(number, Check { name, tree }): (usize, &Check)| {
                let name = name.clone().unwrap_or_else(|| format!("check {}", number + 1));
                let code = emitter.node(Role::Named, name.clone(), |emitter, node| {
                    let mut entry =
                        Entry { name, node: node.clone(), requirement: requirement(tree), items: Vec::new() };
                    let holds = emitter.check(tree, &mut entry);
                    code!(cx.name(#node, #holds))
                });
                (code, size(tree).min(LARGEST_PART))
            };
            let pieces = checks.iter().enumerate().map(piece).collect();
            let all = emitter.joined(&code!(tally), pieces, &code!(end(#root)));
            code!(let all = #all; findings.answer(cx, all))
        })
    }

    /// `node`, with where the findings go if `expr` names checks.
    pub(super) fn with_findings(&self, expr: &Expr, node: &NodeId) -> TokenStream {
        if self.bringing == Some(expr) { code!((#node, __rule::Some(&inner))) } else { code!((#node, __rule::None)) }
    }

    /// A `for` or the requirement, which reports its own failure.
    fn check(&mut self, tree: &Expr, entry: &mut Entry<'_>) -> TokenStream {
        let each = match &tree.node {
            Node::Quantified(_, each) => each,
            Node::Requirement(requirement) => return self.requirement(requirement, entry),
            _ => return self.value(tree),
        };
        let (level, (rest, outer)) = (self.loops.len(), self.stored(&each.list));
        let (place, path, list, node) =
            (local("place", level), local("path", level), parts(&(outer, rest)), entry.node.clone());
        entry.items.push(code!(let #path = #place.path(#list); let _ = &#path;));
        let (items, item, body) =
            self.listed(&node, &each.list, &code!(#place), |emitter| emitter.check(&each.body, entry));
        entry.items.pop();
        let report = self.report(entry, &each.list, &code!(findings.add(finding);));
        code!({ let holds = cx.check_each((#node, #item, &findings), #items, #body); #report holds })
    }

    fn requirement(
        &mut self,
        Requirement { when, condition, words, .. }: &Requirement,
        entry: &Entry<'_>,
    ) -> TokenStream {
        let applies = when.as_ref().map(|when| {
            self.node(Role::Named, "when".into(), |emitter, node| {
                let when = emitter.condition(when);
                code!(cx.name(#node, #when))
            })
        });
        // A message of its own stands for all the failures of the checks that it names.
        let applied_at = match &condition.node {
            _ if !words.is_empty() => None,
            Node::Splice(_) => Some(Read::default()),
            Node::Test(Test { relation: Relation::Satisfies, negated: false, operands, .. }) => operands
                .first()
                .map(|subject| reads::origin(self.checked, subject, self.loops.len()).unwrap_or_default()),
            _ => None,
        };
        self.bringing = applied_at.as_ref().map(|_| std::ptr::from_ref(condition));
        let holds = self.condition(condition);
        self.bringing = None;
        let (inner, keep) = match applied_at.as_ref().map(parts) {
            Some(path) => {
                (code!(let inner = findings.inner();), code!(findings.bring_in(finding, &inner, applies, [#path]);))
            }
            None => (TokenStream::new(), code!(findings.add(finding);)),
        };
        let holds = match applies {
            Some(applies) => code! {
                let (applies, mut either) = (#applies, cx.any());
                let _ = either.add(cx.opposite(::core::clone::Clone::clone(&applies))) && either.add(#holds);
                let holds = either.result();
            },
            None if inner.is_empty() => code!(let holds = #holds;),
            None => code!(let (applies, holds) = (cx.boolean(true), #holds);),
        };
        let report = self.report(entry, condition, &keep);
        code!({ #inner #holds #report holds })
    }

    /// The statement that words a finding unless `holds`, with the fields that `read` reads, and runs `keep`.
    fn report(
        &mut self,
        Entry { name, requirement, items, .. }: &Entry<'_>,
        read: &Expr,
        keep: &TokenStream,
    ) -> TokenStream {
        let Some(Requirement { condition, words, values, .. }) = requirement else { return TokenStream::new() };
        let (depth, text) = (self.loops.len(), [Style::Brief.print(condition)]);
        let mut values = values.iter();
        let mut message = TokenStream::new();
        for words in if words.is_empty() { &text[..] } else { words } {
            message.extend(code!(finding.write(#words);));
            let Some(value) = values.next() else { break };
            // A list that is missing has no item to show.
            let value = if std::ptr::eq(read, condition) || value.loops_needed(usize::MAX) == 0 {
                self.lazy(|emitter| emitter.hidden(|emitter| emitter.value(value)))
            } else {
                null("integer")
            };
            message.extend(code!(finding.show(cx, #value);));
        }
        let fields = reads::reads(self.checked, read, depth);
        let fields = fields.iter().map(parts);
        code!(if findings.wants(cx, &holds) {
            let mut finding = findings.start(cx, #name, &holds);
            #(#items)*
            #message
            #(finding.reads(#fields);)*
            #keep
        })
    }
}
