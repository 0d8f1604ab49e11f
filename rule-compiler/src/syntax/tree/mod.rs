//! The syntax tree that every notation parses to.

mod checks;
mod decision;
mod firmness;
mod function;
mod matching;
mod path;
mod program;
mod walk;

pub use checks::{Check, Requirement};
use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime};
pub use decision::{Cell, Comparison, Condition, Decision, Heading, Literal, Operand, Outcome, Row, Shape, Table};
pub use firmness::Firmness;
pub use function::{Body, Function, Parameter, Yields};
pub use path::{Marking, Path, Root, Step};
pub use program::{Definition, Form, Head, Program};
use rule_core::question::Ask;
use rule_core::reading::Length;

use crate::diagnostic::Place;
use crate::input::{Options, OwnFunction, Rust};
use crate::syntax::formats::Format;

#[derive(Clone)]
pub struct Name {
    pub text: String,
    pub place: Place,
}

#[derive(Clone)]
pub struct Expr {
    pub node: Node,
    pub place: Place,
}

#[derive(Clone)]
pub enum Node {
    /// A mistake that has been reported, and those parts of it that can still be checked.
    Invalid(Vec<Expr>),
    Null,
    Boolean(bool),
    /// A number as written, perhaps with a minus sign.
    Number(String),
    /// A quoted literal, which may yet turn out to be a date or a variant.
    Text(String),
    /// A number, a boolean or a time in a table's cell, as written and as parsed. Beside text or an enum it is a word.
    Unquoted(String, Box<Node>),
    Temporal {
        written: String,
        value: Temporal,
    },
    List(Vec<Expr>),
    /// `Status::Active`.
    Variant(Rust),
    /// `{...}`.
    Splice(Rust),
    Path(Path),
    /// A use of the definition at this place in [`Program::definitions`].
    Reference {
        definition: usize,
        written: String,
    },
    Junction(Connective, Vec<Expr>),
    /// `a !and b`: the first part, and others that only a trace evaluates.
    Optional(Connective, Vec<Expr>),
    Not(Box<Expr>),
    /// The condition and the two branches.
    If(Box<[Expr; 3]>),
    /// `a ?? b ?? c`.
    Fallback(Vec<Expr>),
    /// Operators of one precedence, applied left to right.
    Arithmetic(Box<Expr>, Vec<(Operator, Expr)>),
    Negate(Box<Expr>),
    /// `grace days`: a count, the unit's name and its length.
    Units(Box<Expr>, &'static str, Length),
    /// `15 percent`.
    Percent(Box<Expr>),
    Call(&'static Function, Vec<Expr>),
    /// A call of a function that `#[functions(...)]` lists.
    OwnCall(OwnFunction, Vec<Expr>),
    Test(Test),
    Quantified(Quantifier, Box<Each>),
    Filter(Box<Each>),
    /// `value for item in list`. A `where` after it is a filter of that list, whose item has the same name.
    Mapped(Box<Each>),
    /// An entry of `checks!`, but for its name and its `for`s.
    Requirement(Box<Requirement>),
}

/// A list, and what is tested or computed for each of its items.
#[derive(Clone)]
pub struct Each {
    pub list: Expr,
    pub body: Expr,
    /// What the item is called. Without a name it is `it`, and bare names are its fields.
    pub item: Option<String>,
}

#[derive(Clone, Copy)]
pub enum Temporal {
    Date(NaiveDate),
    Time(NaiveTime),
    Local(NaiveDateTime),
    Instant(DateTime<FixedOffset>),
    Duration(Length, DurationUnits),
}

/// What the compiler is told of a duration's units.
#[derive(Clone, Copy, PartialEq)]
pub enum DurationUnits {
    Months,
    Days,
    Hours,
    Mixed,
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Connective {
    Or,
    Xor,
    And,
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Quantifier {
    Any,
    All,
    None,
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Operator {
    Plus,
    /// The `+` of array rules, which never concatenates.
    Add,
    Minus,
    Times,
    Divide,
    Remainder,
    Power,
    /// A power that keeps integers whole.
    WholePower,
}

#[derive(Clone)]
pub struct Test {
    pub relation: Relation,
    pub operands: Vec<Expr>,
    pub negated: bool,
    pub case: Case,
    /// Whether a missing value makes it false before `negated` applies, as in array rules.
    pub two_valued: bool,
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Relation {
    Equal,
    Greater,
    AtLeast,
    Less,
    AtMost,
    Between,
    /// `in a..b`.
    InRange,
    /// `in a..=b`.
    InClosedRange,
    In,
    /// A list and an item, in either order.
    EitherIn,
    IsNull,
    HasNull,
    IsEmpty,
    IsNumeric,
    IsInteger,
    IsDecimal,
    Contains,
    ContainsAny,
    ContainsAll,
    StartsWith,
    EndsWith,
    Matches,
    /// Adobe's `matchRegExp`.
    MatchesWhole,
    Valid(&'static Format),
    Within,
    Older,
    Younger,
    InPast,
    InFuture,
    InLast,
    InNext,
    Satisfies,
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Case {
    /// As the rule's options have it.
    Usual,
    Ignored,
    Exact,
}

impl Node {
    /// Its list and body, if it goes through items.
    pub fn each(&self) -> Option<&Each> {
        match self {
            Self::Quantified(_, each) | Self::Filter(each) | Self::Mapped(each) => Some(each),
            _ => None,
        }
    }

    /// Whether it is plainly a list.
    pub fn is_list(&self) -> bool {
        match self {
            Self::Call(function, _) => matches!(function.body, Body::Rust(.., Yields::List)),
            other => matches!(other, Self::List(_) | Self::Filter(_) | Self::Mapped(_)),
        }
    }

    pub fn at(self, place: Place) -> Expr {
        Expr { node: self, place }
    }
}

impl Name {
    /// Whether it is the `0` of `point.0`.
    pub fn is_position(&self) -> bool {
        crate::input::names::is_position(&self.text)
    }

    /// Whether it is the `0` that reads the first field of a tuple, or what a newtype wraps.
    pub fn is_first(&self) -> bool {
        self.text == "0"
    }
}

impl Temporal {
    /// What the runtime calls its kind.
    pub fn kind(self) -> &'static str {
        match self {
            Self::Date(_) => "date",
            Self::Time(_) => "time_of_day",
            Self::Local(_) => "local_date_time",
            Self::Instant(_) => "instant",
            Self::Duration(..) => "duration",
        }
    }
}

impl Operator {
    /// What it requires of its operands.
    pub fn requirement(self, options: Options) -> Ask {
        match self {
            Self::Plus => Ask::Plus,
            Self::Add => Ask::Sum,
            Self::Minus => Ask::Minus,
            Self::Times if options.strict_numbers => Ask::StrictTimes,
            Self::Times => Ask::Times,
            Self::Divide => Ask::Divide,
            Self::Remainder => Ask::Remainder,
            Self::Power => Ask::Power,
            Self::WholePower => Ask::WholePower,
        }
    }
}

impl Test {
    pub fn new(relation: Relation, operands: Vec<Expr>) -> Self {
        Self { relation, operands, negated: false, case: Case::Usual, two_valued: false }
    }

    /// Makes `== null` ask whether the other side is missing.
    pub fn settle_null(&mut self) {
        if self.relation == Relation::Equal
            && let Some(null) = self.operands.iter().rposition(|operand| matches!(operand.node, Node::Null))
        {
            self.operands.remove(null);
            (self.relation, self.case) = (Relation::IsNull, Case::Usual);
        }
    }
}

impl Relation {
    /// Whether it asks if two values, or parts of them, are the same. These are the tests that can ignore case.
    pub fn is_match(self) -> bool {
        use Relation::*;
        matches!(
            self,
            Equal
                | In
                | EitherIn
                | Contains
                | ContainsAny
                | ContainsAll
                | StartsWith
                | EndsWith
                | Matches
                | MatchesWhole
        )
    }
}
