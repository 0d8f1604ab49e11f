//! Which programs are inlined wherever they are used.
//!
//! Left to itself, the optimizer calls a decision that is used twice. For each item of a list, or for a sum of
//! collected rows, that is several times slower than a `match`.

use crate::lower::size::{LARGEST_INLINE_OPERAND, LARGEST_WHOLE, size};
use crate::lower::{Form, Node, Program};

#[derive(Clone, Copy, PartialEq)]
pub enum Inlining {
    /// The optimizer decides.
    Optional,
    Always,
    /// Always, but it only calls the decisions in its braces. It has several, so a chain of such decisions would
    /// otherwise double its code at every link.
    WithoutInnerDecisions,
}

impl Inlining {
    pub fn of(program: &Program) -> Self {
        let mut parts = Vec::from_iter(program.definitions.iter().map(|definition| &definition.value));
        let (mut total, mut splices, mut applications) = (0, 0, 0);
        match &program.form {
            Form::Single { result, .. } => parts.push(result),
            Form::Decision(decision) if !decision.table.as_ref().is_some_and(|table| table.is_large) => {
                for row in &decision.rows {
                    parts.extend(row.conditions.iter().flat_map(|cell| &decision.conditions[*cell].tree));
                    parts.extend(row.outcomes.iter().flat_map(|outcome| &decision.outcomes[*outcome].formula));
                    total += row.outcomes.len();
                }
            }
            _ => return Self::Optional,
        }
        for part in parts {
            total += size(part);
            part.walk(&mut |inner| match inner.node {
                Node::Splice(_) => splices += 1,
                Node::Applied(..) => applications += 1,
                _ => {}
            });
        }
        match (&program.form, splices + applications) {
            _ if total > LARGEST_WHOLE => Self::Optional,
            (Form::Decision(_), 0 | 1) => Self::Always,
            (Form::Decision(_), _) => Self::WithoutInnerDecisions,
            // What it applies makes a short formula look large to the optimizer.
            (_, 1) if applications == 1 && total <= LARGEST_INLINE_OPERAND => Self::Always,
            _ => Self::Optional,
        }
    }
}
