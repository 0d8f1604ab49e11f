//! List literals.

use proc_macro2::{Literal, TokenStream};
use rule_core::language::KindId;

use super::Emitter;
use super::literal::{null, table};
use super::node_table::NodeId;
use super::operands::Anchor;
use super::parts::chain;
use crate::codegen::optimize;
use crate::lower::size::{LARGEST_PART, is_long_list_of_fields};
use crate::lower::{Expr, Priority};

impl Emitter<'_> {
    pub fn list(&mut self, expr: &Expr, items: &[Expr]) -> TokenStream {
        let integers: Option<Vec<_>> = items.iter().map(optimize::integer).collect();
        if let Some((hashed, integers)) =
            integers.as_ref().and_then(|integers| Some((optimize::integer_table(integers)?, integers)))
        {
            let table = table(&hashed);
            return code!(cx.integers(&[#(#integers),*], #table));
        }
        match expr.priority() {
            Priority::Nulls => self.beside(expr, Some(Anchor::new(&null(KindId::Integer)))),
            Priority::Texts => self.beside(expr, Some(Anchor::new(&null(KindId::Text)))),
            _ if integers.is_some() => {
                let items: Vec<_> = items.iter().map(|item| self.value(item)).collect();
                code!(cx.list([#(#items),*]))
            }
            _ if is_long_list_of_fields(items) => self.operation(expr, |emitter, node| emitter.long_list(node, items)),
            _ => self.operation(expr, |emitter, node| emitter.mixed_list(node, items)),
        }
    }

    fn long_list(&mut self, node: &NodeId, items: &[Expr]) -> TokenStream {
        let values: Vec<_> = items.iter().map(|item| self.value(item)).collect();
        let joins = items.iter().zip(&values).skip(1);
        let joins: Vec<_> =
            joins.map(|(item, next)| self.join(node, &self.site(item), &[code!(value), next.clone()])).collect();
        let kind = chain(values.first().cloned().unwrap_or_default(), &joins);
        let groups = values.chunks(LARGEST_PART).enumerate().map(|(group, values)| {
            let places = (0..values.len()).map(|place| group * LARGEST_PART + place);
            code!(#group => cx.framed(#[inline(always)] |cx| match place {
                #(#places => cx.written_item(kind, #values),)*
                _ => kind,
            }),)
        });
        let (length, item) = (items.len(), code!(match place / #LARGEST_PART { #(#groups)* _ => kind }));
        code!(cx.written(#length, cx.kind_of(|| #kind), #[inline(always)] |cx, kind, place| #item))
    }

    /// Finds the kind that holds all the items, and converts each to it.
    fn mixed_list(&mut self, node: &NodeId, items: &[Expr]) -> TokenStream {
        let anchor = Expr::anchor(items);
        let is_firm = |place: usize| place == anchor || items[place].priority() == Priority::Typed;
        let (firm, loose): (Vec<_>, Vec<_>) = (0..items.len()).partition(|place| is_firm(*place));
        let mut names = vec![TokenStream::new(); items.len()];
        for (tuple, places) in [(code!(firm), &firm), (code!(loose), &loose)] {
            for (index, place) in places.iter().enumerate() {
                let index = Literal::usize_unsuffixed(index);
                names[*place] = code!(#tuple.#index);
            }
        }
        let firm: Vec<_> = firm.iter().map(|place| self.value(&items[*place])).collect();
        let loose: Vec<_> =
            loose.iter().map(|place| self.beside(&items[*place], Some(Anchor::new(&names[anchor])))).collect();
        let others = items.iter().zip(&names).enumerate().filter(|(place, _)| *place != anchor);
        let joins: Vec<_> = others
            .map(|(_, (item, name))| self.join(node, &self.site(item), &[code!(value), code!(cx.null_like(&#name))]))
            .collect();
        let anchor = &names[anchor];
        let kind = chain(code!(cx.null_like(&#anchor)), &joins);
        code!({
            let firm = (#(#firm,)*);
            let loose = (#(#loose,)*);
            let kind = #kind;
            cx.list([#(cx.item(#node, &kind, #names)),*])
        })
    }
}
