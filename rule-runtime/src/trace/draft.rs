//! A step that may yet be left out of the trace.
//!
//! So it is not known until the end which use of a definition comes first, and shows its steps.

use std::borrow::Cow;
use std::cell::Cell;
use std::rc::Rc;

use rule_core::outline::{Node, Role};

use super::step::{Outcome, Step, StepKind};

pub(super) struct Draft {
    /// It has no children yet.
    pub step: Step,
    pub inside: Inside,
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
            Role::Test => (StepKind::Test, node.text),
            Role::Quantifier => (StepKind::Quantifier, node.text),
            Role::Item => (StepKind::Item, node.text),
            Role::Named | Role::Reached | Role::Path | Role::Lazy | Role::Operation => (StepKind::Named, node.text),
        };
        let template = if node.role == Role::Operation || node.left.is_empty() { "{}" } else { node.left };
        let (text, template) = (Cow::Borrowed(text), Cow::Borrowed(template));
        let step = Step { kind, text, outcome: Outcome::Skipped, values: Vec::new(), template, children: Vec::new() };
        Self { step, inside: Inside::Own(children) }
    }

    /// The values of the steps directly inside it that are no conditions.
    pub fn values(&self) -> Vec<&str> {
        let Inside::Own(children) = &self.inside else { return Vec::new() };
        let values = children.iter().filter(|child| child.step.outcome == Outcome::Value);
        values.filter_map(|child| child.step.values.last()).map(String::as_str).collect()
    }

    /// One more use of this definition.
    pub fn share(&mut self, is_unseen: bool) -> Self {
        let steps = match &mut self.inside {
            Inside::Shared { steps, .. } => Rc::clone(steps),
            Inside::Own(children) => Rc::new(Cell::new(Some(std::mem::take(children)))),
        };
        self.inside = Inside::Shared { steps: Rc::clone(&steps), is_unseen };
        Self { step: self.step.clone(), inside: Inside::Shared { steps, is_unseen } }
    }

    /// The finished step, unless it has nothing to show.
    pub fn into_step(mut self) -> Option<Step> {
        let children = match self.inside {
            Inside::Own(children) => children,
            Inside::Shared { steps, is_unseen: true } => steps.take()?,
            Inside::Shared { steps, is_unseen: false } => steps.take().unwrap_or_default(),
        };
        self.step.children = children.into_iter().filter_map(Self::into_step).collect();
        Some(self.step)
    }
}
