//! Refuses a rule that could overflow a thread's stack, which is 2 MiB unless its creator asks for more.
//!
//! Nesting has a limit, and long code is split into functions. What remains is a rule that is deep through its named
//! values, or wide at every level. The sizes here are those of a traced evaluation in a debug build, rounded up.

use crate::diagnostic::Report;
use crate::lower::size::{LARGEST_INLINE_OPERAND, LARGEST_PART, is_long_list_of_fields, size};
use crate::lower::{Expr, Node, Program};

const MOST_BYTES: usize = 1_500_000;
/// Bytes for a level of nesting, in the rule's code and then in the trace.
const LEVEL: usize = 1000;
/// Further bytes for a loop.
const LOOP: usize = 5000;
/// Bytes for each node of an operand that is not split into a function.
const NODE: usize = 100;
/// Bytes for each item of a list that holds its values, which every operator copies.
const ITEM: usize = 1200;
/// Bytes for each named value or sentence, throughout an evaluation.
const DEFINITION: usize = 300;

/// `None` if the program is refused.
pub fn check(program: &Program, report: &mut Report) -> Option<()> {
    let mut definitions = vec![0; program.definitions.len()];
    for &index in &program.order {
        definitions[index] = 2 * LEVEL + bytes(&program.definitions[index].value, &definitions);
    }
    let deepest = program.expressions().map(|expr| bytes(expr, &definitions)).max().unwrap_or(0);
    if deepest + DEFINITION * definitions.len() <= MOST_BYTES {
        return Some(());
    }
    let message = "this rule could overflow a stack of 2 MiB, which holds about 1,000 levels of nesting counted \
        through named values, 4,000 named values, or 1,000 computed items of a list; work out a part of it in Rust, \
        and pass that as another subject";
    report.abort(program.place, message)
}

/// The most stack that evaluating `expr` takes, given that of each definition.
fn bytes(expr: &Expr, definitions: &[usize]) -> usize {
    let children = expr.children();
    let inline = || children.iter().map(|child| size(child)).filter(|size| *size <= LARGEST_INLINE_OPERAND);
    let frame = match &expr.node {
        Node::Reference { definition, .. } => return definitions[*definition],
        Node::List(items) if size(expr) > 1 && !is_long_list_of_fields(items) => ITEM * items.len(),
        Node::Quantified(..) | Node::Filter(_) | Node::Mapped(_) => LOOP,
        _ => NODE * inline().sum::<usize>().min(LARGEST_PART),
    };
    LEVEL + frame + children.iter().map(|child| bytes(child, definitions)).max().unwrap_or(0)
}
