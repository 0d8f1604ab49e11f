//! Checks what a rule spells out: operands of arithmetic, divisors, dates, patterns and zones.

use rule_core::language::{Operands, Operator, Parameter, Relation, Requirement};

use crate::diagnostic::{Report, needs_feature};
use crate::input::Options;
use crate::lower::{Expr, Node, Test};
use crate::syntax::literal::{Numeral, impossible_day};
use crate::syntax::tree::{Case, Temporal, Unit};
use crate::syntax::{functions, print};

/// Checks the literals directly inside `expr`.
pub fn check(expr: &mut Expr, options: Options, report: &mut Report) {
    match &mut expr.node {
        Node::Arithmetic(first, rest) => {
            // Only `+` has a meaning for text.
            if rest.first().is_some_and(|(operator, _)| *operator != Operator::Plus) {
                refuse_text(first, report);
            }
            for (operator, operand) in rest.iter_mut().filter(|(operator, _)| *operator != Operator::Plus) {
                refuse_text(operand, report);
                if operator.row().divides && is_zero(operand) && !options.divide_by_zero_is_zero {
                    let advice = "change the divisor, or put `#[divide_by_zero_is_zero]` before the rule to get 0";
                    operand.refuse(format!("division by zero; {advice}"), report);
                }
            }
        }
        Node::Negate(inner) | Node::Scaled(inner, Unit::Percent, _) => refuse_text(inner, report),
        Node::Scaled(count, Unit::Time(unit, _), _) if matches!(&count.node, Node::Number(number) if number.contains('.')) =>
        {
            let message = format!(
                "{unit}s are counted in whole numbers; use a smaller unit, as in `36 hours` for a day and a half"
            );
            expr.refuse(message, report);
        }
        Node::Call(function, arguments) => {
            for (argument, parameter) in arguments.iter_mut().zip(function.parameters()) {
                match parameter {
                    Parameter::Zone => check_zone(argument, report),
                    Parameter::Pattern => check_pattern(function.row().name, argument, false, report),
                    _ if parameter.takes_time() => check_day(argument, report),
                    _ => {}
                }
            }
        }
        Node::Test(Test { relation: Relation::Valid(format), .. })
            if format.row().needs_parser && !cfg!(feature = "formats") =>
        {
            let message = needs_feature(&format!("`is a valid {}`", format.row().names[0]), "formats");
            expr.refuse(message, report);
        }
        Node::Test(test) => check_test(test, options, report),
        _ => {}
    }
}

fn is_zero(expr: &Expr) -> bool {
    use Numeral::{Decimal, Double, Integer, Single};
    match expr.node {
        Node::Temporal { value: Temporal::Duration(length, _), .. } => {
            (length.months, length.days, length.nanos) == (0, 0, 0)
        }
        _ => matches!(expr.numeral(), Some(Integer(0) | Decimal(0, _) | Double(0.0) | Single(0.0))),
    }
}

/// Checks an operand of arithmetic that does not join text.
fn refuse_text(operand: &mut Expr, report: &mut Report) {
    if let Node::Text(text) = &operand.node {
        let others = "or a date such as \"2026-01-31\" and durations such as \"5d\"";
        let message = impossible_day(text).unwrap_or_else(|| {
            format!("{} is text, but numeric operands are required, {others}", print::short(operand))
        });
        operand.refuse(message, report);
    }
}

fn check_test(Test { relation, operands, case, .. }: &mut Test, options: Options, report: &mut Report) {
    use Requirement::{Age, Between, Moment, Order};
    if let (Operands::Pattern, [_, pattern]) = (relation.row().operands, operands.as_mut_slice()) {
        let name = functions::test_name(*relation).unwrap_or("matches");
        check_pattern(name, pattern, *case == Case::Ignored || options.ignore_case, report);
    } else if matches!(relation.requirement(), Some(Order | Between | Age | Moment)) {
        operands.iter_mut().for_each(|operand| check_day(operand, report));
    }
}

fn check_day(operand: &mut Expr, report: &mut Report) {
    if let Some(message) = operand.text().and_then(|text| impossible_day(text)) {
        operand.refuse(message, report);
    }
}

/// `taker` names the test or function that takes the pattern.
#[cfg_attr(not(feature = "regex"), allow(unused_variables))]
fn check_pattern(taker: &str, pattern: &mut Expr, ignore_case: bool, report: &mut Report) {
    let fault = match &pattern.node {
        Node::Invalid(_) => None,
        _ if !cfg!(feature = "regex") => Some(needs_feature(&format!("`{taker}`"), "regex")),
        #[cfg(feature = "regex")]
        Node::Text(text) => super::pattern::fault(text, ignore_case),
        _ => None,
    };
    if let Some(message) = fault {
        pattern.refuse(message, report);
    }
}

/// A computed zone cannot be checked, so `UTC` stands in for it to test that the `tz` feature is on.
fn check_zone(zone: &mut Expr, report: &mut Report) {
    let fault = zone_fault(if let Node::Text(name) = &zone.node { name } else { "UTC" });
    if let Some(message) = fault {
        zone.refuse(message, report);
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
