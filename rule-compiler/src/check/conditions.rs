//! Refuses a value where a condition is wanted, as far as that can be told without knowing any field's kind.

use rule_core::language::{Function, Relation};

use crate::diagnostic::{Report, shortened};
use crate::lower::{Expr, Node, Test};
use crate::syntax::print::{self, Style};
use crate::syntax::tree::{Connective, Temporal, Unit};

/// Checks the parts of `expr` that must be conditions.
pub fn check(expr: &mut Expr, report: &mut Report) {
    match &mut expr.node {
        Node::Junction(connective, parts) => {
            refuse_bare_values(*connective, parts, report);
            parts.iter_mut().for_each(|part| condition(part, report));
        }
        Node::Optional(_, parts) => parts.iter_mut().for_each(|part| condition(part, report)),
        Node::Not(inner) => condition(inner, report),
        Node::If(parts) => condition(&mut parts[0], report),
        Node::Assertion(assertion) => {
            assertion.when.iter_mut().chain([&mut assertion.condition]).for_each(|part| condition(part, report));
        }
        Node::Quantified(_, each) | Node::Filter(each) => condition(&mut each.body, report),
        Node::Test(Test { relation: Relation::Satisfies, operands, .. }) => {
            if let [_, rule] = operands.as_mut_slice()
                && !matches!(rule.node, Node::Splice(_) | Node::Invalid(_))
            {
                rule.refuse("`satisfies` takes a rule in braces: `customer satisfies {ADULT}`", report);
            }
        }
        _ => {}
    }
}

/// Refuses `country == "US" or "CA"`, and suggests `in`.
fn refuse_bare_values(connective: Connective, parts: &mut [Expr], report: &mut Report) {
    let is_value = |part: &Expr| matches!(part.node, Node::Text(_) | Node::Number(_) | Node::Temporal { .. });
    let Some(first) = parts.iter().position(is_value).and_then(|index| index.checked_sub(1)) else { return };
    let count = parts[first + 1..].iter().take_while(|part| is_value(part)).count();
    let Node::Test(test @ Test { relation: Relation::Equal, .. }) = &parts[first].node else { return };
    let ([left, right], true) = (test.operands.as_slice(), test.negated || connective == Connective::Or) else {
        return;
    };
    let values = std::iter::once(right).chain(&parts[first + 1..=first + count]).cloned().collect();
    let listed = Test {
        relation: Relation::In,
        operands: vec![left.clone(), Expr { node: Node::List(values), ..*right }],
        ..test.clone()
    };
    let (place, value) = (parts[first].place.to(parts[first + count].place), print::short(&parts[first + 1]));
    let advice = shortened(&Style::Source.test(&listed), 300);
    report.error(place, format!("expected a boolean condition, but `{value}` is a value; write `{advice}`"));
    parts[first + 1..=first + count].iter_mut().for_each(|part| part.node = Node::Invalid(Vec::new()));
}

/// What an error calls `expr`, if it plainly is no boolean.
fn non_boolean(expr: &Expr) -> Option<&'static str> {
    match &expr.node {
        Node::Number(_) => Some("a number"),
        Node::Text(_) => Some("text"),
        Node::Temporal { value: Temporal::Duration(..), .. } | Node::Scaled(_, Unit::Time(..), _) => Some("a duration"),
        Node::Temporal { .. } => Some("a date or time"),
        list if list.is_list() => Some("a list"),
        // An item may be a boolean.
        Node::Call(Function::First | Function::Last | Function::ToBool, _) => None,
        Node::Arithmetic(..) | Node::Negate(_) | Node::Scaled(..) | Node::Call(..) => Some("a computed value"),
        _ => None,
    }
}

/// Checks an expression that must be a condition.
pub fn condition(expr: &mut Expr, report: &mut Report) {
    refuse_value(expr, "", report);
}

/// Checks the whole of a rule.
pub fn rule(expr: &mut Expr, report: &mut Report) {
    refuse_value(expr, ", or use `formula!` to get the value", report);
}

fn refuse_value(expr: &mut Expr, alternative: &str, report: &mut Report) {
    let Some(kind) = non_boolean(expr) else { return };
    let mut is_broken = false;
    expr.walk(&mut |inner| is_broken |= matches!(inner.node, Node::Invalid(_)));
    let value = print::short(expr);
    let example = match expr.node {
        Node::Filter(_) => {
            format!("put `any`, `all` or `none` before it, or write a comparison such as `count({value}) > 0`")
        }
        Node::Text(_) | Node::Number(_) | Node::Temporal { .. } => {
            format!("write a whole comparison, such as `field == {value}`")
        }
        Node::Call(..) if expr.node.is_list() => format!("add a test, as in `{value} is not empty`"),
        _ => format!("add a comparison, as in `{value} > 0`"),
    };
    if !is_broken {
        let message = format!("expected a boolean condition, but `{value}` is {kind}; {example}{alternative}");
        report.error(expr.place, message);
    }
    expr.invalidate();
}
