//! Checks what a rule spells out: numbers, dates, durations, divisors, patterns and zones.

use rule_core::question::Ask;
use rule_core::quoting::quoted;
use rule_core::reading;

use super::{pattern, refuse};
use crate::diagnostic::Report;
use crate::input::Options;
use crate::syntax::literal::{self, Numeral};
use crate::syntax::tree::{Body, Case, Expr, Function, Node, Operator, Parameter, Relation, Temporal, Test};
use crate::syntax::{functions, print};

pub fn check(expr: &mut Expr, options: Options, report: &mut Report) {
    match &mut expr.node {
        Node::Number(written) if literal::numeral(written).is_none() => {
            refuse(expr, "this number is too large; integers have at most 38 digits, and floats reach 1e308", report);
        }
        Node::Arithmetic(first, rest) => {
            // Only `+` has a meaning for text.
            if rest.first().is_some_and(|(operator, _)| *operator != Operator::Plus) {
                check_operand(first, report);
            }
            for (operator, operand) in rest.iter_mut().filter(|(operator, _)| *operator != Operator::Plus) {
                check_operand(operand, report);
                if matches!(operator, Operator::Divide | Operator::Remainder)
                    && is_zero(operand)
                    && !options.divide_by_zero_is_zero
                {
                    let advice = "change the divisor, or put `#[divide_by_zero_is_zero]` before the rule to get 0";
                    refuse(operand, format!("division by zero; {advice}"), report);
                }
            }
        }
        Node::Negate(inner) | Node::Percent(inner) => check_operand(inner, report),
        Node::Units(count, unit, _) if matches!(&count.node, Node::Number(written) if written.contains('.')) => {
            let message = format!(
                "{unit}s are counted in whole numbers; use a smaller unit, as in `36 hours` for a day and a half"
            );
            refuse(expr, message, report);
        }
        Node::Call(Function { body: Body::Picks(_) | Body::Clamps, .. }, arguments) => {
            arguments.iter_mut().for_each(read_as_temporal)
        }
        Node::Call(function, arguments) => {
            for (argument, parameter) in arguments.iter_mut().zip(function.parameters()) {
                match parameter {
                    Parameter::Zone => check_zone(argument, report),
                    Parameter::Pattern => check_pattern(function.name, argument, false, report),
                    Parameter::Any(Ask::Dated | Ask::Timed) | Parameter::LikeFirst | Parameter::Is("instant") => {
                        read_as_temporal(argument);
                        check_day(argument, report);
                    }
                    _ => {}
                }
            }
            if let [argument] = arguments.as_slice() {
                match converted(function, argument) {
                    Some(Ok(node)) => expr.node = node,
                    Some(Err(message)) => {
                        expr.place = argument.place;
                        refuse(expr, message, report);
                    }
                    None => {}
                }
            }
        }
        Node::Test(Test { relation: Relation::Valid(format), .. })
            if format.needs_parser && !cfg!(feature = "formats") =>
        {
            let message = needs_feature(&format!("`is a valid {}`", format.names[0]), "formats");
            refuse(expr, message, report);
        }
        Node::Test(test) => check_test(test, options, report),
        _ => {}
    }
}

fn is_zero(expr: &Expr) -> bool {
    if let Node::Temporal { value: Temporal::Duration(length, _), .. } = expr.node {
        return (length.months, length.days, length.nanos) == (0, 0, 0);
    }
    let Node::Number(written) = &expr.node else { return false };
    matches!(
        literal::numeral(written),
        Some(Numeral::Integer(0) | Numeral::Decimal(0, _) | Numeral::Double(0.0) | Numeral::Single(0.0))
    )
}

/// Checks an operand of arithmetic that does not join text.
fn check_operand(operand: &mut Expr, report: &mut Report) {
    read_as_temporal(operand);
    if let Node::Text(text) = &operand.node {
        let others = "or a date such as \"2026-01-31\" and durations such as \"5d\"";
        let message = impossible_date(text).unwrap_or_else(|| {
            format!("{} is text, but numeric operands are required, {others}", print::short(operand))
        });
        refuse(operand, message, report);
    }
}

/// What is wrong, if `text` starts with a day that does not exist.
fn impossible_date(text: &str) -> Option<String> {
    text.get(..10)
        .filter(|day| reading::looks_like_date(day) && reading::date(day).is_none())
        .map(literal::impossible_date)
}

/// Settles a quoted literal that stands where text has no meaning.
fn read_as_temporal(expr: &mut Expr) {
    if let Node::Text(text) = &expr.node
        && let Some(value) = literal::temporal(text)
    {
        expr.node = Node::Temporal { written: quoted(text), value };
    }
}

