//! Finds the work in a `where` that is the same for every item, which would make a rule quadratic.

use rule_core::language::{Parameter, Relation, Requirement};

use crate::lower::{Expr, Node, Step, Test};

/// Whether `expr` is a literal, or a list of them, and so no longer than the rule.
fn is_written_out(expr: &Expr) -> bool {
    matches!(expr.node, Node::Text(_) | Node::List(_))
}

/// Whether `expr` may go through a list, so that it is worth keeping if it is the same for many items.
pub fn walks(expr: &Expr) -> bool {
    use Requirement::{Contains, EitherIn, Items, Length, Member, Overlap};
    match &expr.node {
        Node::Call(function, _) => {
            function.parameters().any(|parameter| matches!(parameter, Parameter::List(_) | Parameter::Pattern))
                || expr.node.is_list()
        }
        // What is in the brackets may be a list of keys.
        Node::Path(path) => path.steps.iter().any(
            |step| matches!(step, Step::Index(key) if !matches!(key.node, Node::Text(_) | Node::Number(_) | Node::Arithmetic(..))),
        ),
        Node::Test(test) => match (test.relation.requirement(), test.operands.as_slice()) {
            (Some(Member), [_, whole]) | (Some(Contains), [whole, _]) => !is_written_out(whole),
            (requirement, _) => matches!(requirement, Some(Overlap | EitherIn | Items | Length)) || test.relation == Relation::Satisfies,
        },
        other => matches!(other, Node::Quantified(..)),
    }
}

/// The method for a `test` that searches a list which `is_constant`, and that list.
pub fn searched_again(test: &Test, is_constant: impl Fn(&Expr) -> bool) -> Option<(&'static str, &Expr)> {
    let lists = test.relation.row().repeated_search.into_iter().zip(&test.operands);
    lists
        .filter_map(|(method, list)| Some((method?, list)))
        .find(|(_, list)| !is_written_out(list) && is_constant(list))
}
