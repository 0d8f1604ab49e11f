//! Edits that would turn foreign syntax into a rule, and the error that shows them.

use std::ops::Range;

use rule_core::language::Operator;

use super::cursor::{Edit, Parser};
use super::scan::{infix, outermost};
use crate::diagnostic::shortened;
use crate::input::{Token, TokenKind};
use crate::syntax::print::Level;
use crate::syntax::spellings::Infix;
use crate::syntax::tree::Expr;

const LONGEST_ADVICE: usize = 300;
/// The most text that is spelled out before it is cut down to advice.
const LONGEST_SPELLING: usize = 4 * LONGEST_ADVICE;
/// Edits with at most this many tokens between them are shown as one.
const MERGE_DISTANCE: usize = 4;
/// Any further foreign syntax in one expression is reported in the next build.
const MOST_EDITS: usize = 50;

/// Whether a space belongs between two tokens.
fn is_spaced(before: &[Token], next: &Token) -> bool {
    let Some((last, earlier)) = before.split_last() else { return false };
    let is_value = |token: &Token| {
        !matches!(token.kind, TokenKind::Symbol | TokenKind::Open) && infix(std::slice::from_ref(token)).is_none()
    };
    let is_sign = last.is("-") && !earlier.last().is_some_and(is_value);
    let is_applied =
        matches!(next.kind, TokenKind::Open) && is_value(last) && !last.is_any(&["not", "if", "then", "else"]);
    !(is_sign
        || is_applied
        || matches!(last.kind, TokenKind::Open)
        || matches!(next.kind, TokenKind::Close)
        || last.is_any(&[".", "::", "!", "@", "$", "..", "..="])
        || next.is_any(&[".", "::", ",", "..", "..="])
        || last.is("*") && next.is("*"))
}

/// Whether `text` has a space outside its brackets and quotes, so that it is more than one operand.
fn has_outer_space(text: &str) -> bool {
    let (text, mut depth) = (text.replace("\\\\", "").replace("\\\"", ""), 0);
    text.split('"').step_by(2).flat_map(str::chars).any(|character| {
        depth += i32::from("([{".contains(character)) - i32::from(")]}".contains(character));
        character == ' ' && depth == 0
    })
}

