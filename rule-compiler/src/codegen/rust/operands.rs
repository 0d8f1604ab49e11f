//! Operands that take their kind from the one beside them: quoted literals, `null`, and lists of those.

use proc_macro2::{Literal, TokenStream};
use rule_core::quoting::escape_controls;

use super::literal::{parsed, table};
use super::{Emitter, Site, locals};
use crate::codegen::{Bound, optimize, optional, paired};
use crate::diagnostic::Place;
use crate::input::names::variant_hash;
use crate::lower::{Expr, MOST_NAMES, Node, Priority, Text};
use crate::syntax::literal::Numeral;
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

/// A quoted literal, or a list of nothing else.
pub struct Quoted<'e> {
    texts: Vec<&'e str>,
    /// What each text parses as, if they all parse as one kind.
    parsed: Option<Vec<TokenStream>>,
    is_list: bool,
}

impl<'e> Quoted<'e> {
    fn of(expr: &'e Expr) -> Option<Self> {
        let (items, is_list) = match &expr.node {
            Node::List(items) if !items.is_empty() => (items.as_slice(), true),
            _ => (std::slice::from_ref(expr), false),
        };
        let texts: Vec<&Text> = items.iter().map(Expr::text).collect::<Option<_>>()?;
        let values = quoted::of_one_kind(texts.iter().map(|text| text.parsed.as_ref()));
        let parsed = values.map(|values| values.iter().map(parsed).collect());
        Some(Self { texts: texts.into_iter().map(|text| &**text).collect(), parsed, is_list })
    }

    /// Texts that are only text or the names of variants.
    pub fn words(texts: Vec<&'e str>) -> Self {
        Self { is_list: texts.len() != 1, texts, parsed: None }
    }

    /// The literal as the runtime's `Operand`. `names` is the type that [`Emitter::names`] gives for the texts.
    fn literal(&self, names: &TokenStream, place: Place) -> TokenStream {
        let (texts, indexes) = (&self.texts, code!(at place.first => __rule::Beside::<(#names,)>::INDEXES));
        if !self.is_list {
            return match &self.parsed {
                None => code!(at place.first => __rule::Word(#indexes, #(#texts)*)),
                Some(parsed) => code!(at place.first => __rule::Parsed(#indexes, #(#texts)*, &const { #(#parsed)* })),
            };
        }
        let table = optional(optimize::text_table(texts).as_ref().map(table));
        let is_few = texts.len() < optimize::LEAST_ITEMS;
        match &self.parsed {
            None => code!(at place.first => __rule::Words::<#is_few, _>(#indexes, &[#(#texts),*], #table)),
            Some(parsed) => code! { at place.first =>
                __rule::ParsedList::<#is_few, _, _>(#indexes, &[#(#texts),*], &const { [#(#parsed),*] }, #table)
            },
        }
    }
}

fn integer(expr: &Expr) -> Option<i128> {
    let Node::Number(number) = &expr.node else { return None };
    if let Numeral::Integer(value) = number.value { Some(value) } else { None }
}

/// The items of a list of integers that is too short for a hash table.
fn few_integers(expr: &Expr) -> Option<Vec<i128>> {
    let Node::List(items) = &expr.node else { return None };
    (1..optimize::LEAST_ITEMS).contains(&items.len()).then(|| items.iter().map(integer).collect())?
}

/// Whether an operator can take `operands` without naming any: the first is typed, and [`Emitter::bare`] gives the rest.
pub fn can_be_bare(operands: &[Expr]) -> bool {
    let is_typed = |operand: &Expr| operand.priority() == Priority::Typed;
    operands.first().is_some_and(is_typed)
        && operands.iter().all(|operand| is_typed(operand) || Quoted::of(operand).is_some())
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
        match (Quoted::of(expr), anchor.names_variants) {
            (Some(Quoted { texts, parsed: Some(parsed), is_list: false }), false) => {
                return code!(at expr.place.first => cx.beside(&#other, __rule::Unnamed(#(#texts)*, &const { #(#parsed)* })));
            }
            (Some(quoted), _) => return self.quoted_beside(&quoted, &self.site(expr), anchor),
            (None, _) => {}
        }
        match (&expr.node, expr.priority()) {
            (Node::Null, _) => null(),
            (Node::Unquoted(written, _), _) => {
                let readings = expr.literal();
                let is_spelt = readings.as_ref().is_some_and(|readings| readings.is_text_under_json());
                let method = if is_spelt { code!(spelt) } else { code!(unquoted) };
                let word = self.quoted_beside(&Quoted::words(vec![written]), &self.site(expr), anchor);
                let parsed = self.value(expr);
                let column = self.checked(Bound::Tabled, &self.site(expr), &[code!(cx.null_like(&#other))]);
                let usual = code!(cx.#method(#column, #word, #parsed));
                match readings.and_then(|readings| readings.coarse.zip(readings.key)).map(super::literal::coarse) {
                    Some(coarse) => code!(cx.coarse(#column, #usual, #coarse)),
                    None => usual,
                }
            }
            (Node::List(items), Priority::Nulls) => {
                let (null, count) = (null(), items.len());
                code!(cx.nulls::<#count, _>(#null))
            }
            (Node::List(items), Priority::Texts) => {
                let items = items.iter().map(|item| match item.node {
                    Node::Null => code!(cx.null()),
                    _ => self.beside(item, Some(anchor)),
                });
                code!(cx.list([#(#items),*]))
            }
            _ => self.value(expr),
        }
    }

    /// A later operand of an operator that the type check covers. A literal is bare: see the runtime's `Operand`.
    pub fn bare(&mut self, expr: &Expr) -> TokenStream {
        if let Some(integer) = integer(expr) {
            code!(#integer)
        } else if let Some(integers) = few_integers(expr) {
            code!([#(#integers),*])
        } else if let Some(quoted) = Quoted::of(expr) {
            quoted.literal(&self.names(&quoted.texts, expr.place), expr.place)
        } else {
            self.value(expr)
        }
    }

    /// The value of quoted literals beside `anchor`.
    pub fn quoted_beside(&mut self, quoted: &Quoted<'_>, site: &Site, anchor: Anchor<'_>) -> TokenStream {
        let (names, other) = (self.names(&quoted.texts, site.place), anchor.value);
        let other = match site.is_covered {
            true => other.clone(),
            false => {
                let checked =
                    self.checked(Bound::Names, site, &[code!(cx.null_like(&#other)), spelt(&code!((#names,)))]);
                code!(#checked.0)
            }
        };
        let literal = quoted.literal(&names, site.place);
        code!(at site.place.first => cx.beside(&#other, #literal))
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
