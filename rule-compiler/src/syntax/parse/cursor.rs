//! The parser's place in the tokens, and how it recovers from a mistake.

use std::cell::Cell;
use std::ops::Range;
use std::rc::Rc;

use super::heads::Heads;
use super::scan::{Phrase, at_for, ends_clause, infix, spells, tree_length};
use crate::diagnostic::{Place, Report};
use crate::input::{MAX_DEPTH, Token, TokenKind, UserFunction};
use crate::syntax::spellings::Infix;
use crate::syntax::tree::{Expr, Node};

/// One level of nesting can hold a node for each level of precedence.
const TALLEST_TREE: usize = 16 * MAX_DEPTH;

/// Tokens that are written as in another language, and what to write for them.
pub struct Edit {
    pub range: Range<usize>,
    pub text: String,
    pub reason: String,
}

/// Where in a test the parser is, which decides what `of`, `in` and `.` can mean.
#[derive(Clone, Copy, PartialEq)]
pub enum Setting {
    Left,
    /// After the test's operator, or after `any`, so that no `in` is that operator.
    Right,
    /// In the duration of `is within ... of`, so that an `of` ends it.
    Span,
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
    /// Every level of precedence asks for the phrase at one position, so the answer is kept.
    known_infix: Cell<Option<(usize, Option<Phrase<Infix>>)>>,
    /// Where the last recovery stopped. A second mistake there is an echo of the first.
    recovered_at: Option<usize>,
    /// Those of the present clause, in order.
    pub edits: Vec<Edit>,
    /// The left side of the last test.
    pub last_left: Range<usize>,
    pub too_deep: Option<Place>,
    pub setting: Setting,
    /// The item of each enclosing method of Adobe's, and whether it is an event's.
    pub method_items: Vec<(String, bool)>,
    /// Whether the tests of an array rule are false of a missing value.
    pub is_two_valued: bool,
    pub heads: Rc<Heads<'t>>,
    pub functions: &'t [UserFunction],
    pub report: &'t mut Report,
}

impl<'t> Parser<'t> {
    pub fn new(tokens: &'t [Token], functions: &'t [UserFunction], whole: Place, report: &'t mut Report) -> Self {
        let (known_infix, heads) = (Cell::new(None), Rc::default());
        let (position, end, depth) = (0, tokens.len(), 0);
        let (recovered_at, edits, last_left, too_deep) = Default::default();
        Self {
            tokens,
            position,
            end,
            depth,
            whole,
            known_infix,
            recovered_at,
            edits,
            last_left,
            too_deep,
            setting: Setting::Left,
            method_items: Vec::new(),
            is_two_valued: true,
            heads,
            functions,
            report,
        }
    }

    /// Goes on with `tokens` alone.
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

