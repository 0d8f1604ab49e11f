//! From a macro's input to its header and one flat list of tokens, whatever the rule is written in.

mod dates;
mod file;
mod header;
mod rust;
mod text;
mod token;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
pub use token::{Spacing, Token, TokenKind};

use crate::ast::Header;
use crate::diagnostic::{Place, Report};

/// The macro that was called.
#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Macro {
    Rule,
    Formula,
    IncludeRule,
}

/// A macro's input, ready to be parsed.
pub struct Input {
    pub header: Header,
    /// Brackets in it are balanced, and nest no deeper than the limit.
    pub tokens: Vec<Token>,
    /// Where the rule is, for mistakes that belong to no token.
    pub place: Place,
    /// Whether only an array rule will do.
    pub is_json: bool,
    /// The full path of the file that was read.
    file: Option<String>,
}

impl Input {
    pub fn read(called: Macro, input: TokenStream, report: &mut Report) -> Option<Self> {
        let trees: Vec<TokenTree> = input.into_iter().collect();
        let (header, body) = header::read(called, &trees, report)?;
        let (is_included, body) = match body {
            [word, path @ ..] if rust::unwrapped(word).to_string() == "include" && starts_with_string(path) => {
                (true, path)
            }
            _ => (called == Macro::IncludeRule, body),
        };
        let literal = match body {
            [only] => rust::string_literal(only),
            [only, TokenTree::Punct(comma)] if comma.as_char() == ',' => rust::string_literal(only),
            _ => None,
        };
        let place = match (body.first(), body.last()) {
            (Some(first), Some(last)) => Place::of(first.span()).to(Place::of(last.span())),
            _ => Place::of(Span::call_site()),
        };
        let (tokens, is_json, file) = match (called, literal) {
            (_, Some((name, span))) if is_included => {
                let (text, path) = file::read(&name).map_err(|message| report.error(place, message)).ok()?;
                report.set_source(Some(name.clone()), &text);
                (text::tokens(&text, span, report)?, name.to_lowercase().ends_with(".json"), Some(path))
            }
            (_, None) if is_included => {
                let example = match called {
                    Macro::IncludeRule => "include_rule!(<Order> \"rules/large.rule\")",
                    _ => "include \"rules/large.rule\"",
                };
                return report.fatal(place, format!("expected the file's path as one string: `{example}`"));
            }
            (Macro::Rule, Some((text, _))) if file::is_path(&text) => {
                let message = format!(
                    "`rule!` takes the rule itself, and this is a path; write `include {text:?}` to read the file"
                );
                return report.fatal(place, message);
            }
            (_, Some((text, span))) => {
                report.set_source(None, &text);
                (text::tokens(&text, on_one_line(span), report)?, false, None)
            }
            (_, None) => (rust::tokens(body, report)?, false, None),
        };
        Some(Self { header, tokens: dates::join(tokens), place, is_json, file })
    }

    /// A statement that makes cargo rebuild when the rule's file changes.
    pub fn watch(&self) -> TokenStream {
        let paths = self.file.iter();
        quote!(#(let _ = ::core::include_bytes!(#paths);)*)
    }
}

fn starts_with_string(trees: &[TokenTree]) -> bool {
    trees.first().and_then(rust::string_literal).is_some()
}

/// The start of `span` if it runs over several lines, all of which the compiler would quote under each error.
fn on_one_line(span: Span) -> Span {
    if span.start().line < span.end().line && proc_macro::is_available() { span.unwrap().start().into() } else { span }
}
