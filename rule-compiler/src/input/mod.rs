//! Reads a macro's input (Rust tokens, a string or a file) as a header and either flat tokens or a table's cells.

mod dates;
mod file;
mod header;
mod host;
pub mod names;
mod options;
pub mod output_type;
mod rust_code;
mod sheet;
mod text;
mod token;
mod token_trees;
pub mod type_spelling;

pub use header::{Header, MAX_SUBJECTS, Subject, UserFunction};
pub use host::Host;
#[cfg(test)]
pub use options::OPTIONS;
pub use options::{Hits, Options};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
pub use rust_code::{Rust, is_punct};
pub use sheet::{MAX_ROWS, Notation, Sheet, SheetCell, SheetRow, grid_corner, is_currency};
use sheet::{Page, Selection};
pub use text::{closing_quotes, fragment};
#[cfg(feature = "review")]
pub use {
    file::{MAX_MIB_OF_A_TABLE, workbook_at},
    sheet::{cell_texts, each_sheet, normalized},
};

pub use token::{MAX_DEPTH, RESERVED, Spacing, Token, TokenKind, too_deep};
use token_trees::{after_sentences, extent, string_literal, unwrapped};

use crate::diagnostic::{Place, Report};

/// The macro that was called.
#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Macro {
    /// `rule!`
    Rule,
    /// `formula!`
    Formula,
    /// `checks!`
    Checks,
    /// `decision!`
    Decision,
    /// `filter!`
    Filter,
    /// `include_rule!`
    IncludeRule,
}

/// A macro's input, ready to be parsed.
pub struct Input {
    pub host: Host,
    pub called: Macro,
    pub header: Header,
    /// The `#[covers(...)]` of the macro call.
    pub covers: Vec<Token>,
    /// The sentences and named values that stand in the macro call before a table or an `include`.
    pub definitions: Vec<Token>,
    /// Their brackets are balanced, and nest no deeper than [`MAX_DEPTH`].
    pub tokens: Vec<Token>,
    /// The table, if the input is one. `tokens` then has only what stands before it in its text.
    pub sheet: Option<Sheet>,
    /// Where the rule is, for mistakes that belong to no token.
    pub place: Place,
    /// Whether the rule is from a `.json` file, and so must be an array rule.
    pub is_json: bool,
    /// The full path of the file that was read.
    file: Option<String>,
}

impl Input {
    pub fn read(host: Host, called: Macro, input: TokenStream, report: &mut Report) -> Option<Self> {
        let trees = token_trees::without_comments(input);
        let (header, body) = header::read(called, &trees, report)?;
        let is_include = |trees: &[TokenTree]| match trees {
            [word, path, ..] => string_literal(path).is_some() && unwrapped(word).to_string() == "include",
            _ => false,
        };
        let (is_included, mut definitions, body) = match after_sentences(body, is_include) {
            Some((definitions, rest)) => (true, definitions, &rest[1..]),
            None => (called == Macro::IncludeRule, &[][..], body),
        };
        let literal = match body {
            [only] => string_literal(only),
            [only, comma] if is_punct(comma, ',') => string_literal(only),
            [path, ..] if is_included && called == Macro::Decision => string_literal(path),
            _ => None,
        };
        let place = extent(body).unwrap_or_else(|| Place::of(Span::call_site()));
        let (mut is_json, mut file) = (false, None);
        let (tokens, sheet) = match (called, literal) {
            (_, Some((name, span))) if is_included => {
                let selection = Selection::read(&body[1..], report)?;
                let read = file::read(host, &name, called == Macro::Decision);
                let (bytes, path) = read.map_err(|message| report.error(Place::of(span), message)).ok()?;
                (is_json, file) = (file::extension(&name) == "json", Some(path));
                of_file(called, &name, &bytes, &selection, span, report)?
            }
            (_, None) if is_included => {
                let example = match called {
                    Macro::IncludeRule => "include_rule!(<Order> \"rules/large.rule\")",
                    _ => "include \"rules/large.rule\"",
                };
                return report.fatal(place, format!("expected the file's path as one string: `{example}`"));
            }
            (Macro::Rule | Macro::Checks | Macro::Decision | Macro::Filter, Some((text, _)))
                if file::is_path(&text) =>
            {
                let what = match called {
                    Macro::Checks => "`checks!` takes the entries themselves",
                    Macro::Decision => "`decision!` takes the rows themselves",
                    Macro::Filter => "`filter!` takes the rule itself",
                    _ => "`rule!` takes the rule itself",
                };
                let message = format!("{what}, and this is a path; write `include {text:?}` to read the file");
                return report.fatal(place, message);
            }
            (_, Some((text, span))) => {
                report.set_source(None, &text);
                // rustc would quote every line of a long literal under each error.
                let span = if span.start().line < span.end().line { (host.start_of)(span) } else { span };
                let (tokens, page) = of_text(called, &text, "", &Selection::default(), span, report)?;
                (tokens, page.map_or(Some(None), |page| page.table(&Selection::default(), report).map(Some))?)
            }
            (_, None) => match after_sentences(body, |rest| called == Macro::Decision && is_punct(&rest[0], '|')) {
                Some((before, table)) => {
                    definitions = before;
                    let page = sheet::of_tokens(&token_trees::tokens(table, report)?, report)?;
                    (Vec::new(), Some(page.table(&Selection::default(), report)?))
                }
                None if called == Macro::Decision && body.last().is_some_and(|last| is_punct(last, '|')) => {
                    let bar = body.iter().find(|tree| is_punct(tree, '|'))?;
                    return report.fatal(
                        Place::of(bar.span()),
                        "a table starts with `|`, and a named value or a sentence before it ends with `.`",
                    );
                }
                None => (token_trees::tokens(body, report)?, None),
            },
        };
        let (covers, definitions) =
            (token_trees::tokens(&header.covers, report)?, token_trees::tokens(definitions, report)?);
        Some(Self { host, called, header, covers, definitions, tokens, sheet, place, is_json, file })
    }

