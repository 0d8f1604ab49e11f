//! Finds the work in a `where` that is the same for every item, which would make a rule quadratic.

use crate::ast::{Expr, Node, Parameter, Path, Relation, Root, Test};

/// Whether `expr` depends on the item of the `where` that it stands in.
fn reads_item(expr: &Expr) -> bool {
    match &expr.node {
        Node::Path(Path { root: Root::Item, .. }) => true,
        // Their conditions have an item of their own.
        Node::Filter(parts) | Node::Quantified(_, parts) => reads_item(&parts[0]),
        _ => expr.children().into_iter().any(reads_item),
    }
}

/// Whether `expr` is a literal, or a list of them, and so no longer than the rule.
fn is_written_out(expr: &Expr) -> bool {
    matches!(expr.node, Node::Text(_) | Node::List(_))
}

/// The operand that `test` searches.
fn searched(test: &Test) -> Option<&Expr> {
    match (test.relation, test.operands.as_slice()) {
        (Relation::In, [_, whole]) | (Relation::Contains, [whole, _]) => {
            Some(whole).filter(|whole| !is_written_out(whole))
        }
        _ => None,
    }
}

/// Whether `expr` may go through a list, and comes to the same for every item.
pub fn is_worth_keeping(expr: &Expr) -> bool {
    use Relation::{ContainsAll, ContainsAny, EitherIn, HasNull, IsEmpty};
    let walks = match &expr.node {
        Node::Call(function, _) => function.parameters().any(|parameter| matches!(parameter, Parameter::List(_))),
        Node::Test(test) => {
            searched(test).is_some()
                || matches!(test.relation, ContainsAll | ContainsAny | EitherIn | HasNull | IsEmpty)
        }
        other => matches!(other, Node::Quantified(..)),
    };
    walks && !reads_item(expr)
}

/// An operand of a test.
#[derive(Clone, Copy)]
pub enum Side {
    Left,
    Right,
}

/// The side on which `test` searches the same list for every item.
pub fn searched_again(test: &Test) -> Option<Side> {
    let [left, right] = test.operands.as_slice() else { return None };
    let is_constant = |list: &Expr| !is_written_out(list) && !reads_item(list);
    match test.relation {
        Relation::Contains | Relation::ContainsAny | Relation::ContainsAll if is_constant(left) => Some(Side::Left),
        Relation::In | Relation::ContainsAny if is_constant(right) => Some(Side::Right),
        _ => None,
    }
}
