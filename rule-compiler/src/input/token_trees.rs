//! Flattens Rust's token trees.

use proc_macro2::{Delimiter, Group, Literal, Span, TokenStream, TokenTree};

use super::token::{Gap, MAX_DEPTH, SYMBOLS, Spacing, Token, TokenKind, Tokens, too_deep};
use super::{Rust, dates, is_punct};
use crate::diagnostic::{Place, Report};

/// Sees through the invisible groups that `macro_rules!` puts around a single token.
pub fn unwrapped(tree: &TokenTree) -> TokenTree {
    let mut tree = tree.clone();
    while let TokenTree::Group(group) = &tree
        && group.delimiter() == Delimiter::None
    {
        let mut inside = group.stream().into_iter();
        let (Some(only), None) = (inside.next(), inside.next()) else { break };
        tree = only;
    }
    tree
}

pub fn string_literal(tree: &TokenTree) -> Option<(String, Span)> {
    let TokenTree::Literal(literal) = unwrapped(tree) else { return None };
    let syn::Lit::Str(text) = syn::Lit::new(literal) else { return None };
    Some((text.value(), text.span()))
}

pub fn extent(trees: &[TokenTree]) -> Option<Place> {
    Some(Place::of(trees.first()?.span()).to(Place::of(trees.last()?.span())))
}

pub fn tokens(trees: &[TokenTree], report: &mut Report) -> Option<Vec<Token>> {
    flattened(trees, trees.first().is_some_and(|first| is_punct(first, '|')), report)
}

/// `is_table` says that the tokens will be put together again as text, so that all their spacing matters.
pub fn flattened(trees: &[TokenTree], is_table: bool, report: &mut Report) -> Option<Vec<Token>> {
    let mut flattener = Flattener { tokens: Tokens::default(), is_table, report };
    flattener.flatten(trees, 0)?;
    Some(dates::join(flattener.tokens.list))
}

/// The trees of `stream`, without the attributes that `///` and `//!` comments become.
pub fn without_comments(stream: TokenStream) -> Vec<TokenTree> {
    let is_doc = |group: &Group| {
        let mut inside = group.stream().into_iter();
        matches!(inside.next(), Some(TokenTree::Ident(word)) if word == "doc")
            && inside.next().is_some_and(|equals| is_punct(&equals, '='))
    };
    let mut trees: Vec<TokenTree> = Vec::new();
    for tree in stream {
        let signs = match trees.as_slice() {
            [.., hash] if is_punct(hash, '#') => 1,
            [.., hash, bang] if is_punct(hash, '#') && is_punct(bang, '!') => 2,
            _ => 0,
        };
        match &tree {
            TokenTree::Group(group) if signs > 0 && is_doc(group) => trees.truncate(trees.len() - signs),
            _ => trees.push(tree),
        }
    }
    trees
}

/// Splits `trees` before the first that `starts` holds for, if that comes first or after the end of a sentence.
pub fn after_sentences(
    trees: &[TokenTree],
    starts: impl Fn(&[TokenTree]) -> bool,
) -> Option<(&[TokenTree], &[TokenTree])> {
    let ends_sentence = |tree: &TokenTree| match tree {
        TokenTree::Literal(number) => number.to_string().ends_with('.'),
        _ => is_punct(tree, '.') || is_punct(tree, ';'),
    };
    let first = (0..trees.len()).find(|index| starts(&trees[*index..]))?;
    trees[..first].last().is_none_or(ends_sentence).then(|| trees.split_at(first))
}

struct Flattener<'r> {
    tokens: Tokens,
    is_table: bool,
    report: &'r mut Report,
}

