//! Assembles a trace while a rule runs.
//!
//! Compiled code reports a node only when it ends. The outline says which earlier reports belong
//! inside it, and which parts were skipped.

use std::borrow::Cow;

use super::{Outcome, REDACTED, Step, StepKind, Trace};
use crate::Error;
use crate::engine::NodeId;
use rule_core::outline::{Node, Role};

/// A finished node that no parent has claimed yet.
#[derive(Clone)]
pub(crate) struct Entry {
    node: usize,
    step: Option<Step>,
    /// The null paths that leave it unknown.
    missing: Vec<Cow<'static, str>>,
}

impl Entry {
    /// A copy for a later reference to the same definition, which need not repeat its steps.
    pub fn summary(&self) -> Self {
        let step = self.step.as_ref().map(|step| Step {
            text: step.text.clone(),
            values: step.values.clone(),
            template: step.template.clone(),
            children: Vec::new(),
            ..*step
        });
        Self { node: self.node, step, missing: self.missing.clone() }
    }

    /// Names an item of a list by its place.
    pub fn number(&mut self, index: usize) {
        if let Some(step) = &mut self.step {
            step.text = format!("{}[{index}]", step.text).into();
        }
    }

    /// Leaves the step out of the trace, but not what it found missing.
    pub fn hide(&mut self) {
        self.step = None;
    }
}

pub(crate) struct Recorder {
    nodes: Vec<Node<'static>>,
    pending: Vec<Entry>,
    /// Whether the rule is being applied to a redacted value.
    redacted: bool,
}

impl Recorder {
    pub fn new(outline: &'static str, redacted: bool) -> Self {
        let nodes = outline.lines().map(|line| Node::decode(line).unwrap_or(Node::BLANK)).collect();
        Self { nodes, pending: Vec::new(), redacted }
    }

    fn node(&self, index: usize) -> Node<'static> {
        self.nodes.get(index).copied().unwrap_or(Node::BLANK)
    }

    /// Where the pending entries inside a node start.
    fn first_inside(&self, index: usize) -> usize {
        let inside = index + 1..=index + self.node(index).descendants;
        self.pending.iter().rposition(|entry| !inside.contains(&entry.node)).map_or(0, |last| last + 1)
    }

    /// Notes that a path is null.
    pub fn missing(&mut self, node: NodeId) {
        let path = self.node(node as usize);
        if path.role == Role::Path {
            self.pending.push(Entry { node: node as usize, step: None, missing: vec![path.text.into()] });
        }
    }

    /// Notes that a node has a value in spite of the nulls inside it.
    pub fn settle(&mut self, node: NodeId) {
        let first = self.first_inside(node as usize);
        self.pending[first..].iter_mut().for_each(|entry| entry.missing.clear());
    }

    /// Makes a step of a node and all that ended inside it.
    pub fn finish(&mut self, node: NodeId, outcome: Outcome, mut values: Vec<String>) {
        let index = node as usize;
        if self.redacted {
            values.fill(REDACTED.to_owned());
        }
        let mut step = Step { outcome, values, ..self.blank_step(index) };
        let (mut missing, mut unseen) = (Vec::new(), index + 1);
        for entry in self.pending.split_off(self.first_inside(index)) {
            if outcome == Outcome::Unknown {
                missing.extend(entry.missing);
            }
            if let Some(child) = entry.step {
                self.add_skipped(unseen..entry.node, &mut step.children);
                unseen = unseen.max(entry.node + 1 + self.node(entry.node).descendants);
                step.children.push(child);
            }
        }
        self.add_skipped(unseen..index + 1 + self.node(index).descendants, &mut step.children);
        // `{OTHER_RULE}` as a condition is one step to a reader.
        if let [only] = step.children.as_mut_slice()
            && step.kind == StepKind::Test
            && only.text == step.text
        {
            step.kind = only.kind;
            step.values.clear();
            step.children = std::mem::take(&mut only.children);
        }
        self.pending.push(Entry { node: index, step: Some(step), missing });
    }

    fn blank_step(&self, index: usize) -> Step {
        let node = self.node(index);
        let (kind, text) = match node.role {
            Role::All => (StepKind::All, "all of"),
            Role::Any => (StepKind::Any, "any of"),
            Role::Xor => (StepKind::Xor, "an odd number of"),
            Role::Not => (StepKind::Not, "not"),
            Role::Test => (StepKind::Test, node.text),
            Role::Quantifier => (StepKind::Quantifier, node.text),
            Role::Item => (StepKind::Item, node.text),
            Role::Named | Role::Path | Role::Operation => (StepKind::Named, node.text),
        };
        let template = if node.role == Role::Operation || node.left.is_empty() { "{}" } else { node.left };
        Step {
            kind,
            text: text.into(),
            outcome: Outcome::Skipped,
            values: Vec::new(),
            template: template.into(),
            children: Vec::new(),
        }
    }

    fn add_skipped(&self, nodes: std::ops::Range<usize>, steps: &mut Vec<Step>) {
        let mut index = nodes.start;
        while index < nodes.end {
            let node = self.node(index);
            let inside = index + 1..index + 1 + node.descendants;
            match node.role {
                Role::Path | Role::Operation => {
                    index += 1;
                    continue;
                }
                Role::Item => {}
                Role::All | Role::Any | Role::Xor | Role::Not => {
                    let mut step = self.blank_step(index);
                    self.add_skipped(inside.clone(), &mut step.children);
                    steps.push(step);
                }
                Role::Test | Role::Quantifier | Role::Named => steps.push(self.blank_step(index)),
            }
            index = inside.end;
        }
    }

    /// Sets aside the entry that ended last.
    pub fn take(&mut self) -> Option<Entry> {
        self.pending.pop()
    }

    /// Puts back an entry that was set aside, as `node`.
    pub fn put(&mut self, node: NodeId, entry: Entry) {
        self.pending.push(Entry { node: node as usize, ..entry });
    }

    /// Starts to record another rule, and gives the recorder to return to.
    pub fn enter(&mut self, outline: &'static str, redacted: bool) -> Self {
        let inner = Self::new(outline, redacted || self.redacted);
        std::mem::replace(self, inner)
    }

    /// Returns to `outer`, where the inner rule's steps now stand at `node`.
    ///
    /// If `node` is a path, the inner rule's subject is that path.
    pub fn exit(&mut self, outer: Self, node: NodeId) {
        let inner = std::mem::replace(self, outer);
        let subject = self.node(node as usize);
        for mut entry in inner.pending {
            if subject.role == Role::Path {
                for path in &mut entry.missing {
                    let rest = path.find(['.', '[']).map_or("", |start| &path[start..]);
                    *path = format!("{}{rest}", subject.text).into();
                }
            }
            self.put(node, entry);
        }
    }

    pub fn into_trace(mut self, result: Result<Option<bool>, Error>) -> Trace {
        let (root, paths) = self.take().map_or((None, Vec::new()), |entry| (entry.step, entry.missing));
        let mut seen = std::collections::BTreeSet::new();
        let missing = paths.iter().filter(|path| seen.insert(*path)).map(ToString::to_string).collect();
        Trace {
            #[cfg(feature = "serde")]
            version: super::stored::Version,
            result: result.as_ref().ok().copied().flatten(),
            error: result.err(),
            missing,
            root: root.unwrap_or_else(|| self.blank_step(0)),
        }
    }
}
