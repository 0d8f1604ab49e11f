//! The tree.

use std::rc::Rc;

use rule_core::language::{Function, Operator, Relation};

use super::column::Column;
use super::known::Known;
use super::sql_type::SqlType;

/// A part of a filter. A named one is shared by its uses.
#[derive(Clone)]
pub struct Term {
    pub(crate) node: Rc<TermKind>,
    /// Whether it computes anything. If so `eval` may fail in it, which has a say in which rows are selected even where its value has none.
    pub(super) may_fail: bool,
}

pub enum TermKind {
    /// The literal, which has no kind.
    Null,
    Known(Known),
    /// A known part that has failed, and the type that its value would have had.
    Failed(SqlType),
    /// A condition whose answer is known, and the operands that `eval` could fail in before it gets that answer.
    Decided(Known, Term),
    /// `any` or `all` of a redacted list.
    EachOfRedacted,
    Column(Column, SqlType),
    /// A quoted literal, the hash of it as a variant's name, and what else it parses as.
    Quoted(&'static str, u64, Option<Known>),
    List(Vec<Term>),
    Junction(Connective, Vec<Term>),
    /// `any` or `all` of a hash set or map, where an item that decides wins over one that fails, whatever their order.
    Unordered(Connective, Vec<Term>),
    Operation(Operation, Vec<Term>),
    Test(Test, Vec<Term>),
    /// A filter over the struct at a path.
    Within(Column, Term),
}

/// An operator that need not evaluate all its operands.
#[derive(Clone, Copy, PartialEq)]
#[allow(missing_docs)] // They are named after the language's.
pub enum Connective {
    And,
    Or,
    Xor,
    Fallback,
    If,
}

/// An operator or a function that SQL can apply to the row.
#[derive(Clone, Copy, PartialEq)]
#[allow(missing_docs)] // They are named after the language's.
pub enum Operation {
    Not,
    /// An item of a known list or map.
    Index {
        ignores_case: bool,
    },
    Negate,
    Arithmetic {
        operator: Operator,
        /// Whether dividing by zero gives zero, and no error.
        zero_gives_zero: bool,
    },
    /// If the function reads the clock, that is its last operand.
    Call(Function),
}

/// A relation, and the flags with which it is tested. If it measures from the clock, that is its last operand.
#[derive(Clone, Copy)]
#[allow(missing_docs)] // The others are those of a test in the macro's tree.
pub struct Test {
    pub relation: Relation,
    pub negated: bool,
    pub two_valued: bool,
    pub ignores_case: bool,
    /// What an error quotes.
    pub words: &'static str,
}

impl From<TermKind> for Term {
    fn from(node: TermKind) -> Self {
        let any_may_fail = |parts: &[Self]| parts.iter().any(|part| part.may_fail);
        let may_fail = match &node {
            TermKind::Operation(Operation::Not, parts) => any_may_fail(parts),
            TermKind::Failed(_) | TermKind::Decided(..) | TermKind::Operation(..) => true,
            TermKind::Test(Test { relation: Relation::Within | Relation::Older | Relation::Younger, .. }, _) => true,
            TermKind::List(parts)
            | TermKind::Junction(_, parts)
            | TermKind::Unordered(_, parts)
            | TermKind::Test(_, parts) => any_may_fail(parts),
            TermKind::Within(_, inner) => inner.may_fail,
            TermKind::Null
            | TermKind::Known(_)
            | TermKind::EachOfRedacted
            | TermKind::Column(..)
            | TermKind::Quoted(..) => false,
        };
        Self { node: Rc::new(node), may_fail }
    }
}

impl Term {
    /// `null`.
    #[must_use]
    pub fn null() -> Self {
        TermKind::Null.into()
    }

    /// `[a, b]`.
    #[must_use]
    pub fn list<const N: usize>(items: [Self; N]) -> Self {
        TermKind::List(items.into()).into()
    }

    /// A quoted literal, whose kind is that of the value beside it.
    #[must_use]
    pub fn quoted(written: &'static str, key: u64, parsed: Option<Self>) -> Self {
        TermKind::Quoted(written, key, parsed.and_then(|parsed| parsed.known().cloned())).into()
    }

    /// An operator or a call.
    #[must_use]
    pub fn of<const N: usize>(operation: Operation, operands: [Self; N]) -> Self {
        match (operation, operands.first().map(|own| &*own.node)) {
            (Operation::Not, Some(TermKind::Known(Known::Boolean(holds)))) => {
                TermKind::Known(Known::Boolean(!holds)).into()
            }
            (Operation::Not, Some(TermKind::Decided(Known::Boolean(holds), earlier))) => {
                TermKind::Decided(Known::Boolean(!holds), earlier.clone()).into()
            }
            _ => TermKind::Operation(operation, operands.into()).into(),
        }
    }

    /// A test.
    #[must_use]
    pub fn test<const N: usize>(test: Test, operands: [Self; N]) -> Self {
        TermKind::Test(test, operands.into()).into()
    }

    /// Its value, if that is known and may decide what is written.
    pub(super) fn known(&self) -> Option<&Known> {
        match &*self.node {
            TermKind::Known(Known::Redacted(_)) => None,
            TermKind::Known(known) | TermKind::Decided(known, _) => Some(known),
            _ => None,
        }
    }
}
