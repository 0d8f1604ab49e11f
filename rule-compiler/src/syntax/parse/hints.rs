//! What to say when a value is followed by something that is no operator.

use std::cmp::Reverse;

use rule_core::language::Format;
use rule_core::reading::{UNITS, unit_named};

use super::cursor::Parser;
use super::scan::{at_for, at_operator, phrase, spells};
use super::sentences::{starts_sentence, starts_value};
use crate::diagnostic::nearest;
use crate::input::{Token, TokenKind};
use crate::syntax::print;
use crate::syntax::spellings::{self, FORMAT_TESTS, INFIX, Infix, MISSPELLINGS};
use crate::syntax::tree::{Expr, Node};

/// The most words in any phrase.
const LONGEST_PHRASE: usize = 7;

fn written(tokens: &[Token]) -> String {
    tokens.iter().map(Token::to_string).collect::<Vec<_>>().join(" ")
}

/// The number of tokens that were most likely meant as an operator, and its right spelling.
fn intended(tokens: &[Token]) -> Option<(usize, &'static str)> {
    if let Some(slip) = MISSPELLINGS.iter().find_map(|(slip, right)| Some((spells(tokens, slip)?, *right))) {
        return Some(slip);
    }
    let words = tokens.iter().take(LONGEST_PHRASE).take_while(|token| token.is_word());
    let words = Vec::from_iter(words.map(|word| word.text.to_lowercase()));
    if words.first().is_some_and(|word| word == "for") {
        return None;
    }
    if let Some(guess) = run_together(&words) {
        return Some(guess);
    }
    // `like` is left out, because too many other words are spelled almost like it.
    let guesses = spellings::each(&INFIX).filter(|(_, phrase)| !phrase.ends_with("like")).filter_map(|(_, phrase)| {
        let whole: Vec<_> = phrase.split(' ').collect();
        let (mut forms, last) = (vec![(&whole[..], 0)], whole.len() - 1);
        // Leaving out the first `is`, or a last word such as `than`, is one slip.
        forms.extend((whole[0] == "is").then(|| (&whole[1..], 1)));
        forms.extend(["than", "to", "with", "by", "of", "as"].contains(&whole[last]).then(|| (&whole[..last], 1)));
        let matching = forms.into_iter().filter_map(|(form, omitted)| {
            let slips = omitted + slips(words.get(..form.len())?, form)?;
            let is_distinctive = form.iter().any(|word| word.len() > 2 && *word != "not");
            (is_distinctive && (1..=3).contains(&slips)).then_some((form.len(), Reverse(slips), phrase))
        });
        matching.max()
    });
    guesses.max_by_key(|(length, slips, _)| (*length, *slips)).map(|(length, _, phrase)| (length, phrase))
}

/// The phrase that `words` starts with if spaces are ignored, as in `is atleast` and `not_in`.
fn run_together(words: &[String]) -> Option<(usize, &'static str)> {
    (1..=words.len()).rev().find_map(|length| {
        let letters = words[..length].concat().replace('_', "");
        let fits = |phrase: &str| phrase.split(' ').count() > length && phrase.replace(' ', "") == letters;
        let mut phrases = spellings::each(&INFIX).map(|row| row.1);
        Some((length, phrases.find(|phrase| fits(phrase) || phrase.strip_prefix("is ").is_some_and(fits))?))
    })
}

/// How many letters are wrong, or `None` if a word is another word altogether.
///
/// Words are compared one by one, as a whole phrase can be near its opposite: `is on or after`, `is not after`.
fn slips(written: &[String], phrase: &[&str]) -> Option<usize> {
    let slip = |(written, word): (&String, &&str)| {
        let allowed = if written.len() < 3 || word.len() < 3 { 0 } else { (word.len() / 3).min(2) };
        // `full` is no `null`, `unequals` no `equals`, and `now` no `not`.
        let is_other = written.chars().next() != word.chars().next() || *word == "not" && !written.contains('t');
        Some(strsim::osa_distance(written, word)).filter(|distance| *distance <= allowed && !is_other)
    };
    written.iter().zip(phrase).map(slip).sum()
}

