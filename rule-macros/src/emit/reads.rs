//! The paths that a failed check lists as its fields.

use crate::ast::{Expr, Node, Path, Root};
use crate::check::Checked;
use crate::print::suffix;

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

/// What is left to do. Nesting and named values multiply each other's depth, so nothing here recurses.
enum Task<'c> {
    Visit(&'c Expr),
    /// Goes into a loop over this list.
    Enter(&'c Expr),
    Leave,
    /// Goes back to these loops, after a definition.
    Resume(Vec<Option<Read>>),
}

impl<'c> Reads<'c> {
    fn visit(&mut self, condition: &'c Expr) {
        let mut tasks = vec![Task::Visit(condition)];
        while let Some(task) = tasks.pop() {
            match task {
                Task::Visit(expr) => tasks.extend(self.open(expr).into_iter().rev()),
                Task::Enter(list) => self.items.push(self.origin(list)),
                Task::Leave => _ = self.items.pop(),
                Task::Resume(items) => self.items = items,
            }
        }
    }

    /// Notes what `expr` itself reads, and gives the tasks for what is inside it.
    fn open(&mut self, expr: &'c Expr) -> Vec<Task<'c>> {
        match &expr.node {
            Node::Reference { definition, .. } => {
                if std::mem::replace(&mut self.is_visited[*definition], true) {
                    return Vec::new();
                }
                let value = &self.checked.program.definitions[*definition].value;
                vec![Task::Visit(value), Task::Resume(std::mem::take(&mut self.items))]
            }
            Node::Filter(each) | Node::Quantified(_, each) | Node::Mapped(each) => {
                vec![Task::Visit(&each.list), Task::Enter(&each.list), Task::Visit(&each.body), Task::Leave]
            }
            other => {
                if let Node::Path(_) = other {
                    self.found.extend(self.origin(expr).filter(|read| *read != (None, String::new())));
                }
                expr.children().into_iter().map(Task::Visit).collect()
            }
        }
    }

    fn origin(&self, mut expr: &'c Expr) -> Option<Read> {
        let mut suffixes = Vec::new();
        let (item, start) = loop {
            expr = match &expr.node {
                Node::Path(Path { root, steps, .. }) => {
                    suffixes.push(suffix(steps));
                    match root {
                        Root::Subject(0) => break (None, String::new()),
                        Root::Subject(index) => break (None, self.checked.subjects[*index].name()),
                        Root::Item(level) => break self.items.get(*level)?.clone()?,
                        Root::Value(value) => value,
                        Root::Unresolved(_) => return None,
                    }
                }
                Node::Filter(each) => &each.list,
                Node::Call(function, arguments) if ["first", "last"].contains(&function.name) => arguments.first()?,
                Node::Reference { definition, .. } => &self.checked.program.definitions[*definition].value,
                _ => return None,
            };
        };
        let path = start + &String::from_iter(suffixes.into_iter().rev());
        Some((item, if item.is_none() { path.trim_start_matches('.').to_owned() } else { path }))
    }
}