impl Parser<'_> {
    /// The tokens in `range` as text, with the edits among them made.
    pub fn spelled(&self, range: Range<usize>) -> String {
        let (tokens, mut text, mut index, mut is_glued) = (self.all(), String::new(), range.start, true);
        let mut edits = self.edits.iter().filter(|edit| range.contains(&edit.range.start)).peekable();
        while index < range.end.min(tokens.len()) && text.len() <= LONGEST_SPELLING {
            let edit = edits.next_if(|edit| edit.range.start <= index);
            let piece = edit.map_or_else(|| tokens[index].in_full(), |edit| edit.text.clone());
            let follows_word = edit.is_some() && text.ends_with(char::is_alphanumeric) && !piece.starts_with('.');
            if !is_glued && (follows_word || is_spaced(&tokens[..index], &tokens[index])) && !piece.starts_with('.') {
                text.push(' ');
            }
            text.push_str(&piece);
            // A deletion passes its space on to the next token.
            is_glued = piece.is_empty();
            index = edit.map_or(index + 1, |edit| edit.range.end.max(index + 1));
        }
        text.trim_end().to_owned()
    }

    pub fn spelled_since(&self, start: usize) -> String {
        self.spelled(start..self.position())
    }

    /// Like [`Self::spelled`], but in parentheses unless the text is one operand.
    pub fn spelled_operand(&self, range: Range<usize>) -> String {
        let (tokens, text) = (self.all().get(range.clone()).unwrap_or_default(), self.spelled(range));
        let has_operator = outermost(tokens).any(|index| index > 0 && infix(&tokens[index..]).is_some());
        let is_rewritten = self.edits.iter().any(|edit| edit.text == text) && has_outer_space(&text);
        let has_prefix = ["if ", "not ", "-", "!"].iter().any(|start| text.starts_with(start));
        if has_operator || is_rewritten || has_prefix { format!("({text})") } else { text }
    }

    /// Parses the tokens in `range` on their own to find the foreign syntax in them, and spells them with it mended.
    pub fn respelled(&mut self, range: Range<usize>) -> String {
        if self.edits.len() != MOST_EDITS {
            let outer = self.remaining();
            self.confine(range.clone());
            self.nested(Self::enclosed);
            self.confine(outer);
        }
        self.spelled(range)
    }

    /// Notes that the tokens in `range` should be `text`. This edit replaces any earlier edits inside the range.
    pub fn edit(&mut self, range: Range<usize>, reason: impl Into<String>, text: impl Into<String>) {
        if range.is_empty() || self.edits.len() == MOST_EDITS {
            return;
        }
        self.edits.retain(|edit| !range.contains(&edit.range.start));
        let index = self.edits.partition_point(|edit| edit.range.start < range.start);
        // An edit may quote those inside it twice, so without a limit its text could double with each bracket.
        let text = shortened(&text.into(), LONGEST_SPELLING);
        self.edits.insert(index, Edit { range, text, reason: reason.into() });
    }

    /// Notes that the tokens from `start` to here should be `text`, which binds as tightly as `level`.
    pub fn suggest(&mut self, start: usize, reason: impl Into<String>, text: String, level: Level) -> Expr {
        let text = if level < self.level_needed(start) { format!("({text})") } else { text };
        self.edit(start..self.position(), reason, text);
        self.mistake(self.since(self.all().get(start).map_or(self.here(), |first| first.place)))
    }

    /// How tightly something that stands from `start` to here must bind.
    fn level_needed(&self, start: usize) -> Level {
        let needs = |tokens: &[Token]| match (tokens.first(), infix(tokens)) {
            (None, _) => Level::If,
            (_, Some((Infix::Connective(_) | Infix::Optional(_), _))) => Level::Not,
            (_, Some((operator, _))) if operator.is_test() => Level::Fallback,
            (_, Some((Infix::Arithmetic(operator), _))) if operator != Operator::Power => Level::Power,
            (Some(token), _) if matches!(token.kind, TokenKind::Open | TokenKind::Close) && !token.is("[") => Level::If,
            (Some(token), _) if token.is_any(&[",", "if", "then", "else", ":=", "="]) => Level::If,
            (Some(token), _) if token.is("not") => Level::Not,
            _ => Level::Atom,
        };
        let before = self.all().get(start.saturating_sub(1)..start).unwrap_or_default();
        let (left, right) = (needs(before), needs(self.rest()));
        if left < right { right } else { left }
    }

    /// Parses an expression and reports its edits, unless another mistake may have caused its tokens to be misread.
    pub fn reporting_edits(&mut self, parse: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let mistakes = self.report.count();
        let expr = parse(self);
        if self.edits.is_empty() {
            return expr;
        }
        let (tokens, mut errors) = (self.all(), Vec::<(&str, _, String)>::new());
        let runs = self.edits.chunk_by(|edit, next| next.range.start <= edit.range.end + MERGE_DISTANCE);
        for run in runs.filter(|_| self.report.count() == mistakes) {
            let (first, end) = (&run[0], run[run.len() - 1].range.end);
            if errors.iter().all(|(reason, ..)| *reason != first.reason) {
                let advice = match self.spelled(first.range.start..end) {
                    text if text.is_empty() => "remove it".to_owned(),
                    text => format!("write `{}`", shortened(&text, LONGEST_ADVICE)),
                };
                errors.push((&first.reason, tokens[first.range.start].place.to(tokens[end - 1].place), advice));
            }
        }
        errors.into_iter().for_each(|(reason, place, advice)| self.report.error(place, format!("{reason}; {advice}")));
        self.edits.clear();
        // The names in it may be another language's too.
        self.mistake(expr.place)
    }
}