/// The unit that `word` is most likely meant as, in the plural.
pub fn nearest_unit(word: &str) -> Option<String> {
    let plurals = UNITS.map(|(_, name, _)| format!("{name}s"));
    let usual = [("yr", 0), ("mo", 1), ("wk", 2), ("hr", 4), ("min", 5), ("sec", 6)];
    let usual = usual.iter().find(|(short, _)| *short == word.trim_end_matches('s')).map(|row| row.1);
    let abbreviated = UNITS.iter().position(|(suffix, ..)| *suffix == word).or(usual);
    let names = plurals.iter().map(String::as_str);
    abbreviated.map(|index| plurals[index].clone()).or_else(|| nearest(word, names).map(str::to_owned))
}

/// The error for a token that follows a value and resembles no operator.
fn stray(tokens: &[Token], previous: Option<&Token>) -> String {
    let [found, after @ ..] = tokens else { return String::new() };
    let number = previous.filter(|last| last.is_number());
    let groups =
        tokens.chunks_exact(2).take_while(|pair| pair[0].is(",") && pair[1].text.len() >= 3 && pair[1].is_number());
    let digits = Vec::from_iter(groups.map(|pair| pair[1].text.as_str()));
    if let Some(number) = number.filter(|_| !digits.is_empty()) {
        return format!("a number has no commas; write `{number}_{}`", digits.join("_"));
    }
    let after_number = number.is_some();
    let after_unit = previous.is_some_and(|last| last.is_word() && unit_named(&last.text).is_some());
    let advice = match found.text.to_lowercase().as_str() {
        ";" | "," if after.is_empty() => "remove it",
        _ if found.is_text() => "put an operator or a comma before it",
        _ if matches!(found.kind, TokenKind::Splice(_)) => "put an operator before it, or write `if c then a else b`",
        "am" | "pm" if after_number => "a time is written in quotes, on the 24-hour clock, as in `\"17:30\"`",
        "away" | "ahead" | "later" | "hence" | "from" if after_unit => {
            "add the duration to a date, as in `due >= today() + 14 days`"
        }
        "old" if after_unit => "for an age, write `born is older than 18 years` or `born is younger than 18 years`",
        "for" => "write `[value for item in list]`, or put it alone in a call, as in `sum(line.qty for line in lines)`",
        "but" => "write `and`",
        "unless" | "except" => "write `and not (condition)`",
        "," | ";" => "join conditions with `and` or `or`, and write a list as `[a, b]`",
        "?" => "write `if condition then a else b`, or `a ?? b` for a default; a missing value needs no `?`",
        "then" | "else" => "write `if condition then a else b`",
        "if" => "a sentence starts with its subject, as in `An **Order** is large if ...`",
        "of" => "it joins marked names, as in `the __name__ of the __customer__`; or write `customer.name`",
        ".." | "..=" => "a range follows `in`, as in `age in 18..=65`",
        _ if found.is_word() && after.first().is_some_and(|next| next.is(".") || at_operator(after)) => {
            "put `and` or `or` before it, or if it is part of a name, join the words with `_`"
        }
        _ => return format!("expected an operator such as `>`, `is in` or `and`, found `{found}`"),
    };
    format!("unexpected `{found}`; {advice}")
}

/// The length of `is blank` or `is strictly between`, which have no one operator, and the error. `left` precedes it.
fn inexact_phrase(tokens: &[Token], left: &str) -> Option<(usize, String)> {
    let (is, not) =
        spells(tokens, "is not").map(|is| (is, "not ")).or(spells(tokens, "is").map(|is| (is, ""))).unwrap_or((0, ""));
    let (length, advice) = if let Some(length) = spells(&tokens[is..], "blank") {
        (length, format!("write `trim({left}) is {not}empty`, or if white space is not blank `{left} is {not}empty`"))
    } else {
        let inside = format!("{left} > low and {left} < high");
        let test = if not.is_empty() { inside } else { format!("not ({inside})") };
        (spells(&tokens[is..], "strictly between")?, format!("`between` includes both ends, so write `{test}`"))
    };
    Some((is + length, format!("`{}` is not an operator; {advice}", written(&tokens[..is + length]))))
}