    /// A statement that makes cargo rebuild when the rule's file changes.
    pub fn watch(&self) -> TokenStream {
        let paths = self.file.iter();
        quote!(#(let _ = ::core::include_bytes!(#paths);)*)
    }
}

const HOLDS_A_TABLE: &str = "this file holds a table; write `decision!(<Subject> -> Type, include ...)`";

/// The tokens or the table in the file `name`, whose path is written at `span`.
fn of_file(
    called: Macro,
    name: &str,
    bytes: &[u8],
    selection: &Selection,
    span: Span,
    report: &mut Report,
) -> Option<(Vec<Token>, Option<Sheet>)> {
    let (tokens, page) = if !file::is_workbook(name, bytes) {
        let text = file::decode(name, bytes).map_err(|message| report.error(Place::of(span), message)).ok()?;
        report.set_source(Some(name.into()), &text);
        of_text(called, &text, &file::extension(name), selection, span, report)?
    } else if called == Macro::Decision {
        report.set_source(Some(name.into()), "");
        (Vec::new(), Some(sheet::of_workbook(bytes, selection, span, report)?))
    } else {
        return report.fatal(Place::of(span), HOLDS_A_TABLE);
    };
    selection.check_suits(page.as_ref(), report)?;
    let Some(mut page) = page else { return Some((tokens, None)) };
    page.normalize();
    Some((tokens, Some(page.table(selection, report)?)))
}

/// The tokens or the rows of cells in a string literal, or in a file with this `extension`.
fn of_text(
    called: Macro,
    text: &str,
    extension: &str,
    selection: &Selection,
    span: Span,
    report: &mut Report,
) -> Option<(Vec<Token>, Option<Page>)> {
    let (before, page) = match (called, extension) {
        (Macro::Decision, "csv" | "tsv") => ("", Some(sheet::of_delimited(text, selection, span, report)?)),
        (Macro::Decision, "md" | "markdown") => ("", Some(sheet::of_markdown(text, span, report)?)),
        (_, "csv" | "tsv") => return report.fatal(Place::of(span), HOLDS_A_TABLE),
        (Macro::Decision, _) => match sheet::before_table(text) {
            Some(before) => (before, Some(sheet::of_lines(text, before, span, report)?)),
            None => (text, None),
        },
        _ => (text, None),
    };
    Some((dates::join(text::tokens(before, span, report)?), page))
}
