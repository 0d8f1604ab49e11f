//! The parser's position in the tokens, and how it recovers from a mistake.

use std::cell::Cell;
use std::ops::Range;
use std::rc::Rc;

use super::heads::Heads;
use super::scan::{
    Phrase, at_clause, at_close, at_for, ends_clause, infix, shifted, spells, split_at_each, tree_length,
};
use crate::diagnostic::{Place, Report};
use crate::input::{MAX_DEPTH, Token, TokenKind, UserFunction};
use crate::syntax::spellings::Infix;
use crate::syntax::tree::{Expr, Node};

/// One level of nesting can hold a node for each level of precedence.
const TALLEST_TREE: usize = 16 * MAX_DEPTH;

/// A suggested fix for foreign syntax: the tokens in `range` should be `text`.
pub struct Edit {
    pub range: Range<usize>,
    pub text: String,
    pub reason: String,
}

/// Where in a test the parser is, which decides what `of`, `in` and `.` can mean.
#[derive(Clone, Copy, PartialEq)]
pub enum Context {
    Left,
    /// After the test's operator, or after `any`. An `in` here cannot be the operator.
    Right,
    /// In the duration of `is within ... of`, so that an `of` ends it.
    Duration,
    /// In a path inside Adobe's braces.
    Braces,
}

pub struct Parser<'t> {
    tokens: &'t [Token],
    position: usize,
    /// Where the sentence that is being read ends.
    end: usize,
    depth: usize,
    whole: Place,
    /// The operator at the last position looked at. It is cached because every level of precedence needs it.
    known_infix: Cell<Option<(usize, Option<Phrase<Infix>>)>>,
    /// Where the last recovery stopped. A second mistake there only follows from the first.
    recovered_at: Option<usize>,
    /// The edits that have not been reported yet, in source order.
    pub edits: Vec<Edit>,
    /// The tokens of the left side of the last test.
    pub last_left: Range<usize>,
    pub too_deep: Option<Place>,
    pub context: Context,
    /// The item's name in each enclosing Adobe method, and whether its path is an event's (`@{...}`, not `#{...}`).
    pub method_items: Vec<(String, bool)>,
    /// Whether a missing value makes the tests of an array rule false, and not unknown.
    pub is_two_valued: bool,
    /// Whether an `at` or a `with` ends an expression, as it does in a check.
    pub has_clauses: bool,
    /// The names in the type of the result, if the macro has one.
    pub result_names: Option<&'t [String]>,
    /// Whether the parser is among the fields of a struct or a variant.
    pub is_in_constructor: bool,
    pub heads: Rc<Heads<'t>>,
    pub functions: &'t [UserFunction],
    pub report: &'t mut Report,
}

impl<'t> Parser<'t> {
    pub fn new(tokens: &'t [Token], functions: &'t [UserFunction], whole: Place, report: &'t mut Report) -> Self {
        Self {
            tokens,
            position: 0,
            end: tokens.len(),
            depth: 0,
            whole,
            known_infix: Cell::new(None),
            recovered_at: None,
            edits: Vec::new(),
            last_left: 0..0,
            too_deep: None,
            context: Context::Left,
            method_items: Vec::new(),
            is_two_valued: true,
            has_clauses: false,
            result_names: None,
            is_in_constructor: false,
            heads: Rc::default(),
            functions,
            report,
        }
    }

    /// Moves to the start of `tokens`, and treats their end as the end of the input.
    pub fn confine(&mut self, tokens: Range<usize>) {
        (self.position, self.end) = (tokens.start, tokens.end);
        self.known_infix.set(None);
    }

    pub fn position(&self) -> usize {
        self.position
    }

    pub fn remaining(&self) -> Range<usize> {
        self.position..self.end
    }

    /// Whether no bracket or operator encloses what is read next.
    pub fn is_outermost(&self) -> bool {
        self.depth == 0
    }

