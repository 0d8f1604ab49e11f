//! Follows an expression to its [`Origin`].

use rule_core::language::Function;

use super::origin::{Items, Origin, Pick, Precision, Scope, Scoped, Search};
use crate::lower::{Each, Expr, Node, Path, Program, Root, Step};
use crate::syntax::print::suffix;

/// How many searches one path may take. Named values could otherwise multiply them without end.
const MOST_SEARCHES: usize = 16;
/// How many expressions one path is followed through.
const DEEPEST: usize = 300;

pub struct Finder<'e> {
    pub program: &'e Program,
    /// Whether evaluating each definition may run the user's Rust.
    runs_rust: Vec<bool>,
    searches_left: usize,
    depth: usize,
}

impl<'e> Finder<'e> {
    pub fn new(program: &'e Program) -> Self {
        let runs_rust = vec![false; program.definitions.len()];
        let mut finder = Self { program, runs_rust, searches_left: 0, depth: 0 };
        for &index in &program.order {
            finder.runs_rust[index] = finder.runs_rust(finder.definition(index));
        }
        finder
    }

    pub fn definition(&self, index: usize) -> &'e Expr {
        &self.program.definitions[index].value
    }

    /// Where `expr` is stored, if it is.
    pub fn origin(&mut self, expr: &'e Expr, scope: &Scope<'e>, may_search: bool) -> Option<Origin<'e>> {
        self.searches_left = if may_search { MOST_SEARCHES } else { 0 };
        self.follow(expr, scope)
    }

    /// Where any one item of `list` is stored, without its position.
    pub fn any_item(&mut self, list: &'e Expr, scope: &Scope<'e>, may_search: bool) -> Option<Origin<'e>> {
        let items = self.items(list, scope);
        let stored = self.origin(items.list, &items.scope, may_search)?;
        Some(items.limited(stored.then(&items.steps).at_most(Precision::WithoutPositions)))
    }

    pub fn items(&self, list: &'e Expr, scope: &Scope<'e>) -> Items<'e> {
        let mut items = Items { list, scope: scope.clone(), steps: String::new(), is_computed: false };
        loop {
            items.list = match &items.list.node {
                Node::Mapped(each) => {
                    match fields_of_item(each, &items.scope) {
                        Some(fields) => items.steps.insert_str(0, &suffix(fields)),
                        None => (items.steps, items.is_computed) = (String::new(), true),
                    }
                    &each.list
                }
                Node::Reference { definition, .. } => {
                    items.scope = Scope::default();
                    self.definition(*definition)
                }
                _ => match source_list(items.list) {
                    Some(source) => source,
                    None => return items,
                },
            };
        }
    }

    fn follow(&mut self, expr: &'e Expr, scope: &Scope<'e>) -> Option<Origin<'e>> {
        if self.depth == DEEPEST {
            return None;
        }
        self.depth += 1;
        let origin = self.follow_node(expr, scope);
        self.depth -= 1;
        origin
    }

    fn follow_node(&mut self, expr: &'e Expr, scope: &Scope<'e>) -> Option<Origin<'e>> {
        match &expr.node {
            Node::Path(path) => self.path(path, scope),
            Node::Reference { definition, .. } => self.follow(self.definition(*definition), &Scope::default()),
            Node::Mapped(each) => fields_of_item(each, scope)?.is_empty().then(|| self.follow(&each.list, scope))?,
            Node::Call(Function::First, arguments) => self.picked(arguments.first()?, Some(Pick::First), scope),
            Node::Call(Function::Last, arguments) => self.picked(arguments.first()?, Some(Pick::Last), scope),
            Node::Fallback(parts) => {
                let (last, earlier) = parts.split_last()?;
                let tested = earlier.iter().map(|part| self.scoped(part, scope)).collect::<Option<Vec<_>>>()?;
                let earlier = tested.into_iter().map(|part| (part, self.exact(part.expr, scope))).collect();
                Some(Origin::searched(Search::Fallback { earlier, last: self.exact(last, scope) }))
            }
            Node::If(parts) => {
                let condition = self.scoped(&parts[0], scope)?;
                let branches = [&parts[1], &parts[2]].map(|branch| self.exact(branch, scope));
                Some(Origin::searched(Search::If { condition, branches }))
            }
            _ => self.follow(source_list(expr)?, scope),
        }
    }

    fn exact(&mut self, expr: &'e Expr, scope: &Scope<'e>) -> Option<Origin<'e>> {
        self.follow(expr, scope).filter(Origin::is_exact)
    }

    fn path(&mut self, Path { root, steps, .. }: &'e Path, scope: &Scope<'e>) -> Option<Origin<'e>> {
        let (mut origin, steps) = match (root, steps.as_slice()) {
            (Root::Subject(index), steps) => (Origin::of_subject(*index), steps),
            (Root::Item(level), steps) => (scope.items.get(*level)?.clone()?, steps),
            (Root::Value(list), [Step::Index(index), rest @ ..]) if self.is_rearranged(list) => {
                let pick = self.scoped(index, scope).map(Pick::At);
                (self.picked(list, pick, scope)?, rest)
            }
            // An index after a field counts the items that are left, in their new order.
            (Root::Value(list), steps) if self.is_rearranged(list) && steps.iter().any(is_index) => {
                (self.picked(list, None, scope)?, steps)
            }
            (Root::Value(value), steps) => (self.follow(value, scope)?, steps),
        };
        for step in steps {
            origin = match step {
                Step::Index(_) if !origin.is_exact() => origin,
                Step::Index(key) if !key.node.is_literal() => match self.scoped(key, scope) {
                    Some(key) => Origin::searched(Search::Key { owner: origin, key }),
                    None => origin.at_most(Precision::WithoutPositions),
                },
                step => origin.then(&suffix(std::slice::from_ref(step))),
            };
        }
        Some(origin)
    }

    /// The item that `pick` takes from `list`, or without a `pick` any of them.
    fn picked(&mut self, list: &'e Expr, pick: Option<Pick<'e>>, scope: &Scope<'e>) -> Option<Origin<'e>> {
        let items = self.items(list, scope);
        let stored = self.follow(items.list, &items.scope)?;
        let item = match (pick, stored.is_exact().then(|| self.scoped(list, scope)).flatten()) {
            (Some(pick), Some(list)) => Origin::searched(Search::Item { stored, list, pick }),
            _ => stored.at_most(Precision::WithoutPositions),
        };
        Some(items.limited(item.then(&items.steps)))
    }

    /// Whether the position of an item in `list` may differ from the one at which it is stored.
    fn is_rearranged(&self, list: &Expr) -> bool {
        let (mut pending, mut budget) = (vec![list], DEEPEST);
        while let Some(list) = pending.pop() {
            match &list.node {
                _ if budget == 0 => return false,
                Node::Reference { definition, .. } => pending.push(self.definition(*definition)),
                Node::Fallback(parts) => pending.extend(parts),
                Node::If(parts) => pending.extend(&parts[1..]),
                Node::Mapped(_) => return true,
                _ if source_list(list).is_some() => return true,
                _ => {}
            }
            budget -= 1;
        }
        false
    }

    /// `expr`, if a search may evaluate it. The rule may never have reached it, so it must not run the user's Rust.
    fn scoped(&mut self, expr: &'e Expr, scope: &Scope<'e>) -> Option<Scoped<'e>> {
        self.searches_left = self.searches_left.checked_sub(1)?;
        let (loops, needed) = (scope.items.len(), expr.loops_needed(scope.items.len()));
        (needed <= scope.available && !self.runs_rust(expr)).then_some(Scoped { expr, loops, needed })
    }

    fn runs_rust(&self, expr: &Expr) -> bool {
        let is_constant = |written: &str| written.chars().all(|c| c.is_alphanumeric() || "_:".contains(c));
        let mut runs = false;
        expr.walk(&mut |inner| {
            runs |= match &inner.node {
                Node::UserCall(..) | Node::Invalid(_) => true,
                Node::Splice(rust) | Node::Applied(rust, _) => !is_constant(&rust.written),
                Node::Reference { definition, .. } => self.runs_rust[*definition],
                _ => false,
            }
        });
        runs
    }
}

/// The list that `list` filters or rearranges, if it does.
fn source_list(list: &Expr) -> Option<&Expr> {
    match &list.node {
        Node::Filter(each) => Some(&each.list),
        Node::Call(function, arguments) if function.rearranges() => match arguments.first()? {
            Expr { node: Node::Mapped(with_keys), .. } if function.is_keyed() => Some(&with_keys.list),
            source => Some(source),
        },
        _ => None,
    }
}

/// The steps of the value before a `for`, if that is the item or a field of it.
fn fields_of_item<'e>(each: &'e Each, scope: &Scope<'_>) -> Option<&'e [Step]> {
    let Node::Path(Path { root: Root::Item(level), steps, .. }) = &each.body.node else { return None };
    (*level == scope.items.len() && !steps.iter().any(is_index)).then_some(steps)
}

fn is_index(step: &Step) -> bool {
    matches!(step, Step::Index(_))
}
