//! The tree that every notation parses to.
//!
//! The parser gives an `Expr<Raw>`, and `lower` turns that into an `Expr<Lowered>`. The two types have the same
//! variants, so one printer serves both. They differ in what the nodes carry, which [`Stage`] says.

mod assertion;
mod decision;
mod path;
mod program;
mod walk;

use std::ops::Deref;

pub use assertion::{Assertion, Message};
use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime};
pub use decision::{Cell, Comparison, Decision, Heading, Literal, Operand, Outcome, Row, Table};
pub use path::{Marking, Path, Root, Step};
pub use program::{Definition, Form, Head, Program};
use rule_core::grid::Band;
use rule_core::language::{Body, Function, KindId, Operator, Relation, Yields};
use rule_core::reading::Length;
pub(crate) use walk::path_children;

use crate::diagnostic::Place;
use crate::input::{Rust, UserFunction, names};

/// What the nodes of a tree carry at one stage of compiling.
pub trait Stage: Clone {
    /// What tells an expression from all others in its program.
    type Id: Copy;
    /// A number, which derefs to its digits as written.
    type Number: Clone + Deref<Target = str>;
    /// A quoted literal, which derefs to its text.
    type Text: Clone + Deref<Target = str>;
    /// What the unit of [`Node::Scaled`] multiplies its count by.
    type Factor: Clone;
    type Path: Clone;

    /// The expressions directly inside a path: the value that it starts from, and the keys in its brackets.
    fn path_children(path: &Self::Path) -> Vec<&Expr<Self>>;
    fn path_children_mut(path: &mut Self::Path) -> Vec<&mut Expr<Self>>;
}

/// The stage of a tree that has only been parsed.
#[derive(Clone)]
pub struct Raw;

impl Stage for Raw {
    type Id = ();
    type Number = String;
    type Text = String;
    type Factor = ();
    type Path = Path;

    path_children!();
}

#[derive(Clone)]
pub struct Name {
    pub text: String,
    pub place: Place,
}

#[derive(Clone)]
pub struct Expr<S: Stage = Raw> {
    pub id: S::Id,
    pub node: Node<S>,
    pub place: Place,
}

#[derive(Clone)]
pub enum Node<S: Stage = Raw> {
    /// A mistake that has been reported, with those of its parts that can still be checked.
    Invalid(Vec<Expr<S>>),
    Null,
    Boolean(bool),
    /// A number, perhaps with a minus sign.
    Number(S::Number),
    /// A quoted literal. Beside a date or an enum, it is read as a date or a variant.
    Text(S::Text),
    /// A value in a table's cell, such as a number, as written and as parsed. Beside text or an enum it is a word.
    Unquoted(String, Box<Expr<S>>),
    /// `700-719`, which only a [`Node::Unquoted`] holds. A number equals it if it lies between its ends.
    Band(String, Box<Band>),
    Temporal {
        written: String,
        value: Temporal,
    },
    List(Vec<Expr<S>>),
    /// `Status::Active`.
    Variant(Rust),
    /// Rust in braces.
    Splice(Rust),
    /// `{RATE}(cover, Limits)`: a rule, a formula, a decision, checks or a filter, and the values of its subjects.
    Applied(Rust, Vec<Expr<S>>),
    /// A struct or a variant with the values of its fields, which only a result can be.
    Built(Constructor, Vec<Expr<S>>),
    /// The `n` of `for (n, item)`, of the loop at this level. Only a lowered tree has it.
    Position {
        level: usize,
        written: String,
    },
    Path(S::Path),
    /// A use of the definition at this index in [`Program::definitions`].
    Reference {
        definition: usize,
        written: String,
    },
    Junction(Connective, Vec<Expr<S>>),
    /// `a !and b`: the first part, and others that only a trace evaluates.
    Optional(Connective, Vec<Expr<S>>),
    Not(Box<Expr<S>>),
    /// The condition and the two branches.
    If(Box<[Expr<S>; 3]>),
    /// `a ?? b ?? c`.
    Fallback(Vec<Expr<S>>),
    /// Operators of one precedence, applied left to right.
    Arithmetic(Box<Expr<S>>, Vec<(Operator, Expr<S>)>),
    Negate(Box<Expr<S>>),
    /// A count and its unit, as in `grace days` or `15 percent`.
    Scaled(Box<Expr<S>>, Unit, S::Factor),
    Call(Function, Vec<Expr<S>>),
    /// A call of a function that `#[functions(...)]` lists.
    UserCall(UserFunction, Vec<Expr<S>>),
    Test(Test<S>),
    Quantified(Quantifier, Box<Each<S>>),
    Filter(Box<Each<S>>),
    /// `value for item in list`. A `where` after it is a filter of that list, whose item has the same name.
    Mapped(Box<Each<S>>),
    Assertion(Box<Assertion<S>>),
}

