//! What is left of an open rule when its decided parts are dropped.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use rule_core::node_table::{CONDITION_PLACEHOLDER, NodeInfo, Role};

/// A sentence is put in the place of its only use unless it nests deeper, so that the result stays within the limit.
const DEEPEST_INLINED: usize = 16;

/// What one run has shown of a rule's nodes.
pub(super) struct Verdicts {
    known: Vec<Option<bool>>,
    /// Those that made an answer of a null, as `is null` and `??` do. Filling it in may change that answer.
    pub provisional: BTreeSet<usize>,
}

impl Verdicts {
    pub fn of_nodes(count: usize) -> Self {
        Self { known: vec![None; count], provisional: BTreeSet::new() }
    }

    pub fn set(&mut self, node: usize, holds: bool) {
        self.known.get_mut(node).into_iter().for_each(|verdict| *verdict = Some(holds));
    }
}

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
    nodes: &'s [NodeInfo<'static>],
    verdicts: &'s Verdicts,
    references: BTreeMap<usize, usize>,
    definitions: BTreeMap<usize, Definition>,
}

/// `printed` is the whole rule, which starts with the options that it needs.
pub(super) fn remaining(nodes: &[NodeInfo<'static>], verdicts: &Verdicts, printed: &str) -> Option<String> {
    let mut simplifier = Simplifier { nodes, verdicts, references: BTreeMap::new(), definitions: BTreeMap::new() };
    for definition in simplifier.used(0..nodes.len()) {
        *simplifier.references.entry(definition).or_default() += 1;
    }
    // Each comes after those that it refers to.
    for line in simplifier.children(0..nodes.len()).into_iter().skip(1) {
        simplifier.define(line);
    }
    let body = simplifier.residue(0).ok()?;
    let (mut needed, mut lines) = (BTreeSet::from_iter(body.uses), vec![body.text]);
    while let Some(line) = needed.pop_last() {
        let Definition { around, residue, .. } = simplifier.definitions.get(&line)?;
        let open = residue.clone().unwrap_or_else(|holds| Open::single(&holds.to_string(), Vec::new()));
        lines.push(around.join(&open.text));
        needed.extend(open.uses);
    }
    lines.reverse();
    let options = printed.split_inclusive(' ').take_while(|word| word.starts_with("#["));
    Some(String::from_iter(options) + &lines.join("\n"))
}

impl Simplifier<'_> {
    fn node(&self, line: usize) -> NodeInfo<'static> {
        self.nodes.get(line).copied().unwrap_or(NodeInfo::BLANK)
    }

    fn whole(&self, line: usize) -> Range<usize> {
        line..line + 1 + self.node(line).descendants
    }

    /// The outermost of `lines`, but for paths that were read ahead.
    fn children(&self, lines: Range<usize>) -> Vec<usize> {
        let starts = std::iter::successors(Some(lines.start), |line| Some(self.whole(*line).end));
        starts.take_while(|line| *line < lines.end).filter(|line| self.node(*line).role != Role::Path).collect()
    }

    /// The definition of each reference among `lines`.
    fn used(&self, lines: Range<usize>) -> Vec<usize> {
        lines
            .map(|line| self.node(line))
            .filter(|node| node.role != Role::Item)
            .filter_map(|node| node.target)
            .collect()
    }

    fn is_provisional(&self, line: usize) -> bool {
        let is_so = |used: &usize| self.definitions.get(used).is_none_or(|definition| definition.is_provisional);
        self.verdicts.provisional.range(self.whole(line)).next().is_some()
            || self.used(self.whole(line)).iter().any(is_so)
    }

    fn define(&mut self, line: usize) {
        let (around, residue) = match self.node(line).right.split_once(CONDITION_PLACEHOLDER) {
            Some((head, tail)) => ([head, tail], self.residue(line + 1)),
            None => (["", ""], Ok(Open::single(self.node(line).right, self.used(self.whole(line))))),
        };
        self.definitions.insert(line, Definition { around, residue, is_provisional: self.is_provisional(line) });
    }

    fn residue(&self, line: usize) -> Residue {
        let node = self.node(line);
        match (node.role, node.target) {
            (Role::All, _) => self.junction(line, false, " and ", Level::And),
            (Role::Any, _) => self.junction(line, true, " or ", Level::Or),
            (Role::Xor, _) => {
                let parts = self.parts(line);
                let is_odd = parts.iter().filter(|part| matches!(part, Err(true))).count() % 2 == 1;
                let rest = joined(parts.into_iter().flatten().collect(), " xor ", Level::Xor, false);
                if is_odd { negated(rest) } else { rest }
            }
            (Role::Not, _) => negated(self.residue(line + 1)),
            (Role::Named, Some(target)) => match self.definitions.get(&target).map(|definition| &definition.residue) {
                Some(Err(holds)) => Err(*holds),
                Some(Ok(open)) if self.references.get(&target) == Some(&1) && open.depth <= DEEPEST_INLINED => {
                    Ok(open.clone())
                }
                _ => Ok(Open::single(node.right, vec![target])),
            },
            // The `a` of `a !and b`.
            (Role::Named, None) => self.residue(line + 1),
            _ => match self.verdicts.known.get(line) {
                Some(Some(holds)) if !self.is_provisional(line) => Err(*holds),
                _ => {
                    let text = if node.right.is_empty() { node.text } else { node.right };
                    Ok(Open::single(text, self.used(self.whole(line))))
                }
            },
        }
    }

    fn parts(&self, line: usize) -> Vec<Residue> {
        self.children(line + 1..self.whole(line).end).into_iter().map(|part| self.residue(part)).collect()
    }

    fn junction(&self, line: usize, decider: bool, word: &str, level: Level) -> Residue {
        let parts = self.parts(line);
        if parts.iter().any(|part| matches!(part, Err(holds) if *holds == decider)) {
            return Err(decider);
        }
        joined(parts.into_iter().flatten().collect(), word, level, !decider)
    }
}