/// The literal that a `to...` function makes of `argument`, if that is one.
fn converted(function: &Function, argument: &Expr) -> Option<Result<Node, String>> {
    use Temporal::{Date, Instant, Local};
    let Body::Converts(kind) = function.body else { return None };
    let text = match &argument.node {
        Node::Temporal { value: Date(_), .. } if kind == "date" => return Some(Ok(argument.node.clone())),
        Node::Text(text) => text,
        _ => return None,
    };
    let wanted = match kind {
        "date" => "a date",
        "local_date_time" => "a local date-time",
        "instant" => "an instant, with `Z` or an offset",
        "time_of_day" => "a time",
        "duration" => "a duration",
        _ => return None,
    };
    let read = match (literal::temporal(text), function.name) {
        (read, "toDateOnly") => reading::day_of(text).map(Date).or(read),
        (Some(Date(day)), "toDateTimeOnly") => Some(Local(day.into())),
        (read, _) => read,
    };
    Some(match read {
        Some(value @ Date(day)) if kind == "date" => Ok(Node::Temporal { written: day.to_string(), value }),
        Some(value) if value.kind() == kind || function.name == "date" && matches!(value, Local(_) | Instant(_)) => {
            Ok(Node::Temporal { written: format!("{}({})", functions::converter(value), quoted(text)), value })
        }
        other => Err(impossible_date(text).unwrap_or_else(|| {
            let fitting = other.map(functions::converter);
            let other = fitting.map(|name| format!(", or read this one with `{name}(...)`")).unwrap_or_default();
            format!("{} is not {wanted}; write it as in {}{other}", print::short(argument), function.usage)
        })),
    })
}

fn check_test(test: &mut Test, options: Options, report: &mut Report) {
    use Relation::*;
    match (test.relation, test.operands.as_mut_slice()) {
        (Matches | MatchesWhole, [_, pattern]) => {
            let name = functions::tester(test.relation).unwrap_or("matches");
            check_pattern(name, pattern, test.case == Case::Ignored || options.ignore_case, report);
        }
        (
            Greater | AtLeast | Less | AtMost | Between | InRange | InClosedRange | Within | Older | Younger | InPast
            | InFuture | InLast | InNext,
            operands,
        ) => {
            if matches!(test.relation, Within | Older | Younger | InPast | InFuture | InLast | InNext) {
                operands.iter_mut().for_each(read_as_temporal);
            }
            operands.iter_mut().for_each(|operand| check_day(operand, report));
        }
        _ => {}
    }
}

fn check_day(operand: &mut Expr, report: &mut Report) {
    if let Node::Text(text) = &operand.node
        && let Some(message) = impossible_date(text)
    {
        refuse(operand, message, report);
    }
}

pub fn needs_feature(what: &str, feature: &str) -> String {
    format!("{what} needs the `{feature}` feature of rule-runtime; add it to that dependency's `features`")
}

/// `user` is the test or function that takes it.
fn check_pattern(user: &str, pattern: &mut Expr, ignore_case: bool, report: &mut Report) {
    let fault = match &pattern.node {
        Node::Invalid(_) => None,
        _ if !cfg!(feature = "regex") => Some(needs_feature(&format!("`{user}`"), "regex")),
        Node::Text(text) => pattern::fault(text, ignore_case),
        _ => None,
    };
    if let Some(message) = fault {
        refuse(pattern, message, report);
    }
}

/// A zone that is computed needs only the feature.
fn check_zone(zone: &mut Expr, report: &mut Report) {
    let fault = zone_fault(if let Node::Text(name) = &zone.node { name } else { "UTC" });
    if let Some(message) = fault {
        refuse(zone, message, report);
    }
}

#[cfg(feature = "tz")]
fn zone_fault(name: &str) -> Option<String> {
    name.parse::<chrono_tz::Tz>().err()?;
    let zones = || chrono_tz::TZ_VARIANTS.iter().map(|zone| zone.name());
    let city = zones().find(|zone| zone.rsplit('/').next().is_some_and(|city| city.eq_ignore_ascii_case(name)));
    Some(match city.or_else(|| crate::diagnostic::nearest(name, zones())) {
        Some(zone) => format!("unknown time zone {name:?}; did you mean \"{zone}\"?"),
        None => format!("unknown time zone {name:?}; write an IANA name such as \"Europe/Paris\""),
    })
}

#[cfg(not(feature = "tz"))]
fn zone_fault(_: &str) -> Option<String> {
    Some(needs_feature("a zone name", "tz"))
}
