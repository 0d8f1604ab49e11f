//! Quoted literals in a text: straight, curly and raw.

use super::Lexer;
use crate::diagnostic::Place;
use crate::input::TokenKind;

/// The quotes that can end a literal that starts with `open`. Word processors pair them loosely.
pub fn closing_quotes(open: char) -> Option<&'static [char]> {
    match open {
        '"' => Some(&['"']),
        '\'' => Some(&['\'']),
        '“' | '”' | '„' => Some(&['”', '“']),
        '‘' | '’' | '‚' => Some(&['’', '‘']),
        _ => None,
    }
}

/// Whether a backslash before `character` starts an escape.
fn is_escaped(character: char) -> bool {
    "nrt0bfxu\\/".contains(character) || closing_quotes(character).is_some()
}

/// The number of `#` in the `r#"` that `text` starts with.
pub fn raw_string_start(text: &str) -> Option<usize> {
    let after = text.strip_prefix('r')?;
    let quoted = after.trim_start_matches('#');
    closing_quotes(quoted.chars().next()?).map(|_| after.len() - quoted.len())
}

impl Lexer<'_> {
    pub(super) fn raw_string(&mut self, hashes: usize, place: Place) -> Option<(TokenKind, String)> {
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

    pub(super) fn quoted(&mut self, closing: &[char], place: Place) -> Option<(TokenKind, String)> {
        let curly = !self.take_character()?.is_ascii();
        let (mut text, is_single) = (String::new(), closing.contains(&'’'));
        loop {
            let here = self.here;
            match self.take_character() {
                None | Some('\n') => {
                    let message = format!("this text is never closed; end it with `{}` on the same line", closing[0]);
                    return self.report.fatal(place, message);
                }
                // So that a pattern can be written as `"\d+"`.
                Some('\\') if !self.rest.starts_with(is_escaped) => text.push('\\'),
                Some('\\') => text.push(self.escape(here)?),
                // Between single quotes, an apostrophe looks like the closing one.
                Some('’')
                    if is_single
                        && text.ends_with(char::is_alphabetic)
                        && self.rest.starts_with(char::is_alphabetic) =>
                {
                    text.push('\'')
                }
                Some(quote) if closing.contains(&quote) => return Some((TokenKind::Text, text)),
                Some('\u{a0}' | '\u{202f}') if curly => text.push(' '),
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
            other => other,
        };
        let message = r#"this escape names no character; write it as in `\x41` or `\u{e9}`, or a backslash as `\\`"#;
        escaped.or_else(|| self.report.fatal(place, message))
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
}
