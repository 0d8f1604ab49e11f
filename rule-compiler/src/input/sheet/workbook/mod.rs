//! The sheets of a workbook. calamine reads the values; the modules for each format add what it does not tell.

mod binary;
mod cells;
mod package;
mod refusal;
mod sheets;
mod shown;
mod xls;
mod xlsb;
mod xlsx;

use std::panic::{AssertUnwindSafe, catch_unwind};

use package::Package;
use proc_macro2::Span;
use refusal::Refusal;
use sheets::Wanted;

use super::page::Page;
use super::selection::Selection;
use crate::diagnostic::{Place, Report};
use crate::input::file::{COMPOUND, ZIP};

/// The file's first bytes say which format it has, as its name may not.
fn read_format(bytes: &[u8], wanted: Wanted<'_>) -> Result<(), Refusal> {
    if bytes.starts_with(COMPOUND) {
        return xls::read(bytes, wanted);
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
        xlsb::read(bytes, package, wanted)
    } else if package.has("_rels/.rels") {
        xlsx::read(bytes, package, wanted)
    } else {
        Err(Refusal::NoWorkbook)
    }
}

fn read(bytes: &[u8], wanted: Wanted<'_>) -> Result<(), Refusal> {
    // calamine panics on some damaged files.
    catch_unwind(AssertUnwindSafe(|| read_format(bytes, wanted))).unwrap_or_else(|_| Err(Refusal::damaged()))
}

/// The rows of the sheet that `selection` means.
pub fn of_workbook(bytes: &[u8], selection: &Selection, span: Span, report: &mut Report) -> Option<Page> {
    let mut cells = None;
    match read(bytes, Wanted::One(selection.sheet.as_ref(), &mut cells)) {
        Ok(()) => cells?.into_page(span, report),
        Err(refusal) => {
            let named = selection.sheet.as_ref().filter(|_| matches!(refusal, Refusal::NoSuchSheet(..)));
            report.fatal(named.map_or(Place::of(span), |sheet| sheet.place), refusal.message(&report.source()))
        }
    }
}

/// Hands `take` each sheet of the workbook `file`: its name, whether it is hidden, and its rows or their errors. `take`
/// says whether there is room for more. Gives the error if the workbook cannot be read to its end.
#[cfg(feature = "review")]
pub fn each_sheet(
    file: &str,
    bytes: &[u8],
    mut take: impl FnMut(&str, bool, Result<Page, Vec<String>>) -> bool,
) -> Result<(), String> {
    let new_report = || {
        let mut report = Report::default();
        report.set_source(Some(file.into()), "");
        report
    };
    let source = new_report().source();
    let mut each = |name: &str, is_hidden, cells: Result<cells::Cells, Refusal>| {
        let mut report = new_report();
        let page = cells.map(|cells| cells.into_page(Span::call_site(), &mut report));
        let page =
            page.map_err(|refusal| vec![refusal.message(&source)]).and_then(|page| page.ok_or(report.messages()));
        if take(name, is_hidden, page) { Ok(()) } else { Err(Refusal::TooLarge) }
    };
    read(bytes, Wanted::Each(&mut each)).map_err(|refusal| refusal.message(&source))
}
