//! List literals.

use proc_macro2::{Literal, TokenStream};
use rule_core::language::KindId;

use super::literal::{null, table};
use super::{Anchor, Emitter, NodeId, chain};
use crate::codegen::optimize;
use crate::lower::size::{LARGEST_PART, is_long_list_of_fields};
use crate::lower::{Expr, Priority};

impl Emitter<'_> {
    pub fn list(&mut self, expr: &Expr, items: &[Expr]) -> TokenStream {
        let integers: Option<Vec<_>> = items.iter().map(optimize::integer).collect();
        if let Some(integers) = &integers
            && let Some(hashed) = optimize::integer_table(integers)
        {
            let table = table(&hashed);
            return code!(cx.integers(&[#(#integers),*], #table));
        }
        match expr.priority() {
            Priority::Nulls => self.beside(expr, Some(Anchor::new(&null(KindId::Integer)))),
            Priority::Texts => self.beside(expr, Some(Anchor::new(&null(KindId::Text)))),
            _ if integers.is_some() => {
                let items = self.values(items);
                code!(cx.list([#(#items),*]))
            }
            _ if is_long_list_of_fields(items) => self.operation(expr, |emitter, node| emitter.long_list(node, items)),
            _ => self.operation(expr, |emitter, node| emitter.mixed_list(node, items)),
        }
    }

    fn long_list(&mut self, node: &NodeId, items: &[Expr]) -> TokenStream {
        let values = self.values(items);
        let joins = items.iter().zip(&values).skip(1);
        let joins: Vec<_> =
            joins.map(|(item, next)| self.join(node, &self.site(item), &[code!(value), next.clone()])).collect();
        let kind = chain(values.first().cloned().unwrap_or_default(), &joins);
        let groups = values.chunks(LARGEST_PART).enumerate().map(|(group, values)| {
            let indexes = (0..values.len()).map(|index| group * LARGEST_PART + index);
            code!(#group => cx.framed(#[inline(always)] |cx| match place {
                #(#indexes => cx.written_item(kind, #values),)*
                _ => kind,
            }),)
        });
        let (length, item) = (items.len(), code!(match place / #LARGEST_PART { #(#groups)* _ => kind }));
        code!(cx.written(#length, cx.kind_of(|| #kind), #[inline(always)] |cx, kind, place| #item))
    }

    /// Finds the kind that holds all the items, and converts each to it.
    fn mixed_list(&mut self, node: &NodeId, items: &[Expr]) -> TokenStream {
        let anchor = Expr::anchor(items);
        let is_typed = |index: &usize| *index == anchor || items[*index].priority() == Priority::Typed;
        let (typed, untyped): (Vec<_>, Vec<_>) = (0..items.len()).partition(is_typed);
        let mut names = vec![TokenStream::new(); items.len()];
        for (tuple, indexes) in [(code!(typed), &typed), (code!(untyped), &untyped)] {
            for (field, index) in (0..).map(Literal::usize_unsuffixed).zip(indexes) {
                names[*index] = code!(#tuple.#field);
            }
        }
        let typed: Vec<_> = typed.iter().map(|index| self.value(&items[*index])).collect();
        let untyped: Vec<_> =
            untyped.iter().map(|index| self.beside(&items[*index], Some(Anchor::new(&names[anchor])))).collect();
        let others = items.iter().zip(&names).enumerate().filter(|(index, _)| *index != anchor);
        let joins: Vec<_> = others
            .map(|(_, (item, name))| self.join(node, &self.site(item), &[code!(value), code!(cx.null_like(&#name))]))
            .collect();
        let anchor = &names[anchor];
        let kind = chain(code!(cx.null_like(&#anchor)), &joins);
        code!({
            let typed = (#(#typed,)*);
            let untyped = (#(#untyped,)*);
            let kind = #kind;
            cx.list([#(cx.item(#node, &kind, #names)),*])
        })
    }
}
