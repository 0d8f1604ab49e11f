//! Splits a string literal or a file into tokens.

mod quoted;

use proc_macro2::{Group, Span, TokenStream, TokenTree};
pub use quoted::closing_quotes;
use quoted::raw_string_start;
use rule_core::quoting::is_line_break;

use super::token::{Gap, MAX_DEPTH, SYMBOLS, Spacing, Token, TokenKind, Tokens, too_deep};
use super::{Rust, dates};
use crate::diagnostic::{Place, Position, Report};

/// Each token gets its position in `text`, and `span`, which is that of the whole string literal.
pub fn tokens(text: &str, span: Span, report: &mut Report) -> Option<Vec<Token>> {
    let start = Place { position: Some(Position::START), ..Place::of(span) };
    Lexer { rest: text, here: start, has_comments: true, tokens: Tokens::default(), unclosed: Vec::new(), report }.run()
}

/// The tokens of a cell or a placeholder that starts at `place`.
pub fn fragment(text: &str, place: Place, report: &mut Report) -> Option<Vec<Token>> {
    let (tokens, unclosed) = Default::default();
    Lexer { rest: text, here: place, has_comments: false, tokens, unclosed, report }.run().map(dates::join)
}

struct Lexer<'t> {
    rest: &'t str,
    here: Place,
    has_comments: bool,
    tokens: Tokens,
    unclosed: Vec<(char, Place)>,
    report: &'t mut Report,
}

pub fn is_blank(character: char) -> bool {
    // The three characters without width come from pasted text.
    character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}' | '\u{2060}')
}

impl<'t> Lexer<'t> {
    fn run(mut self) -> Option<Vec<Token>> {
        loop {
            let gap = Gap::Known(self.skip_blanks());
            let Some(first) = self.rest.chars().next() else { break };
            let place = self.here;
            let (kind, text) = self.token(first, place)?;
            self.tokens.push(Token { kind, text, place, gap }, self.report)?;
        }
        let Some((close, place)) = self.unclosed.pop() else { return Some(self.tokens.list) };
        self.report.fatal(place, format!("this bracket is never closed; add its `{close}`"))
    }

