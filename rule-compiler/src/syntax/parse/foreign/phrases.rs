//! English that is close to the language's phrases, such as `is no bigger than` and `at least one of`.

use std::ops::Range;

use rule_core::language::Relation;

use crate::input::{RESERVED, Token, TokenKind};
use crate::syntax::parse::cursor::Parser;
use crate::syntax::parse::scan::{at_literal, at_operator, follows_value, infix, joined, spells};
use crate::syntax::print::Level;
use crate::syntax::spellings::{self, INFIX, Infix};
use crate::syntax::tree::Expr;

/// What a word adds to a comparison.
#[derive(Clone, Copy, PartialEq)]
enum Sense {
    Nothing,
    Negation,
    Equality,
    Test(Relation),
}

const MOST_WORDS: usize = 10;

const WORDS: &[(Sense, &str)] = &[
    (Sense::Nothing, "is are was does must should shall can may has have strictly"),
    (Sense::Nothing, "than then to of the in within at as from with by or"),
    (Sense::Negation, "no not never cannot doesnt isnt different"),
    (Sense::Equality, "be equal equals same on different"),
    (
        Sense::Test(Relation::Greater),
        "greater bigger larger higher more over above exceed exceeds exceeding excess after later",
    ),
    (Sense::Test(Relation::Less), "less lesser fewer smaller lower under below before earlier"),
    (Sense::Test(Relation::AtLeast), "least"),
    (Sense::Test(Relation::AtMost), "most up"),
    (Sense::Test(Relation::Between), "between range"),
    (Sense::Test(Relation::StartsWith), "begin begins beginning start starts starting prefixed"),
    (Sense::Test(Relation::EndsWith), "end ends ending finish finishes suffixed"),
    (Sense::Test(Relation::Contains), "contain containing include includes including"),
];

const QUANTIFIERS: &[(&str, &[&str])] = &[
    ("any", &["at least one", "one of", "some", "there is", "there are", "there exists"]),
    ("all", &["every", "each", "for each", "for every", "for all"]),
    ("none", &["no"]),
];

fn senses(word: &Token) -> impl Iterator<Item = Sense> {
    WORDS.iter().filter(|(_, words)| words.split(' ').any(|known| word.is(known))).map(|row| row.0)
}

/// Whether `tokens` starts with a literal or a name, which cannot follow a value.
fn at_value(tokens: &[Token]) -> bool {
    tokens.first().is_some_and(|first| match first.kind {
        TokenKind::Number | TokenKind::Date | TokenKind::Text | TokenKind::Splice(_) => true,
        _ => first.is_word() && infix(tokens).is_none() && !first.is_any(RESERVED),
    })
}

/// Like [`at_value`], but false for the words that can follow a field, such as `days`.
fn at_unrelated_value(tokens: &[Token]) -> bool {
    at_value(tokens) && !follows_value(tokens)
}

/// How many tokens spell a comparison in any words, and the phrase that means the same.
fn comparison(tokens: &[Token]) -> Option<(usize, &'static str)> {
    use Relation::*;
    let known = tokens.iter().take(MOST_WORDS).take_while(|word| senses(word).next().is_some()).count();
    // The value may be spelt like one of the words.
    let length = (1..=known).rev().find(|length| at_value(&tokens[*length..]))?;
    let words = &tokens[..length];
    let has = |wanted| words.iter().flat_map(senses).any(|sense| sense == wanted);
    let mut relations = WORDS.iter().filter_map(|(sense, _)| match sense {
        Sense::Test(relation) if has(*sense) => Some(*relation),
        _ => None,
    });
    let (relation, None) = (relations.next(), relations.next()) else { return None };
    let says = |wanted: &[&str]| words.iter().any(|word| word.is_any(wanted));
    let is_inclusive = says(&["or", "equal", "equals"]);
    let negations = words.iter().filter(|word| senses(word).any(|sense| sense == Sense::Negation)).count();
    let [plain, negated] = match relation {
        _ if is_inclusive && !has(Sense::Equality) && !says(&["at"]) => return None,
        // `may be` only permits, so it is not a test.
        _ if negations == 0 && says(&["may", "can"]) => return None,
        // `is the start of` is the other way round, `is higher by` a difference, and `is up from` a rise.
        Some(StartsWith | EndsWith) if says(&["of", "to", "in", "at", "the"]) => return None,
        Some(Greater | Less | AtLeast | AtMost) | None if says(&["by"]) => return None,
        Some(AtMost) if says(&["up"]) && !says(&["to"]) => return None,
        None if says(&["from"]) && !says(&["different"]) => return None,
        Some(Between) if says(&["strictly"]) => return None,
        Some(Greater) if !is_inclusive => ["is greater than", "is at most"],
        Some(Less) if !is_inclusive => ["is less than", "is at least"],
        Some(Greater | AtLeast) => ["is at least", "is less than"],
        Some(Less | AtMost) => ["is at most", "is greater than"],
        Some(StartsWith) => ["starts with", "does not start with"],
        Some(EndsWith) => ["ends with", "does not end with"],
        // With `in` it may be meant the other way round.
        Some(Contains) if says(&["in"]) => return None,
        Some(Contains) => ["contains", "does not contain"],
        Some(_) => ["is between", "is not between"],
        None if has(Sense::Equality) && !says(&["in", "within"]) => ["is equal to", "is not equal to"],
        None => return None,
    };
    Some((length, if negations % 2 == 0 { plain } else { negated }))
}

