//! The paths that a failed check lists as its fields.

use std::collections::HashSet;

use rule_core::language::Function;

use super::finder::Finder;
use super::origin::{Origin, Scope, Start};
use crate::lower::{Expr, Node, Path, Root, Step};

pub struct Read<'e> {
    pub origin: Origin<'e>,
    /// What to list if the search for that path finds none.
    pub otherwise: Vec<Read<'e>>,
}

/// The paths that `expr` and its definitions read, in order. A path that needs no search is listed once.
pub fn reads<'e>(finder: &mut Finder<'e>, expr: &'e Expr, scope: &Scope<'e>, may_search: bool) -> Vec<Read<'e>> {
    let mut reader = Reader { finder, scope: scope.clone(), may_search, visited: HashSet::new(), found: Vec::new() };
    reader.visit(expr);
    let mut seen = HashSet::new();
    reader.found.retain(|Read { origin, .. }| match origin.start {
        Start::Subjects => !origin.rest.is_empty() && seen.insert((None, origin.rest.clone())),
        Start::Item(level) => seen.insert((Some(level), origin.rest.clone())),
        Start::Search(_) => true,
    });
    reader.found
}

struct Reader<'f, 'e> {
    finder: &'f mut Finder<'e>,
    scope: Scope<'e>,
    may_search: bool,
    /// The definitions whose reads have been noted.
    visited: HashSet<usize>,
    found: Vec<Read<'e>>,
}

/// What is left to do. Nesting and named values multiply each other's depth, so nothing here recurses.
enum Task<'e> {
    Visit(&'e Expr),
    /// Visits the start of a longer path, which is not listed itself if it is a path.
    VisitOwner(&'e Expr),
    /// Goes into a loop over this list.
    Enter(&'e Expr),
    Leave,
    /// Goes back to these loops, after a definition.
    Resume(Scope<'e>),
}

fn keys(Path { steps, .. }: &Path) -> impl Iterator<Item = Task<'_>> {
    steps.iter().filter_map(Step::key).map(Task::Visit)
}

impl<'e> Reader<'_, 'e> {
    fn visit(&mut self, expr: &'e Expr) {
        let mut tasks = vec![Task::Visit(expr)];
        while let Some(task) = tasks.pop() {
            match task {
                Task::Visit(expr) => tasks.extend(self.open(expr).into_iter().rev()),
                Task::VisitOwner(owner) => tasks.extend(self.open_owner(owner).into_iter().rev()),
                Task::Enter(list) => self.scope.items.push(self.finder.any_item(list, &self.scope, self.may_search)),
                Task::Leave => _ = self.scope.items.pop(),
                Task::Resume(scope) => self.scope = scope,
            }
        }
    }

    /// Notes what `expr` itself reads, and gives the tasks for what is inside it.
    fn open(&mut self, expr: &'e Expr) -> Vec<Task<'e>> {
        let children = || expr.children().into_iter().map(Task::Visit).collect();
        match &expr.node {
            Node::Reference { definition, .. } if !self.visited.insert(*definition) => Vec::new(),
            Node::Reference { definition, .. } => {
                vec![Task::Visit(self.finder.definition(*definition)), Task::Resume(std::mem::take(&mut self.scope))]
            }
            Node::Filter(each) | Node::Quantified(_, each) | Node::Mapped(each) => {
                vec![Task::Visit(&each.list), Task::Enter(&each.list), Task::Visit(&each.body), Task::Leave]
            }
            Node::Path(path) => match self.note(expr) {
                Some(origin) if origin.is_searched() => keys(path).collect(),
                Some(_) => self.open_owner(expr),
                None => children(),
            },
            Node::Call(Function::First | Function::Last, _) if self.may_search => {
                if self.note(expr).is_some_and(|origin| origin.is_searched()) { Vec::new() } else { children() }
            }
            _ => children(),
        }
    }

    fn open_owner(&mut self, owner: &'e Expr) -> Vec<Task<'e>> {
        match &owner.node {
            Node::Path(path) => {
                let root = if let Root::Value(value) = &path.root { Some(Task::VisitOwner(value)) } else { None };
                root.into_iter().chain(keys(path)).collect()
            }
            Node::Reference { definition, .. } => match self.finder.definition(*definition) {
                value @ Expr { node: Node::Path(_) | Node::Reference { .. }, .. } => {
                    vec![Task::VisitOwner(value), Task::Resume(std::mem::take(&mut self.scope))]
                }
                _ => vec![Task::Visit(owner)],
            },
            _ => vec![Task::Visit(owner)],
        }
    }

    /// Lists the path of `expr`, if it has one.
    fn note(&mut self, expr: &'e Expr) -> Option<Origin<'e>> {
        let origin = self.finder.origin(expr, &self.scope, self.may_search)?;
        let has_fallback = origin.is_searched() && self.may_search;
        let otherwise = if has_fallback { reads(self.finder, expr, &self.scope, false) } else { Vec::new() };
        self.found.push(Read { origin: origin.clone(), otherwise });
        Some(origin)
    }
}
