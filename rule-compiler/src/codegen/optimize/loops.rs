//! Finds the work in a `where` that is the same for every item, which would make a rule quadratic.

use crate::syntax::tree::{Expr, Node, Parameter, Relation, Step, Test};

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

/// Whether `expr` may go through a list, so that it is worth keeping if it is the same for many items.
pub fn walks(expr: &Expr) -> bool {
    use Relation::{ContainsAll, ContainsAny, EitherIn, HasNull, IsEmpty, Satisfies};
    match &expr.node {
        Node::Call(function, _) => {
            function.parameters().any(|parameter| matches!(parameter, Parameter::List(_) | Parameter::Pattern))
                || expr.node.is_list()
        }
        // What is in the brackets may be a list of keys.
        Node::Path(path) => path.steps.iter().any(
            |step| matches!(step, Step::Index(key) if !matches!(key.node, Node::Text(_) | Node::Number(_) | Node::Arithmetic(..))),
        ),
        Node::Test(test) => {
            searched(test).is_some()
                || matches!(test.relation, ContainsAll | ContainsAny | EitherIn | HasNull | IsEmpty | Satisfies)
        }
        other => matches!(other, Node::Quantified(..)),
    }
}

/// An operand of a test.
#[derive(Clone, Copy)]
pub enum Side {
    Left,
    Right,
}

/// The side on which `test` searches a list that `is_constant`, and that list.
pub fn searched_again(test: &Test, is_constant: impl Fn(&Expr) -> bool) -> Option<(Side, &Expr)> {
    let [left, right] = test.operands.as_slice() else { return None };
    let is_kept = |list: &Expr| !is_written_out(list) && is_constant(list);
    match test.relation {
        Relation::Contains | Relation::ContainsAny | Relation::ContainsAll if is_kept(left) => Some((Side::Left, left)),
        Relation::In | Relation::ContainsAny if is_kept(right) => Some((Side::Right, right)),
        _ => None,
    }
}
