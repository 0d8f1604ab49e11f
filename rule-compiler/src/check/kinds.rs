//! What can be told of an expression's kind without knowing any field's.

use rule_core::question::Ask;

use super::refuse;
use crate::diagnostic::{Report, shortened};
use crate::input::Options;
use crate::syntax::literal::{self, Numeral};
use crate::syntax::print::{self, Style};
use crate::syntax::tree::{
    Body, Case, Connective, Expr, Function, Node, Operator, Parameter, Path, Relation, Step, Temporal, Test, Yields,
};

pub fn check(expr: &mut Expr, options: Options, report: &mut Report) {
    match &mut expr.node {
        Node::Junction(connective, parts) => {
            further_values(*connective, parts, report);
            parts.iter_mut().for_each(|part| condition(part, report));
        }
        Node::Optional(_, parts) => parts.iter_mut().for_each(|part| condition(part, report)),
        Node::Not(inner) => condition(inner, report),
        Node::If(parts) => condition(&mut parts[0], report),
        Node::Requirement(requirement) => {
            requirement.when.iter_mut().chain([&mut requirement.condition]).for_each(|part| condition(part, report));
        }
        Node::Quantified(_, each) | Node::Filter(each) => condition(&mut each.body, report),
        Node::Arithmetic(_, rest) => {
            for (operator, exponent) in rest.iter_mut().filter(|(operator, _)| *operator == Operator::Power) {
                keep_whole(exponent);
                if let Node::Number(written) = &exponent.node
                    && let Some(Numeral::Integer(0..)) = literal::numeral(written)
                {
                    *operator = Operator::WholePower;
                }
            }
        }
        Node::Units(count, ..) => keep_whole(count),
        Node::Call(function, arguments) => {
            let passed = arguments.iter_mut().zip(function.parameters());
            passed
                .filter(|(_, parameter)| *parameter == Parameter::Is("integer"))
                .for_each(|(whole, _)| keep_whole(whole));
        }
        Node::Path(Path { steps, .. }) => {
            steps
                .iter_mut()
                .filter_map(|step| if let Step::Index(key) = step { Some(key) } else { None })
                .for_each(keep_whole);
        }
        Node::Test(Test { relation: Relation::Satisfies, operands, .. }) => {
            if let [_, rule] = operands.as_mut_slice()
                && !matches!(rule.node, Node::Splice(_) | Node::Invalid(_))
            {
                refuse(rule, "`satisfies` takes a rule in braces: `customer satisfies {ADULT}`", report);
            }
        }
        Node::Test(test)
            if options.ignore_case
                && test.case == Case::Usual
                && test.relation.is_match()
                && test.operands.iter().all(may_hold_text) =>
        {
            test.case = Case::Ignored;
        }
        _ => {}
    }
}

/// `country == "US" or "CA"`.
fn further_values(connective: Connective, parts: &mut [Expr], report: &mut Report) {
    let is_value = |part: &Expr| matches!(part.node, Node::Text(_) | Node::Number(_) | Node::Temporal { .. });
    let Some(first) = parts.iter().position(is_value).and_then(|place| place.checked_sub(1)) else { return };
    let count = parts[first + 1..].iter().take_while(|part| is_value(part)).count();
    let Node::Test(test @ Test { relation: Relation::Equal, .. }) = &parts[first].node else { return };
    let ([left, right], true) = (test.operands.as_slice(), test.negated || connective == Connective::Or) else {
        return;
    };
    let values = std::iter::once(right).chain(&parts[first + 1..=first + count]).cloned().collect();
    let listed = Test {
        relation: Relation::In,
        operands: vec![left.clone(), Node::List(values).at(right.place)],
        ..test.clone()
    };
    let (place, value) = (parts[first].place.to(parts[first + count].place), print::short(&parts[first + 1]));
    let advice = shortened(&Style::Source.test(&listed), 300);
    report.error(place, format!("expected a boolean condition, but `{value}` is a value; write `{advice}`"));
    parts[first + 1..=first + count].iter_mut().for_each(|part| part.node = Node::Invalid(Vec::new()));
}

/// Makes the powers in `expr` give integers, where only an integer will do.
fn keep_whole(expr: &mut Expr) {
    if let Node::Arithmetic(_, rest) = &mut expr.node {
        rest.iter_mut()
            .filter(|(operator, _)| *operator == Operator::Power)
            .for_each(|step| step.0 = Operator::WholePower);
    }
    if matches!(expr.node, Node::Arithmetic(..) | Node::Negate(_)) {
        expr.children_mut().into_iter().for_each(keep_whole);
    }
}

fn may_hold_text(expr: &Expr) -> bool {
    match &expr.node {
        Node::Number(_)
        | Node::Percent(_)
        | Node::Boolean(_)
        | Node::Temporal { .. }
        | Node::Variant(_)
        | Node::Units(..) => false,
        Node::List(items) => items.iter().all(may_hold_text),
        _ => true,
    }
}

/// What `expr` is, if it plainly is no boolean.
fn other_kind(expr: &Expr) -> Option<&'static str> {
    match &expr.node {
        Node::Number(_) => Some("a number"),
        Node::Text(_) => Some("text"),
        Node::Temporal { value: Temporal::Duration(..), .. } | Node::Units(..) => Some("a duration"),
        Node::Temporal { .. } => Some("a date or time"),
        list if list.is_list() => Some("a list"),
        // An item may be a boolean.
        Node::Call(Function { body: Body::Rust(_, [Parameter::List(Ask::Items)], Yields::AsRequired), .. }, _) => None,
        Node::Call(Function { body: Body::Converts("boolean"), .. }, _) => None,
        Node::Arithmetic(..) | Node::Negate(_) | Node::Percent(_) | Node::Call(..) => Some("a computed value"),
        _ => None,
    }
}

/// Checks what stands where a condition is wanted.
pub fn condition(expr: &mut Expr, report: &mut Report) {
    refuse_value(expr, "", report);
}

/// Checks the whole of a rule.
pub fn rule(expr: &mut Expr, report: &mut Report) {
    refuse_value(expr, ", or use `formula!` to get the value", report);
}

/// Checks the whole of a formula.
pub fn formula(expr: &mut Expr, report: &mut Report) {
    if expr.node.is_list() {
        report.error(
            expr.place,
            "a formula gives one value, and this is a list; use `sum(...)`, `count(...)`, `min(...)` or an index",
        );
        expr.invalidate();
    }
}

fn refuse_value(expr: &mut Expr, alternative: &str, report: &mut Report) {
    let Some(kind) = other_kind(expr) else { return };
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
        report.error(
            expr.place,
            format!("expected a boolean condition, but `{value}` is {kind}; {example}{alternative}"),
        );
    }
    expr.invalidate();
}
