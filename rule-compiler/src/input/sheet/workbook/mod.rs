//! One sheet of a workbook. calamine reads the values; the modules for each format add what it does not tell.

mod binary;
mod cells;
mod package;
mod refusal;
mod shown;
mod xls;
mod xlsb;
mod xlsx;

use std::panic::{AssertUnwindSafe, catch_unwind};

use cells::Cells;
use package::Package;
use proc_macro2::Span;
use refusal::Refusal;

use super::page::Page;
use super::selection::Selection;
use crate::diagnostic::{Place, Report};
use crate::input::file::{COMPOUND, ZIP};

/// The file's first bytes say which format it has, as its name may not.
fn read(bytes: &[u8], selection: &Selection) -> Result<Cells, Refusal> {
    let sheet = selection.sheet.as_ref();
    if bytes.starts_with(COMPOUND) {
        return xls::read(bytes, sheet);
    }
    if !bytes.starts_with(ZIP) {
        return Err(if bytes.starts_with(b"version https://git-lfs") {
            Refusal::InGitLfs
        } else {
            Refusal::NoWorkbook
        });
    }
    let package = Package::open(bytes)?;
    if package.has(xlsb::WORKBOOK) {
        xlsb::read(bytes, package, sheet)
    } else if package.has("_rels/.rels") {
        xlsx::read(bytes, package, sheet)
    } else {
        Err(Refusal::NoWorkbook)
    }
}

pub fn of_workbook(bytes: &[u8], selection: &Selection, span: Span, report: &mut Report) -> Option<Page> {
    // calamine panics on some damaged files.
    let read = catch_unwind(AssertUnwindSafe(|| read(bytes, selection)));
    match read.unwrap_or_else(|_| Err(Refusal::damaged())) {
        Ok(cells) => cells.into_page(span, report),
        Err(refusal) => {
            let named = selection.sheet.as_ref().filter(|_| matches!(refusal, Refusal::NoSuchSheet(..)));
            report.fatal(named.map_or(Place::of(span), |sheet| sheet.place), refusal.message(&report.source()))
        }
    }
}
