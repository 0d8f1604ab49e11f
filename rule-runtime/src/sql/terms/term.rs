//! The tree of a filter.

use std::rc::Rc;

use rule_core::language::{Function, Operator, Relation};

use super::column::Column;
use super::known::Known;
use super::sql_type::SqlType;

/// A part of a filter. The term of a named value is shared by its uses.
#[derive(Clone)]
pub struct Term {
    pub(crate) kind: Rc<TermKind>,
    /// Whether `eval` may fail in this term, which affects the rows selected even where the term's value does not.
    pub(super) may_fail: bool,
}

pub enum TermKind {
    /// The literal `null`, which has no kind.
    Null,
    Known(Known),
    /// A known part that has failed, and the type that its value would have had.
    Failed(SqlType),
    /// A condition whose answer is known, and the operands that `eval` could fail in before it gets that answer.
    Decided(Known, Term),
    /// `any` or `all` of a redacted list.
    EachOfRedacted,
    /// A filter that is applied to a redacted value.
    RedactedArgument,
    Column(Column, SqlType),
    /// A quoted literal, its hash as a variant's name, and the date, address or other value that it parses as.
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
#[allow(missing_docs)] // The variants are named after the language's operators.
pub enum Connective {
    And,
    Or,
    Xor,
    Fallback,
    If,
}

/// An operator or a function that SQL can apply to the row.
#[derive(Clone, Copy, PartialEq)]
#[allow(missing_docs)] // The variants are named after the language's operators.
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
    /// If the function reads the clock, the current time is its last operand.
    Call(Function),
}

/// A relation, and the flags with which it is tested. If it reads the clock, the current time is its last operand.
#[derive(Clone, Copy)]
#[allow(missing_docs)] // The fields are those of a test in the compiler's tree.
pub struct Test {
    pub relation: Relation,
    pub negated: bool,
    pub two_valued: bool,
    pub ignores_case: bool,
    /// What an error quotes.
    pub words: &'static str,
}

impl TermKind {
    fn may_fail(&self) -> bool {
        let any_may_fail = |parts: &[Term]| parts.iter().any(|part| part.may_fail);
        match self {
            Self::Operation(Operation::Not, parts) | Self::List(parts) => any_may_fail(parts),
            Self::Failed(_) | Self::Decided(..) | Self::Operation(..) => true,
            Self::Test(Test { relation: Relation::Within | Relation::Older | Relation::Younger, .. }, _) => true,
            Self::Junction(_, parts) | Self::Unordered(_, parts) | Self::Test(_, parts) => any_may_fail(parts),
            Self::Within(_, inner) => inner.may_fail,
            Self::Null
            | Self::Known(_)
            | Self::EachOfRedacted
            | Self::RedactedArgument
            | Self::Column(..)
            | Self::Quoted(..) => false,
        }
    }
}

impl From<TermKind> for Term {
    fn from(kind: TermKind) -> Self {
        Self { may_fail: kind.may_fail(), kind: Rc::new(kind) }
    }
}

impl Term {
    /// `null`.
    pub fn null() -> Self {
        TermKind::Null.into()
    }

    /// `[a, b]`.
    pub fn list<const N: usize>(items: [Self; N]) -> Self {
        TermKind::List(items.into()).into()
    }

    /// A quoted literal, whose kind is that of the other operand.
    pub fn quoted(written: &'static str, key: u64, parsed: Option<Self>) -> Self {
        TermKind::Quoted(written, key, parsed.and_then(|parsed| parsed.known().cloned())).into()
    }

    /// An operator or a call.
    pub fn of<const N: usize>(operation: Operation, operands: [Self; N]) -> Self {
        let kind = match (operation, operands.first().map(|operand| &*operand.kind)) {
            (Operation::Not, Some(TermKind::Known(Known::Boolean(holds)))) => TermKind::Known(Known::Boolean(!holds)),
            (Operation::Not, Some(TermKind::Decided(Known::Boolean(holds), earlier))) => {
                TermKind::Decided(Known::Boolean(!holds), earlier.clone())
            }
            _ => TermKind::Operation(operation, operands.into()),
        };
        kind.into()
    }

    /// A test.
    pub fn test<const N: usize>(test: Test, operands: [Self; N]) -> Self {
        TermKind::Test(test, operands.into()).into()
    }

    /// The term's value, if that is known and not redacted, so that it may decide what is written.
    pub(super) fn known(&self) -> Option<&Known> {
        match &*self.kind {
            TermKind::Known(Known::Redacted(_)) => None,
            TermKind::Known(known) | TermKind::Decided(known, _) => Some(known),
            _ => None,
        }
    }
}
