//! Splits a string literal or a file into tokens.

use proc_macro2::{Group, Span, TokenStream, TokenTree};

use super::token::{SYMBOLS, Spacing, Token, TokenKind, Tokens};
use crate::ast::{MAX_DEPTH, Rust, too_deep};
use crate::diagnostic::{Place, Position, Report};

/// Every token gets `span`, the literal's, and its own position.
pub fn tokens(text: &str, span: Span, report: &mut Report) -> Option<Vec<Token>> {
    let position = Position { line: 1, column: 1 };
    Lexer { rest: text, position, span, tokens: Tokens::default(), unclosed: Vec::new(), report }.run()
}

struct Lexer<'t> {
    rest: &'t str,
    position: Position,
    span: Span,
    tokens: Tokens,
    unclosed: Vec<(char, Place)>,
    report: &'t mut Report,
}

fn is_blank(character: char) -> bool {
    // The three without width come from pasted text.
    character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}' | '\u{2060}')
}

/// The quotes that can end a literal that starts with `open`. Word processors pair them loosely.
fn closing_quotes(open: char) -> Option<&'static [char]> {
    match open {
        '"' => Some(&['"']),
        '\'' => Some(&['\'']),
        '“' | '”' | '„' => Some(&['”', '“']),
        '‘' | '’' | '‚' => Some(&['’', '‘']),
        _ => None,
    }
}

impl<'t> Lexer<'t> {
    fn run(mut self) -> Option<Vec<Token>> {
        loop {
            let spacing = self.skip_blanks();
            let Some(first) = self.rest.chars().next() else { break };
            let place = self.place();
            let (kind, text) = self.token(first, place)?;
            self.tokens.push(Token { kind, text, place, spacing }, self.report)?;
        }
        match self.unclosed.pop() {
            Some((close, place)) => {
                self.report.fatal(place, format!("this bracket is never closed; add its `{close}`"))
            }
            None => Some(self.tokens.list),
        }
    }

    fn place(&self) -> Place {
        Place { position: Some(self.position), ..Place::of(self.span) }
    }

    fn take(&mut self, bytes: usize) -> &'t str {
        let (taken, rest) = self.rest.split_at(bytes);
        for character in taken.chars() {
            let Position { line, column } = self.position;
            self.position = if character == '\n' {
                Position { line: line + 1, column: 1 }
            } else {
                Position { line, column: column + 1 }
            };
        }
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
            self.take_while(|character| character != '\n');
        }
    }

    fn at_comment(&self) -> bool {
        // `a --1` is arithmetic, and a line of dashes is not.
        let dashes = self
            .rest
            .strip_prefix("--")
            .is_some_and(|after| after.chars().next().is_none_or(|c| c == '-' || is_blank(c)));
        let hash = self.rest.strip_prefix('#').is_some_and(|after| !after.starts_with(['{', '[']));
        dashes || hash || self.rest.starts_with("//")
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
            '{' if !self.tokens.expects_path() => self.splice(place),
            '(' | '[' | '{' => {
                self.unclosed.push((
                    match first {
                        '(' => ')',
                        '[' => ']',
                        _ => '}',
                    },
                    place,
                ));
                Some((TokenKind::Open, self.take(1).into()))
            }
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
        let digits_after = |rest: &str, marks: &[char]| {
            rest.strip_prefix(marks).is_some_and(|after| after.starts_with(|c: char| c.is_ascii_digit()))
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

    fn raw_string(&mut self, hashes: usize, place: Place) -> Option<(TokenKind, String)> {
        self.take(1 + hashes);
        let closing = self.take_character().and_then(closing_quotes)?;
        let fence = "#".repeat(hashes);
        let mut quotes = self.rest.match_indices(closing);
        let Some((end, quote)) = quotes.find(|(end, quote)| self.rest[end + quote.len()..].starts_with(&fence)) else {
            return self.report.fatal(place, format!("this text is never closed; end it with `{}{fence}`", closing[0]));
        };
        let text = self.take(end).to_owned();
        self.take(quote.len() + hashes);
        Some((TokenKind::Text, text))
    }

    fn quoted(&mut self, closing: &[char], place: Place) -> Option<(TokenKind, String)> {
        let curly = !self.take_character()?.is_ascii();
        let mut text = String::new();
        loop {
            let here = self.place();
            match self.take_character() {
                None | Some('\n') => {
                    let message = format!("this text is never closed; end it with `{}` on the same line", closing[0]);
                    return self.report.fatal(place, message);
                }
                Some('\\') => text.push(self.escape(here)?),
                // The processor that curled the outer quotes did the same to the inside.
                Some('’')
                    if curly && text.ends_with(char::is_alphabetic) && self.rest.starts_with(char::is_alphabetic) =>
                {
                    text.push('\'')
                }
                Some(quote) if closing.contains(&quote) => return Some((TokenKind::Text, text)),
                Some('\u{a0}' | '\u{202f}') if curly => text.push(' '),
                Some('’' | '‘') if curly => text.push('\''),
                Some(character) => text.push(character),
            }
        }
    }

    /// Reads what follows a backslash, as Rust or JSON would.
    fn escape(&mut self, place: Place) -> Option<char> {
        let escaped = match self.take_character() {
            Some('n') => Some('\n'),
            Some('r') => Some('\r'),
            Some('t') => Some('\t'),
            Some('0') => Some('\0'),
            Some('b') => Some('\u{8}'),
            Some('f') => Some('\u{c}'),
            Some('x') => self.hexadecimal(2).and_then(char::from_u32),
            Some('u') => self.unicode_escape(),
            other => other.filter(|c| matches!(c, '\\' | '/') || closing_quotes(*c).is_some()),
        };
        escaped.or_else(|| {
            self.report.fatal(place, r#"unknown escape; write a backslash as `\\`, or use raw text such as `r"\d+"`"#)
        })
    }

    fn unicode_escape(&mut self) -> Option<char> {
        if self.rest.starts_with('{') {
            self.take(1);
            let code = self.hexadecimal(self.rest.find('}')?)?;
            self.take(1);
            return char::from_u32(code);
        }
        let first = self.hexadecimal(4)?;
        if char::from_u32(first).is_some() || !self.rest.starts_with("\\u") {
            return char::from_u32(first);
        }
        self.take(2);
        char::decode_utf16([first as u16, self.hexadecimal(4)? as u16]).next()?.ok()
    }

    fn hexadecimal(&mut self, length: usize) -> Option<u32> {
        let code = u32::from_str_radix(self.rest.get(..length)?, 16).ok()?;
        self.take(length);
        Some(code)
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
                let tokens = respanned(tokens, self.span, 0).or_else(|| self.report.refuse(place, too_deep()))?;
                Some((TokenKind::Splice(Rust { tokens, written }), String::new()))
            }
            Some(None) => self.report.refuse(place, too_deep()),
            None => self.report.fatal(place, "expected a Rust expression and a closing `}`, as in `{MAX_WEIGHT}`"),
        }
    }
}

/// The number of `#` in the `r#"` that `text` starts with.
fn raw_string_start(text: &str) -> Option<usize> {
    let after = text.strip_prefix('r')?;
    let quoted = after.trim_start_matches('#');
    closing_quotes(quoted.chars().next()?).map(|_| after.len() - quoted.len())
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
