//! Keeps structs, variants with data and lists to the results that can hold them.

use crate::diagnostic::Report;
use crate::lower::{Expr, Node};
use crate::syntax::print;

/// Checks the result of a formula or a row, or a part of one. `may_be_list` says whether its type could be a `Vec`.
pub fn check(expr: &mut Expr, may_be_list: bool, report: &mut Report) {
    if expr.node.is_list() && !may_be_list {
        let advice = "make the type a `Vec`, or use `sum(...)`, `count(...)`, `min(...)` or an index";
        report.error(expr.place, format!("the result is one value, and this is a list; {advice}"));
        expr.walk_up_mut(&mut |inner| {
            if let Node::Built(..) = inner.node {
                inner.node = Node::Invalid(Vec::new());
            }
        });
        return expr.invalidate();
    }
    match &mut expr.node {
        Node::Built(_, parts) | Node::List(parts) => parts.iter_mut().for_each(|part| check(part, true, report)),
        Node::If(parts) => {
            let [condition, branches @ ..] = &mut **parts;
            refuse_constructors(condition, report);
            branches.iter_mut().for_each(|branch| check(branch, may_be_list, report));
        }
        _ => refuse_constructors(expr, report),
    }
}

/// Checks an expression that is no result.
pub fn refuse_constructors(expr: &mut Expr, report: &mut Report) {
    let Node::Built(constructor, _) = &expr.node else {
        return expr.children_mut().into_iter().for_each(|child| refuse_constructors(child, report));
    };
    let advice = match constructor.path.written.contains("::") {
        true => format!("to test for the variant, write `{}` alone", constructor.path.written),
        false => "here write the values themselves".into(),
    };
    expr.refuse(format!("`{}` can only be the result of a formula or a row; {advice}", print::short(expr)), report);
}
