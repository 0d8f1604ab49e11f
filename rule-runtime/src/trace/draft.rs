//! A step that may yet be left out of the trace.
//!
//! Only the first use of a definition shows its steps, and which use that is can be told only at the end.

use std::borrow::Cow;
use std::cell::Cell;
use std::rc::Rc;

use rule_core::node_table::{NodeInfo, Role};

use super::matched::Matches;
use super::step::{Outcome, Step, StepKind};

/// Steps can be a thousand deep, which would overflow the stack in a debug build.
const DEEPEST_RECURSION: usize = 16;

pub(super) struct Draft {
    /// Its `children` stay empty until the trace is finished.
    pub step: Step,
    pub inside: Inside,
}

pub(super) enum Inside {
    Owned(Vec<Draft>),
    /// The steps of a definition, for the first of its uses to take.
    Shared {
        steps: Rc<Cell<Option<Vec<Draft>>>>,
        /// Whether the use is one that no step shows, and so is listed only to hold the steps.
        is_unseen: bool,
    },
}

impl Draft {
    /// `node`, as if it had not been evaluated.
    pub fn skipped(node: NodeInfo<'static>, children: Vec<Self>) -> Self {
        let (kind, text) = match node.role {
            Role::All => (StepKind::All, "all of"),
            Role::Any => (StepKind::Any, "any of"),
            Role::Xor => (StepKind::Xor, "an odd number of"),
            Role::Not => (StepKind::Not, "not"),
            Role::Test | Role::Match => (StepKind::Test, node.text),
            Role::Quantifier => (StepKind::Quantifier, node.text),
            Role::Item => (StepKind::Item, node.text),
            Role::Named
            | Role::Check
            | Role::Reached
            | Role::Path
            | Role::Lazy
            | Role::Operation
            | Role::UnseenTest => (StepKind::Named, node.text),
        };
        let has_operands = matches!(node.role, Role::Operation | Role::UnseenTest);
        let template = if has_operands || node.left.is_empty() { "{}" } else { node.left };
        let (text, template) = (Cow::Borrowed(text), Cow::Borrowed(template));
        let step = Step { kind, text, outcome: Outcome::Skipped, values: Vec::new(), template, children: Vec::new() };
        Self { step, inside: Inside::Owned(children) }
    }

    /// The values of the children that are not conditions.
    pub fn values(&self) -> Vec<&str> {
        let Inside::Owned(children) = &self.inside else { return Vec::new() };
        children.iter().filter_map(Self::value).collect()
    }

    /// Its value, unless it is a condition.
    pub fn value(&self) -> Option<&str> {
        self.step.values.last().filter(|_| self.step.outcome == Outcome::Value).map(String::as_str)
    }

    /// The step of a table's heading, or `None` if it has no children, as the cells show its value.
    pub fn into_heading(mut self) -> Option<Self> {
        let Inside::Owned(children) = &mut self.inside else { return None };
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
            Inside::Owned(children) => Rc::new(Cell::new(Some(std::mem::take(children)))),
        };
        self.inside = Inside::Shared { steps: Rc::clone(&steps), is_unseen };
        Self { step: self.step.clone(), inside: Inside::Shared { steps, is_unseen } }
    }

    /// The finished step, unless it has nothing to show. `depth` is the number of steps around it.
    pub fn into_step(self, matches: Option<&Matches>, is_in_match: bool, depth: usize) -> Option<Step> {
        if depth == DEEPEST_RECURSION {
            return self.into_deep_step(matches, is_in_match);
        }
        let (mut step, children) = (self.step, self.inside.into_drafts()?);
        let is_in_match = matches.is_some_and(|matches| matches.hide(&mut step, is_in_match));
        // Most steps have no children, and collecting nothing takes time too.
        if !children.is_empty() {
            let finished = |child: Self| child.into_step(matches, is_in_match, depth + 1);
            // `collect` would shrink the drafts' memory in place, which is slower than new memory.
            step.children.reserve_exact(children.len());
            step.children.extend(children.into_iter().filter_map(finished));
        }
        Some(step)
    }

    /// [`Draft::into_step`] without recursion, which is slower.
    fn into_deep_step(self, matches: Option<&Matches>, is_in_match: bool) -> Option<Step> {
        let opened = |Self { mut step, inside }, is_in_match| {
            let is_in_match = matches.is_some_and(|matches| matches.hide(&mut step, is_in_match));
            Some((step, inside.into_drafts()?.into_iter(), is_in_match))
        };
        let mut open = vec![opened(self, is_in_match)?];
        loop {
            let (_, children, is_in_match) = open.last_mut()?;
            if let Some(child) = children.next() {
                let child = opened(child, *is_in_match);
                open.extend(child);
                continue;
            }
            let (step, ..) = open.pop()?;
            match open.last_mut() {
                Some((parent, ..)) => parent.children.push(step),
                None => return Some(step),
            }
        }
    }
}

impl Inside {
    /// `None` if the step that holds them has nothing to show.
    #[inline]
    fn into_drafts(self) -> Option<Vec<Draft>> {
        match self {
            Self::Owned(children) => Some(children),
            Self::Shared { steps, is_unseen: true } => steps.take(),
            Self::Shared { steps, is_unseen: false } => Some(steps.take().unwrap_or_default()),
        }
    }
}
