//! Hiding the values that a rule has matched with redacted ones.
//!
//! If `confirm == password` holds and `password` is redacted, then any step that shows `confirm` shows the password.
//! That step may come before the match, so values are hidden when the trace is finished.

use std::collections::BTreeSet;

use rule_core::node_table::{NodeInfo, Role};

use super::step::Step;
use crate::fact::REDACTED;

/// What has been matched with redacted values so far.
#[derive(Default)]
pub(super) struct Matches {
    /// The texts of the tests.
    tests: BTreeSet<&'static str>,
    /// The paths that they read, without keys and indexes.
    paths: BTreeSet<String>,
    /// The texts of the steps that read one of those paths, once [`Matches::find_readers`] has run.
    readers: BTreeSet<&'static str>,
}

impl Matches {
    /// Adds the test at `index`.
    pub fn add(&mut self, nodes: &[NodeInfo<'static>], index: usize) {
        self.tests.extend(nodes.get(index).map(|test| test.text));
        self.paths.extend(paths_read(nodes, index));
    }

    /// Fills in `readers` from one node table, after evaluation has ended.
    pub fn find_readers(&mut self, nodes: &[NodeInfo<'static>]) {
        for (index, node) in nodes.iter().enumerate() {
            let has_values = matches!(node.role, Role::Test | Role::Match | Role::Named | Role::Check | Role::Reached);
            if has_values && paths_read(nodes, index).any(|path| self.paths.contains(&path)) {
                self.readers.insert(node.text);
            }
        }
    }

    /// Hides the values of `step` if they could give a secret away, and says whether it is in a match or is one.
    pub fn hide(&self, step: &mut Step, is_in_match: bool) -> bool {
        let is_in_match = is_in_match || self.tests.contains(&*step.text);
        if is_in_match || self.readers.contains(&*step.text) {
            hide_values(step);
        }
        is_in_match
    }
}

/// Hides the values of a step, except for a literal that ends its text, such as the `18` of `age > 18`.
fn hide_values(step: &mut Step) {
    let operator = step.template.strip_suffix("{}").and_then(|rest| rest.rsplit_once("{}")).map(|(_, last)| last);
    let ends_in_literal = operator.zip(step.values.last()).is_some_and(|(operator, value)| {
        step.text.strip_suffix(value.as_str()).is_some_and(|rest| rest.ends_with(operator))
    });
    let hidden = step.values.len() - usize::from(ends_in_literal);
    step.values[..hidden].fill(REDACTED.to_owned());
}

/// The paths inside the node at `index`, and inside the named values that it uses.
fn paths_read<'n>(nodes: &'n [NodeInfo<'_>], index: usize) -> impl Iterator<Item = String> + 'n {
    let whole = |index: usize| nodes.iter().skip(index).take(nodes.get(index).map_or(0, |node| node.descendants + 1));
    let (mut pending, mut visited) = (vec![whole(index)], BTreeSet::new());
    std::iter::from_fn(move || {
        loop {
            match pending.last_mut()?.next() {
                Some(NodeInfo { role: Role::Path, text, .. }) => return Some(without_brackets(text)),
                Some(&NodeInfo { role, target: Some(definition), .. }) if role != Role::Item => {
                    pending.extend(visited.insert(definition).then(|| whole(definition)));
                }
                Some(_) => {}
                None => _ = pending.pop(),
            }
        }
    })
}

/// Turns `users[0].name` into `users.name`, which is how a loop over `users` reads the same value.
fn without_brackets(path: &str) -> String {
    let mut depth = 0_usize;
    let is_outside = |character: &char| {
        match character {
            '[' => depth += 1,
            ']' => depth = depth.saturating_sub(1),
            _ => return depth == 0,
        }
        false
    };
    path.chars().filter(is_outside).collect()
}
