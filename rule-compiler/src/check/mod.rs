//! Finds the mistakes in a lowered program that need no knowledge of types.
//!
//! Each mistake is reported and replaced by an invalid node, so that it causes no second error.

mod conditions;
mod literals;
#[cfg(feature = "regex")]
mod pattern;
mod results;
#[cfg(feature = "sql")]
pub mod row_use;
mod stack;

use crate::diagnostic::Report;
use crate::input::output_type;
use crate::lower::{Expr, Form, Program};

/// Checks a program. `None` if it passes a limit.
pub fn check(program: &mut Program, report: &mut Report) -> Option<()> {
    let options = program.options;
    let output = program.result_type().cloned();
    // `as_whole` checks what the expression's role requires, such as that it is a condition.
    let mut tree = |expr: &mut Expr, as_whole: &dyn Fn(&mut Expr, &mut Report)| {
        expr.walk_up_mut(&mut |inner| {
            literals::check(inner, options, report);
            conditions::check(inner, report);
        });
        as_whole(expr, report);
    };
    let value = |expr: &mut Expr, report: &mut Report| results::refuse_constructors(expr, report);
    let condition = |expr: &mut Expr, report: &mut Report| {
        value(expr, report);
        conditions::condition(expr, report);
    };
    for &index in &program.order {
        let definition = &mut program.definitions[index];
        tree(&mut definition.value, if definition.head.is_sentence() { &condition } else { &value });
    }
    let gives_list = output.as_ref().and_then(output_type::listed).is_some();
    match &mut program.form {
        Form::Single { result, .. } if output.is_none() => tree(result, &|expr, report| {
            value(expr, report);
            conditions::rule(expr, report);
        }),
        Form::Single { result, .. } => tree(result, &|expr, report| results::check(expr, gives_list, report)),
        Form::Checks(checks) => checks.iter_mut().for_each(|check| tree(check, &condition)),
        Form::Decision(decision) => {
            let may_be_list = gives_list || decision.constructor().is_some();
            let headings = decision.table.iter_mut().flat_map(|table| &mut table.headings);
            headings.for_each(|heading| tree(&mut heading.value, &value));
            let trees = decision.conditions.iter_mut().flat_map(|condition| &mut condition.tree);
            trees.chain(&mut decision.covers).for_each(|expr| tree(expr, &condition));
            let formulas = decision.outcomes.iter_mut().flat_map(|outcome| &mut outcome.formula);
            formulas.for_each(|formula| tree(formula, &|expr, report| results::check(expr, may_be_list, report)));
        }
    }
    stack::check(program, report)
}
