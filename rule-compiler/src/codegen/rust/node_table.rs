//! Numbers the parts of a rule, and keeps their wording for traces and errors.

use proc_macro2::{Literal, TokenStream};
use rule_core::node_table::{NodeInfo, Role};

use super::Emitter;
use crate::diagnostic::quotable;
use crate::input::Subject;
use crate::lower::{self, Expr, Form};
use crate::syntax::print::{Level, Style};

/// The most characters of a part that a trace or an error quotes.
pub const LONGEST_TEXT: usize = 400;

/// A node's index, as the literal that the runtime's operators take.
pub type NodeId = Literal;

struct TableNode {
    role: Role,
    descendants: usize,
    target: Option<usize>,
    texts: [String; 3],
}

#[derive(Default)]
pub struct NodeTable {
    nodes: Vec<TableNode>,
    /// Whether new parts stay out of traces, as those of a filter do.
    pub is_hidden: bool,
}

impl NodeTable {
    /// Adds a node, and returns its index. `texts` are the `text`, `left` and `right` of its [`NodeInfo`].
    fn add(&mut self, role: Role, texts: [String; 3]) -> usize {
        let role = match role {
            _ if !self.is_hidden => role,
            Role::Path | Role::Lazy | Role::Reached => role,
            Role::Test | Role::Match | Role::Quantifier => Role::UnseenTest,
            _ => Role::Operation,
        };
        let texts = texts.map(|text| quotable(text, LONGEST_TEXT, |text| text.replace(['\t', '\n', '\r'], " ")));
        self.nodes.push(TableNode { role, descendants: 0, target: None, texts });
        self.nodes.len() - 1
    }

    /// The index that the next node will have.
    pub fn next_index(&self) -> usize {
        self.nodes.len()
    }

    /// Sets the [`NodeInfo::target`] of a node.
    pub fn link(&mut self, index: usize, target: Option<usize>) {
        self.nodes[index].target = target;
    }

    /// The text of a node, unless it was cut short.
    pub fn whole_text(&self, index: usize) -> Option<&str> {
        self.nodes.get(index).map(|node| node.texts[0].as_str()).filter(|text| !text.contains('…'))
    }

    /// Sets the text that `Trace::remaining` prints for a node.
    pub fn set_source(&mut self, index: usize, source: String) {
        self.nodes[index].texts[2] = source;
    }

    /// Sets the source of a condition, only where its text will not do. Printing each twice would slow every build.
    pub fn note_source(&mut self, index: usize, condition: &Expr) {
        let source = match (self.nodes.get(index).map(|node| node.role), &condition.node, self.whole_text(index)) {
            (Some(Role::Named), lower::Node::Reference { written, .. }, _) => written.clone(),
            (Some(Role::Test | Role::Match | Role::Quantifier), _, None) => Style::Source.at(Level::Not, condition),
            (Some(Role::Test), lower::Node::If(_), Some(text)) => format!("({text})"),
            (Some(Role::Test | Role::Match), lower::Node::Test(test), Some(text)) if test.two_valued => {
                format!("({text}) ?? {}", test.negated)
            }
            _ => return,
        };
        self.set_source(index, source);
    }

    /// Adds a node that has no children.
    pub fn leaf(&mut self, role: Role, texts: [String; 3]) -> NodeId {
        Literal::usize_unsuffixed(self.add(role, texts))
    }

    pub fn encode(&self, subjects: &[Subject]) -> String {
        let mut encoded = String::new();
        for TableNode { role, descendants, target, texts: [text, left, right] } in &self.nodes {
            NodeInfo { role: *role, descendants: *descendants, target: *target, text, left, right }
                .encode(&mut encoded);
        }
        let names = Vec::from_iter(subjects.iter().map(Subject::name)).join(",");
        NodeInfo { text: &names, ..NodeInfo::BLANK }.encode(&mut encoded);
        encoded
    }
}

/// The texts of a node that has no `left` or `right`.
pub fn only(text: String) -> [String; 3] {
    [text, String::new(), String::new()]
}

impl Emitter<'_> {
    /// Whether the program is a rule, so that `Trace::remaining` can print what is left to decide.
    pub fn can_remain(&self) -> bool {
        let program = self.program;
        self.in_sql.is_none() && matches!(program.form, Form::Single { .. }) && program.output.is_none()
    }

    /// Adds a node, and passes its id to `emit`. The nodes that `emit` adds are its descendants.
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
        let index = self.node_table.add(role, texts);
        let code = emit(self, &Literal::usize_unsuffixed(index));
        self.node_table.nodes[index].descendants = self.node_table.next_index() - index - 1;
        code
    }

    /// Like [`Self::node`], for an operation that only errors quote.
    pub fn operation(&mut self, expr: &Expr, emit: impl FnOnce(&mut Self, &NodeId) -> TokenStream) -> TokenStream {
        let operands = expr.children();
        let operand =
            |index: usize| operands.get(index).map(|operand| Style::Rooted.print(operand)).unwrap_or_default();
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
