//! The syntax tree that every notation parses to.

use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime};
use proc_macro2::{Ident, TokenStream};

use crate::diagnostic::{Place, listed, nearest};
use crate::shared::reading::Length;
use crate::spellings::OPTIONS;

/// The deepest that a rule may nest.
pub const MAX_DEPTH: usize = 128;
/// The most subjects that a rule may have.
pub const MAX_SUBJECTS: usize = 4;

/// A whole rule or formula.
pub struct Program {
    pub header: Header,
    /// A policy's sentences and named values, as written.
    pub definitions: Vec<Definition>,
    /// The expression that is no definition, if there is one.
    pub body: Option<Expr>,
    /// The whole input.
    pub place: Place,
}

/// What stands before the rule itself.
#[derive(Default)]
pub struct Header {
    pub options: Options,
    /// Where `rule-runtime` is, if not at its usual path.
    pub runtime: Option<TokenStream>,
    /// `None` if they are to be inferred.
    pub subjects: Option<Vec<Subject>>,
    /// The type that a formula gives.
    pub output: Option<TokenStream>,
}

#[derive(Clone, Copy, Default)]
pub struct Options {
    pub strict_numbers: bool,
    pub divide_by_zero_is_zero: bool,
    pub ignore_case: bool,
}

impl Options {
    /// Turns an option on, or says why it is none.
    pub fn set(&mut self, name: &str) -> Result<(), String> {
        let flags = [&mut self.strict_numbers, &mut self.divide_by_zero_is_zero, &mut self.ignore_case];
        if let Some((_, flag)) = OPTIONS.iter().zip(flags).find(|(option, _)| **option == name) {
            *flag = true;
            return Ok(());
        }
        Err(match nearest(name, OPTIONS.iter().copied()) {
            Some(option) => format!("unknown option `{name}`; did you mean `#[{option}]`?"),
            None => format!("unknown option `{name}`; the options are `crate = path`, {}", listed(OPTIONS)),
        })
    }
}

#[derive(Clone)]
pub struct Subject {
    /// The `buyer` of `buyer: Person`.
    pub binding: Option<Ident>,
    /// The last word of its type's path.
    pub type_name: String,
    pub ty: TokenStream,
    pub place: Place,
}

impl Subject {
    /// What paths call it.
    pub fn name(&self) -> String {
        let binding = self.binding.as_ref().map(|binding| binding.to_string().trim_start_matches("r#").to_owned());
        binding.unwrap_or_else(|| self.type_name.clone())
    }
}

/// A sentence or a named value.
pub struct Definition {
    pub head: Head,
    pub place: Place,
    pub value: Expr,
}

#[derive(Clone)]
pub enum Head {
    /// `label. A **Selector** words if`.
    Sentence { label: Option<String>, article: String, selector: Name, words: String },
    /// `name :=`.
    Value(String),
}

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
    Call(Function, Vec<Expr>),
    Test(Test),
    /// A list, and a condition on its items.
    Quantified(Quantifier, Box<[Expr; 2]>),
    /// A list, and a condition on its items.
    Filter(Box<[Expr; 2]>),
}

