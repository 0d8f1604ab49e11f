//! One node of a trace.

use std::borrow::Cow;
use std::fmt;

/// `Debug` nests steps up to this depth, and lists those of a deeper tree.
const DEEPEST_NESTED: usize = 64;

/// One condition or named part of a rule, with how it turned out.
#[derive(Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Step {
    pub(super) kind: StepKind,
    pub(super) text: Cow<'static, str>,
    pub(super) outcome: Outcome,
    pub(super) values: Vec<String>,
    /// How the values read, with `{}` for each.
    pub(super) template: Cow<'static, str>,
    pub(super) children: Vec<Step>,
}

/// What a [`Step`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum StepKind {
    /// Its children joined by `and`.
    All,
    /// Its children joined by `or`.
    Any,
    /// Its children joined by `xor`.
    Xor,
    /// The opposite of its child.
    Not,
    /// A comparison, or a value used as a condition.
    Test,
    /// `any`, `all` or `none` over a list. Its children are items.
    Quantifier,
    /// One item of a list, such as `items[1]`.
    Item,
    /// A sentence, a computed value, or a rule used inside this one.
    Named,
}

/// How a [`Step`] turned out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Outcome {
    /// It holds.
    True,
    /// It does not hold.
    False,
    /// Missing data leaves it open.
    Unknown,
    /// It is a computed value and no condition.
    Value,
    /// It was not evaluated.
    Skipped,
    /// The evaluation failed here, or in a step inside.
    Error,
}

impl Outcome {
    pub(crate) fn of(verdict: Option<bool>) -> Self {
        match verdict {
            Some(true) => Self::True,
            Some(false) => Self::False,
            None => Self::Unknown,
        }
    }
}

impl Step {
    /// What the step stands for.
    #[must_use]
    pub fn kind(&self) -> StepKind {
        self.kind
    }

    /// Its text, such as `age >= 18`, `all of` or `items[1]`.
    #[must_use]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// How it turned out.
    #[must_use]
    pub fn outcome(&self) -> Outcome {
        self.outcome
    }

    /// The evaluated sides of a comparison from left to right, or a computed value.
    #[must_use]
    pub fn values(&self) -> &[String] {
        &self.values
    }

    /// The steps inside this one, in the order they are written.
    #[must_use]
    pub fn children(&self) -> &[Step] {
        &self.children
    }

    /// This step and all inside it, parents first, each with the number of steps above it.
    pub(super) fn descend(&self) -> impl Iterator<Item = (usize, &Self)> {
        let mut pending = vec![(0, self)];
        std::iter::from_fn(move || {
            let (depth, step) = pending.pop()?;
            pending.extend(step.children.iter().rev().map(|child| (depth + 1, child)));
            Some((depth, step))
        })
    }

    /// Every field but `children`.
    fn fields(&self) -> (StepKind, &str, Outcome, &[String], &str) {
        (self.kind, &self.text, self.outcome, &self.values, &self.template)
    }

    fn childless(&self) -> Self {
        let (text, values, template) = (self.text.clone(), self.values.clone(), self.template.clone());
        Self { kind: self.kind, text, outcome: self.outcome, values, template, children: Vec::new() }
    }
}

// A stored trace can be of any depth, so these must not recurse without bound.
impl fmt::Debug for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.descend().any(|(depth, _)| depth > DEEPEST_NESTED) {
            return f.debug_list().entries(self.descend().map(|(depth, step)| (depth, step.childless()))).finish();
        }
        f.debug_struct("Step")
            .field("kind", &self.kind)
            .field("text", &self.text)
            .field("outcome", &self.outcome)
            .field("values", &self.values)
            .field("template", &self.template)
            .field("children", &self.children)
            .finish()
    }
}

impl Clone for Step {
    fn clone(&self) -> Self {
        let mut copy = self.childless();
        let mut pending = vec![(self, &mut copy)];
        while let Some((step, target)) = pending.pop() {
            target.children = step.children.iter().map(Self::childless).collect();
            pending.extend(step.children.iter().zip(&mut target.children));
        }
        copy
    }
}

impl PartialEq for Step {
    fn eq(&self, other: &Self) -> bool {
        let [left, right] = [self, other].map(|root| root.descend().map(|(depth, step)| (depth, step.fields())));
        left.eq(right)
    }
}

impl Drop for Step {
    fn drop(&mut self) {
        while let Some(mut child) = self.children.pop() {
            self.children.append(&mut child.children);
        }
    }
}
