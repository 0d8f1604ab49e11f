//! The second operand of an operator, which may be a bare literal.

use crate::engine::{Cx, pair};
use crate::fact::kind::{integer, list};
use crate::fact::{Kind, Value};

/// What can follow an operand of the kind `First`: a value, or a literal.
///
/// Each call in a rule is work for rustc, and so an operator turns a literal into a value itself.
pub trait Operand<'a, First> {
    /// The kind that it has there.
    type Kind: Kind<'a>;

    /// Its value.
    fn value(self) -> Value<'a, Self::Kind>;
}

impl<'a, First, K: Kind<'a>> Operand<'a, First> for Value<'a, K> {
    type Kind = K;

    #[cfg_attr(optimized, inline(always))]
    fn value(self) -> Self {
        self
    }
}

impl<'a, First> Operand<'a, First> for i128 {
    type Kind = integer;

    #[cfg_attr(optimized, inline(always))]
    fn value(self) -> Value<'a, integer> {
        Value::known(self)
    }
}

impl<'a, First, const N: usize> Operand<'a, First> for [i128; N] {
    type Kind = list<[Value<'a, integer>; N]>;

    #[cfg_attr(optimized, inline(always))]
    fn value(self) -> Value<'a, Self::Kind> {
        Value::known(self.map(Value::known))
    }
}

impl<'a, First, A: Operand<'a, First>, B: Operand<'a, First>> Operand<'a, First> for (A, B) {
    type Kind = pair<A::Kind, B::Kind>;

    #[cfg_attr(optimized, inline(always))]
    fn value(self) -> Value<'a, Self::Kind> {
        Value::known((self.0.value(), self.1.value()))
    }
}

impl Cx<'_> {
    /// The value of a literal that stands beside `other`.
    #[cfg_attr(optimized, inline(always))]
    pub fn beside<'a, K: Kind<'a>, R: Operand<'a, K, Kind = O>, O: Kind<'a>>(
        self,
        _other: &Value<'a, K>,
        literal: R,
    ) -> Value<'a, O> {
        literal.value()
    }
}