    pub fn peek(&self) -> Option<&'t Token> {
        self.rest().first()
    }

    pub fn previous(&self) -> Option<&'t Token> {
        self.tokens.get(self.position.checked_sub(1)?)
    }

    pub fn skip(&mut self, count: usize) {
        self.position = self.end.min(self.position + count);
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

    /// The next token, or at the end the last.
    pub fn here(&self) -> Place {
        self.peek().or(self.previous()).map_or(self.whole, |token| token.place)
    }

    /// From `start` to the last token read.
    pub fn since(&self, start: Place) -> Place {
        self.previous().map_or(start, |last| start.to(last.place))
    }

    /// The next `length` tokens.
    pub fn ahead(&self, length: usize) -> Place {
        self.rest().iter().take(length).next_back().map_or(self.here(), |last| self.here().to(last.place))
    }

    /// Parses one level deeper.
    pub fn nested(&mut self, parse: impl FnOnce(&mut Self) -> Expr) -> Expr {
        self.nested_by(1, parse)
    }

    pub fn nested_by(&mut self, levels: usize, parse: impl FnOnce(&mut Self) -> Expr) -> Expr {
        if !self.within_limit(levels) {
            return Node::Invalid(Vec::new()).at(self.here());
        }
        self.depth += levels;
        let inner = parse(self);
        self.depth -= levels;
        inner
    }

    pub fn within<T>(&mut self, setting: Setting, parse: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.setting, setting);
        let inner = parse(self);
        self.setting = outer;
        inner
    }

    /// Whether `levels` more are allowed. If not, the parser gives up.
    pub fn within_limit(&mut self, levels: usize) -> bool {
        if self.depth + levels > MAX_DEPTH {
            self.too_deep.get_or_insert(self.here());
            self.position = self.end;
        }
        self.too_deep.is_none()
    }

    /// The same, for what has been wrapped round a finished operand, whose own levels `depth` no longer counts.
    pub fn limit_height(&mut self, wrapped: Expr) -> Expr {
        if wrapped.height() > TALLEST_TREE {
            self.within_limit(MAX_DEPTH + 1);
        }
        wrapped
    }

    /// To change what definitions are known by. Only the parser of a fragment shares them.
    pub fn heads_mut(&mut self) -> &mut Heads<'t> {
        Rc::make_mut(&mut self.heads)
    }

    /// Whether the next token ends a clause.
    pub fn at_boundary(&self) -> bool {
        ends_clause(self.rest(), self.infix())
    }

    /// Whether a mistake here would only follow from the last one, or go unreported.
    pub fn is_echo(&self) -> bool {
        self.recovered_at == Some(self.position) || self.report.is_full()
    }

    /// Reports a mistake and skips the rest of the clause. `parts` are still checked.
    pub fn fail(&mut self, place: Place, message: impl Into<String>, parts: Vec<Expr>) -> Expr {
        if !self.is_echo() {
            self.report.error(place, message);
        }
        self.skip_clause(place, parts)
    }

    /// Skips the rest of a clause whose mistake has been reported.
    pub fn skip_clause(&mut self, place: Place, parts: Vec<Expr>) -> Expr {
        while !self.at_boundary() || self.at("?") || self.at("if") || at_for(self.rest()) {
            // The `and` of a `between` ends nothing.
            if self.eat("between") {
                while !self.at_boundary() {
                    self.skip(tree_length(self.rest()));
                }
                self.eat("and");
                continue;
            }
            self.skip(tree_length(self.rest()));
        }
        self.recovered_at = Some(self.position);
        Node::Invalid(parts).at(place)
    }

    /// Stands for a mistake that is reported elsewhere.
    pub fn mistake(&self, place: Place) -> Expr {
        Node::Invalid(Vec::new()).at(place)
    }

    /// Reports a mistake that needs no skipping.
    pub fn invalid(&mut self, place: Place, message: impl Into<String>, parts: Vec<Expr>) -> Expr {
        self.report.error(place, message);
        Node::Invalid(parts).at(place)
    }

    /// "expected `wanted`, found …", or "… after …" at the end.
    pub fn expected(&mut self, wanted: &str, parts: Vec<Expr>) -> Expr {
        let (place, message) = match (self.peek(), self.previous()) {
            (Some(found), _) if !matches!(found.kind, TokenKind::Close) => {
                (found.place, format!("expected {wanted}, found `{found}`"))
            }
            (_, Some(last)) => (last.place, format!("expected {wanted} after `{last}`")),
            _ => (self.here(), format!("expected {wanted}")),
        };
        self.fail(place, message, parts)
    }

    /// Reads up to and including the bracket that ends the current one, or the end of the sentence.
    ///
    /// Says whether that was all there was.
    pub fn close(&mut self) -> bool {
        let at_close = |parser: &Self| parser.peek().is_none_or(|token| matches!(token.kind, TokenKind::Close));
        let clean = at_close(self);
        if !clean {
            self.unexpected_after_value();
        }
        while !at_close(self) {
            self.skip(tree_length(self.rest()));
        }
        self.skip(1);
        clean
    }

    /// Parses the comma-separated items of the bracket that opens here.
    pub fn items(&mut self, mut item: impl FnMut(&mut Self, usize) -> Expr) -> Vec<Expr> {
        self.skip(1);
        let mut items = Vec::new();
        while self.peek().is_some_and(|token| !matches!(token.kind, TokenKind::Close)) {
            let read = self.nested(|parser| item(parser, items.len()));
            // Before a misplaced `for`, its names may be the item's.
            items.push(if self.at("for") { self.mistake(read.place) } else { read });
            if !self.eat(",") {
                break;
            }
        }
        if !self.close() {
            items.push(Node::Invalid(Vec::new()).at(self.here()));
        }
        items
    }
}
