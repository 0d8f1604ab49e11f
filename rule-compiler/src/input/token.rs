//! The tokens that Rust input and text both become, and the limits on them.

use std::fmt;

use proc_macro2::Span;
use rule_core::quoting::{is_disruptive, quoted};

use super::Rust;
use crate::diagnostic::{Place, Report, shortened};

/// The deepest that a rule may nest.
pub const MAX_DEPTH: usize = 128;

/// The error for a rule that passes [`MAX_DEPTH`].
pub fn too_deep() -> String {
    format!(
        "this rule nests deeper than the limit of {MAX_DEPTH} levels; \
         move a part into its own rule and use it as `{{PART}}`"
    )
}

/// Words that cannot start a path, so that a field of that name is written `@{name}`.
pub const RESERVED: &[&str] = &["not", "null", "true", "false", "if", "then", "else", "and", "or", "xor"];

const MAX_TOKENS: usize = 200_000;

/// The symbols of more than one character, longest first.
pub const SYMBOLS: &[&str] =
    &["..=", "===", "!==", "==", "!=", ">=", "<=", "&&", "||", "??", ":=", "::", "..", "<>", "=>", "=<"];

#[derive(Clone, Debug)]
pub enum TokenKind {
    Word,
    /// Starts with a digit, and includes any suffix.
    Number,
    /// Shaped like `2026-01-31`, be that a real date or not.
    Date,
    /// A quoted literal, with its escapes resolved.
    Text,
    Symbol,
    /// `(`, `[`, or a `{` that holds no Rust.
    Open,
    Close,
    /// `{...}`.
    Splice(Rust),
}

/// Whether white space stands before a token.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spacing {
    Apart,
    Glued,
    /// Editors and other macros may give tokens no positions.
    Unknown,
}

/// What gives a token's [`Spacing`].
#[derive(Clone, Copy, Debug)]
pub enum Gap {
    Known(Spacing),
    /// The token before, and this one. They are compared only on request, as rustc reads a whole line for a position.
    Between(Span, Span),
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: TokenKind,
    pub text: String,
    pub place: Place,
    pub gap: Gap,
}

impl Token {
    pub fn spacing(&self) -> Spacing {
        match self.gap {
            Gap::Known(spacing) => spacing,
            Gap::Between(previous, own) => match (previous.end(), own.start()) {
                (end, start) if start < end || start == own.end() => Spacing::Unknown,
                (end, start) if start == end => Spacing::Glued,
                _ => Spacing::Apart,
            },
        }
    }

    /// Whether the token is this symbol or bracket, or this word in any letter case.
    pub fn is(&self, spelling: &str) -> bool {
        !matches!(self.kind, TokenKind::Text | TokenKind::Splice(_)) && self.text.eq_ignore_ascii_case(spelling)
    }

    /// The token as source text. Unlike `Display`, this never shortens it.
    pub fn in_full(&self) -> String {
        match &self.kind {
            TokenKind::Text => quoted(&self.text),
            TokenKind::Splice(rust) => format!("{{{}}}", rust.written),
            _ => self.to_string(),
        }
    }

    pub fn is_word(&self) -> bool {
        matches!(self.kind, TokenKind::Word)
    }
}

impl fmt::Display for Token {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.kind {
            TokenKind::Text => out.write_str(&quoted(&shortened(&self.text, 60))),
            TokenKind::Splice(rust) => write!(out, "{{{}}}", shortened(&rust.written, 60)),
            _ if self.text.starts_with(is_disruptive) => write!(out, "{}", self.text.escape_unicode()),
            _ => out.write_str(&self.text),
        }
    }
}

/// Collects tokens, and refuses a rule as soon as it passes a limit.
#[derive(Default)]
pub struct Tokens {
    pub list: Vec<Token>,
    depth: usize,
}

impl Tokens {
    pub fn push(&mut self, token: Token, report: &mut Report) -> Option<()> {
        match token.kind {
            TokenKind::Open => self.depth += 1,
            TokenKind::Close => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
        if self.depth > MAX_DEPTH {
            return report.abort(token.place, too_deep());
        }
        if self.list.len() == MAX_TOKENS {
            let advice = "split it into several rules and join them: `{FIRST} or {SECOND}`";
            return report
                .abort(token.place, format!("this rule is longer than the limit of 200,000 tokens; {advice}"));
        }
        self.list.push(token);
        Some(())
    }

    /// Whether a `{` here opens Rust code, and not a path, as in `@{a.b}`, or the fields of a struct or a variant.
    pub fn expects_rust(&self) -> bool {
        /// Words that stand before a value. They may be written with a capital, as a struct's name is.
        const PREFIXES: &[&str] = &["any", "all", "none", "the", "round", "when", "require", "warn", "otherwise"];
        /// What a result can follow.
        const BEFORE_RESULT: &[&str] = &["then", "else", "otherwise", "::", ":", ",", "(", "[", "|", "."];

        let Some((last, before)) = self.list.split_last() else { return true };
        let follows = |words: &[&str]| before.last().is_some_and(|token| words.iter().any(|word| token.is(word)));
        let is_keyword = || RESERVED.iter().chain(PREFIXES).any(|word| last.is(word)) && !follows(&["::"]);
        let is_constructor = last.is_word()
            && last.text.starts_with(char::is_uppercase)
            && (before.is_empty() || follows(BEFORE_RESULT))
            && !is_keyword();
        !(is_constructor || last.is("@") || last.is("#") || last.is("event") && follows(&["@"]))
    }
}
