//! Tests of what is read from a table's file, before any type is known.

mod selection;
#[cfg(feature = "xlsx")]
mod workbooks;

use proc_macro2::TokenStream;
use quote::quote;

use crate::diagnostic::Report;
use crate::input::{Host, Input, Macro};
use crate::syntax::parse::parse;
use crate::syntax::tree::Form;

/// How the table in a file with this name and content prints, on one line, or else the errors.
fn read(name: &str, content: impl AsRef<[u8]>, selection: &str) -> Result<String, String> {
    let (folder, mut report) = (tempfile::tempdir().unwrap(), Report::default());
    let path = folder.path().join(name);
    std::fs::write(&path, content).unwrap();
    let (path, selection) = (path.to_str().unwrap(), selection.parse::<TokenStream>().unwrap());
    let call = quote!(<Order> -> Option<Rate>, include #path #selection);
    let input = Input::read(Host::COMPILER, Macro::Decision, call, &mut report);
    match input.and_then(|input| parse(input, &mut report)).filter(|_| report.is_clean()).map(|program| program.form) {
        Some(Form::Decision(decision)) => Ok(decision.table.unwrap().text.replace('\n', "")),
        _ => {
            assert!(!report.is_clean(), "nothing was read, and nothing reported");
            Err(report.into_expression().to_string().replace("\\\"", "\"").replace(folder.path().to_str().unwrap(), ""))
        }
    }
}

#[track_caller]
fn assert_refused(result: Result<String, String>, words: &[&str]) {
    let error = result.unwrap_err();
    assert_eq!(error.matches("compile_error").count(), 1, "{error}");
    assert!(words.iter().all(|word| error.contains(word)), "expected {words:?} in {error}");
}
