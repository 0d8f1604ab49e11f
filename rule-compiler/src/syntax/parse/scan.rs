//! Recognises what a run of tokens starts with, without moving the parser.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::LazyLock;

use rule_core::language::{Format, Relation, Spellings};
use rule_core::reading::unit_named;

use crate::input::{Token, TokenKind};
use crate::syntax::spellings::{self, FORMAT_TESTS, INFIX, Infix, LONG_UNITS};
use crate::syntax::tree::Name;

/// A meaning, and the number of tokens that spell it.
pub type Phrase<T> = (T, usize);

impl Token {
    pub(super) fn is_any(&self, spellings: &[&str]) -> bool {
        spellings.iter().any(|spelling| self.is(spelling))
    }

    pub(super) fn is_number(&self) -> bool {
        matches!(self.kind, TokenKind::Number)
    }

    pub(super) fn is_text(&self) -> bool {
        matches!(self.kind, TokenKind::Text)
    }

    /// The word without the `r#` of a raw identifier.
    pub(super) fn name(&self) -> &str {
        self.text.trim_start_matches("r#")
    }
}

/// The number of tokens that spell `phrase`, if `tokens` starts with it.
pub fn spells(tokens: &[Token], phrase: &str) -> Option<usize> {
    // Compare the first letters first: a macro runs unoptimized, where splitting the phrase is slow.
    let (Some(first), [wanted, ..]) = (tokens.first(), phrase.as_bytes()) else { return None };
    if !matches!(first.text.as_bytes(), [letter, ..] if letter | 0x20 == wanted | 0x20) {
        return None;
    }
    phrase.split(' ').try_fold(0, |length, word| tokens.get(length)?.is(word).then_some(length + 1))
}

/// The longest spelling in `table` that `tokens` starts with.
pub fn phrase<T: Copy>(tokens: &[Token], table: &'static [(T, Spellings)]) -> Option<Phrase<T>> {
    longest(tokens, spellings::each(table))
}

