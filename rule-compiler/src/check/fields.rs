//! What `fields()` lists.

use std::collections::HashSet;

use crate::syntax::print;
use crate::syntax::tree::{Expr, Node, Program, Root};

/// The paths that the program reads, as written and once each.
pub fn fields(program: &Program) -> Vec<String> {
    let (mut fields, mut seen) = (Vec::new(), HashSet::new());
    for expr in program.expressions() {
        visit_paths(expr, &mut |path| fields.extend(seen.insert(path.clone()).then_some(path)));
    }
    fields
}

fn visit_paths(expr: &Expr, visit: &mut impl FnMut(String)) {
    let mut children = expr.children().into_iter();
    if let Node::Path(path) = &expr.node {
        if matches!(path.root, Root::Value(_)) {
            children.next().into_iter().for_each(|root| visit_paths(root, visit));
        }
        print::full_path(path)
            .filter(|_| !path.steps.is_empty() && !path.may_be_constant)
            .into_iter()
            .for_each(&mut *visit);
    }
    children.for_each(|child| visit_paths(child, visit));
}
