//! The result of a formula or a row, and the parts that it is built from.

use proc_macro2::TokenStream;
use rule_core::language::{KindId, Requirement};
use rule_core::typecheck::constraint::GIVEN;

use super::operands::{alone, apart};
use super::{Collector, Given, Inferred, TypeVar};
use crate::input::{output_type, type_spelling};
use crate::lower::{Expr, Link, Node, Part};
use crate::syntax::print;

impl Collector<'_> {
    pub(super) fn result(&mut self, result: &Expr) {
        match &self.program.output {
            Some(output) => self.part(result, &Part::default(), output),
            None => _ = self.condition(result),
        }
    }

    /// The type `output`, if a constant can name it.
    pub(super) fn wanted(&mut self, output: &TokenStream) -> TypeVar {
        let key = format!("-> {output}");
        let wanted = self.inferred.get(&key).copied();
        let wanted = wanted.or_else(|| type_spelling::output(output).map(|ty| self.given(Given::Output(ty))));
        *self.inferred.entry(key).or_insert(wanted.unwrap_or(TypeVar::UNKNOWN))
    }

    /// Adds the constraints of `expr`, which is this `part` of a result of the type `output`.
    pub(super) fn part(&mut self, expr: &Expr, part: &Part, output: &TokenStream) {
        let written_type = match part.0.as_slice() {
            [] => Some(output.clone()),
            [Link::Item] => output_type::listed(output),
            _ => None,
        };
        match &expr.node {
            _ if !part.is_built(expr, output) => self.converted(expr, part, output, written_type.as_ref()),
            Node::Built(constructor, values) => {
                for (index, value) in values.iter().enumerate() {
                    self.part(value, &part.then(Link::Field(constructor.clone(), index)), output);
                }
            }
            Node::List(items) => items.iter().for_each(|item| self.part(item, &part.then(Link::Item), output)),
            Node::If(parts) => {
                self.condition(&parts[0]);
                parts[1..].iter().for_each(|branch| self.part(branch, part, output));
            }
            _ => {
                let wanted = written_type.map_or(TypeVar::UNKNOWN, |ty| self.wanted(&ty));
                self.beside(expr, wanted);
            }
        }
    }

    /// A value that is converted to a part of the result. Only rustc knows the type of a part that has no
    /// `written_type`.
    fn converted(&mut self, expr: &Expr, part: &Part, output: &TokenStream, written_type: Option<&TokenStream>) {
        let value = match written_type {
            Some(ty) => self.gives(expr, ty),
            None => self.value(expr),
        };
        // Only a value that is read, or is computed from one, can be a newtype.
        if value.code < GIVEN {
            return;
        }
        if written_type.is_none() {
            let wanted = self.infer(part.key(), || Inferred::Part(output.clone(), part.clone()), false);
            self.require_pair(Requirement::Gives, [value, wanted], expr.place, || alone(print::short(expr)));
        }
        let joined = match self.alternatives.get(&part.key()) {
            Some(&earlier) if earlier != value => {
                self.require_pair(Requirement::Alternative, [earlier, value], expr.place, || {
                    apart(String::new(), print::short(expr))
                })
            }
            _ => value,
        };
        self.alternatives.insert(part.key(), joined);
    }

    /// Requires that `result` can become the type `output`. Returns the result's own type.
    fn gives(&mut self, result: &Expr, output: &TokenStream) -> TypeVar {
        let wanted = self.wanted(output);
        let mut value = if let Node::Path(_) = result.node { self.beside(result, wanted) } else { self.value(result) };
        for (text, place) in self.program.quoted_branches(result).unwrap_or_default() {
            value = self.quoted(text, place, wanted, KindId::Text);
        }
        let words = || apart(print::short(result), output.to_string().replace(' ', ""));
        self.require_pair(Requirement::Gives, [value, wanted], result.place, words);
        value
    }
}