/// How many tokens spell a demand such as `must not contain`, and the phrase that states it.
fn demand(tokens: &[Token]) -> Option<(usize, &'static str)> {
    let modals = ["must", "should", "shall", "may", "can", "cannot", "has to", "needs to"];
    let modal = modals.iter().find_map(|modal| spells(tokens, modal))?;
    let start = modal + spells(&tokens[modal..], "not").unwrap_or(0);
    let (is_negated, [verb, rest @ ..]) = (start > modal || tokens[0].is("cannot"), &tokens[start..]) else {
        return None;
    };
    (is_negated || !tokens[0].is("may") && !tokens[0].is("can")).then_some(())?;
    let stated = match (verb.text.to_lowercase().as_str(), is_negated) {
        ("be", false) => "is".to_owned(),
        ("be", true) => "is not".to_owned(),
        (verb, true) => format!("does not {verb}"),
        ("match", false) => "matches".to_owned(),
        (verb, false) => format!("{verb}s"),
    };
    let matching = spellings::each(&INFIX).filter_map(|(meaning, phrase)| match phrase.strip_prefix(&stated)? {
        "" if matches!(meaning, Infix::Is(_)) && !at_literal(rest) => None,
        "" => Some((start + 1, phrase)),
        more => Some((start + 1 + spells(rest, more.strip_prefix(' ')?)?, phrase)),
    });
    matching.max()
}

/// Whether the period is past, if `tokens` starts like `the last 7 days` or `the next 7 days`.
fn recent(tokens: &[Token]) -> Option<bool> {
    let [the, word, number, ..] = tokens else { return None };
    let is_past = word.is("last") || word.is("past");
    (the.is("the") && (is_past || word.is("next")) && number.is_number()).then_some(is_past)
}