    pub fn all(&self) -> &'t [Token] {
        self.tokens
    }

    pub fn rest(&self) -> &'t [Token] {
        self.tokens.get(self.position..self.end).unwrap_or_default()
    }

    /// The runs of the tokens in `range` between the outermost separators. An empty last run is left out.
    pub fn split(&self, range: Range<usize>, separator: &str) -> Vec<Range<usize>> {
        shifted(split_at_each(self.tokens.get(range.clone()).unwrap_or_default(), separator), range.start)
    }

    pub fn peek(&self) -> Option<&'t Token> {
        self.rest().first()
    }

    pub fn previous(&self) -> Option<&'t Token> {
        self.tokens.get(self.position.checked_sub(1)?)
    }

    pub fn skip(&mut self, count: usize) {
        self.position = self.end.min(self.position + count);
    }

    /// Skips one token, or the whole bracket that opens here.
    pub fn skip_tree(&mut self) {
        self.skip(tree_length(self.rest()));
    }

    /// Whether the token `offset` tokens on is `spelling`.
    pub fn is_ahead(&self, offset: usize, spelling: &str) -> bool {
        matches!(self.rest().get(offset), Some(token) if token.is(spelling))
    }

    pub fn at(&self, phrase: &str) -> bool {
        spells(self.rest(), phrase).is_some()
    }

    pub fn eat(&mut self, phrase: &str) -> bool {
        spells(self.rest(), phrase).map(|length| self.skip(length)).is_some()
    }

    pub fn infix(&self) -> Option<Phrase<Infix>> {
        match self.known_infix.get() {
            Some((position, found)) if position == self.position => found,
            _ => {
                let found = infix(self.rest());
                self.known_infix.set(Some((self.position, found)));
                found
            }
        }
    }

    pub fn eat_infix(&mut self, wanted: Infix) -> bool {
        self.infix().filter(|(found, _)| *found == wanted).map(|(_, length)| self.skip(length)).is_some()
    }

    /// The place of the next token, or of the last token if none is left.
    pub fn here(&self) -> Place {
        self.peek().or(self.previous()).map_or(self.whole, |token| token.place)
    }

    /// The place from `start` to the last token read.
    pub fn since(&self, start: Place) -> Place {
        self.previous().map_or(start, |last| start.to(last.place))
    }

    /// The place of the next `length` tokens.
    pub fn ahead(&self, length: usize) -> Place {
        self.rest().iter().take(length).next_back().map_or(self.here(), |last| self.here().to(last.place))
    }

    /// Parses one level deeper.
    pub fn nested(&mut self, parse: impl FnOnce(&mut Self) -> Expr) -> Expr {
        self.nested_by(1, parse)
    }

    pub fn nested_by(&mut self, levels: usize, parse: impl FnOnce(&mut Self) -> Expr) -> Expr {
        if !self.within_limit(levels) {
            return self.mistake(self.here());
        }
        self.depth += levels;
        let inner = parse(self);
        self.depth -= levels;
        inner
    }

    pub fn within<T>(&mut self, context: Context, parse: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.context, context);
        let inner = parse(self);
        self.context = outer;
        inner
    }

    /// Whether `levels` more levels of nesting are allowed. If not, the parser gives up.
    pub fn within_limit(&mut self, levels: usize) -> bool {
        if self.depth + levels > MAX_DEPTH {
            self.too_deep.get_or_insert(self.here());
            self.position = self.end;
        }
        self.too_deep.is_none()
    }

    /// Gives up if `wrapped` is too tall. It wraps a finished operand, whose levels `depth` no longer counts.
    pub fn limit_height(&mut self, wrapped: Expr) -> Expr {
        if wrapped.height() > TALLEST_TREE {
            self.within_limit(MAX_DEPTH + 1);
        }
        wrapped
    }

    /// The heads, for changing. They are copied only in the parser of a fragment, which shares them.
    pub fn heads_mut(&mut self) -> &mut Heads<'t> {
        Rc::make_mut(&mut self.heads)
    }

    /// Whether the next token ends a clause.
    pub fn at_boundary(&self) -> bool {
        ends_clause(self.rest(), self.infix()) || self.has_clauses && at_clause(self.rest())
    }

    /// Whether a mistake here would only follow from the last one, or go unreported.
    pub fn is_cascade(&self) -> bool {
        self.recovered_at == Some(self.position) || self.report.is_full()
    }

    /// Reports a mistake and skips the rest of the clause.
    pub fn fail(&mut self, place: Place, message: impl Into<String>) -> Expr {
        self.fail_with(place, message, Vec::new())
    }

    /// Like [`Self::fail`], but keeps `parts` so that they are still checked.
    pub fn fail_with(&mut self, place: Place, message: impl Into<String>, parts: Vec<Expr>) -> Expr {
        if !self.is_cascade() {
            self.report.error(place, message);
        }
        self.skip_clause(place, parts)
    }

    /// Skips the rest of a clause whose mistake has been reported.
    pub fn skip_clause(&mut self, place: Place, parts: Vec<Expr>) -> Expr {
        while !self.at_boundary() || self.at("?") || self.at("if") || at_for(self.rest()) {
            // The `and` of a `between` does not end the clause.
            if self.eat("between") {
                while !self.at_boundary() {
                    self.skip_tree();
                }
                self.eat("and");
            } else {
                self.skip_tree();
            }
        }
        self.recovered_at = Some(self.position);
        Node::Invalid(parts).at(place)
    }

    /// A placeholder for an expression whose mistake is reported elsewhere.
    pub fn mistake(&self, place: Place) -> Expr {
        Node::Invalid(Vec::new()).at(place)
    }

    /// Reports a mistake that needs no skipping.
    pub fn invalid(&mut self, place: Place, message: impl Into<String>) -> Expr {
        self.invalid_with(place, message, Vec::new())
    }

    pub fn invalid_with(&mut self, place: Place, message: impl Into<String>, parts: Vec<Expr>) -> Expr {
        self.report.error(place, message);
        Node::Invalid(parts).at(place)
    }

    /// Fails with "expected `wanted`, found …", or at the end with "expected `wanted` after …".
    pub fn expected(&mut self, wanted: &str) -> Expr {
        self.expected_with(wanted, Vec::new())
    }

    pub fn expected_with(&mut self, wanted: &str, parts: Vec<Expr>) -> Expr {
        let (place, message) = match (self.peek(), self.previous()) {
            (Some(found), _) if !matches!(found.kind, TokenKind::Close) => {
                (found.place, format!("expected {wanted}, found `{found}`"))
            }
            (_, Some(last)) => (last.place, format!("expected {wanted} after `{last}`")),
            _ => (self.here(), format!("expected {wanted}")),
        };
        self.fail_with(place, message, parts)
    }

    /// Reads past the closing bracket, or to the end of the sentence. Reports anything before that, and gives `false`.
    pub fn close(&mut self) -> bool {
        let clean = at_close(self.rest());
        if !clean {
            self.unexpected_after_value();
        }
        while !at_close(self.rest()) {
            self.skip_tree();
        }
        self.skip(1);
        clean
    }

    /// Parses the comma-separated items of the bracket that opens here.
    pub fn items(&mut self, mut item: impl FnMut(&mut Self, usize) -> Expr) -> Vec<Expr> {
        self.skip(1);
        let mut items = Vec::new();
        while !at_close(self.rest()) {
            let read = self.nested(|parser| item(parser, items.len()));
            // A misplaced `for` follows, so the names just read may be its item's and cannot be checked.
            items.push(if self.at("for") { self.mistake(read.place) } else { read });
            if !self.eat(",") {
                break;
            }
        }
        if !self.close() {
            items.push(self.mistake(self.here()));
        }
        items
    }
}
