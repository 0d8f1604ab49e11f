//! The columns, structs and lists on the row's side. The code follows them from a null row, to learn their types.

use proc_macro2::TokenStream;

use crate::check::row_use::RowUse;
use crate::codegen::Bound;
use crate::codegen::rust::path::{entry, first_field, presence};
use crate::codegen::rust::{Emitter, Site, local};
use crate::lower::{Each, Expr, Node, Path, Root, Step};

impl Emitter<'_> {
    /// For an `expr` that [`RowUse::is_stored`]: its term, and a null of its kind or, for a list, of its items' kind.
    pub fn stored_term(&mut self, row: &RowUse, expr: &Expr) -> TokenStream {
        match &expr.node {
            Node::Path(path) => self.column(row, expr, path, false),
            Node::Reference { definition, .. } => {
                let (term, kind) = (local("term", *definition), local("kind", *definition));
                code!((#term(), cx.null_like(&#kind)))
            }
            Node::Filter(each) => {
                let (list, body) = (self.stored_term(row, &each.list), self.item_condition(row, each));
                code!({
                    let (list, kind) = #list;
                    (__rule::sql::Term::filtered(sql.over_items((list, cx.null_like(&kind)), #body).0), kind)
                })
            }
            Node::Mapped(each) => {
                let list = self.stored_term(row, &each.list);
                let body = self.untraced_item(each, Some("item_term"), |emitter| match row.is_stored(&each.body) {
                    true => emitter.stored_term(row, &each.body),
                    false => {
                        let value = emitter.term(row, &each.body);
                        code!((#value, sql.computed_item()))
                    }
                });
                code!({ let (each, kind) = sql.over_items(#list, #body); (__rule::sql::Term::mapped(each), kind) })
            }
            Node::Fallback(parts) => {
                let list = parts.first().map(|list| self.stored_term(row, list));
                code!({ let (list, kind) = #list; (list.or_empty(), kind) })
            }
            _ => code!(mistake),
        }
    }

    /// The closure that gives the condition of a loop over a list on the row's side.
    pub fn item_condition(&mut self, row: &RowUse, each: &Each) -> TokenStream {
        self.untraced_item(each, Some("item_term"), |emitter| {
            let condition = emitter.condition_term(row, &each.body);
            code!((#condition, ()))
        })
    }

    /// [`Self::stored_term`], of a path. If it `is_tested` for null, it may end in a type that rules cannot read.
    pub fn column(&mut self, row: &RowUse, expr: &Expr, path: &Path, is_tested: bool) -> TokenStream {
        let start = match &path.root {
            Root::Subject(_) => code!((__rule::sql::Term::row(), sql.row(row))),
            Root::Item(level) => {
                let (term, kind) = (local("item_term", *level), local("item", *level));
                code!((::core::clone::Clone::clone(&#term), cx.null_like(&#kind)))
            }
            Root::Value(start) => self.stored_term(row, start),
        };
        if path.steps.is_empty() {
            return start;
        }
        let steps = self.steps(expr, path, is_tested);
        let value = self.checked(Bound::Storable, &self.uncovered_site(expr), &[code!(value)]);
        let term = match is_tested {
            true => code!(sql.nullable_column(start, column, value)),
            false => {
                // rustc reports equal errors once, so every use of a column is checked at the span of the first.
                let site = Site { place: row.first_use(expr), ..self.uncovered_site(expr) };
                let stored = self.checked(Bound::HasStoredForm, &site, &[code!(value)]);
                code!(sql.column(start, column, #stored))
            }
        };
        code!({
            let ((start, value), column) = (#start, <__rule::sql::Column as ::core::default::Default>::default());
            #steps
            let value = #value;
            let kind = cx.null_like(&value);
            (#term, kind)
        })
    }

    /// Statements that add the path's steps to `column`, and leave a null of the last one's kind in `value`.
    fn steps(&mut self, expr: &Expr, path: &Path, is_tested: bool) -> TokenStream {
        let mut steps = TokenStream::new();
        for (index, step) in path.steps.iter().enumerate() {
            let Step::Field(name) = step else { continue };
            let (site, entry, text) = (self.uncovered_site(expr), entry(name), &name.text);
            let (mut table, mut owner) = (code!(at name.place.first => value.fields()), code!(cx.null_like(&value)));
            if name.is_first() {
                owner = first_field(name, &table, &code!(owner(&value)));
                table = first_field(name, &table, &code!(table()));
            }
            let owner = self.checked(Bound::HasColumns, &site, &[owner]);
            // A value that has been refused has no type, and so causes no second error.
            let owner = match name.is_first() {
                true => code!(let owner = #owner;),
                false => code!(let value = #owner; let owner = cx.null_like(&value);),
            };
            let mut field = code!(at name.place.first => #table.#entry);
            if is_tested && index + 1 == path.steps.len() {
                field = presence(name, &field);
            }
            let stored = self.checked(Bound::InColumn, &site, &[code!(owner), code!(__rule::sql::type_of(&field))]);
            steps.extend(code! {
                #owner
                let field = #field;
                let (column, value) = column.then(#stored, #text, value.field(cx, 0, field, store));
            });
        }
        steps
    }
}
