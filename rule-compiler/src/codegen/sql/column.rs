//! Paths on the row's side of a filter. They are followed from a null row, for their types.

use proc_macro2::TokenStream;

use crate::check::row_use::RowUse;
use crate::codegen::rust::Emitter;
use crate::codegen::rust::operator::Site;
use crate::codegen::rust::path::{entry, first_field, presence};
use crate::codegen::traits::Bound;
use crate::lower::{Expr, Path, Step};

impl Emitter<'_> {
    /// Its term. If it `is_tested` for null, it may be an `Option` of a type that rules cannot read.
    pub(super) fn column(&mut self, row: &RowUse, expr: &Expr, path: &Path, is_tested: bool) -> TokenStream {
        let steps = self.steps(expr, path, is_tested);
        let value = self.suiting(Bound::Storable, &self.unseen_site(expr), &[code!(value)]);
        if is_tested {
            return code!({ #steps sql.nullable_column(column, #value) });
        }
        // The compiler reports errors that are alike once, so every use of a column is checked where the first is.
        let site = Site { place: row.first_use(expr), ..self.unseen_site(expr) };
        let stored = self.suiting(Bound::HasStoredForm, &site, &[code!(value)]);
        code!({ #steps let value = #value; sql.column(column, #stored) })
    }

    /// Statements that leave the names in `column`, and null of the path's kind in `value`.
    pub(super) fn steps(&mut self, expr: &Expr, path: &Path, is_tested: bool) -> TokenStream {
        let mut steps =
            code!(let (column, value) = (<__rule::sql::Column as ::core::default::Default>::default(), sql.row(row)););
        for (place, step) in path.steps.iter().enumerate() {
            let Step::Field(name) = step else { continue };
            let (site, entry, text) = (self.unseen_site(expr), entry(name), &name.text);
            let (mut table, mut owner) = (code!(at name.place.first => cx.fields(&value)), code!(cx.null_like(&value)));
            if name.is_first() {
                owner = first_field(name, &table, &code!(owner(&value)));
                table = first_field(name, &table, &code!(table()));
            }
            let owner = self.suiting(Bound::HasColumns, &site, &[owner]);
            // A value that has been refused has no type, and so causes no second error.
            let owner = match name.is_first() {
                true => code!(let owner = #owner;),
                false => code!(let value = #owner; let owner = cx.null_like(&value);),
            };
            let mut field = code!(at name.place.first => #table.#entry);
            if is_tested && place + 1 == path.steps.len() {
                field = presence(name, &field);
            }
            let stored = self.suiting(Bound::InColumn, &site, &[code!(owner), code!(__rule::sql::type_of(&field))]);
            steps.extend(code! {
                #owner
                let field = #field;
                let (column, value) = (column.then(#stored, #text), cx.field(0, &value, field, store));
            });
        }
        steps
    }
}