/// A list, and what is tested or computed for each of its items.
#[derive(Clone)]
pub struct Each<S: Stage = Raw> {
    pub list: Expr<S>,
    pub body: Expr<S>,
    /// What the item is called. Without a name it is `it`, and bare names are its fields.
    pub item: Option<String>,
    /// What its position or key is called, if that has a name.
    pub position: Option<String>,
}

/// The path of a struct or a variant, and the names of its fields. Those in parentheses are called `0`, `1` and so on.
#[derive(Clone)]
pub struct Constructor {
    pub path: Rust,
    pub fields: Vec<Name>,
}

impl<S: Stage> Each<S> {
    /// The list whose items get the positions or keys: that before any `where` of the same loop.
    pub fn numbered(&self) -> &Expr<S> {
        match &self.list.node {
            Node::Filter(inner) if inner.position.is_some() => inner.numbered(),
            _ => &self.list,
        }
    }
}

#[derive(Clone, Copy)]
pub enum Temporal {
    Date(NaiveDate),
    Time(NaiveTime),
    Local(NaiveDateTime),
    Instant(DateTime<FixedOffset>),
    /// A length of time, and the kind of duration that its units make it.
    Duration(Length, KindId),
}

#[derive(Clone, Copy)]
pub enum Unit {
    Percent,
    /// A unit of time, with its name in the singular.
    Time(&'static str, Length),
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

#[derive(Clone)]
pub struct Test<S: Stage = Raw> {
    pub relation: Relation,
    pub operands: Vec<Expr<S>>,
    pub negated: bool,
    pub case: Case,
    /// Whether a missing value makes it false before `negated` applies, as in array rules.
    pub two_valued: bool,
}

/// Whether a test tells upper case from lower case.
#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Case {
    /// It does, unless the rule has `#[ignore_case]`.
    Usual,
    Ignored,
    Exact,
}

impl Node {
    pub fn at(self, place: Place) -> Expr {
        Expr { id: (), node: self, place }
    }
}

impl<S: Stage> Node<S> {
    /// The list and the body of a quantifier, a filter or a `for`.
    pub fn each(&self) -> Option<&Each<S>> {
        match self {
            Self::Quantified(_, each) | Self::Filter(each) | Self::Mapped(each) => Some(each),
            _ => None,
        }
    }

    /// The program in braces and the arguments of `{X}(a, b)`, or of `a satisfies {X}`.
    pub fn application(&self) -> Option<(&Rust, &[Expr<S>])> {
        match self {
            Self::Applied(program, arguments) => Some((program, arguments)),
            Self::Test(Test { relation: Relation::Satisfies, operands, .. }) => match operands.split_last()? {
                (Expr { node: Self::Splice(program), .. }, arguments) => Some((program, arguments)),
                _ => None,
            },
            _ => None,
        }
    }

    /// Whether it is a list whatever the types of the fields are.
    pub fn is_list(&self) -> bool {
        match self {
            Self::Call(function, _) => matches!(function.row().body, Body::Rust(.., Yields::List)),
            other => matches!(other, Self::List(_) | Self::Filter(_) | Self::Mapped(_)),
        }
    }

    /// Whether it is one value that is written out, such as `5`, `"EU"` or `Status::Paid`.
    pub fn is_literal(&self) -> bool {
        use Node::*;
        matches!(self, Null | Boolean(_) | Number(_) | Text(_) | Unquoted(..) | Temporal { .. } | Variant(_))
    }
}

impl Name {
    /// Whether it is the `0` of `point.0`.
    pub fn is_position(&self) -> bool {
        names::is_position(&self.text)
    }

    /// Whether it is the `0` that reads the first field of a tuple, or what a newtype wraps.
    pub fn is_first(&self) -> bool {
        self.text == "0"
    }
}

impl Temporal {
    pub fn kind(self) -> KindId {
        match self {
            Self::Date(_) => KindId::Date,
            Self::Time(_) => KindId::TimeOfDay,
            Self::Local(_) => KindId::LocalDateTime,
            Self::Instant(_) => KindId::Instant,
            Self::Duration(_, kind) => kind,
        }
    }
}

impl Test {
    pub fn new(relation: Relation, operands: Vec<Expr>) -> Self {
        Self { relation, operands, negated: false, case: Case::Usual, two_valued: false }
    }

    /// Turns `x == null` into `x is null`.
    pub fn settle_null(&mut self) {
        if self.relation == Relation::Equal
            && let Some(null) = self.operands.iter().rposition(|operand| matches!(operand.node, Node::Null))
        {
            self.operands.remove(null);
            (self.relation, self.case) = (Relation::IsNull, Case::Usual);
        }
    }
}
