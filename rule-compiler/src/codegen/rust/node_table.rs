//! Numbers the parts of a rule, and keeps their wording for traces and errors.

use proc_macro2::{Literal, TokenStream};
use rule_core::node_table::{NodeInfo, Role};
use rule_core::quoting::escape_controls;

use super::Emitter;
use crate::diagnostic::shortened;
use crate::lower::{self, Expr, Form};
use crate::syntax::print::{Level, Style};

/// The most characters of a part that a trace or an error quotes.
pub const LONGEST_TEXT: usize = 400;

/// A line's number, as the runtime's operators take it.
pub type NodeId = Literal;

struct Line {
    role: Role,
    descendants: usize,
    target: Option<usize>,
    texts: [String; 3],
}

#[derive(Default)]
pub struct NodeTable {
    lines: Vec<Line>,
    /// Whether new parts stay out of traces, as those of a filter do.
    pub is_hidden: bool,
}

impl NodeTable {
    /// Adds a line with its text, and its left and right wording. Later lines are inside it until it is closed.
    pub fn open(&mut self, role: Role, texts: [String; 3]) -> usize {
        let is_never_skipped = matches!(role, Role::Path | Role::Lazy | Role::Reached);
        let role = if self.is_hidden && !is_never_skipped { Role::Operation } else { role };
        let texts = texts
            .map(|text| escape_controls(&shortened(&text, LONGEST_TEXT).replace(['\t', '\n', '\r'], " ")).into_owned());
        self.lines.push(Line { role, descendants: 0, target: None, texts });
        self.lines.len() - 1
    }

    pub fn close(&mut self, line: usize) {
        self.lines[line].descendants = self.lines.len() - line - 1;
    }

    /// The number that the next line will have.
    pub fn next_line(&self) -> usize {
        self.lines.len()
    }

    /// Sets the [`NodeInfo::target`] of a line.
    pub fn link(&mut self, line: usize, target: Option<usize>) {
        self.lines[line].target = target;
    }

    /// The text of a line, unless that was cut.
    pub fn whole_text(&self, line: usize) -> Option<&str> {
        self.lines.get(line).map(|own| own.texts[0].as_str()).filter(|text| !text.contains('…'))
    }

    /// Gives a line the text that `Trace::remaining` prints it as.
    pub fn set_source(&mut self, line: usize, source: String) {
        self.lines[line].texts[2] = source;
    }

    /// The same for a condition, if its text will not do. Printing each a second time would slow every build.
    pub fn note_source(&mut self, line: usize, condition: &Expr) {
        let source = match (self.lines.get(line).map(|own| own.role), &condition.node, self.whole_text(line)) {
            (Some(Role::Named), lower::Node::Reference { written, .. }, _) => written.clone(),
            (Some(Role::Test | Role::Match | Role::Quantifier), _, None) => Style::Source.at(Level::Not, condition),
            (Some(Role::Test), lower::Node::If(_), Some(text)) => format!("({text})"),
            (Some(Role::Test | Role::Match), lower::Node::Test(test), Some(text)) if test.two_valued => {
                format!("({text}) ?? {}", test.negated)
            }
            _ => return,
        };
        self.set_source(line, source);
    }

    /// Adds a line that has none inside it.
    pub fn leaf(&mut self, role: Role, texts: [String; 3]) -> NodeId {
        Literal::usize_unsuffixed(self.open(role, texts))
    }

    pub fn encode(&self) -> String {
        let mut encoded = String::new();
        for Line { role, descendants, target, texts: [text, left, right] } in &self.lines {
            NodeInfo { role: *role, descendants: *descendants, target: *target, text, left, right }
                .encode(&mut encoded);
        }
        encoded
    }
}

/// A line's texts when it has no left or right wording.
pub fn only(text: String) -> [String; 3] {
    [text, String::new(), String::new()]
}

impl Emitter<'_> {
    /// Whether it is a rule, whose trace can say what remains of it.
    pub fn can_remain(&self) -> bool {
        let program = self.program;
        self.has_first_subject && matches!(program.form, Form::Single { .. }) && program.output.is_none()
    }

    /// Emits a part, with all that `emit` adds inside it.
    pub fn node(
        &mut self,
        role: Role,
        text: String,
        emit: impl FnOnce(&mut Self, &NodeId) -> TokenStream,
    ) -> TokenStream {
        self.worded_node(role, only(text), emit)
    }

    pub fn worded_node(
        &mut self,
        role: Role,
        texts: [String; 3],
        emit: impl FnOnce(&mut Self, &NodeId) -> TokenStream,
    ) -> TokenStream {
        let line = self.node_table.open(role, texts);
        let code = emit(self, &Literal::usize_unsuffixed(line));
        self.node_table.close(line);
        code
    }

    /// Emits a part that only errors quote.
    pub fn operation(&mut self, expr: &Expr, emit: impl FnOnce(&mut Self, &NodeId) -> TokenStream) -> TokenStream {
        let operands = expr.children();
        let operand =
            |place: usize| operands.get(place).map(|operand| Style::Rooted.print(operand)).unwrap_or_default();
        self.worded_node(Role::Operation, [Style::Rooted.print(expr), operand(0), operand(1)], emit)
    }

    /// Emits code that only some data causes to be run.
    pub fn lazy(&mut self, emit: impl FnOnce(&mut Self) -> TokenStream) -> TokenStream {
        self.node(Role::Lazy, String::new(), |emitter, _| emit(emitter))
    }

    /// Emits code that is left out of traces.
    pub fn hidden(&mut self, emit: impl FnOnce(&mut Self) -> TokenStream) -> TokenStream {
        let outer = std::mem::replace(&mut self.node_table.is_hidden, true);
        let code = emit(self);
        self.node_table.is_hidden = outer;
        code
    }
}
