//! A cell as the condition that it stands for.

use rule_core::language::{KindId, Relation};

use crate::diagnostic::Place;
use crate::syntax::tree::{Cell, Comparison, Connective, Expr, Marking, Node, Operand, Root, Step, Test};

fn joined(connective: Connective, mut parts: Vec<Expr>, place: Place) -> Expr {
    match parts.pop() {
        Some(only) if parts.is_empty() => only,
        last => Node::Junction(connective, parts.into_iter().chain(last).collect()).at(place),
    }
}

/// An operand of `<` or of a range. Text has no order, so here an unquoted `7` is only a number.
fn ordered(operand: &Operand) -> Expr {
    match &operand.value.node {
        // A midnight is still either a date or a date and time.
        Node::Unquoted(..) if operand.literal.as_ref().is_some_and(|at| at.coarse == Some(KindId::Date)) => {
            operand.value.clone()
        }
        Node::Unquoted(_, parsed) => parsed.node.clone().at(operand.value.place),
        _ => operand.value.clone(),
    }
}

pub fn condition(cell: &Cell, heading: &Expr) -> Expr {
    let place = cell.place;
    let test = |relation, negated, operands: Vec<Expr>| {
        let operands = std::iter::once(heading.clone()).chain(operands).collect();
        Node::Test(Test { negated, ..Test::new(relation, operands) }).at(place)
    };
    let equal = |operand: &Operand, negated| match &operand.literal {
        Some(literal) if literal.kind == KindId::Network => {
            test(Relation::In, negated, vec![Node::List(vec![operand.value.clone()]).at(place)])
        }
        _ => test(Relation::Equal, negated, vec![operand.value.clone()]),
    };
    let comparison = |comparison: &Comparison| match comparison {
        Comparison::Null => test(Relation::IsNull, false, Vec::new()),
        Comparison::NotNull => test(Relation::IsNull, true, Vec::new()),
        Comparison::Equal(operand) => equal(operand, false),
        Comparison::Unequal(operand) => equal(operand, true),
        Comparison::Order(relation, operand) => test(*relation, false, vec![ordered(operand)]),
        Comparison::Range(ends) => {
            let [(low, has_low), (high, has_high)] = ends.as_ref();
            let (low, high) = (ordered(low), ordered(high));
            let range = if *has_high { Relation::InClosedRange } else { Relation::InRange };
            let parts = match low.node {
                _ if *has_low => vec![test(range, false, vec![low, high])],
                Node::Number(_) => {
                    let below = Relation::of_end(true, *has_high);
                    vec![test(Relation::Greater, false, vec![low]), test(below, false, vec![high])]
                }
                // A range of times may run over midnight.
                _ => vec![test(range, false, vec![low.clone(), high]), test(Relation::Equal, true, vec![low])],
            };
            joined(Connective::And, parts, place)
        }
        Comparison::Holds(condition) => condition.clone(),
    };
    let word = |part: &Vec<Comparison>| match part.as_slice() {
        [Comparison::Equal(Operand { value, literal: Some(literal) })] if literal.kind == KindId::Text => {
            Some(value.clone())
        }
        _ => None,
    };
    let mut whole = match cell.parts.iter().map(word).collect::<Option<Vec<_>>>() {
        Some(words) if words.len() > 1 || cell.is_negated => {
            return test(Relation::In, cell.is_negated, vec![Node::List(words).at(place)]);
        }
        _ => {
            let parts =
                cell.parts.iter().map(|part| joined(Connective::And, part.iter().map(comparison).collect(), place));
            joined(Connective::Or, parts.collect(), place)
        }
    };
    if cell.parts.iter().flatten().any(|comparison| matches!(comparison, Comparison::Holds(_))) {
        replace_it(&mut whole, heading, false);
    }
    if cell.is_negated { Node::Not(Box::new(whole)).at(place) } else { whole }
}

/// Replaces each `it` by `heading`, except where `it` is the item of a loop.
fn replace_it(expr: &mut Expr, heading: &Expr, is_in_loop: bool) {
    let each = expr.node.each();
    let (is_loop, is_shadowed) = (each.is_some(), each.is_some_and(|each| each.item.is_none()));
    let children = expr.children_mut().into_iter().take(if is_shadowed { 1 } else { usize::MAX });
    children.for_each(|child| replace_it(child, heading, is_in_loop || is_loop));
    let Node::Path(path) = &mut expr.node else { return };
    let starts_with_it = matches!(path.steps.first(), Some(Step::Field(name)) if name.text.eq_ignore_ascii_case("it"));
    if !(starts_with_it && matches!(path.root, Root::Name(Marking::Bare))) {
        return;
    }
    path.steps.remove(0);
    match &heading.node {
        Node::Path(start) => {
            path.root = match start.root {
                // An item may have the heading's name.
                Root::Name(Marking::Bare | Marking::Braces) if is_in_loop => Root::Name(Marking::Dollar),
                _ => start.root.clone(),
            };
            path.steps.splice(..0, start.steps.iter().cloned());
        }
        Node::Reference { definition, written } => {
            let written = if written.contains(' ') { format!("({written})") } else { written.clone() };
            let reference = Node::Reference { definition: *definition, written };
            if path.steps.is_empty() {
                expr.node = reference
            } else {
                path.root = Root::Value(Box::new(reference.at(expr.place)))
            }
        }
        _ => {}
    }
}
