//! Values that the user's Rust gives, and the programs in braces that are applied to values.

use rule_core::language::Requirement;
use rule_core::typecheck::constraint::GIVEN;

use super::operands::alone;
use super::{Collector, Given, Inferred, TypeVar};
use crate::input::{Rust, type_spelling};
use crate::lower::{Expr, Node, Priority};
use crate::syntax::print;

/// Further types that rustc infers in one rule count as unknown.
const MOST_GIVEN: usize = 5_000;

/// Whether `rust` is a constant or a static of a module. Unless it has fields or is applied, it may be a const
/// parameter.
pub fn is_item(rust: &Rust) -> bool {
    type_spelling::is_in_module(&rust.tokens) && rust.last_name().starts_with(char::is_uppercase)
}

impl Collector<'_> {
    /// A type that rustc infers. Those with one `key` share an operand.
    pub(super) fn infer(&mut self, key: String, inferred: impl FnOnce() -> Inferred, is_early: bool) -> TypeVar {
        if let Some(known) = self.inferred.get(&key) {
            return *known;
        }
        if self.constraints.given.len() >= MOST_GIVEN {
            return TypeVar::UNKNOWN;
        }
        let value = self.given(Given::Rust { inferred: inferred(), is_early });
        self.from_rust.insert(value.code);
        self.late.extend((!is_early).then_some(value.code));
        *self.inferred.entry(key).or_insert(value)
    }

    /// A value that the user's Rust gives. `has_fields` says that a path goes on from it.
    pub(super) fn rust(&mut self, expr: &Expr, has_fields: bool) -> TypeVar {
        let early_name = match &expr.node {
            Node::Splice(rust) if has_fields && is_item(rust) => Some(rust.written.clone()),
            Node::Applied(rust, _) if is_item(rust) => Some(rust.written.clone()),
            // Knowing a function's type early costs each call a constant, which only a proof is worth.
            Node::UserCall(function, arguments)
                if self.constraints.operands.contains_key(&expr.id) && type_spelling::is_in_module(&function.path) =>
            {
                Some(format!("{}({})", function.name, arguments.len()))
            }
            _ => None,
        };
        let is_early = early_name.is_some();
        self.infer(
            early_name.unwrap_or_else(|| expr.id.0.to_string()),
            || Inferred::Value(Box::new(expr.clone())),
            is_early,
        )
    }

    /// The `arguments` of `program`. rustc checks their number and their kinds, which leaves their newtypes.
    pub(super) fn arguments(&mut self, program: &Rust, arguments: &[Expr]) {
        for (index, argument) in arguments.iter().enumerate() {
            // A literal takes its kind from the subject, and a whole subject need not be readable here.
            if argument.priority() != Priority::Typed || argument.whole_subject().is_some() {
                continue;
            }
            let value = self.value(argument);
            if value.code >= GIVEN {
                let key = format!("{{{}}} {index}", program.written);
                let wanted = self.infer(key, || Inferred::Subject(program.clone(), index), is_item(program));
                self.require_pair(Requirement::Gives, [value, wanted], argument.place, || {
                    alone(print::short(argument))
                });
            }
        }
        self.unknown();
    }
}