impl Flattener<'_> {
    fn flatten(&mut self, mut trees: &[TokenTree], depth: usize) -> Option<()> {
        while let Some(tree) = trees.first() {
            let mut used = 1;
            match unwrapped(tree) {
                TokenTree::Ident(word) => self.push(TokenKind::Word, word.to_string(), Place::of(word.span()))?,
                TokenTree::Literal(literal) => self.literal(literal)?,
                TokenTree::Group(group) => self.group(&group, depth)?,
                TokenTree::Punct(punct) => {
                    let symbol = joined(trees).map_or_else(|| punct.to_string(), str::to_owned);
                    used = symbol.len();
                    let place = Place::of(punct.span()).to(Place::of(trees[used - 1].span()));
                    self.push(TokenKind::Symbol, symbol, place)?;
                }
            }
            trees = &trees[used..];
        }
        Some(())
    }

    fn group(&mut self, group: &Group, depth: usize) -> Option<()> {
        if depth > MAX_DEPTH {
            return self.report.abort(Place::of(group.span_open()), too_deep());
        }
        let inside = without_comments(group.stream());
        let (open, close) = match group.delimiter() {
            Delimiter::Brace if self.tokens.expects_rust() => {
                let rust = Rust { tokens: group.stream(), written: group.stream().to_string() };
                return self.push(TokenKind::Splice(rust), String::new(), Place::of(group.span()));
            }
            Delimiter::None if is_one_operand(&inside) => return self.flatten(&inside, depth + 1),
            Delimiter::Brace => ("{", "}"),
            Delimiter::Bracket => ("[", "]"),
            Delimiter::Parenthesis | Delimiter::None => ("(", ")"),
        };
        self.push(TokenKind::Open, open.into(), Place::of(group.span_open()))?;
        self.flatten(&inside, depth + 1)?;
        self.push(TokenKind::Close, close.into(), Place::of(group.span_close()))
    }

    fn literal(&mut self, literal: Literal) -> Option<()> {
        let (written, place) = (literal.to_string(), Place::of(literal.span()));
        // Most text has no escapes, and syn's reading of it is slow.
        if let Some(text) = written.strip_prefix('"').and_then(|text| text.strip_suffix('"'))
            && !text.as_bytes().contains(&b'\\')
        {
            return self.push(TokenKind::Text, text.into(), place);
        }
        let number = written.strip_prefix('-').unwrap_or(&written);
        if !number.starts_with(|c: char| c.is_ascii_digit()) {
            return match syn::Lit::new(literal) {
                syn::Lit::Str(text) => self.push(TokenKind::Text, text.value(), place),
                syn::Lit::Char(letter) => self.push(TokenKind::Text, letter.value().into(), place),
                // The compiler has already said that `'ab'` needs double quotes.
                _ if !written.starts_with(['b', 'c']) => {
                    self.push(TokenKind::Text, written.trim_matches('\'').into(), place)
                }
                _ => self.report.fatal(place, "rules have no byte or C strings; write plain text, such as `\"abc\"`"),
            };
        }
        if number.len() < written.len() {
            self.push(TokenKind::Symbol, "-".into(), place)?;
        }
        // To Rust, the `18.` that ends a sentence is one float.
        self.push(TokenKind::Number, number.trim_end_matches('.').into(), place)?;
        if number.ends_with('.') { self.push(TokenKind::Symbol, ".".into(), place) } else { Some(()) }
    }

    fn push(&mut self, kind: TokenKind, text: String, place: Place) -> Option<()> {
        // Spacing matters only in cells, dates, hyphenated words, full stops and ambiguities.
        let matters = |previous: &&Token| {
            self.is_table || matches!(text.as_str(), "-" | "%") || matches!(previous.text.as_str(), "-" | "." | ",")
        };
        let previous = self.tokens.list.last().filter(matters);
        let gap =
            previous.map_or(Gap::Known(Spacing::Apart), |previous| Gap::Between(previous.place.last, place.first));
        self.tokens.push(Token { kind, text, place, gap }, self.report)
    }
}

/// The symbol of several characters that `trees` starts with.
fn joined(trees: &[TokenTree]) -> Option<&'static str> {
    let mut text = String::new();
    for tree in trees.iter().take(3) {
        let TokenTree::Punct(punct) = tree else { break };
        text.push(punct.as_char());
        // In the body of a `macro_rules!`, the two halves of `??` come apart.
        if punct.spacing() == proc_macro2::Spacing::Alone && text != "?" {
            break;
        }
    }
    SYMBOLS.iter().copied().find(|symbol| text.starts_with(symbol))
}

/// Whether a `macro_rules!` fragment is a path or a range, which parentheses would only get in the way of.
fn is_one_operand(trees: &[TokenTree]) -> bool {
    trees.iter().all(|tree| match tree {
        TokenTree::Punct(punct) => matches!(punct.as_char(), ':' | '.' | '='),
        TokenTree::Group(_) => false,
        TokenTree::Ident(_) | TokenTree::Literal(_) => true,
    }) && !trees.windows(2).any(|pair| joined(pair) == Some("=="))
}
