//! A table as rows of cells of text, whatever it is written in.
//!
//! Each reader gives a [`Page`] with all the rows that it finds. [`Page::table`] then cuts out the one table that the
//! macro call selects, and gives it our headings.

mod cell;
mod delimited;
mod grid;
mod locate;
mod markdown;
mod page;
mod pipes;
mod rename;
mod rendered;
mod selection;
mod tokens;
#[cfg(feature = "xlsx")]
mod workbook;

pub use cell::{SheetCell, is_currency};
pub use delimited::of_delimited;
pub use grid::grid_corner;
pub use markdown::of_markdown;
pub use page::{MAX_ROWS, Notation, Page, Sheet, SheetRow};
pub use pipes::{before_table, of_lines};
pub use selection::Selection;
pub use tokens::of_tokens;
#[cfg(feature = "xlsx")]
pub use workbook::of_workbook;
#[cfg(feature = "review")]
pub use {cell::normalized, pipes::cell_texts, workbook::each_sheet};

#[cfg(not(feature = "xlsx"))]
pub fn of_workbook(
    _: &[u8],
    _: &Selection,
    span: proc_macro2::Span,
    report: &mut crate::diagnostic::Report,
) -> Option<Page> {
    let message = crate::diagnostic::needs_feature(&format!("the workbook {}", report.source()), "xlsx");
    report.fatal(crate::diagnostic::Place::of(span), message)
}
