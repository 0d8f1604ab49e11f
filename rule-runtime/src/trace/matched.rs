//! Hiding the values that a rule has matched with redacted ones.
//!
//! If `confirm == password` holds and `password` is redacted, then any step that shows `confirm` shows the password.
//! That step may come before the match, so values are hidden when the trace is finished.

use std::collections::BTreeSet;

use rule_core::outline::{Node, Role};

use super::step::Step;
use crate::fact::REDACTED;

/// The paths that have been matched with a redacted value, without their keys and indexes.
#[derive(Default)]
pub(super) struct MatchedPaths(BTreeSet<String>);

impl MatchedPaths {
    /// Adds the paths that the test at `index` reads.
    pub fn add(&mut self, nodes: &[Node<'_>], index: usize) {
        self.0.extend(paths_read(nodes, index));
    }

    /// Whether the node at `index` reads one of the paths.
    pub fn are_read_by(&self, nodes: &[Node<'_>], index: usize) -> bool {
        !self.0.is_empty() && paths_read(nodes, index).any(|path| self.0.contains(&path))
    }
}

/// Hides the values of a step, except for a literal that ends its text, such as the `18` of `age > 18`.
pub(super) fn hide_values(step: &mut Step) {
    let operator = step.template.strip_suffix("{}").and_then(|rest| rest.rsplit_once("{}")).map(|(_, last)| last);
    let ends_in_literal = operator.zip(step.values.last()).is_some_and(|(operator, value)| {
        step.text.strip_suffix(value.as_str()).is_some_and(|rest| rest.ends_with(operator))
    });
    let hidden = step.values.len() - usize::from(ends_in_literal);
    step.values[..hidden].fill(REDACTED.to_owned());
}

/// The paths inside the node at `index`, and inside the named values that it uses.
fn paths_read<'n>(nodes: &'n [Node<'_>], index: usize) -> impl Iterator<Item = String> + 'n {
    let whole = |index: usize| nodes.iter().skip(index).take(nodes.get(index).map_or(0, |node| node.descendants + 1));
    let (mut pending, mut visited) = (vec![whole(index)], BTreeSet::new());
    std::iter::from_fn(move || {
        loop {
            match pending.last_mut()?.next() {
                Some(Node { role: Role::Path, text, .. }) => return Some(without_brackets(text)),
                Some(&Node { role, target: Some(definition), .. }) if role != Role::Item => {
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
