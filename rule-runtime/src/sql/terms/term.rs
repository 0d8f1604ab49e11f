//! The tree of a filter or a computed value.

use std::rc::Rc;

use rule_core::language::{Function, Operator, Relation};

use super::column::{Column, Wanted};
use super::known::Known;
use super::sql_type::SqlType;

/// A part of a filter. The term of a named value is shared by its uses.
#[derive(Clone)]
pub struct Term {
    pub(crate) kind: Rc<TermKind>,
    /// Whether `eval` may fail in this term, which affects the rows selected even where the term's value does not.
    pub(crate) may_fail: bool,
    /// False if the types alone show that it has a value wherever it does not fail.
    pub(crate) may_be_null: bool,
    /// Whether it has a decision that missing values can leave open.
    pub(crate) may_be_open: bool,
}

pub enum TermKind {
    /// The literal `null`, which has no kind.
    Null,
    Known(Known),
    /// A known part that has failed, and the type that its value would have had.
    Failed(SqlType),
    /// A condition whose answer is known, and the operands that `eval` could fail in before it gets that answer.
    Decided(Known, Term),
    /// A part that no dialect can write, and why.
    Refused(&'static str),
    /// The row, or the struct that the enclosing [`TermKind::Within`] is over.
    Row,
    /// The item of the [`Each`] that has this number, and whether it can be null.
    Item(usize, bool),
    /// A path from a struct or a list of structs. The type is that of its end or, for a list, of an item.
    Path(Term, Column, SqlType),
    /// `any` of a list on the row's side.
    Any(Each),
    /// `list where (...)`.
    Filtered(Each),
    /// `value for item in list`.
    Mapped(Each),
    /// A quoted literal or a word in a cell, its hash as a variant's name, and the other value that it parses as.
    Quoted(&'static str, u64, Option<Known>),
    List(Vec<Term>),
    Junction(Connective, Vec<Term>),
    /// `any` or `all` of a hash set or map, where an item that decides wins over one that fails, whatever their order.
    Unordered(Connective, Vec<Term>),
    Operation(Operation, Vec<Term>),
    Test(Test, Vec<Term>),
    /// A struct on the row's side, a filter or a computed value over that, and whether it is a filter.
    Within(Term, Term, bool),
    /// A result, or a field of one, as its Rust type holds it.
    Given(Term, Wanted),
    /// A struct that is a result.
    Record(Vec<(&'static str, Term)>),
    /// One field of a struct, and the parts that count only because `eval` could fail in them.
    Among(Term, Vec<Term>),
    Decision(Decision),
}

/// A list on the row's side, and what is tested or computed for each of its items.
pub struct Each {
    pub(crate) list: Term,
    /// The number of its [`TermKind::Item`].
    pub(crate) item: usize,
    pub(crate) body: Term,
}

/// The rows of a decision.
pub struct Decision {
    /// The condition and the result of each.
    pub(crate) rows: Vec<(Term, Term)>,
    pub(crate) otherwise: Option<Term>,
    /// For each row and `otherwise`, a number that it shares with those whose result is written alike. It is empty for
    /// an `if`, which is never open.
    pub(crate) alike: Vec<u32>,
    pub(crate) hits: Hits,
    /// Whether `eval` fails if every row is false.
    pub(crate) needs_row: bool,
}

/// How many rows of a decision may hold.
#[derive(Clone, Copy, PartialEq)]
pub enum Hits {
    /// Any number, of which the first counts.
    First,
    /// One, as the build has proved. All are tried.
    ProvedUnique,
    /// One, or else `eval` fails.
    Unique,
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
    /// Whether one of the terms directly inside this one passes `test`.
    fn has_part(&self, test: fn(&Term) -> bool) -> bool {
        match self {
            Self::Null | Self::Known(_) | Self::Failed(_) | Self::Refused(_) | Self::Quoted(..) => false,
            Self::Row | Self::Item(..) => false,
            Self::Decided(_, part) | Self::Path(part, ..) | Self::Given(part, _) => test(part),
            Self::Any(each) | Self::Filtered(each) | Self::Mapped(each) => test(&each.list) || test(&each.body),
            Self::Within(subject, inner, _) => test(subject) || test(inner),
            Self::List(parts) | Self::Junction(_, parts) | Self::Unordered(_, parts) => parts.iter().any(test),
            Self::Operation(_, parts) | Self::Test(_, parts) => parts.iter().any(test),
            Self::Record(fields) => fields.iter().any(|(_, field)| test(field)),
            Self::Among(field, others) => test(field) || others.iter().any(test),
            Self::Decision(Decision { rows, otherwise, .. }) => {
                rows.iter().any(|(holds, result)| test(holds) || test(result)) || otherwise.iter().any(test)
            }
        }
    }

    fn may_fail(&self) -> bool {
        match self {
            Self::Failed(_) | Self::Decided(..) | Self::Given(..) | Self::Decision(_) => true,
            Self::Operation(operation, _) if *operation != Operation::Not => true,
            Self::Test(Test { relation: Relation::Within | Relation::Older | Relation::Younger, .. }, _) => true,
            _ => self.has_part(|part| part.may_fail),
        }
    }

    fn may_be_open(&self) -> bool {
        let is_own = |decision: &Decision| {
            !decision.alike.is_empty() && decision.rows.iter().any(|(holds, _)| holds.may_be_null)
        };
        matches!(self, Self::Decision(decision) if is_own(decision)) || self.has_part(|part| part.may_be_open)
    }

    fn may_be_null(&self) -> bool {
        match self {
            Self::Known(known) => matches!(known, Known::Null(_) | Known::Redacted(_)),
            Self::Row | Self::Quoted(..) | Self::List(_) | Self::Record(_) => false,
            Self::Item(_, may_be_null) => *may_be_null,
            Self::Test(Test { relation: Relation::IsNull | Relation::IsEmpty | Relation::HasNull, .. }, _) => false,
            Self::Path(start, column, _) => start.may_be_null || column.steps.iter().any(|step| step.is_optional),

            Self::Filtered(each) | Self::Mapped(each) => each.list.may_be_null,
            Self::Junction(Connective::Fallback, parts) => parts.iter().all(|part| part.may_be_null),
            Self::Operation(Operation::Index { .. }, _)
            | Self::Operation(Operation::Call(Function::Avg | Function::Least | Function::Greatest), _) => true,
            Self::Any(_) | Self::Junction(..) | Self::Unordered(..) | Self::Operation(..) | Self::Test(..) => {
                self.has_part(|part| part.may_be_null)
            }
            _ => true,
        }
    }
}

impl From<TermKind> for Term {
    fn from(kind: TermKind) -> Self {
        Self {
            may_fail: kind.may_fail(),
            may_be_null: kind.may_be_null(),
            may_be_open: kind.may_be_open(),
            kind: Rc::new(kind),
        }
    }
}

impl Term {
    /// `null`.
    pub fn null() -> Self {
        TermKind::Null.into()
    }

    /// The row.
    pub fn row() -> Self {
        TermKind::Row.into()
    }

    /// `any` of a list on the row's side, or `all` if `is_all`.
    pub fn quantified(each: Each, is_all: bool) -> Self {
        let opposite = |term| if is_all { Self::of(Operation::Not, [term]) } else { term };
        opposite(TermKind::Any(Each { body: opposite(each.body), ..each }).into())
    }

    /// `list where (...)`.
    pub fn filtered(each: Each) -> Self {
        TermKind::Filtered(each).into()
    }

    /// `value for item in list`.
    pub fn mapped(each: Each) -> Self {
        TermKind::Mapped(each).into()
    }

    /// `list ?? []`.
    #[must_use]
    pub fn or_empty(self) -> Self {
        TermKind::Junction(Connective::Fallback, vec![self, Self::list([])]).into()
    }

    /// Whether an item of this list can be null.
    pub(super) fn has_optional_items(&self) -> bool {
        match &*self.kind {
            TermKind::Path(start, column, _) if matches!(*start.kind, TermKind::Row | TermKind::Item(..)) => {
                let mut steps = column.steps.iter().skip_while(|step| !step.is_list);
                steps.next().is_none_or(|list| list.has_optional_items)
                    || steps.any(|step| step.is_optional || step.has_optional_items)
            }
            TermKind::Filtered(each) => each.list.has_optional_items(),
            _ => true,
        }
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