fn longest<T>(tokens: &[Token], candidates: impl Iterator<Item = (T, &'static str)>) -> Option<Phrase<T>> {
    candidates.filter_map(|(meaning, spelling)| Some((meaning, spells(tokens, spelling)?))).max_by_key(|found| found.1)
}

/// The operator that `tokens` starts with.
pub fn infix(tokens: &[Token]) -> Option<Phrase<Infix>> {
    static BY_FIRST_WORD: LazyLock<HashMap<&str, Vec<(Infix, &str)>>> = LazyLock::new(|| {
        let mut index: HashMap<_, Vec<_>> = HashMap::new();
        for row in spellings::each(&INFIX) {
            index.entry(row.1.split(' ').next().unwrap_or_default()).or_default().push(row);
        }
        index
    });
    let found = longest(tokens, BY_FIRST_WORD.get(tokens.first()?.text.to_ascii_lowercase().as_str())?.iter().copied());
    // A format's test starts with `is`, `is not`, or words that are no operator.
    if matches!(found, None | Some((Infix::Is(_), _))) { format_test(tokens).or(found) } else { found }
}

/// `is a valid email`, or `has the format "email"`.
fn format_test(tokens: &[Token]) -> Option<Phrase<Infix>> {
    let (is_negated, words) = phrase(tokens, FORMAT_TESTS)?;
    let name = tokens.get(words)?;
    let (format, length) = match name.kind {
        TokenKind::Text => (Format::by_name().find(|(_, known)| known.eq_ignore_ascii_case(&name.text))?.0, 1),
        _ => longest(&tokens[words..], Format::by_name())?,
    };
    let relation = Relation::Valid(format);
    Some((if is_negated { Infix::Negated(relation) } else { Infix::Test(relation) }, words + length))
}

/// Whether `tokens` is empty or starts with a closing bracket.
pub fn at_close(tokens: &[Token]) -> bool {
    matches!(tokens, [] | [Token { kind: TokenKind::Close, .. }, ..])
}

/// Whether `tokens`, which start with the operator `found`, come after the end of a clause.
pub fn ends_clause(tokens: &[Token], found: Option<Phrase<Infix>>) -> bool {
    at_close(tokens)
        || tokens[0].is_any(&[",", "then", "else", "?", "if"])
        || at_for(tokens)
        || matches!(found, Some((Infix::Connective(_) | Infix::Optional(_), _)))
}

/// The most tokens or whole brackets that [`along_clause`] looks ahead.
const LONGEST_SIDE: usize = 128;

/// The tail of `tokens` from each outermost token of the clause, with the operator that the tail starts with.
pub fn along_clause(tokens: &[Token]) -> impl Iterator<Item = (&[Token], Option<Infix>)> {
    let tails = outermost(tokens).take(LONGEST_SIDE).map(|index| (&tokens[index..], infix(&tokens[index..])));
    tails.take_while(|(tail, found)| !ends_clause(tail, *found)).map(|(tail, found)| (tail, found.map(|found| found.0)))
}

/// The number of tokens in the bracket that `tokens` starts with, or 1 if it starts with none.
pub fn tree_length(tokens: &[Token]) -> usize {
    let mut depth = 0_usize;
    let closed = tokens.iter().position(|token| {
        match token.kind {
            TokenKind::Open => depth += 1,
            TokenKind::Close => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0
    });
    closed.map_or(tokens.len(), |last| last + 1)
}

/// The positions of the tokens that no bracket encloses.
pub fn outermost(tokens: &[Token]) -> impl Iterator<Item = usize> {
    let next = |index: &usize| Some(index + tree_length(&tokens[*index..])).filter(|next| *next < tokens.len());
    std::iter::successors((!tokens.is_empty()).then_some(0), next)
}

/// The runs of `tokens` between the outermost separators. An empty last run is left out.
pub fn split_at_each(tokens: &[Token], separator: &str) -> Vec<Range<usize>> {
    let (mut runs, mut start) = (Vec::new(), 0);
    for index in outermost(tokens).filter(|index| tokens[*index].is(separator)) {
        runs.push(start..index);
        start = index + 1;
    }
    runs.extend((start < tokens.len()).then_some(start..tokens.len()));
    runs
}

/// Moves each of `ranges` on by `offset`.
pub fn shifted(mut ranges: Vec<Range<usize>>, offset: usize) -> Vec<Range<usize>> {
    for range in &mut ranges {
        *range = offset + range.start..offset + range.end;
    }
    ranges
}

/// Whether `tokens` starts with `(-1)`, which is how `macro_rules!` passes a negative literal on.
pub fn negative_fragment(tokens: &[Token]) -> bool {
    matches!(tokens, [open, minus, number, close, ..]
        if open.is("(") && minus.is("-") && number.is_number() && close.is(")"))
}

/// Whether `tokens` starts with what may follow a bare `is`.
pub fn at_literal(tokens: &[Token]) -> bool {
    match tokens {
        [minus, number, ..] if minus.is("-") => number.is_number(),
        _ if negative_fragment(tokens) => true,
        [_, path, ..] if path.is("::") => true,
        [first, ..] if !first.is_word() => {
            matches!(first.kind, TokenKind::Number | TokenKind::Date | TokenKind::Text | TokenKind::Splice(_))
                || first.is("::")
        }
        _ => ["true", "false", "date ("].iter().any(|start| spells(tokens, start).is_some()),
    }
}

/// Whether `tokens` starts with an operator that is complete in itself.
pub fn at_operator(tokens: &[Token]) -> bool {
    match infix(tokens) {
        Some((Infix::Is(_), length)) => at_literal(&tokens[length..]),
        found => found.is_some(),
    }
}

/// Whether `tokens` starts with `item in`.
pub fn names_item(tokens: &[Token]) -> bool {
    // `is in [1]` and `not in [1]` test the field before them.
    matches!(tokens, [name, within, ..] if name.is_word() && within.is("in") && !name.is("is") && !name.is("not"))
}

/// Whether `tokens` starts with `for item in`.
pub fn at_for(tokens: &[Token]) -> bool {
    matches!(tokens, [word, rest @ ..] if word.is("for") && item_names(rest).is_some())
}

/// What a loop calls its item, and the item's position or key.
#[derive(Clone, Copy)]
pub struct ItemNames<'t> {
    pub item: &'t Token,
    pub position: Option<&'t Token>,
}

impl ItemNames<'_> {
    /// The number of their tokens, with the `in` after them.
    pub fn length(self) -> usize {
        if self.position.is_some() { 6 } else { 2 }
    }
}

