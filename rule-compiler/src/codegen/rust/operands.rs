//! Operands that take their kind from the one beside them: quoted literals, `null`, and lists of those.

use proc_macro2::{Literal, TokenStream};
use rule_core::quoting::escape_controls;

use super::literal::{parsed, table};
use super::{Emitter, Site, locals};
use crate::codegen::{Bound, optimize, optional, paired};
use crate::diagnostic::Place;
use crate::input::names::variant_hash;
use crate::lower::{Expr, MOST_NAMES, Node, Priority, Text};
use crate::syntax::quoted;

/// The typed operand from which untyped ones take their kind, such as `status` in `status == "open"`.
#[derive(Clone, Copy)]
pub struct Anchor<'a> {
    /// The local that holds it.
    pub value: &'a TokenStream,
    /// Whether a `null` beside it stands for one of its items, and not for another list.
    pub is_list: bool,
    /// Whether quoted text may name a variant.
    pub names_variants: bool,
}

impl<'a> Anchor<'a> {
    pub fn new(value: &'a TokenStream) -> Self {
        Self { value, is_list: false, names_variants: true }
    }
}

/// A value whose type stands for `names` in an error.
pub fn spelt(names: &TokenStream) -> TokenStream {
    code!({ struct Quoted {} impl __rule::operators::LiteralNames for Quoted { type Names = #names; } Quoted {} })
}

impl Emitter<'_> {
    /// Statements to run first, and then the value of each operand. `is_list` says which operands are lists.
    pub fn operands(&mut self, operands: &[Expr], is_list: impl Fn(usize) -> bool) -> (TokenStream, Vec<TokenStream>) {
        let anchor = Expr::anchor(operands);
        let is_untyped = |index: &usize| *index != anchor && operands[*index].priority() != Priority::Typed;
        let (untyped, typed): (Vec<_>, Vec<_>) = (0..operands.len()).partition(is_untyped);
        if untyped.is_empty() {
            return (TokenStream::new(), self.values(operands));
        }
        let names: Vec<_> = locals("operand", 0..operands.len()).iter().map(|name| code!(#name)).collect();
        let beside = Anchor { is_list: is_list(anchor), ..Anchor::new(&names[anchor]) };
        let typed = typed.into_iter().map(|index| (index, None));
        let statements = typed.chain(untyped.into_iter().map(|index| (index, Some(beside)))).map(|(index, anchor)| {
            let (name, value) = (&names[index], self.beside(&operands[index], anchor));
            code!(let #name = #value;)
        });
        (statements.collect(), names)
    }

    /// The value of `expr`, which takes its kind from `anchor` if it is untyped.
    pub fn beside(&mut self, expr: &Expr, anchor: Option<Anchor<'_>>) -> TokenStream {
        let Some(anchor) = anchor else { return self.value(expr) };
        let other = anchor.value;
        let null = || match anchor.is_list {
            true => code!(at expr.place.first => cx.null_item(&#other)),
            false => code!(cx.null_like(&#other)),
        };
        match (&expr.node, expr.priority()) {
            (Node::Null, _) => null(),
            (Node::Text(text), _) => self.quoted(expr, text, anchor),
            (Node::Unquoted(written, node), _) => {
                let method = if let Node::Temporal { .. } = node.node { code!(unquoted_time) } else { code!(unquoted) };
                let (word, parsed) = (self.word(expr, written, anchor), self.value(expr));
                let column = self.checked(Bound::Tabled, &self.site(expr), &[code!(cx.null_like(&#other))]);
                code!(cx.#method(#column, #word, #parsed))
            }
            (Node::List(items), Priority::Nulls) => {
                let (null, count) = (null(), items.len());
                code!(cx.nulls::<#count, _>(#null))
            }
            (Node::List(items), Priority::Texts) => self.quoted_list(expr, items, anchor),
            _ => self.value(expr),
        }
    }

    fn quoted(&mut self, expr: &Expr, Text { text, parsed: value }: &Text, anchor: Anchor<'_>) -> TokenStream {
        let Some(constant) = value.as_ref().map(parsed) else { return self.word(expr, text, anchor) };
        let parsed = code!(&const { #constant });
        let reader = self.reader(&self.site(expr), &[text], &parsed, anchor);
        code!(cx.quoted(#reader, #text, #parsed))
    }

    /// A literal that is text or a variant.
    fn word(&mut self, expr: &Expr, text: &str, anchor: Anchor<'_>) -> TokenStream {
        if anchor.names_variants && self.constraints.covers(expr) {
            let (hash, other) = (Literal::u64_unsuffixed(variant_hash(text)), anchor.value);
            return code!(at expr.place.first => cx.word::<#hash, _>(&#other, &#text));
        }
        let reader = self.reader(&self.site(expr), &[text], &code!(&#text), anchor);
        code!(cx.quoted(#reader, #text, &#text))
    }

    fn quoted_list(&mut self, list: &Expr, items: &[Expr], anchor: Anchor<'_>) -> TokenStream {
        let texts: Option<Vec<&str>> = items.iter().map(|item| item.text().map(|text| &**text)).collect();
        let Some(texts) = texts else {
            let items = items.iter().map(|item| match item.node {
                Node::Null => code!(cx.null()),
                _ => self.beside(item, Some(anchor)),
            });
            return code!(cx.list([#(#items),*]));
        };
        let table = optional(optimize::text_table(&texts).as_ref().map(table));
        let is_few = texts.len() < optimize::LEAST_ITEMS;
        let Some(values) = quoted::of_one_kind(items.iter().map(|item| item.text()?.parsed.as_ref())) else {
            let reader = self.reader(&self.site(list), &texts, &code!(&""), anchor);
            return code!(cx.words::<#is_few, _>(#reader, &[#(#texts),*], #table));
        };
        let parsed: Vec<_> = values.iter().map(parsed).collect();
        let sample = parsed.first();
        let reader = self.reader(&self.site(list), &texts, &code!(&const { #sample }), anchor);
        code!(cx.quoted_list::<#is_few, _, _>(#reader, &[#(#texts),*], &const { [#(#parsed),*] }, #table))
    }

    /// Code that says how to read `texts` beside `anchor`. `sample` has the type that they parse as.
    pub fn reader(&mut self, site: &Site, texts: &[&str], sample: &TokenStream, anchor: Anchor<'_>) -> TokenStream {
        let (names, other) = (self.names(texts, site.place), anchor.value);
        let names = if anchor.names_variants { code!((#names,)) } else { code!(__rule::Unnamed) };
        let other = if site.is_covered || !anchor.names_variants {
            other.clone()
        } else {
            let spelt = spelt(&names);
            let checked = self.checked(Bound::Names, site, &[code!(cx.null_like(&#other)), spelt]);
            code!(#checked.0)
        };
        code!(at site.place.first => cx.beside((&#other, #sample, __rule::PhantomData::<#names>)))
    }

    /// A type that holds the hash of each text in turn, by which rustc checks them as variants.
    pub fn names(&mut self, texts: &[&str], place: Place) -> TokenStream {
        let texts = if texts.is_empty() { &[""] } else { texts };
        let (first, rest) = texts.split_at(texts.len().min(MOST_NAMES));
        let hashes = first.iter().map(|text| Literal::u64_unsuffixed(variant_hash(text)));
        let names = paired(&Vec::from_iter(hashes.map(|hash| code!(__rule::Name<#hash>))));
        if rest.is_empty() {
            return names;
        }
        let rest = self.many_names(rest, place);
        code!((#names, #rest))
    }

    /// Like [`Self::names`], for any number of texts, from `place` on. rustc checks them only when it generates code.
    pub fn many_names(&mut self, texts: &[&str], place: Place) -> TokenStream {
        let (mut hashes, mut lines) = (Vec::new(), self.report.location_and_excerpt(place).0);
        if !lines.is_empty() {
            lines.push_str("from here on, ");
        }
        for text in texts {
            hashes.extend(variant_hash(text).to_le_bytes());
            lines.extend(["\n", &escape_controls(text)]);
        }
        let (name, hashes) = (self.item_name("Names"), Literal::byte_string(&hashes));
        self.prelude.extend(code! {
            struct #name {}
            impl __rule::operators::NameList for #name {
                const HASHES: &'static [::core::primitive::u8] = #hashes;
                const LINES: &'static __rule::str = #lines;
            }
        });
        code!(__rule::operators::LongList<#name>)
    }
}
