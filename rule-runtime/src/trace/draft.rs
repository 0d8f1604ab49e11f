//! A step that may yet be left out of the trace.
//!
//! So it is not known until the end which use of a definition comes first, and shows its steps.

use std::borrow::Cow;
use std::cell::Cell;
use std::rc::Rc;

use rule_core::outline::{Node, Role};

use super::matched::{MatchedPaths, hide_values};
use super::step::{Outcome, Step, StepKind};

/// A decoded outline.
pub(super) type Nodes = Rc<Vec<Node<'static>>>;

pub(super) struct Draft {
    /// It has no children yet.
    pub step: Step,
    pub inside: Inside,
    /// The outline and the line that its values come from, if it has any values.
    pub source: Option<(Nodes, usize)>,
    /// Whether it has matched a value with a redacted one, so that neither it nor the steps inside it show values.
    pub is_redacted_match: bool,
}

pub(super) enum Inside {
    Own(Vec<Draft>),
    /// The steps of a definition, for the first of its uses to take.
    Shared {
        steps: Rc<Cell<Option<Vec<Draft>>>>,
        /// Whether the use is one that no step shows, and so is listed only to hold the steps.
        is_unseen: bool,
    },
}

impl Draft {
    /// `node`, as if it had not been evaluated.
    pub fn skipped(node: Node<'static>, children: Vec<Self>) -> Self {
        let (kind, text) = match node.role {
            Role::All => (StepKind::All, "all of"),
            Role::Any => (StepKind::Any, "any of"),
            Role::Xor => (StepKind::Xor, "an odd number of"),
            Role::Not => (StepKind::Not, "not"),
            Role::Test | Role::Match => (StepKind::Test, node.text),
            Role::Quantifier => (StepKind::Quantifier, node.text),
            Role::Item => (StepKind::Item, node.text),
            Role::Named | Role::Reached | Role::Path | Role::Lazy | Role::Operation => (StepKind::Named, node.text),
        };
        let template = if node.role == Role::Operation || node.left.is_empty() { "{}" } else { node.left };
        let (text, template) = (Cow::Borrowed(text), Cow::Borrowed(template));
        let step = Step { kind, text, outcome: Outcome::Skipped, values: Vec::new(), template, children: Vec::new() };
        Self { step, inside: Inside::Own(children), source: None, is_redacted_match: false }
    }

    /// The values of the steps directly inside it that are no conditions.
    pub fn values(&self) -> Vec<&str> {
        let Inside::Own(children) = &self.inside else { return Vec::new() };
        let values = children.iter().filter(|child| child.step.outcome == Outcome::Value);
        values.filter_map(|child| child.step.values.last()).map(String::as_str).collect()
    }

    /// The step of a table's heading, unless it has none inside it. The cells show its value.
    pub fn into_heading(mut self) -> Option<Self> {
        let Inside::Own(children) = &mut self.inside else { return None };
        match children.as_slice() {
            [] => None,
            [only] if only.step.text == self.step.text => children.pop(),
            _ => Some(self),
        }
    }

    /// One more use of this definition.
    pub fn share(&mut self, is_unseen: bool) -> Self {
        let steps = match &mut self.inside {
            Inside::Shared { steps, .. } => Rc::clone(steps),
            Inside::Own(children) => Rc::new(Cell::new(Some(std::mem::take(children)))),
        };
        self.inside = Inside::Shared { steps: Rc::clone(&steps), is_unseen };
        let (step, source) = (self.step.clone(), self.source.clone());
        Self { step, inside: Inside::Shared { steps, is_unseen }, source, is_redacted_match: false }
    }

    /// The finished step, unless it has nothing to show. Steps can be a thousand deep, so this does not recurse.
    pub fn into_step(self, matched: &MatchedPaths) -> Option<Step> {
        let mut open = vec![self.opened(matched)?];
        loop {
            if let Some(child) = open.last_mut()?.1.next() {
                open.extend(child.opened(matched));
                continue;
            }
            let (step, _) = open.pop()?;
            match open.last_mut() {
                Some((parent, _)) => parent.children.push(step),
                None => return Some(step),
            }
        }
    }

    /// The step without those inside it, and those.
    fn opened(mut self, matched: &MatchedPaths) -> Option<(Step, std::vec::IntoIter<Self>)> {
        if self.is_redacted_match || self.source.is_some_and(|(nodes, index)| matched.are_read_by(&nodes, index)) {
            hide_values(&mut self.step);
        }
        let mut children = match self.inside {
            Inside::Own(children) => children,
            Inside::Shared { steps, is_unseen: true } => steps.take()?,
            Inside::Shared { steps, is_unseen: false } => steps.take().unwrap_or_default(),
        };
        children.iter_mut().for_each(|child| child.is_redacted_match |= self.is_redacted_match);
        self.step.children.reserve_exact(children.len());
        Some((self.step, children.into_iter()))
    }
}