/// The names, if `tokens` starts with `item in` or `(position, item) in`.
pub fn item_names(tokens: &[Token]) -> Option<ItemNames<'_>> {
    match tokens {
        [item, ..] if names_item(tokens) => Some(ItemNames { item, position: None }),
        [open, position, comma, item, close, within, ..]
            if open.is("(")
                && position.is_word()
                && comma.is(",")
                && item.is_word()
                && close.is(")")
                && within.is("in") =>
        {
            Some(ItemNames { item, position: Some(position) })
        }
        _ => None,
    }
}

/// Whether `tokens` starts with the `at` or the `with` of a check.
pub fn at_clause(tokens: &[Token]) -> bool {
    tokens.first().is_some_and(|word| word.is_any(&["at", "with"])) && infix(tokens).is_none()
}

/// Whether `tokens` starts with a word that is no operator, and yet can come after a value.
pub fn follows_value(tokens: &[Token]) -> bool {
    let is_listed = |word: &Token| word.is_any(&["then", "else", "of", "percent"]);
    tokens.first().is_some_and(|word| word.is_word() && (is_listed(word) || unit_named(&word.text).is_some()))
        || phrase(tokens, LONG_UNITS).is_some()
        || at_for(tokens)
}

/// Whether `token`, which follows a dot, is the `0` of `point.0`. To Rust the end of `line.0.1` is one number.
pub fn is_position(token: &Token) -> bool {
    token.is_number() && token.text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
}

/// The most tokens in a `**name**` or a `__name__`.
const LONGEST_NAME: usize = 32;

/// The words of a name or sentence as one text.
pub fn joined(tokens: &[Token]) -> String {
    tokens.iter().map(Token::to_string).collect::<Vec<_>>().join(" ").replace(" - ", "-").replace(" ,", ",")
}

fn is_name_part(token: &&Token) -> bool {
    matches!(token.kind, TokenKind::Word | TokenKind::Number) || token.is("-") || token.is(".")
}

/// The `**name**` that `tokens` starts with, and its number of tokens.
pub fn selector(tokens: &[Token]) -> Option<(Name, usize)> {
    let inside = &tokens[spells(tokens, "* *")?..];
    let words = inside.iter().take(LONGEST_NAME).take_while(is_name_part).count();
    spells(&inside[words..], "* *").filter(|_| inside[0].is_word())?;
    let text = joined(&inside[..words]).replace(" . ", ".");
    Some((Name { text, place: inside[0].place.to(inside[words - 1].place) }, words + 4))
}

/// The `__name__` that `tokens` starts with, and its number of tokens.
pub fn marked_field(tokens: &[Token]) -> Option<(Name, usize)> {
    tokens.first().filter(|first| first.is_word() && first.text.starts_with("__"))?;
    let mut words = tokens.iter().take(LONGEST_NAME).take_while(is_name_part).enumerate();
    let (last, _) = words.find(|(index, word)| word.text.ends_with("__") && (*index > 0 || word.text.len() > 4))?;
    let marked = joined(&tokens[..=last]).replace(" . ", ".");
    let text = marked[2..marked.len() - 2].trim().to_owned();
    Some((Name { text, place: tokens[0].place.to(tokens[last].place) }, last + 1))
}
