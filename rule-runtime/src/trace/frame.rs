//! The steps of one run of one rule.
//!
//! Compiled code reports a node only when it ends, which costs the compiler one call. The node table
//! says which earlier reports belong inside it, and which parts were skipped.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::rc::Rc;

use rule_core::node_table::{NodeInfo, Role};

use super::draft::{Draft, Inside};
use super::missing::Missed;
use super::step::{Outcome, StepKind};
use super::unseen::{Unseen, Use};
use crate::fact::REDACTED;

/// A decoded node table.
pub(super) type Nodes = Rc<[NodeInfo<'static>]>;

pub(super) struct Frame {
    pub nodes: Nodes,
    /// The finished steps that no parent has claimed yet, with their nodes.
    pub pending: Vec<(usize, Draft)>,
    pub unseen: Vec<Unseen>,
    /// The headings of a table that have steps of their own, which stand before its rows.
    pub headings: Vec<Draft>,
    /// The definitions that have been evaluated.
    pub definitions: BTreeMap<usize, Draft>,
    /// The items that are being tested, with their names.
    pub items: Vec<(usize, String)>,
    /// The nodes that have given a redacted value.
    pub redacted_nodes: BTreeSet<usize>,
    /// For each node, whether it held, if that is known.
    pub verdicts: Vec<Option<bool>>,
    /// The nodes that turned a null into an answer, as `is null` and `??` do. Filling the null in may change it.
    pub provisional: BTreeSet<usize>,
    /// Whether the rule is being applied to a redacted value.
    pub is_redacted: bool,
    /// Whether the rule was entered where steps are shown.
    pub is_shown: bool,
}

impl Frame {
    pub fn new(nodes: Nodes, is_redacted: bool, is_shown: bool) -> Self {
        let (pending, unseen, headings, items) = Default::default();
        let (definitions, redacted_nodes, provisional) = Default::default();
        let verdicts = vec![None; if is_shown { nodes.len() } else { 0 }];
        Self {
            nodes,
            pending,
            unseen,
            headings,
            definitions,
            items,
            redacted_nodes,
            verdicts,
            provisional,
            is_redacted,
            is_shown,
        }
    }

    pub fn node(&self, index: usize) -> NodeInfo<'static> {
        self.nodes.get(index).copied().unwrap_or(NodeInfo::BLANK)
    }

    pub fn inside(&self, index: usize) -> Range<usize> {
        index + 1..index + 1 + self.node(index).descendants
    }

    /// The outermost of `nodes`.
    fn children(&self, nodes: Range<usize>) -> impl Iterator<Item = usize> {
        let next = |index: &usize| Some(self.inside(*index).end);
        std::iter::successors(Some(nodes.start), next).take_while(move |index| *index < nodes.end)
    }

    /// Makes a step of a node and all that ended inside it.
    pub fn finish(&mut self, index: usize, outcome: Outcome, mut values: Vec<String>) {
        if let (Outcome::True | Outcome::False, Some(verdict)) = (outcome, self.verdicts.get_mut(index)) {
            *verdict = Some(outcome == Outcome::True);
        }
        if self.is_redacted {
            values.fill(REDACTED.to_owned());
        }
        let mut draft = Draft::skipped(self.node(index), Vec::new());
        (draft.step.outcome, draft.step.values) = (outcome, values);
        if let Some((_, name)) = self.items.pop_if(|(item, _)| *item == index) {
            draft.step.text = name.into();
        }
        let mut children = self.claim(index);
        if index == 0 && !self.headings.is_empty() {
            children.splice(..0, self.headings.drain(..));
        }
        // A walk over a hash map drops an item's failure if another item decides.
        children.retain(|child| outcome == Outcome::Error || child.step.outcome != Outcome::Error);
        // `{OTHER_RULE}` or a call as a condition is one step to a reader.
        let is_same = |only: &mut Draft| draft.step.kind == StepKind::Test && only.step.text == draft.step.text;
        if children.len() == 1
            && let Some(only) = children.pop_if(is_same)
        {
            draft = only;
            draft.step.outcome = outcome;
        } else {
            draft.inside = Inside::Owned(children);
        }
        self.pending.push((index, draft));
    }

    /// The steps inside a node: those that ended, those that were skipped, and then its unseen uses.
    fn claim(&mut self, index: usize) -> Vec<Draft> {
        let inside = self.inside(index);
        let first = self.pending.iter().rposition(|(node, _)| !inside.contains(node)).map_or(0, |last| last + 1);
        let mut pending = std::mem::take(&mut self.pending);
        let (count, mut next) = match self.node(index).role {
            // Each operand will be a step, whether or not it has run.
            Role::All | Role::Any => (self.children(inside.clone()).count(), inside.start),
            Role::Reached => (pending.len() - first, inside.end),
            _ => (pending.len() - first, inside.start),
        };
        let mut children = Vec::with_capacity(count);
        for (node, child) in pending.drain(first..) {
            self.add_skipped(next..node, &mut children);
            next = next.max(self.inside(node).end);
            children.push(child);
        }
        self.pending = pending;
        self.add_skipped(next..inside.end, &mut children);
        if self.unseen.is_empty() {
            return children;
        }
        let is_here = |used: &Unseen| used.node.is_some_and(|node| (index..inside.end).contains(&node));
        let first = self.unseen.iter().rposition(|used| !is_here(used)).map_or(0, |last| last + 1);
        for used in self.unseen.drain(first..) {
            children.extend(match used.what {
                Use::Definition(node) => self.definitions.get_mut(&node).map(|definition| definition.share(true)),
                Use::Call(call) => Some(call),
            });
        }
        children
    }

    fn add_skipped(&self, nodes: Range<usize>, steps: &mut Vec<Draft>) {
        let mut index = nodes.start;
        while index < nodes.end {
            let (node, inside) = (self.node(index), self.inside(index));
            index = inside.end;
            match node.role {
                Role::Path | Role::Lazy | Role::Operation | Role::UnseenTest => index = inside.start,
                Role::Item | Role::Reached => {}
                Role::All | Role::Any | Role::Xor | Role::Not => {
                    let mut children = Vec::new();
                    self.add_skipped(inside, &mut children);
                    steps.push(Draft::skipped(node, children));
                }
                Role::Test | Role::Match | Role::Quantifier | Role::Named | Role::Check => {
                    steps.push(Draft::skipped(node, Vec::new()))
                }
            }
        }
    }

    /// What to report as missing for a null node if no path is known to be null: the first path that it reads.
    pub fn missing_name(&self, index: usize) -> Missed {
        let node = self.eager(index).into_iter().map(|index| self.node(index)).find(|node| node.role == Role::Path);
        node.map_or(Missed::Expression(self.node(index).text), |path| Missed::Path(path.text.into()))
    }

    /// What to report for a redacted null: every redacted path that it reads, to hide which of them are null.
    pub fn redacted_missing_names(&self, index: usize) -> Vec<Missed> {
        let redacted = |index| self.eager(index).into_iter().filter(|index| self.redacted_nodes.contains(index));
        // An operation is redacted in its own right only if nothing inside it is, as `max(people.debts)` may be.
        let is_source = |index: &usize| self.node(*index).role == Role::Path || redacted(*index).count() == 1;
        let names: Vec<_> = redacted(index).filter(is_source).map(|index| self.missing_name(index)).collect();
        if names.is_empty() { vec![self.missing_name(index)] } else { names }
    }

    /// A node and all that it always evaluates, through definitions too: no items, and no right side of `??`.
    fn eager(&self, index: usize) -> Vec<usize> {
        let (mut found, mut visited) = (Vec::new(), BTreeSet::new());
        let mut ranges = vec![self.inside(index), index..index + 1];
        while let Some(mut range) = ranges.pop() {
            let Some(next) = range.next() else { continue };
            let node = self.node(next);
            if next != index && matches!(node.role, Role::Item | Role::Lazy) {
                ranges.push(self.inside(next).end..range.end);
                continue;
            }
            found.push(next);
            ranges.push(range);
            let definition = node.target.filter(|target| node.role != Role::Item && visited.insert(*target));
            ranges.extend(definition.map(|definition| self.inside(definition)));
        }
        found
    }
}
