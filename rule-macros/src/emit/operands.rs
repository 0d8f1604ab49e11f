//! Operands that take their kind from the one beside them: quoted literals, `null`, and lists of those.

use proc_macro2::{Literal, TokenStream};

use super::guard::Guard;
use super::operator::{Site, spanning};
use super::{Emitter, local};
use crate::ast::{DurationUnits, Expr, Node, Temporal};
use crate::names::{variant_hash, variant_name};
use crate::{literal, optimize};

/// The operand that loose ones are read beside.
#[derive(Clone, Copy)]
pub struct Anchor<'a> {
    /// The local that holds it.
    pub value: &'a TokenStream,
    /// Whether null stands for one of its items, and not for the like of it.
    pub is_list: bool,
    /// Whether quoted text may name a variant.
    pub names_variants: bool,
}

impl<'a> Anchor<'a> {
    pub fn new(value: &'a TokenStream) -> Self {
        Self { value, is_list: false, names_variants: true }
    }
}

/// How firmly an operand's kind is given, from not at all.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Firmness {
    Null,
    Nulls,
    Texts,
    Text,
    Firm,
}

pub fn firmness(expr: &Expr) -> Firmness {
    let all = |items: &[Expr], wanted: fn(&Node) -> bool| items.iter().all(|item| wanted(&item.node));
    match &expr.node {
        Node::Null => Firmness::Null,
        Node::Text(_) => Firmness::Text,
        Node::List(items) if all(items, |item| matches!(item, Node::Null)) => Firmness::Nulls,
        Node::List(items) if all(items, |item| matches!(item, Node::Null | Node::Text(_))) => Firmness::Texts,
        _ => Firmness::Firm,
    }
}

/// The place of the first of the firmest operands.
pub fn firmest<'e>(operands: impl DoubleEndedIterator<Item = &'e Expr> + ExactSizeIterator) -> usize {
    operands.enumerate().rev().max_by_key(|(_, operand)| firmness(operand)).map_or(0, |(place, _)| place)
}

