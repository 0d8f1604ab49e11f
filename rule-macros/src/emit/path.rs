//! Reads paths.

use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;

use super::arithmetic::chain;
use super::operands::Anchor;
use super::operator::{Method, checked};
use super::{Emitter, local};
use crate::ast::{Expr, Name, Node, Path, Root, Step};
use crate::names::identifier;
use crate::print::{self, Style};
use rule_core::outline::Role;

impl Emitter<'_> {
    /// The name of the local that holds a subject or the item.
    fn root(&mut self, root: &Root) -> String {
        let Root::Subject(index) = root else { return "item".into() };
        self.subjects_read[*index] = true;
        local("facts", *index).to_string()
    }

    pub(super) fn path(&mut self, expr: &Expr, path: &Path) -> TokenStream {
        if let Some(name) = self.read_early.remove(&std::ptr::from_ref(expr)) {
            return code!(#name);
        }
        let (role, text) = match print::full_path(path) {
            Some(full) => (Role::Path, full),
            None => (Role::Operation, Style::Brief.print(expr)),
        };
        self.node(role, text, |emitter, node| {
            let is_covered = emitter.questions.cover(expr);
            let field = |owner: &str, Name { text, place }: &Name| {
                // With the span of a text, the compiler would offer to put the right name in the place of all of it.
                let span =
                    if place.position.is_some() { Span::call_site().located_at(place.first) } else { place.first };
                let name = identifier(text, span);
                let local = |name: &str| Ident::new(name, Span::mixed_site().located_at(place.last));
                // A subject's table is fetched once, which spares the compiler a generic call a path.
                let (owner, table) =
                    (local(owner), owner.strip_prefix("facts").map(|index| local(&format!("fields{index}"))));
                let table =
                    table.map_or_else(|| code!(at place.first => cx.fields(&#owner)), ToTokens::into_token_stream);
                let mut field = code!(at place.first => #table.#name);
                if !is_covered {
                    let checked = checked("HasField", *place, &[code!(cx.null_like(&#owner)), field]);
                    field = code!(#checked.1);
                }
                code!(at place.first => cx.field(#node, &#owner, #field))
            };
            let (first, rest) = match (&path.root, path.steps.as_slice()) {
                (Root::Value(value), steps) => (emitter.value(value), steps),
                (root, [Step::Field(name), rest @ ..]) => (field(&emitter.root(root), name), rest),
                (root, steps) => {
                    let owner = Ident::new(&emitter.root(root), Span::mixed_site());
                    (code!(cx.path(#node, ::core::clone::Clone::clone(&#owner))), steps)
                }
            };
            let value = code!(value);
            let steps = rest.iter().map(|step| match step {
                Step::Field(name) => field("value", name),
                Step::Index(key) => {
                    let key =
                        emitter.beside(key, Some(Anchor::new(&value)).filter(|_| matches!(key.node, Node::Text(_))));
                    let folded = emitter.checked.program.header.options.ignore_case.then(|| code!(.ignoring_case()));
                    let item = emitter.apply(
                        &code!(cx #folded),
                        Method::new("index", "Index"),
                        node,
                        &emitter.site(expr),
                        &[value.clone(), code!(key)],
                    );
                    code!({ let key = #key; #item })
                }
            });
            chain(first, &steps.collect::<Vec<_>>())
        })
    }
}
