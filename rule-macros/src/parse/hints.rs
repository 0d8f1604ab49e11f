//! What to say when a value is followed by something that is no operator.

use super::Parser;
use super::cursor::{infix, spells};
use super::sentences::{starts_sentence, starts_value};
use crate::ast::{Expr, Node};
use crate::diagnostic::{listed, nearest};
use crate::shared::reading::UNITS;
use crate::source::{Token, TokenKind};
use crate::spellings::{self, INFIX, Infix, SLIPS};

/// The most words in any phrase.
const LONGEST_PHRASE: usize = 7;

fn written(tokens: &[Token]) -> String {
    tokens.iter().map(Token::to_string).collect::<Vec<_>>().join(" ")
}

/// The number of tokens that were most likely meant as an operator, and its right spelling.
fn intended(tokens: &[Token]) -> Option<(usize, &'static str)> {
    if let Some(slip) = SLIPS.iter().find_map(|(slip, right)| Some((spells(tokens, slip)?, *right))) {
        return Some(slip);
    }
    let words = tokens.iter().take(LONGEST_PHRASE).take_while(|token| token.is_word()).count();
    let phrases =
        || spellings::each(INFIX).filter(|(meaning, phrase)| phrase.len() > 2 && !matches!(meaning, Infix::Is(_)));
    let guesses = (1..=words).rev().flat_map(|length| {
        let text = written(&tokens[..length]).to_lowercase();
        // A short word is near to too many others.
        let is_telling = text.trim_start_matches("is").trim_start_matches(" not").trim().len() > 2;
        // Leaving out the `is` is one slip, however many letters it saves.
        [format!("is {text}"), text].into_iter().filter_map(move |text| {
            let phrase = nearest(&text, phrases().map(|row| row.1))?;
            let distance = strsim::osa_distance(&text, phrase);
            (if distance == 0 { infix(tokens).is_none() } else { distance <= 3 && is_telling })
                .then_some((distance, length, phrase))
        })
    });
    // A longer match is worth a letter or two.
    let best = guesses.max_by_key(|(distance, _, phrase)| phrase.len().saturating_sub(4 * distance));
    best.map(|(_, length, phrase)| (length, phrase))
}

/// The unit that `word` is most likely meant as, in the plural.
pub fn nearest_unit(word: &str) -> Option<String> {
    let plurals = UNITS.map(|(_, name, _)| format!("{name}s"));
    let abbreviated = UNITS.iter().position(|(suffix, ..)| *suffix == word);
    let usual = [("yr", 0), ("mo", 1), ("wk", 2), ("hr", 4), ("min", 5), ("sec", 6)];
    let abbreviated =
        abbreviated.or(usual.iter().find(|(short, _)| *short == word.trim_end_matches('s')).map(|row| row.1));
    let names = plurals.iter().map(String::as_str);
    abbreviated.map(|place| plurals[place].clone()).or_else(|| nearest(word, names).map(str::to_owned))
}

pub fn all_units() -> String {
    listed(UNITS.map(|(suffix, ..)| suffix))
}

/// Explains a token that follows a value and is like no operator.
fn stray(found: &Token, after_number: bool) -> String {
    let advice = match found.text.to_lowercase().as_str() {
        _ if matches!(found.kind, TokenKind::Text | TokenKind::Splice(_)) => "put an operator or a comma before it",
        "," if after_number => "join conditions with `and` or `or`, and write thousands as `1000` or `1_000`",
        "," | ";" => "join conditions with `and` or `or`",
        "?" => "write `if condition then a else b`, or `a ?? b` for a default; a path needs no `?.`",
        "then" | "else" => "write `if condition then a else b`",
        "if" => "a sentence starts with its subject, as in `An **Order** is large if ...`",
        "of" => "it joins marked names, as in `the __name__ of the __customer__`; or write `customer.name`",
        "as" => "numbers of all types mix, and `toInteger(...)`, `toDecimal(...)` or `toString(...)` changes a kind",
        ".." | "..=" => "a range follows `in`, as in `age in 18..=65`",
        _ => return format!("expected an operator such as `>`, `is in` or `and`, found `{found}`"),
    };
    format!("unexpected `{found}`; {advice}")
}

impl Parser<'_> {
    /// Explains what stands where a comparison should.
    pub fn mistaken_operator(&mut self, left: Expr) -> Expr {
        if !self.is_echo()
            && self.misspelt_unit().is_none()
            && let Some((length, right)) = intended(self.rest())
        {
            let (place, slip) = (self.ahead(length), written(&self.rest()[..length]));
            let message = format!("`{slip}` is not an operator; did you mean `{right}`?");
            let meaning = spellings::each(INFIX).find(|(_, spelling)| *spelling == right).map(|row| row.0);
            self.skip(length);
            let Some(meaning @ (Infix::Test(_) | Infix::Negated(_) | Infix::Exactly(_))) = meaning else {
                return self.fail(place, message, vec![left]);
            };
            self.report.error(place, message);
            let guess = self.rest_of_test(left, meaning, place);
            let parts = guess.children().into_iter().cloned().collect();
            return if self.at_boundary() { Node::Invalid(parts).at(place) } else { self.skip_clause(place, parts) };
        }
        if let Some((Infix::Is(_), length)) = self.infix() {
            return self.bare_is(left, length);
        }
        // What was read may be half of an operation, or half of a path.
        let is_whole = matches!(left.node, Node::Path(_)) && !self.at("of");
        self.unexpected_after_value();
        let parts = if is_whole { vec![left] } else { Vec::new() };
        Node::Invalid(parts).at(self.here())
    }

    fn misspelt_unit(&self) -> Option<String> {
        let after_number = matches!(self.previous()?.kind, TokenKind::Number);
        nearest_unit(&self.peek().filter(|word| after_number && word.is_word())?.text)
    }

    /// Reports the next token, which cannot follow a value, and skips the clause.
    pub fn unexpected_after_value(&mut self) {
        let Some(found) = self.peek() else { return };
        let (mut length, after_number) =
            (1, self.previous().is_some_and(|last| matches!(last.kind, TokenKind::Number)));
        let message = if self.is_echo() {
            String::new()
        } else if starts_sentence(self.rest()) || starts_value(self.rest()) {
            "expected a `.` to end the sentence before this one".into()
        } else if let Some(unit) = self.misspelt_unit() {
            format!("`{found}` is not a unit; did you mean `{unit}`?")
        } else if let Some((words, right)) = intended(self.rest()) {
            length = words;
            format!("`{}` is not an operator; did you mean `{right}`?", written(&self.rest()[..words]))
        } else {
            stray(found, after_number)
        };
        self.fail(self.ahead(length), message, Vec::new());
    }
}
