//! Reads paths.

use proc_macro2::TokenStream;

use super::arithmetic::chain;
use super::operands::Anchor;
use super::operator::{Method, Site};
use super::{Emitter, local};
use crate::ast::{Expr, Name, Path, Root, Step};
use crate::names::identifier;
use crate::print::{self, Style};
use crate::shared::outline::Role;

impl Emitter<'_> {
    pub(super) fn path(&mut self, expr: &Expr, path: &Path) -> TokenStream {
        let (role, text) = match print::full_path(path) {
            Some(full) => (Role::Path, full),
            None => (Role::Operation, Style::Brief.print(expr)),
        };
        self.node(role, text, |emitter, node| {
            let field = |owner: &TokenStream, Name { text, place }: &Name| {
                // The name keeps the user's span, so that editors complete it and go to its definition.
                let name = identifier(text, place.first);
                code!(at place.first => cx.field(#node, &#owner, cx.fields(&#owner).#name))
            };
            let owner = match &path.root {
                Root::Subject(index) => {
                    emitter.subjects_read[*index] = true;
                    let facts = local("facts", *index);
                    code!(#facts)
                }
                Root::Item => code!(item),
                Root::Value(value) => emitter.value(value),
                Root::Unresolved(_) => code!(mistake),
            };
            let (first, rest) = match (&path.root, path.steps.as_slice()) {
                (Root::Value(_), steps) => (owner, steps),
                (_, [Step::Field(name), rest @ ..]) => (field(&owner, name), rest),
                (_, steps) => (code!(cx.path(#node, ::core::clone::Clone::clone(&#owner))), steps),
            };
            let value = code!(value);
            let steps = rest.iter().map(|step| match step {
                Step::Field(name) => field(&value, name),
                Step::Index(key) => {
                    let key = emitter.beside(
                        key,
                        Some(Anchor::new(&value)).filter(|_| matches!(key.node, crate::ast::Node::Text(_))),
                    );
                    let item = emitter.apply(
                        &code!(cx),
                        Method::value("index", "Index"),
                        node,
                        &Site::of(expr),
                        &[value.clone(), code!(key)],
                    );
                    code!({ let key = #key; #item })
                }
            });
            chain(first, &steps.collect::<Vec<_>>())
        })
    }
}
