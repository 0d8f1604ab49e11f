//! The paths that a failed check lists as its fields.

use super::items::suffix;
use crate::ast::{Expr, Node, Path, Root};
use crate::check::Checked;

/// A path as the `for` of the check whose item it starts at, if it does, and the rest of it.
pub type Read = (Option<usize>, String);

struct Reads<'c> {
    checked: &'c Checked,
    /// Where the item of each enclosing loop is.
    items: Vec<Option<Read>>,
    is_visited: Vec<bool>,
    found: Vec<Read>,
}

impl<'c> Reads<'c> {
    fn new(checked: &'c Checked, loops: usize) -> Self {
        let items = (0..loops).map(|level| Some((Some(level), String::new()))).collect();
        Self { checked, items, is_visited: vec![false; checked.program.definitions.len()], found: Vec::new() }
    }
}

/// What `condition` reads inside a check's `loops`, through its definitions too, in order and once each.
pub fn reads(checked: &Checked, condition: &Expr, loops: usize) -> Vec<Read> {
    let mut reads = Reads::new(checked, loops);
    reads.visit(condition);
    let mut seen = std::collections::HashSet::new();
    reads.found.retain(|read| seen.insert(read.clone()));
    reads.found
}

/// Where the value of `expr` is stored, if it is.
pub fn origin(checked: &Checked, expr: &Expr, loops: usize) -> Option<Read> {
    Reads::new(checked, loops).origin(expr)
}

impl Reads<'_> {
    fn visit(&mut self, expr: &Expr) {
        match &expr.node {
            Node::Reference { definition, .. } => {
                if !std::mem::replace(&mut self.is_visited[*definition], true) {
                    let outer = std::mem::take(&mut self.items);
                    self.visit(&self.checked.program.definitions[*definition].value);
                    self.items = outer;
                }
            }
            Node::Filter(each) | Node::Quantified(_, each) | Node::Mapped(each) => {
                self.visit(&each.list);
                self.items.push(self.origin(&each.list));
                self.visit(&each.body);
                self.items.pop();
            }
            other => {
                let own =
                    self.origin(expr).filter(|read| matches!(other, Node::Path(_)) && *read != (None, String::new()));
                self.found.extend(own);
                expr.children().into_iter().for_each(|child| self.visit(child));
            }
        }
    }

    fn origin(&self, expr: &Expr) -> Option<Read> {
        match &expr.node {
            Node::Path(Path { root, steps, .. }) => {
                let (item, start) = match root {
                    Root::Subject(0) => (None, String::new()),
                    Root::Subject(index) => (None, self.checked.subjects[*index].name()),
                    Root::Item(level) => self.items.get(*level)?.clone()?,
                    Root::Value(value) => self.origin(value)?,
                    Root::Unresolved(_) => return None,
                };
                let path = start + &suffix(steps);
                Some((item, if item.is_none() { path.trim_start_matches('.').to_owned() } else { path }))
            }
            Node::Filter(each) => self.origin(&each.list),
            Node::Call(function, arguments) if ["first", "last"].contains(&function.name) => {
                self.origin(arguments.first()?)
            }
            Node::Reference { definition, .. } => self.origin(&self.checked.program.definitions[*definition].value),
            _ => None,
        }
    }
}
