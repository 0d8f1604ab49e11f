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

/// The number of tokens that spell `phrase`, if `tokens` starts with it.
pub fn spells(tokens: &[Token], phrase: &str) -> Option<usize> {
    // A macro runs unoptimized, where splitting costs far more than this.
    let (Some(first), [wanted, ..]) = (tokens.first(), phrase.as_bytes()) else { return None };
    if !matches!(first.text.as_bytes(), [own, ..] if own | 0x20 == wanted | 0x20) {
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
    // The first words of a format's test are `is`, `is not`, or no operator.
    if matches!(found, None | Some((Infix::Is(_), _))) { format_test(tokens).or(found) } else { found }
}

/// `is a valid email`, or `has the format "email"`.
fn format_test(tokens: &[Token]) -> Option<Phrase<Infix>> {
    let (is_negated, words) = phrase(tokens, FORMAT_TESTS)?;
    let name = tokens.get(words)?;
    let (format, length) = match name.kind {
        TokenKind::Text => (Format::by_name().find(|(_, own)| own.eq_ignore_ascii_case(&name.text))?.0, 1),
        _ => longest(&tokens[words..], Format::by_name())?,
    };
    let relation = Relation::Valid(format);
    Some((if is_negated { Infix::Negated(relation) } else { Infix::Test(relation) }, words + length))
}

/// Whether `tokens`, which start with the operator `found`, come after the end of a clause.
pub fn ends_clause(tokens: &[Token], found: Option<Phrase<Infix>>) -> bool {
    let ends = |token: &Token| {
        matches!(token.kind, TokenKind::Close) || [",", "then", "else", "?", "if"].iter().any(|end| token.is(end))
    };
    tokens.first().is_none_or(ends)
        || at_for(tokens)
        || matches!(found, Some((Infix::Connective(_) | Infix::Optional(_), _)))
}

/// How many outermost tokens a look ahead passes.
const LONGEST_SIDE: usize = 128;

/// What follows each outermost token up to the end of the clause, with the operator that it starts with.
pub fn along_clause(tokens: &[Token]) -> impl Iterator<Item = (&[Token], Option<Infix>)> {
    let tails = outermost(tokens).take(LONGEST_SIDE).map(|place| (&tokens[place..], infix(&tokens[place..])));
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
    let next = |place: &usize| Some(place + tree_length(&tokens[*place..])).filter(|next| *next < tokens.len());
    std::iter::successors((!tokens.is_empty()).then_some(0), next)
}

/// The runs of `tokens` between the outermost separators, but for an empty last one.
pub fn split_at_each(tokens: &[Token], separator: &str) -> Vec<Range<usize>> {
    let (mut runs, mut start) = (Vec::new(), 0);
    for place in outermost(tokens).filter(|place| tokens[*place].is(separator)) {
        runs.push(start..place);
        start = place + 1;
    }
    runs.extend((start < tokens.len()).then_some(start..tokens.len()));
    runs
}

/// Whether `tokens` starts with `(-1)`, which is how `macro_rules!` passes a negative literal on.
pub fn negative_fragment(tokens: &[Token]) -> bool {
    matches!(tokens, [open, minus, number, close, ..]
        if open.is("(") && minus.is("-") && matches!(number.kind, TokenKind::Number) && close.is(")"))
}

/// Whether `tokens` starts with what may follow a bare `is`.
pub fn at_literal(tokens: &[Token]) -> bool {
    match tokens {
        [minus, number, ..] if minus.is("-") => matches!(number.kind, TokenKind::Number),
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
    matches!(tokens, [word, rest @ ..] if word.is("for") && names_item(rest))
}

/// Whether `tokens` starts with a word that is no operator, and yet can come after a value.
pub fn follows_value(tokens: &[Token]) -> bool {
    let is_listed = |word: &Token| ["then", "else", "of", "percent"].iter().any(|own| word.is(own));
    tokens.first().is_some_and(|word| word.is_word() && (is_listed(word) || unit_named(&word.text).is_some()))
        || phrase(tokens, LONG_UNITS).is_some()
        || at_for(tokens)
}

/// Whether `token`, which follows a dot, is the `0` of `point.0`. To Rust the end of `line.0.1` is one number.
pub fn is_position(token: &Token) -> bool {
    matches!(token.kind, TokenKind::Number) && token.text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
}

/// A marked name may have this many tokens.
const LONGEST_NAME: usize = 32;

/// The words of a name or sentence as one text.
pub fn joined(tokens: &[Token]) -> String {
    tokens.iter().map(Token::to_string).collect::<Vec<_>>().join(" ").replace(" - ", "-").replace(" ,", ",")
}

fn is_name_part(token: &Token) -> bool {
    matches!(token.kind, TokenKind::Word | TokenKind::Number) || token.is("-")
}

/// The `**name**` that `tokens` starts with, and its number of tokens.
pub fn selector(tokens: &[Token]) -> Option<(Name, usize)> {
    let inside = &tokens[spells(tokens, "* *")?..];
    let words = inside.iter().take(LONGEST_NAME).take_while(|token| is_name_part(token) || token.is(".")).count();
    spells(&inside[words..], "* *").filter(|_| inside[0].is_word())?;
    let text = joined(&inside[..words]).replace(" . ", ".");
    Some((Name { text, place: inside[0].place.to(inside[words - 1].place) }, words + 4))
}

/// The `__name__` that `tokens` starts with, and its number of tokens.
pub fn marked_field(tokens: &[Token]) -> Option<(Name, usize)> {
    tokens.first().filter(|first| first.is_word() && first.text.starts_with("__"))?;
    let mut words =
        tokens.iter().take(LONGEST_NAME).take_while(|token| is_name_part(token) || token.is(".")).enumerate();
    let (last, _) = words.find(|(place, word)| word.text.ends_with("__") && (*place > 0 || word.text.len() > 4))?;
    let marked = joined(&tokens[..=last]).replace(" . ", ".");
    let text = marked[2..marked.len() - 2].trim().to_owned();
    Some((Name { text, place: tokens[0].place.to(tokens[last].place) }, last + 1))
}
