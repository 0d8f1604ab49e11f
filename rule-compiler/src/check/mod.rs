//! Finds the mistakes that need no knowledge of types, and resolves names.
//!
//! Kinds are left to the compiler, which alone can see the subjects' fields.

mod cells;
mod fields;
mod kinds;
mod literals;
mod order;
mod paths;
mod pattern;
#[cfg(feature = "sql")]
pub mod sql;
mod stack;
mod stored;
mod subjects;

pub use literals::needs_feature;

use crate::diagnostic::Report;
use crate::input::{Options, Subject};
use crate::syntax::tree::{Expr, Form, Node, Program};

/// A program whose paths are resolved, and whose remaining mistakes are [`Invalid`](crate::syntax::tree::Node::Invalid).
pub struct Checked {
    pub program: Program,
    pub subjects: Vec<Subject>,
    /// The definitions, each after those that it refers to.
    pub order: Vec<usize>,
    /// The number of references to each definition.
    pub uses: Vec<usize>,
    /// The paths that the program reads.
    pub fields: Vec<String>,
    /// A reference to the definition that no other refers to.
    conclusion: Expr,
}

impl Checked {
    /// What a rule or formula gives: its body, or if it has none its conclusion.
    pub fn result(&self) -> &Expr {
        self.program.body.as_ref().unwrap_or(&self.conclusion)
    }
}

/// `None` if the subjects are not known.
pub fn check(mut program: Program, report: &mut Report) -> Option<Checked> {
    if let Form::Decision(decision) = &mut program.form {
        stored::choose(decision, report)?;
    }
    let subjects = subjects::find(&program, report)?;
    let order::Arrangement { order, uses, result } = order::arrange(&mut program, report)?;
    let mut resolver = paths::Resolver::new(&subjects, program.definitions.len());
    let (options, is_rule) = (program.header.options, program.header.output.is_none());
    for &index in &order {
        let definition = &mut program.definitions[index];
        resolver.define(index, &mut definition.value, report);
        expression(&mut definition.value, options, report);
        if definition.head.is_sentence() {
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
    let mut part = |expr: &mut Expr, whole: fn(&mut Expr, &mut Report)| {
        resolver.resolve(expr, report);
        expression(expr, options, report);
        whole(expr, report);
    };
    match &mut program.form {
        Form::Single => {}
        Form::Checks(checks) => checks.iter_mut().for_each(|check| part(&mut check.tree, kinds::condition)),
        Form::Decision(decision) => {
            let headings = decision.table.iter_mut().flat_map(|table| &mut table.headings);
            headings.for_each(|heading| part(&mut heading.value, |_, _| {}));
            decision
                .conditions
                .iter_mut()
                .flat_map(|condition| &mut condition.tree)
                .for_each(|tree| part(tree, kinds::condition));
            let computed = decision.outcomes.iter_mut().filter(|outcome| outcome.operand.literal.is_none());
            computed.for_each(|outcome| part(&mut outcome.operand.value, kinds::formula));
        }
    }
    stack::check(&program, &order, report)?;
    Some(Checked { fields: fields::fields(&program), program, subjects, order, uses, conclusion: result })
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
