//! Finds the mistakes that need no knowledge of types, and resolves names.
//!
//! Kinds are left to the compiler, which alone can see the subjects' fields.

mod fields;
mod kinds;
mod literals;
mod order;
mod paths;
mod pattern;
mod subjects;

use crate::ast::{Expr, Head, Node, Options, Program, Subject};
use crate::diagnostic::Report;

/// A program whose paths are resolved, and whose remaining mistakes are [`Invalid`](crate::ast::Node::Invalid).
pub struct Checked {
    pub program: Program,
    pub subjects: Vec<Subject>,
    /// The definitions, each after those that it refers to.
    pub order: Vec<usize>,
    /// The number of references to each definition.
    pub uses: Vec<usize>,
    /// The paths that the program reads.
    pub fields: Vec<String>,
    /// What the program gives: its body, or a reference to the definition that no other refers to.
    pub result: Expr,
}

/// `None` if the subjects are not known.
pub fn check(mut program: Program, report: &mut Report) -> Option<Checked> {
    let subjects = subjects::find(&program, report)?;
    let order::Arrangement { order, uses, result } = order::arrange(&mut program, report)?;
    let mut resolver = paths::Resolver::new(&subjects, program.definitions.len());
    let (options, is_rule) = (program.header.options, program.header.output.is_none());
    for &index in &order {
        let definition = &mut program.definitions[index];
        resolver.define(index, &mut definition.value, report);
        expression(&mut definition.value, options, report);
        if matches!(definition.head, Head::Sentence { .. }) {
            kinds::condition(&mut definition.value, report);
        }
    }
    if let Some(body) = &mut program.body {
        resolver.resolve(body, report);
        expression(body, options, report);
        if is_rule {
            kinds::rule(body, report);
        } else {
            kinds::formula(body, report);
        }
    }
    let result = program.body.clone().unwrap_or(result);
    Some(Checked { fields: fields::fields(&program), program, subjects, order, uses, result })
}

fn expression(expr: &mut Expr, options: Options, report: &mut Report) {
    expr.children_mut().into_iter().for_each(|child| expression(child, options, report));
    literals::check(expr, options, report);
    kinds::check(expr, options, report);
}

/// Reports a mistake, and leaves nothing of `expr` to raise another.
fn refuse(expr: &mut Expr, message: impl Into<String>, report: &mut Report) {
    report.error(expr.place, message);
    expr.node = Node::Invalid(Vec::new());
}
