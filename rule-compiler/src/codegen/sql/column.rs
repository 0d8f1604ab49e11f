//! Paths that start at a filter's database row. The code follows them from a null row, to learn their types.

use proc_macro2::TokenStream;

use crate::check::row_use::RowUse;
use crate::codegen::Bound;
use crate::codegen::rust::path::{entry, first_field, presence};
use crate::codegen::rust::{Emitter, Site};
use crate::lower::{Expr, Path, Step};

impl Emitter<'_> {
    /// The term of a column. If it `is_tested` for null, it may be an `Option` of a type that rules cannot read.
    pub fn column(&mut self, row: &RowUse, expr: &Expr, path: &Path, is_tested: bool) -> TokenStream {
        let steps = self.steps(expr, path, is_tested);
        let value = self.checked(Bound::Storable, &self.uncovered_site(expr), &[code!(value)]);
        if is_tested {
            return code!({ #steps sql.nullable_column(column, #value) });
        }
        // rustc reports equal errors once, so every use of a column is checked at the span of the first.
        let site = Site { place: row.first_use(expr), ..self.uncovered_site(expr) };
        let stored = self.checked(Bound::HasStoredForm, &site, &[code!(value)]);
        code!({ #steps let value = #value; sql.column(column, #stored) })
    }

    /// Statements that leave the column's names in `column`, and a null of the path's kind in `value`.
    pub fn steps(&mut self, expr: &Expr, path: &Path, is_tested: bool) -> TokenStream {
        let mut steps =
            code!(let (column, value) = (<__rule::sql::Column as ::core::default::Default>::default(), sql.row(row)););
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
                let (column, value) = (column.then(#stored, #text), value.field(cx, 0, field, store));
            });
        }
        steps
    }
}
