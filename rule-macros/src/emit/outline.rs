//! Numbers the parts of a rule, and keeps their wording for traces and errors.

use proc_macro2::{Literal, TokenStream};

use super::Emitter;
use crate::ast::Expr;
use crate::diagnostic::shortened;
use crate::print::Style;
use rule_core::outline::{Node, Role};

/// The most characters of a part that a trace or an error quotes.
pub const LONGEST_TEXT: usize = 400;

/// A line's number, as the runtime's operators take it.
pub type NodeId = Literal;

struct Line {
    role: Role,
    descendants: usize,
    texts: [String; 3],
}

#[derive(Default)]
pub struct Outline {
    lines: Vec<Line>,
    /// Whether new parts stay out of traces, as those of a filter do.
    pub is_hidden: bool,
}

impl Outline {
    /// Adds a line with its text, and its left and right wording. Later lines are inside it until it is closed.
    pub fn open(&mut self, role: Role, texts: [String; 3]) -> usize {
        let role = if self.is_hidden && role != Role::Path { Role::Operation } else { role };
        let texts = texts.map(|text| shortened(&text, LONGEST_TEXT).replace(['\t', '\n', '\r'], " "));
        self.lines.push(Line { role, descendants: 0, texts });
        self.lines.len() - 1
    }

    pub fn close(&mut self, line: usize) {
        self.lines[line].descendants = self.lines.len() - line - 1;
    }

    /// Adds a line that has none inside it.
    pub fn leaf(&mut self, role: Role, texts: [String; 3]) -> NodeId {
        Literal::usize_unsuffixed(self.open(role, texts))
    }

    pub fn encode(&self) -> String {
        let mut encoded = String::new();
        for Line { role, descendants, texts: [text, left, right] } in &self.lines {
            Node { role: *role, descendants: *descendants, text, left, right }.encode(&mut encoded);
        }
        encoded
    }
}

/// A line's texts when it has no left or right wording.
pub fn only(text: String) -> [String; 3] {
    [text, String::new(), String::new()]
}

impl Emitter<'_> {
    /// Emits a part, with all that `emit` adds inside it.
    pub(super) fn node(
        &mut self,
        role: Role,
        text: String,
        emit: impl FnOnce(&mut Self, &NodeId) -> TokenStream,
    ) -> TokenStream {
        self.worded_node(role, only(text), emit)
    }

    pub(super) fn worded_node(
        &mut self,
        role: Role,
        texts: [String; 3],
        emit: impl FnOnce(&mut Self, &NodeId) -> TokenStream,
    ) -> TokenStream {
        let line = self.outline.open(role, texts);
        let code = emit(self, &Literal::usize_unsuffixed(line));
        self.outline.close(line);
        code
    }

    /// Emits a part that only errors quote.
    pub(super) fn operation(
        &mut self,
        expr: &Expr,
        emit: impl FnOnce(&mut Self, &NodeId) -> TokenStream,
    ) -> TokenStream {
        let operands = expr.children();
        let operand =
            |place: usize| operands.get(place).map(|operand| Style::Rooted.print(operand)).unwrap_or_default();
        self.worded_node(Role::Operation, [Style::Rooted.print(expr), operand(0), operand(1)], emit)
    }

    /// Emits code that is left out of traces.
    pub(super) fn hidden(&mut self, emit: impl FnOnce(&mut Self) -> TokenStream) -> TokenStream {
        let outer = std::mem::replace(&mut self.outline.is_hidden, true);
        let code = emit(self);
        self.outline.is_hidden = outer;
        code
    }
}
