//! Settles the literals and operators whose meaning depends on where they stand, or on the rule's options.

use rule_core::language::{Body, Function, KindId, Operator, Parameter, Requirement};
use rule_core::quoting::quoted;
use rule_core::reading;

use super::tree::{Expr, Node, Step, Test, Text};
use crate::diagnostic::Report;
use crate::input::Options;
use crate::syntax::literal::{Numeral, impossible_day};
use crate::syntax::quoted::Parsed;
use crate::syntax::tree::{Case, Temporal, Unit};
use crate::syntax::{functions, print};

/// Settles `expr` and all inside it.
pub fn settle(expr: &mut Expr, options: Options, report: &mut Report) {
    expr.walk_up_mut(&mut |inner| settle_node(inner, options, report));
}

fn settle_node(expr: &mut Expr, options: Options, report: &mut Report) {
    match &mut expr.node {
        Node::Arithmetic(first, rest) => arithmetic(first, rest, options),
        Node::Negate(inner) | Node::Scaled(inner, Unit::Percent, _) => read_as_temporal(inner),
        Node::Scaled(count, ..) => keep_whole(count),
        Node::Path(path) => path.steps.iter_mut().filter_map(Step::key_mut).for_each(keep_whole),
        Node::Test(test) => self::test(test, options),
        Node::Call(function, arguments) => {
            self::arguments(*function, arguments);
            let [argument] = arguments.as_slice() else { return };
            match converted(*function, argument) {
                Some(Ok(literal)) => expr.node = literal,
                Some(Err(message)) => {
                    expr.place = argument.place;
                    expr.refuse(message, report);
                }
                None => {}
            }
        }
        _ => {}
    }
}

fn arithmetic(first: &mut Expr, rest: &mut [(Operator, Expr)], options: Options) {
    // Only `+` has a meaning for text.
    if rest.first().is_some_and(|(operator, _)| *operator != Operator::Plus) {
        read_as_temporal(first);
    }
    for (operator, operand) in rest.iter_mut().filter(|(operator, _)| *operator != Operator::Plus) {
        read_as_temporal(operand);
        if *operator == Operator::Power {
            keep_whole(operand);
        }
        *operator = match (*operator, operand.numeral()) {
            (Operator::Power, Some(Numeral::Integer(0..))) => Operator::WholePower,
            (Operator::Times, _) if options.strict_numbers => Operator::StrictTimes,
            (other, _) => other,
        };
    }
}

fn arguments(function: Function, arguments: &mut [Expr]) {
    if matches!(function.row().body, Body::Picks(_) | Body::Clamps) {
        arguments.iter_mut().for_each(read_as_temporal);
    }
    for (argument, parameter) in arguments.iter_mut().zip(function.parameters()) {
        if parameter.takes_time() {
            read_as_temporal(argument);
        } else if parameter == Parameter::Is(KindId::Integer) {
            keep_whole(argument);
        }
    }
}

fn test(test: &mut Test, options: Options) {
    if matches!(test.relation.requirement(), Some(Requirement::Age | Requirement::Moment)) {
        test.operands.iter_mut().for_each(read_as_temporal);
    }
    let can_ignore_case = test.case == Case::Usual && test.relation.row().is_match;
    if options.ignore_case && can_ignore_case && test.operands.iter().all(may_hold_text) {
        test.case = Case::Ignored;
    }
}

fn may_hold_text(expr: &Expr) -> bool {
    match &expr.node {
        Node::Number(_) | Node::Scaled(..) | Node::Boolean(_) | Node::Temporal { .. } | Node::Variant(_) => false,
        Node::List(items) => items.iter().all(may_hold_text),
        _ => true,
    }
}

/// Makes the powers in `expr` give integers, where only an integer will do.
fn keep_whole(expr: &mut Expr) {
    if let Node::Arithmetic(_, rest) = &mut expr.node {
        let powers = rest.iter_mut().filter(|(operator, _)| *operator == Operator::Power);
        powers.for_each(|(operator, _)| *operator = Operator::WholePower);
    }
    if matches!(expr.node, Node::Arithmetic(..) | Node::Negate(_)) {
        expr.children_mut().into_iter().for_each(keep_whole);
    }
}

/// Makes a quoted date, time or duration a literal of that kind, where text has no meaning.
fn read_as_temporal(expr: &mut Expr) {
    if let Node::Text(Text { text, parsed: Some(Parsed::Temporal(value)) }) = &expr.node {
        expr.node = Node::Temporal { written: quoted(text), value: *value };
    }
}

/// The date, time or duration that a conversion makes of a literal, or the error. `None` for any other call.
fn converted(function: Function, argument: &Expr) -> Option<Result<Node, String>> {
    use Temporal::{Date, Instant, Local};
    let Body::Converts(kind) = function.row().body else { return None };
    let text = match &argument.node {
        Node::Temporal { value: Date(_), .. } if kind == KindId::Date => return Some(Ok(argument.node.clone())),
        Node::Text(text) => text,
        _ => return None,
    };
    let wanted = match kind {
        KindId::Date => "a date",
        KindId::LocalDateTime => "a local date-time",
        KindId::Instant => "an instant, with `Z` or an offset",
        KindId::TimeOfDay => "a time",
        KindId::Days => "a duration",
        _ => return None,
    };
    let read = match (text.temporal(), function) {
        (read, Function::ToDateOnly) => reading::day_of(text).map(Date).or(read),
        (Some(Date(day)), Function::ToDateTimeOnly) => Some(Local(day.into())),
        (read, _) => read,
    };
    let fits = |value| {
        functions::has_kind(value, kind) || function == Function::Date && matches!(value, Local(_) | Instant(_))
    };
    Some(match read {
        Some(value @ Date(day)) if kind == KindId::Date => Ok(Node::Temporal { written: day.to_string(), value }),
        Some(value) if fits(value) => {
            Ok(Node::Temporal { written: format!("{}({})", functions::conversion_name(value), quoted(text)), value })
        }
        other => Err(impossible_day(text).unwrap_or_else(|| {
            let fitting = other.map(functions::conversion_name);
            let other = fitting.map(|name| format!(", or read this one with `{name}(...)`")).unwrap_or_default();
            format!("{} is not {wanted}; write it as in {}{other}", print::short(argument), function.row().usage)
        })),
    })
}