impl Emitter<'_> {
    /// Statements to run first, and then the value of each operand. `is_list` says which operands are lists.
    pub(super) fn operands(
        &mut self,
        operands: &[Expr],
        is_list: impl Fn(usize) -> bool,
    ) -> (TokenStream, Vec<TokenStream>) {
        let anchor = firmest(operands.iter());
        let is_loose = |place: &usize| *place != anchor && firmness(&operands[*place]) != Firmness::Firm;
        let (loose, firm): (Vec<_>, Vec<_>) = (0..operands.len()).partition(is_loose);
        if loose.is_empty() {
            return (TokenStream::new(), operands.iter().map(|operand| self.value(operand)).collect());
        }
        let names: Vec<_> = (0..operands.len()).map(|place| local("operand", place)).map(|name| code!(#name)).collect();
        let anchor = Anchor { is_list: is_list(anchor), ..Anchor::new(&names[anchor]) };
        let mut statements = TokenStream::new();
        for (place, anchor) in
            firm.into_iter().map(|place| (place, None)).chain(loose.into_iter().map(|place| (place, Some(anchor))))
        {
            let (name, value) = (&names[place], self.beside(&operands[place], anchor));
            statements.extend(code!(let #name = #value;));
        }
        (statements, names)
    }

    /// The value of `expr`, which if it is loose takes its kind from `anchor`.
    pub(super) fn beside(&mut self, expr: &Expr, anchor: Option<Anchor<'_>>) -> TokenStream {
        let Some(anchor) = anchor else { return self.value(expr) };
        let other = anchor.value;
        let null = || {
            if anchor.is_list {
                code!(at expr.place.first => cx.null_item(&#other))
            } else {
                code!(cx.null_like(&#other))
            }
        };
        match (&expr.node, firmness(expr)) {
            (Node::Null, _) => null(),
            (Node::Text(text), _) => self.quoted(expr, text, anchor),
            (Node::List(items), Firmness::Nulls) => {
                let (null, count) = (null(), items.len());
                code!(cx.nulls::<#count, _>(#null))
            }
            (Node::List(items), Firmness::Texts) => self.quoted_list(expr, items, anchor),
            _ => self.value(expr),
        }
    }

    fn quoted(&mut self, expr: &Expr, text: &str, anchor: Anchor<'_>) -> TokenStream {
        let parsed = literal::temporal(text).map(|value| self.temporal(value));
        if parsed.is_none() && anchor.names_variants && expr.place.position.is_none() {
            let (hash, other) = (Literal::u64_unsuffixed(variant_hash(text)), anchor.value);
            let (word, other) = (self.method("word", expr.place), spanning(expr.place, &[code!(&#other)]));
            // An error can print a type's name, but not a text. A guard could, and would slow every build.
            if let Some(name) = variant_name(text) {
                let name = code!({ struct #name {} #name {} });
                return code!(at expr.place.first => #word::<#hash, _, _, _, _>(cx, #other, &#text, #name));
            }
        }
        let parsed = parsed.map_or_else(|| code!(&#text), |constant| code!(&const { #constant }));
        let reader = self.reader(expr, &[text], &parsed, anchor);
        code!(cx.quoted(#reader, #text, #parsed))
    }

    fn quoted_list(&mut self, list: &Expr, items: &[Expr], anchor: Anchor<'_>) -> TokenStream {
        let texts: Option<Vec<_>> = items
            .iter()
            .map(|item| if let Node::Text(text) = &item.node { Some(text.as_str()) } else { None })
            .collect();
        let Some(texts) = texts else {
            let items: Vec<_> = items
                .iter()
                .map(|item| if let Node::Null = item.node { code!(cx.null()) } else { self.beside(item, Some(anchor)) })
                .collect();
            return code!(cx.list([#(#items),*]));
        };
        let runtime = self.runtime.clone();
        let table = match optimize::text_table(&texts).map(|table| self.table(&table)) {
            Some(table) => code!(#runtime::Some(#table)),
            None => code!(#runtime::None),
        };
        let Some(values) = of_one_kind(&texts) else {
            let reader = self.reader(list, &texts, &code!(&""), anchor);
            return code!(cx.words(#reader, &[#(#texts),*], #table));
        };
        let parsed: Vec<_> = values.into_iter().map(|value| self.temporal(value)).collect();
        let sample = parsed.first();
        let reader = self.reader(list, &texts, &code!(&const { #sample }), anchor);
        code!(cx.quoted_list(#reader, &[#(#texts),*], &const { [#(#parsed),*] }, #table))
    }

    /// How to read `texts`, which parse to the like of `sample`, beside `anchor`.
    fn reader(&mut self, expr: &Expr, texts: &[&str], sample: &TokenStream, anchor: Anchor<'_>) -> TokenStream {
        let (runtime, other) = (self.runtime.clone(), anchor.value);
        let names = self.names(texts);
        let names = if anchor.names_variants { code!((#names,)) } else { code!(#runtime::Unnamed) };
        let operands = [code!(&#other), sample.clone(), code!(#runtime::PhantomData::<#names>)];
        let Some(position) = expr.place.position else {
            let (beside, operands) = (self.method("beside", expr.place), spanning(expr.place, &operands));
            return code!(at expr.place.first => #beside(cx, #operands));
        };
        let guard = Guard {
            requirement: "Beside",
            parameters: vec![(code!(R), code!(::core::marker::Sized)), (code!(O), code!(#runtime::Kind<'a>))],
            bound: code!(#runtime::Beside<'a, #names, R, Out = O>),
            function: code! {
                (cx: #runtime::Cx<'_>, operands: (&#runtime::Value<'a, L>, &R)) -> #runtime::Reader<'a, R, O> {
                    cx.beside((operands.0, operands.1, #runtime::PhantomData::<#names>))
                }
            },
        };
        let guard =
            self.guard(if anchor.names_variants { "named" } else { "unnamed" }, &guard, position, &Site::of(expr));
        let operands = spanning(expr.place, &operands[..2]);
        code!(at expr.place.first => #guard(cx, #operands))
    }

    /// A type that holds the hash of each text, as a balanced tree so that the compiler recurses little.
    fn names(&self, texts: &[&str]) -> TokenStream {
        if let [_, _, ..] = texts {
            let (left, right) = texts.split_at(texts.len() / 2);
            let (left, right) = (self.names(left), self.names(right));
            return code!((#left, #right));
        }
        let (runtime, hash) = (&self.runtime, Literal::u64_unsuffixed(variant_hash(&texts.concat())));
        code!(#runtime::Name<#hash>)
    }
}

/// The texts as dates, or times, or durations, if they all are.
fn of_one_kind(texts: &[&str]) -> Option<Vec<Temporal>> {
    let mut values: Vec<_> = texts.iter().map(|text| literal::temporal(text)).collect::<Option<_>>()?;
    let first = *values.first()?;
    if values.iter().any(|value| std::mem::discriminant(value) != std::mem::discriminant(&first)) {
        return None;
    }
    // The items of an array have one type, whatever their units.
    for value in &mut values {
        if let Temporal::Duration(_, units) = value {
            *units = DurationUnits::Mixed;
        }
    }
    Some(values)
}
