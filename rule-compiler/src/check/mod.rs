//! Finds the mistakes in a lowered program that need no knowledge of types.
//!
//! Each mistake is reported and replaced by an invalid node, so that it causes no second error.

mod conditions;
mod literals;
#[cfg(feature = "regex")]
mod pattern;
#[cfg(feature = "sql")]
pub mod row_use;
mod stack;

pub use literals::needs_feature;

use crate::diagnostic::Report;
use crate::lower::{Expr, Form, Program};

/// Checks a program. `None` if it passes a limit.
pub fn check(program: &mut Program, report: &mut Report) -> Option<()> {
    let options = program.options;
    // `as_whole` checks what the expression's role requires, such as that it is a condition.
    let mut tree = |expr: &mut Expr, as_whole: fn(&mut Expr, &mut Report)| {
        expr.walk_up_mut(&mut |inner| {
            literals::check(inner, options, report);
            conditions::check(inner, report);
        });
        as_whole(expr, report);
    };
    for &index in &program.order {
        let definition = &mut program.definitions[index];
        tree(&mut definition.value, if definition.head.is_sentence() { conditions::condition } else { |_, _| {} });
    }
    match &mut program.form {
        Form::Single { result, .. } if program.output.is_none() => tree(result, conditions::rule),
        Form::Single { result, .. } => tree(result, conditions::formula),
        Form::Checks(checks) => checks.iter_mut().for_each(|check| tree(&mut check.tree, conditions::condition)),
        Form::Decision(decision) => {
            let headings = decision.table.iter_mut().flat_map(|table| &mut table.headings);
            headings.for_each(|heading| tree(&mut heading.value, |_, _| {}));
            let trees = decision.conditions.iter_mut().flat_map(|condition| &mut condition.tree);
            trees.for_each(|condition| tree(condition, conditions::condition));
            let formulas = decision.outcomes.iter_mut().flat_map(|outcome| &mut outcome.formula);
            formulas.for_each(|formula| tree(formula, conditions::formula));
        }
    }
    stack::check(program, report)
}
