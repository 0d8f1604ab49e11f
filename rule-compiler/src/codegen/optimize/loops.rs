//! Finds the work in a `where` that is the same for every item, which would make a rule quadratic.

use rule_core::language::{Parameter, Relation, Requirement};

use crate::lower::{Expr, Node, Step, Test};

/// Whether `expr` is a text or a list that is written in the rule, and so is short.
fn is_written_out(expr: &Expr) -> bool {
    matches!(expr.node, Node::Text(_) | Node::List(_))
}

/// Whether `expr` may go through a list, so that it is worth memoizing if it is the same for many items.
pub fn walks(expr: &Expr) -> bool {
    use Requirement::{Contains, EitherIn, Items, Length, Member, Overlap};
    match &expr.node {
        Node::Call(function, _) => {
            function.parameters().any(|parameter| matches!(parameter, Parameter::List(_) | Parameter::Pattern))
                || expr.node.is_list()
        }
        // What is in the brackets may be a list of keys.
        Node::Path(path) => (path.steps.iter().filter_map(Step::key))
            .any(|key| !matches!(key.node, Node::Text(_) | Node::Number(_) | Node::Arithmetic(..))),
        Node::Test(test) => match (test.relation.requirement(), test.operands.as_slice()) {
            (Some(Member), [_, whole]) | (Some(Contains), [whole, _]) => !is_written_out(whole),
            (Some(Overlap | EitherIn | Items | Length), _) => true,
            _ => test.relation == Relation::Satisfies,
        },
        other => matches!(other, Node::Quantified(..) | Node::Applied(..)),
    }
}

/// If `test` searches a list that `is_invariant`: the runtime's method for repeated searches, and that list.
pub fn searched_again(test: &Test, is_invariant: impl Fn(&Expr) -> bool) -> Option<(&'static str, &Expr)> {
    let lists = test.relation.row().repeated_search.into_iter().zip(&test.operands);
    let mut lists = lists.filter_map(|(method, list)| Some((method?, list)));
    lists.find(|(_, list)| !is_written_out(list) && is_invariant(list))
}
