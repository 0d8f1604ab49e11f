//! What is left of an open rule when its decided parts are dropped.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use rule_core::node_table::{CONDITION_PLACEHOLDER, Role};

use super::frame::Frame;

/// A sentence with one use is inlined unless it nests deeper than this, so the result stays within the nesting limit.
const DEEPEST_INLINED: usize = 16;

/// How tightly a text binds, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Or,
    Xor,
    And,
    Not,
}

#[derive(Clone)]
struct Open {
    text: String,
    level: Level,
    depth: usize,
    /// The definitions that the text refers to.
    uses: Vec<usize>,
}

impl Open {
    fn single(text: &str, uses: Vec<usize>) -> Self {
        Self { text: text.to_owned(), level: Level::Not, depth: 0, uses }
    }

    fn at(&self, least: Level) -> String {
        if self.level < least { format!("({})", self.text) } else { self.text.clone() }
    }
}

/// What is left of a condition, or its answer however the missing values are filled in.
type Residue = Result<Open, bool>;

fn negated(residue: Residue) -> Residue {
    let open = residue.map_err(|holds| !holds)?;
    Ok(Open { text: format!("not {}", open.at(Level::Not)), level: Level::Not, depth: open.depth + 1, ..open })
}

fn joined(mut parts: Vec<Open>, word: &str, level: Level, of_none: bool) -> Residue {
    if parts.len() < 2 {
        return parts.pop().ok_or(of_none);
    }
    let text = Vec::from_iter(parts.iter().map(|part| part.at(level))).join(word);
    let depth = 1 + parts.iter().map(|part| part.depth).max().unwrap_or(0);
    Ok(Open { text, level, depth, uses: parts.into_iter().flat_map(|part| part.uses).collect() })
}

struct Definition {
    /// What a sentence has before and after its condition.
    around: [&'static str; 2],
    residue: Residue,
    is_provisional: bool,
}

struct Simplifier<'s> {
    frame: &'s Frame,
    references: BTreeMap<usize, usize>,
    definitions: BTreeMap<usize, Definition>,
}

/// `printed` is the whole rule, which starts with the options that it needs.
pub(super) fn remaining(frame: &Frame, printed: &str) -> Option<String> {
    let mut simplifier = Simplifier { frame, references: BTreeMap::new(), definitions: BTreeMap::new() };
    for definition in simplifier.used(0..frame.nodes.len()) {
        *simplifier.references.entry(definition).or_default() += 1;
    }
    // Each definition comes after those that it refers to.
    for index in simplifier.children(0..frame.nodes.len()).into_iter().skip(1) {
        simplifier.define(index);
    }
    let body = simplifier.residue(0).ok()?;
    let (mut needed, mut lines) = (BTreeSet::from_iter(body.uses), vec![body.text]);
    while let Some(index) = needed.pop_last() {
        let Definition { around, residue, .. } = simplifier.definitions.get(&index)?;
        let open = residue.clone().unwrap_or_else(|holds| Open::single(&holds.to_string(), Vec::new()));
        lines.push(around.join(&open.text));
        needed.extend(open.uses);
    }
    lines.reverse();
    let options = printed.split_inclusive(' ').take_while(|word| word.starts_with("#["));
    Some(String::from_iter(options) + &lines.join("\n"))
}

impl Simplifier<'_> {
    fn whole(&self, index: usize) -> Range<usize> {
        index..index + 1 + self.frame.node(index).descendants
    }

    /// The outermost nodes in `range`, except paths that were read ahead.
    fn children(&self, range: Range<usize>) -> Vec<usize> {
        let starts = std::iter::successors(Some(range.start), |index| Some(self.whole(*index).end));
        let outermost = starts.take_while(|index| *index < range.end);
        outermost.filter(|index| self.frame.node(*index).role != Role::Path).collect()
    }

    /// The definition of each reference in `range`.
    fn used(&self, range: Range<usize>) -> Vec<usize> {
        let nodes = range.map(|index| self.frame.node(index));
        nodes.filter(|node| node.role != Role::Item).filter_map(|node| node.target).collect()
    }

    fn is_provisional(&self, index: usize) -> bool {
        let is_unsure = |used: &usize| self.definitions.get(used).is_none_or(|definition| definition.is_provisional);
        self.frame.provisional.range(self.whole(index)).next().is_some()
            || self.used(self.whole(index)).iter().any(is_unsure)
    }

    fn define(&mut self, index: usize) {
        let (around, residue) = match self.frame.node(index).right.split_once(CONDITION_PLACEHOLDER) {
            Some((head, tail)) => ([head, tail], self.residue(index + 1)),
            None => (["", ""], Ok(Open::single(self.frame.node(index).right, self.used(self.whole(index))))),
        };
        self.definitions.insert(index, Definition { around, residue, is_provisional: self.is_provisional(index) });
    }

    fn residue(&self, index: usize) -> Residue {
        let node = self.frame.node(index);
        match (node.role, node.target) {
            (Role::All, _) => self.junction(index, false, " and ", Level::And),
            (Role::Any, _) => self.junction(index, true, " or ", Level::Or),
            (Role::Xor, _) => {
                let parts = self.parts(index);
                let is_odd = parts.iter().filter(|part| matches!(part, Err(true))).count() % 2 == 1;
                let rest = joined(parts.into_iter().flatten().collect(), " xor ", Level::Xor, false);
                if is_odd { negated(rest) } else { rest }
            }
            (Role::Not, _) => negated(self.residue(index + 1)),
            (Role::Named, Some(target)) => match self.definitions.get(&target).map(|definition| &definition.residue) {
                Some(Err(holds)) => Err(*holds),
                Some(Ok(open)) if self.references.get(&target) == Some(&1) && open.depth <= DEEPEST_INLINED => {
                    Ok(open.clone())
                }
                _ => Ok(Open::single(node.right, vec![target])),
            },
            // The `a` of `a !and b`.
            (Role::Named, None) => self.residue(index + 1),
            _ => match self.frame.verdicts.get(index) {
                Some(Some(holds)) if !self.is_provisional(index) => Err(*holds),
                _ => {
                    let text = if node.right.is_empty() { node.text } else { node.right };
                    Ok(Open::single(text, self.used(self.whole(index))))
                }
            },
        }
    }

    fn parts(&self, index: usize) -> Vec<Residue> {
        self.children(self.frame.inside(index)).into_iter().map(|part| self.residue(part)).collect()
    }

    fn junction(&self, index: usize, decider: bool, word: &str, level: Level) -> Residue {
        let parts = self.parts(index);
        if parts.iter().any(|part| matches!(part, Err(holds) if *holds == decider)) {
            return Err(decider);
        }
        joined(parts.into_iter().flatten().collect(), word, level, !decider)
    }
}