impl Parser<'_> {
    /// Explains what stands where a comparison should.
    pub fn mistaken_operator(&mut self, left: Expr) -> Expr {
        if let Some((length, message)) = inexact_phrase(self.rest(), &print::short(&left)) {
            let place = self.ahead(length);
            self.skip(self.rest_of_item().len());
            return self.fail_with(place, message, vec![left]);
        }
        let guess = if self.is_cascade() { None } else { intended(self.rest()) };
        if !self.is_cascade()
            && let Some(expr) = self.foreign_phrase(guess.map_or(0, |(length, _)| length))
        {
            return expr;
        }
        if self.misspelt_unit().is_none()
            && let Some((length, right)) = guess
        {
            let (place, slip) = (self.ahead(length), written(&self.rest()[..length]));
            let is_null = |next: &Token| next.is_any(&["undefined", "none", "nil"]);
            if matches!(right, "==" | "!=") && self.rest().get(length).is_some_and(is_null) {
                let (place, not) = (self.ahead(length + 1), if right == "==" { "" } else { "not " });
                self.skip(length + 1);
                return self.fail_with(place, format!("`{slip}` is not an operator; write `is {not}null`"), vec![left]);
            }
            let message = format!("`{slip}` is not an operator; did you mean `{right}`?");
            self.skip(length);
            let meaning = spellings::meaning(right).filter(|_| !self.at_boundary());
            let Some(meaning @ (Infix::Test(_) | Infix::Negated(_) | Infix::Exactly(_))) = meaning else {
                return self.fail_with(place, message, vec![left]);
            };
            self.report.error(place, message);
            let test = self.rest_of_test(left, meaning, place);
            // What follows `has` is as often a field of the left side as an item.
            let checked = if slip == "has" { 1 } else { usize::MAX };
            let parts = test.children().into_iter().take(checked).cloned().collect();
            return if self.at_boundary() { Node::Invalid(parts).at(place) } else { self.skip_clause(place, parts) };
        }
        if let Some((Infix::Is(_), length)) = self.infix() {
            return self.bare_is(left, length);
        }
        // What was read may be a word of another language, and no field.
        self.unexpected_after_value();
        self.mistake(self.here())
    }

    /// Explains `is a valid` before a name that is no format.
    pub fn unknown_format(&mut self) -> Option<Expr> {
        let Some((_, words)) = phrase(self.rest(), FORMAT_TESTS) else { return self.format_without_article() };
        let name = self.rest().get(words).map_or("", |name| &name.text).to_lowercase();
        let names = Format::ALL.iter().map(|format| format.row().names[0]);
        let advice = match nearest(&name, Format::by_name().map(|row| row.1)) {
            Some(format) => format!("did you mean `{format}`?"),
            None => format!("the formats are {}", Vec::from_iter(names).join(", ")),
        };
        let message = format!("expected a format after `{}`; {advice}", written(&self.rest()[..words]));
        Some(self.fail(self.ahead(words + 1), message))
    }

    /// Explains `is valid email`.
    fn format_without_article(&mut self) -> Option<Expr> {
        let words = ["is valid", "is not valid"].iter().find_map(|words| spells(self.rest(), words))?;
        let (_, name) = Format::by_name().find(|(_, name)| spells(&self.rest()[words..], name).is_some())?;
        let message = format!("this test has an `a`; write `{} a valid {name}`", written(&self.rest()[..words - 1]));
        Some(self.fail(self.ahead(words + 1), message))
    }

    /// Reports a definition that starts in mid-sentence. It goes unread, so this error replaces the earlier ones.
    pub fn missing_full_stop(&mut self) {
        let place = self.here();
        self.report.abort::<()>(place, "expected a `.` to end the sentence before this one");
        self.heads_mut().is_incomplete = true;
        self.skip(self.rest().len());
        self.skip_clause(place, Vec::new());
    }

    fn misspelt_unit(&self) -> Option<String> {
        let after_number = self.previous()?.is_number();
        nearest_unit(&self.peek().filter(|word| after_number && word.is_word())?.text)
    }

    /// Reports the next token, which cannot follow a value, and skips the clause.
    pub fn unexpected_after_value(&mut self) {
        let Some(found) = self.peek() else { return };
        if starts_sentence(self.rest()) || starts_value(self.rest()) {
            return self.missing_full_stop();
        }
        if let Some(before) = self.position().checked_sub(1).filter(|before| at_for(&self.all()[*before..])) {
            self.for_without_value(before);
            return;
        }
        let mut length = 1;
        let message = if self.is_cascade() {
            String::new()
        } else if found.is("m") && self.misspelt_unit().is_some() {
            format!("`{found}` is not a unit; write `minutes` or `months`")
        } else if let Some(unit) = self.misspelt_unit() {
            format!("`{found}` is not a unit; did you mean `{unit}`?")
        } else if let Some((words, right)) = intended(self.rest()) {
            length = words;
            format!("`{}` is not an operator; did you mean `{right}`?", written(&self.rest()[..words]))
        } else {
            stray(self.rest(), self.previous())
        };
        self.fail(self.ahead(length), message);
    }
}