    fn take(&mut self, bytes: usize) -> &'t str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.here.position = self.here.position.map(|position| position.after(taken));
        self.rest = rest;
        taken
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'t str {
        self.take(self.rest.find(|character| !wanted(character)).unwrap_or(self.rest.len()))
    }

    fn take_character(&mut self) -> Option<char> {
        let character = self.rest.chars().next()?;
        self.take(character.len_utf8());
        Some(character)
    }

    fn skip_blanks(&mut self) -> Spacing {
        let length = self.rest.len();
        loop {
            self.take_while(is_blank);
            if !self.at_comment() {
                return if self.rest.len() == length { Spacing::Glued } else { Spacing::Apart };
            }
            self.take_while(|character| !is_line_break(character));
        }
    }

    fn at_comment(&self) -> bool {
        // `a --1` is arithmetic, and a line of dashes is not.
        let ends_dashes = |after: &str| after.chars().next().is_none_or(|c| c == '-' || is_blank(c));
        let dashes = self.rest.strip_prefix("--").is_some_and(ends_dashes);
        let hash = self.rest.strip_prefix('#').is_some_and(|after| !after.starts_with(['{', '[']));
        self.has_comments && (dashes || hash || self.rest.starts_with("//"))
    }

    fn token(&mut self, first: char, place: Place) -> Option<(TokenKind, String)> {
        if let Some(hashes) = raw_string_start(self.rest) {
            return self.raw_string(hashes, place);
        }
        if let Some(closing) = closing_quotes(first) {
            return self.quoted(closing, place);
        }
        match first {
            '0'..='9' => Some((TokenKind::Number, self.number())),
            _ if first == '_' || unicode_ident::is_xid_start(first) => Some((TokenKind::Word, self.word())),
            '{' if self.tokens.expects_rust() => self.splice(place),
            '(' => self.open(')', place),
            '[' => self.open(']', place),
            '{' => self.open('}', place),
            ')' | ']' | '}' => match self.unclosed.pop() {
                Some((close, _)) if close == first => Some((TokenKind::Close, self.take(1).into())),
                Some((close, _)) => self.report.fatal(place, format!("expected `{close}`, found `{first}`")),
                None => self.report.fatal(
                    place,
                    format!("this `{first}` closes nothing; remove it, or add the bracket that opens it"),
                ),
            },
            '−' | '–' => self.take_character().map(|_| (TokenKind::Symbol, "-".into())),
            _ => {
                let symbol = SYMBOLS.iter().find(|symbol| self.rest.starts_with(**symbol));
                Some((TokenKind::Symbol, self.take(symbol.map_or(first.len_utf8(), |symbol| symbol.len())).into()))
            }
        }
    }

    fn open(&mut self, close: char, place: Place) -> Option<(TokenKind, String)> {
        self.unclosed.push((close, place));
        Some((TokenKind::Open, self.take(1).into()))
    }

    fn word(&mut self) -> String {
        if self.rest.strip_prefix("r#").is_some_and(|name| name.starts_with(unicode_ident::is_xid_start)) {
            self.take(2);
        }
        let mut word = self.take_while(unicode_ident::is_xid_continue).to_owned();
        // The apostrophe of `driver's` opens no text.
        while let Some(after) = self.rest.strip_prefix(['\'', '’'])
            && let ending = after.split(|c: char| !c.is_alphanumeric() && c != '\'').next().unwrap_or_default()
            && ["s", "t", "d", "ll", "re", "ve"].contains(&ending)
        {
            self.take_character();
            word.extend(["'", self.take(ending.len())]);
        }
        word
    }

    fn number(&mut self) -> String {
        let digits_after = |rest: &str, prefixes: &[char]| {
            rest.strip_prefix(prefixes).is_some_and(|after| after.starts_with(|c: char| c.is_ascii_digit()))
        };
        let mut number = self.take_while(unicode_ident::is_xid_continue).to_owned();
        if number.bytes().all(|byte| byte.is_ascii_digit() || byte == b'_') && digits_after(self.rest, &['.']) {
            number.extend([self.take(1), self.take_while(unicode_ident::is_xid_continue)]);
        }
        let mantissa = number.strip_suffix(['e', 'E']);
        if mantissa.is_some_and(|digits| !digits.contains(char::is_alphabetic)) && digits_after(self.rest, &['-', '+'])
        {
            number.extend([self.take(1), self.take_while(unicode_ident::is_xid_continue)]);
        }
        number
    }

    fn splice(&mut self, place: Place) -> Option<(TokenKind, String)> {
        // A `}` inside a string or an inner block leaves Rust that does not lex.
        let mut ends = self.rest.match_indices('}').map(|(end, _)| end).take(MAX_DEPTH);
        let found = ends.find_map(|end| match &self.rest[1..end] {
            code if code.matches(['(', '[', '{']).count() > 8 * MAX_DEPTH => Some(None),
            code => code.parse::<TokenStream>().ok().map(|tokens| Some((end, tokens))),
        });
        match found {
            Some(Some((end, tokens))) => {
                self.take(end + 1);
                let written = tokens.to_string();
                let tokens = respanned(tokens, self.here.first, 0).or_else(|| self.report.abort(place, too_deep()))?;
                Some((TokenKind::Splice(Rust { tokens, written }), String::new()))
            }
            Some(None) => self.report.abort(place, too_deep()),
            None => self.report.fatal(place, "expected a Rust expression and a closing `}`, as in `{MAX_WEIGHT}`"),
        }
    }
}

/// Makes names in spliced code resolve where the literal stands. `None` if it nests too deeply.
fn respanned(tokens: TokenStream, span: Span, depth: usize) -> Option<TokenStream> {
    let respan = |mut tree: TokenTree| {
        if let TokenTree::Group(group) = &tree {
            tree = Group::new(group.delimiter(), respanned(group.stream(), span, depth + 1)?).into();
        }
        tree.set_span(span);
        Some(tree)
    };
    if depth > MAX_DEPTH { None } else { tokens.into_iter().map(respan).collect() }
}