impl Parser<'_> {
    /// Whether an operator stands here that is only the start of what was meant, as in `is in between 1 and 5`.
    pub fn at_overlong_phrase(&self) -> bool {
        let Some((Infix::Test(relation) | Infix::Negated(relation), length)) = self.infix() else { return false };
        let rest = &self.rest()[length..];
        let is_before_number =
            |words: &&str| spells(rest, words).and_then(|end| rest.get(end)).is_some_and(Token::is_number);
        let is_range = || ["the range", "the range of", "range", "range of", "excess of"].iter().any(is_before_number);
        let is_between = || spells(rest, "between").is_some_and(|length| at_unrelated_value(&rest[length..]));
        matches!(relation, Relation::In | Relation::Within) && is_range() || relation == Relation::In && is_between()
    }

    /// Reads `is in the last 7 days`, whose left side starts at `first`.
    pub fn foreign_period(&mut self, first: usize) -> Option<Expr> {
        let mut starts = ["is in", "is within", "in", "within"].iter().filter_map(|words| spells(self.rest(), words));
        let (length, is_past) = starts.find_map(|length| Some((length + 2, recent(&self.rest()[length..])?)))?;
        let left = self.spelled_since(first);
        self.skip(length);
        let start = self.position();
        self.fallback();
        let (period, other) = (self.spelled_since(start), if is_past { "future" } else { "past" });
        let text = format!("{left} is within {period} and {left} is not in the {other}");
        Some(self.suggest(first, "`is within` looks both ways, and has no `last` or `next`", text, Level::And))
    }

    /// Whether the clause at `start` is joined to an earlier test, whose left side it may be meant to have.
    pub fn may_share_left(&self, start: usize) -> bool {
        !self.last_left.is_empty()
            && self.all()[..start].last().is_some_and(|last| last.is_any(&["and", "or", "&&", "||"]))
    }

    /// Notes that the tokens in `range` should be the last test's left side and then `operator`.
    pub fn share_left(&mut self, range: Range<usize>, operator: &str) {
        let text = format!("{} {operator}", self.spelled(self.last_left.clone()));
        self.edit(range, "each comparison needs its own left side", text);
    }

    /// Reads the end of `x is above 1 and less than 5`, whose first word has been taken for a field.
    pub fn comparison_without_left(&mut self, first: usize) -> Option<Expr> {
        if self.position() != first + 1 || !self.may_share_left(first) || at_operator(self.rest()) {
            return None;
        }
        let tokens = &self.all()[first..self.remaining().end];
        let is_distinctive = tokens[0].is("at") || senses(&tokens[0]).any(|sense| sense != Sense::Nothing);
        let (length, right) = comparison(tokens).filter(|_| is_distinctive)?;
        self.share_left(first..first + length, right);
        self.rest_of_guess(length - 1, right)
    }

    /// Reads a condition such as `is not insured`, which has nothing before its `is`.
    pub fn boolean_after_is(&mut self) -> Option<Expr> {
        let name = ["is not", "is"].iter().find_map(|words| spells(self.rest(), words))?;
        if !at_unrelated_value(&self.rest()[name..]) || !self.rest()[name].is_word() || at_operator(&self.rest()[1..]) {
            return None;
        }
        let start = self.position();
        self.skip(name);
        self.nested(Self::negation);
        Some(self.suggest(start, "a boolean is a condition on its own", self.spelled_since(start + 1), Level::Not))
    }

    /// Reads English that stands where an operator should. A misspelt operator would account for `guessed` tokens.
    pub fn foreign_phrase(&mut self, guessed: usize) -> Option<Expr> {
        let may_quantify = guessed == 0 || self.previous().is_some_and(|last| last.is("at"));
        let quantifier = if may_quantify { self.foreign_quantifier() } else { None };
        quantifier.or_else(|| self.alternatives()).or_else(|| self.foreign_test(guessed))
    }

    /// Reads `is either a or b` and `is neither a nor b`.
    fn alternatives(&mut self) -> Option<Expr> {
        let (start, place) = (self.position(), self.here());
        let forms = [("is either", "or", "is in"), ("is neither", "nor", "is not in")];
        let (_, conjunction, right) = forms.into_iter().find(|(words, ..)| self.eat(words))?;
        let mut items = Vec::new();
        while items.is_empty() || self.eat(",") || self.eat(conjunction) {
            let item = self.position();
            self.fallback();
            items.push(self.spelled_since(item));
        }
        self.edit(start..self.position(), "alternatives go in a list", format!("{right} [{}]", items.join(", ")));
        Some(self.mistake(place))
    }

    /// Reads a test that is not in the language's words, if it has more than `fewest` words.
    fn foreign_test(&mut self, fewest: usize) -> Option<Expr> {
        let readings = [comparison(self.rest()), demand(self.rest())].into_iter().flatten();
        let (length, right) = readings.max_by_key(|(length, _)| *length).filter(|(length, _)| *length > fewest)?;
        let (start, reason) = (self.position(), format!("`{}` is not an operator", joined(&self.rest()[..length])));
        self.edit(start..start + length, reason, right);
        self.rest_of_guess(length, right)
    }

    /// Reads on as if the next `length` tokens were the operator `right`.
    fn rest_of_guess(&mut self, length: usize, right: &str) -> Option<Expr> {
        let (meaning, place) = (spellings::meaning(right)?, self.here());
        self.skip(length);
        self.rest_of_test(self.mistake(place), meaning, place);
        Some(self.mistake(place))
    }

    /// Reports a condition that starts as `at least one of` or `every` does. Its first word has been read.
    fn foreign_quantifier(&mut self) -> Option<Expr> {
        let tokens = self.all().get(self.position().checked_sub(1)?..)?;
        let starts =
            |phrase: &&str| spells(tokens, phrase).is_some_and(|length| tokens.get(length).is_some_and(Token::is_word));
        let (right, _) = QUANTIFIERS.iter().find(|(_, phrases)| phrases.iter().any(starts))?;
        let message = format!("to test the items of a list, write `{right} list where (condition)`");
        Some(self.fail(tokens[0].place.to(self.here()), message))
    }
}