/// Rust code, and how it prints.
#[derive(Clone, Debug)]
pub struct Rust {
    pub tokens: TokenStream,
    pub written: String,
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

#[derive(Clone)]
pub struct Path {
    pub root: Root,
    pub steps: Vec<Step>,
    /// The root as `fields()` writes it, once checked, if it lies in a subject.
    pub origin: Option<String>,
    /// The word that must be printed for the root, once checked, if it cannot be left out.
    pub qualifier: Option<String>,
}

#[derive(Clone)]
pub enum Root {
    /// Before checking: the first step may name a subject, and was written in this way.
    Unresolved(Marking),
    Subject(usize),
    /// The item of the nearest `where`.
    Item,
    Value(Box<Expr>),
}

/// How the first name of a path is written.
#[derive(Clone, Copy, PartialEq)]
pub enum Marking {
    /// `name`, or `"$name"` in an array.
    Bare,
    /// `@{name}`.
    Braces,
    /// `$.name`.
    Dollar,
    /// `**name**`.
    Selector,
    /// `__name__`, which is always a field.
    Field,
    /// `its __name__`.
    Its,
}

#[derive(Clone)]
pub enum Step {
    /// In snake case once checked.
    Field(Name),
    Index(Expr),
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

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Function {
    Abs,
    Floor,
    Ceil,
    Round,
    Sqrt,
    Min,
    Max,
    Clamp,
    Sum,
    Average,
    Count,
    Length,
    Lower,
    Upper,
    Trim,
    Substr,
    ToInteger,
    ToDecimal,
    ToNumber,
    ToString,
    Date,
    ToDateOnly,
    ToDateTimeOnly,
    ToDateTime,
    ToTimeOnly,
    ToDuration,
    Now,
    Today,
    EitherIn,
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
    Within,
    Older,
    Younger,
    InPast,
    InFuture,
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
    pub fn at(self, place: Place) -> Expr {
        Expr { node: self, place }
    }
}

impl Test {
    pub fn new(relation: Relation, operands: Vec<Expr>) -> Self {
        Self { relation, operands, negated: false, case: Case::Usual, two_valued: false }
    }
}

impl Relation {
    pub fn can_ignore_case(self) -> bool {
        use Relation::*;
        matches!(self, Equal | In | EitherIn | Contains | ContainsAny | ContainsAll | StartsWith | EndsWith | Matches)
    }
}

impl Path {
    pub fn new(root: Root, steps: Vec<Step>) -> Self {
        Self { root, steps, origin: None, qualifier: None }
    }
}

/// The body of both `children` and `children_mut`.
macro_rules! children {
    ($node:expr, $iter:ident, $as_ref:ident) => {
        match $node {
            Node::Invalid(parts)
            | Node::List(parts)
            | Node::Junction(_, parts)
            | Node::Fallback(parts)
            | Node::Call(_, parts)
            | Node::Test(Test { operands: parts, .. }) => parts.$iter().collect(),
            Node::Not(inner) | Node::Negate(inner) | Node::Units(inner, ..) => vec![inner.$as_ref()],
            Node::If(parts) => parts.$iter().collect(),
            Node::Quantified(_, parts) | Node::Filter(parts) => parts.$iter().collect(),
            Node::Arithmetic(first, rest) => {
                std::iter::once(first.$as_ref()).chain(rest.$iter().map(|(_, operand)| operand)).collect()
            }
            Node::Path(Path { root, steps, .. }) => {
                let root = if let Root::Value(value) = root { Some(value.$as_ref()) } else { None };
                let keys = steps.$iter().filter_map(|step| if let Step::Index(key) = step { Some(key) } else { None });
                root.into_iter().chain(keys).collect()
            }
            Node::Null
            | Node::Boolean(_)
            | Node::Number(_)
            | Node::Text(_)
            | Node::Temporal { .. }
            | Node::Variant(_)
            | Node::Splice(_)
            | Node::Reference { .. } => Vec::new(),
        }
    };
}

impl Expr {
    /// The expressions directly inside this one, as written.
    pub fn children(&self) -> Vec<&Self> {
        children!(&self.node, iter, as_ref)
    }

    pub fn children_mut(&mut self) -> Vec<&mut Self> {
        children!(&mut self.node, iter_mut, as_mut)
    }

    /// Visits this expression and all inside it, parents first.
    pub fn walk<'e>(&'e self, visit: &mut impl FnMut(&'e Self)) {
        visit(self);
        self.children().into_iter().for_each(|child| child.walk(visit));
    }

    /// Turns this into a reported mistake whose parts are still checked.
    pub fn invalidate(&mut self) {
        let inner = std::mem::replace(&mut self.node, Node::Null).at(self.place);
        self.node = Node::Invalid(vec![inner]);
    }
}

/// What to say of a rule that passes [`MAX_DEPTH`].
pub fn too_deep() -> String {
    format!(
        "this rule nests deeper than the limit of {MAX_DEPTH} levels; move a part into its own rule and use it as `{{PART}}`"
    )
}
