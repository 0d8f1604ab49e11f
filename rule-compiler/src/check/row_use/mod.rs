//! Finds the parts of a filter or a computed value that read the database row, and refuses what SQL cannot express.
//!
//! Rust in braces may be a constant, or a filter or a computed value, and only rustc can tell which. So a part that has
//! braces, and does not otherwise read the row, is compiled both ways.

mod refusals;
mod results;

use std::collections::{HashMap, HashSet};

use crate::diagnostic::{Place, Report};
use crate::lower::{Expr, Id, Node, Path, Program, Root, Step};
use crate::syntax::print;

pub struct RowUse<'p> {
    program: &'p Program,
    /// Whether each definition reads the row.
    definitions: Vec<bool>,
    /// Whether each of the others has [`Self::braces`].
    has_braces: Vec<bool>,
    /// The paths that start at an item of a list on the row's side.
    item_paths: HashSet<Id>,
    /// The parts that are compiled both ways, and their operands.
    pub uncertain: HashSet<Id>,
    /// Where each path on the row is first written, by its text.
    first_uses: HashMap<String, Place>,
}

impl<'p> RowUse<'p> {
    /// Reports each use of the row that no SQL dialect supports.
    pub fn check(program: &'p Program, report: &mut Report) -> Self {
        let count = program.definitions.len();
        let mut row = Self {
            program,
            definitions: vec![false; count],
            has_braces: vec![false; count],
            item_paths: HashSet::new(),
            uncertain: HashSet::new(),
            first_uses: HashMap::new(),
        };
        for &index in &program.order {
            let value = &program.definitions[index].value;
            row.find_item_paths(value, &mut Vec::new());
            (row.definitions[index], row.has_braces[index]) = (row.is_read(value), !row.braces(value).is_empty());
        }
        program.outside_definitions().into_iter().for_each(|expr| row.find_item_paths(expr, &mut Vec::new()));
        if !results::check(program, report) {
            return row;
        }
        let name = program.subjects.first().and_then(|subject| subject.binding.as_ref());
        for expr in program.expressions() {
            row.refuse(expr, None, report);
            row.find_uncertain(expr, false);
            expr.walk(&mut |inner| {
                if row.starts_at_row(inner) {
                    row.first_uses.entry(print::short(inner)).or_insert(inner.place);
                }
                if let (Node::Splice(rust) | Node::Applied(rust, _), Some(name)) = (&inner.node, name)
                    && rust.uses(name)
                {
                    let advice = "write this part in the rule's own words, or keep its value in a column";
                    let message = format!("the database cannot run Rust on `{name}`, which is the row; {advice}");
                    report.error(inner.place, message);
                }
            });
        }
        row
    }

    /// `loops` says of each enclosing loop whether its list reads the row.
    fn find_item_paths(&mut self, expr: &Expr, loops: &mut Vec<bool>) {
        if let Some(each) = expr.node.each() {
            self.find_item_paths(&each.list, loops);
            loops.push(self.is_read(&each.list));
            self.find_item_paths(&each.body, loops);
            loops.pop();
            return;
        }
        if matches!(expr.node, Node::Path(Path { root: Root::Item(level), .. }) if loops.get(level) == Some(&true)) {
            self.item_paths.insert(expr.id);
        }
        expr.children().into_iter().for_each(|child| self.find_item_paths(child, loops));
    }

    fn find_uncertain(&mut self, expr: &Expr, is_operand: bool) {
        let has_braces = !self.braces(expr).is_empty();
        if is_operand || has_braces {
            self.uncertain.insert(expr.id);
        }
        if has_braces || self.is_read(expr) || is_operand && matches!(expr.node, Node::List(_)) {
            expr.children().into_iter().for_each(|child| self.find_uncertain(child, has_braces || is_operand));
        }
    }

    /// Where the rule first has this path on the row.
    pub fn first_use(&self, path: &Expr) -> Place {
        self.first_uses.get(&print::short(path)).copied().unwrap_or(path.place)
    }

    pub fn is_read_by(&self, definition: usize) -> bool {
        self.definitions[definition]
    }

    /// Whether `expr` is a path from the row, or from an item of one of its lists.
    fn starts_at_row(&self, expr: &Expr) -> bool {
        match expr.node {
            Node::Path(Path { root: Root::Subject(0), .. }) => true,
            Node::Path(Path { root: Root::Item(_), .. }) => self.item_paths.contains(&expr.id),
            _ => false,
        }
    }

    /// Whether `expr` is sure to read the row.
    pub fn is_read(&self, expr: &Expr) -> bool {
        match &expr.node {
            Node::Reference { definition, .. } => self.definitions[*definition],
            _ => self.starts_at_row(expr) || expr.children().into_iter().any(|child| self.is_read(child)),
        }
    }

    /// Whether `expr` reads the row, or may do so through its braces.
    pub fn may_read(&self, expr: &Expr) -> bool {
        self.is_read(expr) || !self.braces(expr).is_empty()
    }

    /// Whether `expr` is a column, a struct or a list on the row's side, so that a path or a loop can start from it.
    pub fn is_stored(&self, expr: &Expr) -> bool {
        match &self.program.resolved(expr).node {
            Node::Path(Path { root: Root::Value(start), .. }) => self.is_stored(start),
            Node::Filter(each) | Node::Mapped(each) => self.is_stored(&each.list),
            Node::Fallback(parts) => {
                let is_empty = |other: &Expr| matches!(&other.node, Node::List(items) if items.is_empty());
                matches!(parts.as_slice(), [list, other] if is_empty(other) && self.is_stored(list))
            }
            _ => self.starts_at_row(self.program.resolved(expr)),
        }
    }

    /// Whether `expr` may be what a computed value gives or a field of that, or is what a newtype wraps.
    fn is_result(&self, expr: &Expr) -> bool {
        match &self.program.resolved(expr).node {
            Node::Path(path @ Path { root: Root::Value(start), .. }) => {
                let is_unwrapping = path.steps.iter().all(|step| matches!(step, Step::Field(name) if name.is_first()));
                is_unwrapping || !path.has_index() && self.is_result(start)
            }
            other => matches!(other, Node::Splice(_) | Node::Applied(..)),
        }
    }

    /// If `expr` is not sure to read the row: the Rust in braces, and the references to definitions with some, that
    /// stand in it where a column could.
    pub fn braces<'e>(&self, expr: &'e Expr) -> Vec<&'e Expr> {
        let mut found = Vec::new();
        self.add_braces(expr, &mut found);
        if found.is_empty() || self.is_read(expr) { Vec::new() } else { found }
    }

    fn add_braces<'e>(&self, expr: &'e Expr, found: &mut Vec<&'e Expr>) {
        match &expr.node {
            Node::Splice(_) => found.push(expr),
            Node::Reference { definition, .. } => found.extend(self.has_braces[*definition].then_some(expr)),
            Node::Optional(_, parts) => parts.iter().take(1).for_each(|first| self.add_braces(first, found)),
            _ if self.has_operator_in_sql(expr) => {
                expr.children().into_iter().for_each(|child| self.add_braces(child, found));
            }
            _ => {}
        }
    }
}
