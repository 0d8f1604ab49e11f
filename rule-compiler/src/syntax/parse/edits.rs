//! Edits that would turn another language's habits into a rule, and the error that shows them.

use std::ops::Range;

use rule_core::language::Operator;

use super::cursor::{Edit, Parser};
use super::scan::{infix, outermost};
use crate::diagnostic::shortened;
use crate::input::{Token, TokenKind};
use crate::syntax::print::Level;
use crate::syntax::spellings::Infix;
use crate::syntax::tree::{Expr, Node};

const LONGEST_ADVICE: usize = 300;
/// Advice is cut from at most this much text.
const LONGEST_SPELLING: usize = 4 * LONGEST_ADVICE;
/// Edits with at most this many tokens between them are shown as one.
const WIDEST_GAP: usize = 4;
/// Further habits in one expression wait for the next build.
const MOST_EDITS: usize = 50;

/// Whether a space belongs between two tokens.
fn is_spaced(before: &[Token], next: &Token) -> bool {
    let Some((last, earlier)) = before.split_last() else { return false };
    let is_any = |token: &Token, marks: &[&str]| marks.iter().any(|mark| token.is(mark));
    let is_value = |token: &Token| {
        !matches!(token.kind, TokenKind::Symbol | TokenKind::Open) && infix(std::slice::from_ref(token)).is_none()
    };
    let is_sign = last.is("-") && !earlier.last().is_some_and(is_value);
    let is_applied =
        matches!(next.kind, TokenKind::Open) && is_value(last) && !is_any(last, &["not", "if", "then", "else"]);
    !(is_sign
        || is_applied
        || matches!(last.kind, TokenKind::Open)
        || matches!(next.kind, TokenKind::Close)
        || is_any(last, &[".", "::", "!", "@", "$", "..", "..="])
        || is_any(next, &[".", "::", ",", "..", "..="])
        || last.is("*") && next.is("*"))
}

/// Whether a space stands outside all of its brackets and quotes, so that it is more than one operand.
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
        let (tokens, mut text, mut place, mut is_glued) = (self.all(), String::new(), range.start, true);
        let mut edits = self.edits.iter().filter(|edit| range.contains(&edit.range.start)).peekable();
        while place < range.end.min(tokens.len()) && text.len() <= LONGEST_SPELLING {
            let edit = edits.next_if(|edit| edit.range.start <= place);
            let piece = edit.map_or_else(|| tokens[place].in_full(), |edit| edit.text.clone());
            let follows_word = edit.is_some() && text.ends_with(char::is_alphanumeric) && !piece.starts_with('.');
            if !is_glued && (follows_word || is_spaced(&tokens[..place], &tokens[place])) && !piece.starts_with('.') {
                text.push(' ');
            }
            text.push_str(&piece);
            // What is only taken out leaves its space to what follows.
            is_glued = piece.is_empty();
            place = edit.map_or(place + 1, |edit| edit.range.end.max(place + 1));
        }
        text.trim_end().to_owned()
    }

    /// The same, in parentheses unless it is one operand.
    pub fn spelled_operand(&self, range: Range<usize>) -> String {
        let (tokens, text) = (self.all().get(range.clone()).unwrap_or_default(), self.spelled(range));
        let has_operator = outermost(tokens).any(|place| place > 0 && infix(&tokens[place..]).is_some());
        let is_rewritten = self.edits.iter().any(|edit| edit.text == text) && has_outer_space(&text);
        if has_operator || is_rewritten || ["if ", "not ", "-", "!"].iter().any(|start| text.starts_with(start)) {
            format!("({text})")
        } else {
            text
        }
    }

    /// Parses the tokens in `range` on their own, for the habits in them.
    pub fn reread(&mut self, range: Range<usize>) {
        if self.edits.len() == MOST_EDITS {
            return;
        }
        let outer = self.remaining();
        self.confine(range);
        self.nested(Self::enclosed);
        self.confine(outer);
    }

    /// Notes that the tokens in `range` should be `text`. That takes in any edits among them.
    pub fn edit(&mut self, range: Range<usize>, reason: impl Into<String>, text: impl Into<String>) {
        if range.is_empty() || self.edits.len() == MOST_EDITS {
            return;
        }
        self.edits.retain(|edit| !range.contains(&edit.range.start));
        let place = self.edits.partition_point(|edit| edit.range.start < range.start);
        // An edit may quote those inside it twice, so without a limit its text could double with each bracket.
        let text = shortened(&text.into(), LONGEST_SPELLING);
        self.edits.insert(place, Edit { range, text, reason: reason.into() });
    }

    /// Notes that all from `start` to here should be `text`, which binds as tightly as `level`.
    pub fn habit(&mut self, start: usize, reason: impl Into<String>, text: String, level: Level) -> Expr {
        let text = if level < self.level_needed(start) { format!("({text})") } else { text };
        self.edit(start..self.position(), reason, text);
        Node::Invalid(Vec::new()).at(self.since(self.all().get(start).map_or(self.here(), |first| first.place)))
    }

    /// How tightly something that stands from `start` to here must bind.
    fn level_needed(&self, start: usize) -> Level {
        let needs = |tokens: &[Token]| match (tokens.first(), infix(tokens)) {
            (None, _) => Level::If,
            (_, Some((Infix::Connective(_) | Infix::Optional(_), _))) => Level::Not,
            (_, Some((operator, _))) if operator.is_test() => Level::Fallback,
            (_, Some((Infix::Arithmetic(operator), _))) if operator != Operator::Power => Level::Power,
            (Some(token), _) if matches!(token.kind, TokenKind::Open | TokenKind::Close) && !token.is("[") => Level::If,
            (Some(token), _) if [",", "if", "then", "else", ":=", "="].iter().any(|word| token.is(word)) => Level::If,
            (Some(token), _) if token.is("not") => Level::Not,
            _ => Level::Atom,
        };
        let before = self.all().get(start.saturating_sub(1)..start).unwrap_or_default();
        let (left, right) = (needs(before), needs(self.rest()));
        if left < right { right } else { left }
    }

    /// Parses an expression and reports its habits, unless another mistake may have caused them to be misread.
    pub fn with_habits(&mut self, parse: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let mistakes = self.report.count();
        let expr = parse(self);
        if self.edits.is_empty() {
            return expr;
        }
        let (tokens, mut told) = (self.all(), Vec::<(&str, _, String)>::new());
        let runs = self.edits.chunk_by(|edit, next| next.range.start <= edit.range.end + WIDEST_GAP);
        for run in runs.filter(|_| self.report.count() == mistakes) {
            let (first, end) = (&run[0], run[run.len() - 1].range.end);
            if told.iter().all(|(reason, ..)| *reason != first.reason) {
                let advice = match self.spelled(first.range.start..end) {
                    text if text.is_empty() => "remove it".to_owned(),
                    text => format!("write `{}`", shortened(&text, LONGEST_ADVICE)),
                };
                told.push((&first.reason, tokens[first.range.start].place.to(tokens[end - 1].place), advice));
            }
        }
        told.into_iter().for_each(|(reason, place, advice)| self.report.error(place, format!("{reason}; {advice}")));
        self.edits.clear();
        // The names in it may be another language's too.
        self.mistake(expr.place)
    }
}
