//! What a call refers to: a row of the table of functions, or a function of the user's.

use std::cmp::Ordering;

use rule_core::question::{Ask, Class};

use super::Relation;

/// One way to call a function. A name has a row for each number of arguments.
pub struct Function {
    pub name: &'static str,
    /// A call that shows what it takes.
    pub usage: &'static str,
    pub body: Body,
}

#[derive(Clone, Copy)]
pub enum Body {
    /// A plain function, by its path in the runtime's `functions`.
    Rust(&'static str, &'static [Parameter], Yields),
    /// The conversion to the kind that the runtime calls so.
    Converts(&'static str),
    /// Of two or more values, the one furthest to this side.
    Picks(Ordering),
    /// The greater of the first two values, and then the lesser of that and the third.
    Clamps,
    /// A test of two operands.
    Test(Relation),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Parameter {
    /// A value of the kind that the runtime calls so.
    Is(&'static str),
    /// A value of any kind that meets this requirement.
    Any(Ask),
    /// The same, for a function that goes through the value's items.
    List(Ask),
    /// The same, for the values of a field that the next argument names. The tree has both as one `for`.
    Keyed(Ask),
    /// A regular expression.
    Pattern,
    /// A value of the same kind as the first argument.
    LikeFirst,
    /// The name of a time zone.
    Zone,
    /// The present, for which no argument is written.
    Clock,
    /// Where the results of adapters are kept, for which none is either.
    Store,
}

/// The kind of a function's result.
#[derive(Clone, Copy)]
pub enum Yields {
    Always(Class),
    /// chrono's `Weekday`.
    Weekday,
    /// That of its first argument.
    AsTaken,
    /// What the requirement on its first argument gives.
    AsRequired,
    /// A list: of the items or keys of its first argument, or of pieces of that text.
    List,
}

impl Function {
    /// What the Rust function makes of each argument, if there is such a function.
    pub fn parameters(&self) -> impl Iterator<Item = Parameter> {
        let parameters = if let Body::Rust(_, parameters, _) = self.body { parameters } else { &[] };
        parameters.iter().copied().filter(|parameter| !matches!(parameter, Parameter::Clock | Parameter::Store))
    }

    pub fn is_keyed(&self) -> bool {
        matches!(self.body, Body::Rust(_, [Parameter::Keyed(_), ..], _))
    }

    pub fn takes(&self, arguments: usize) -> bool {
        match self.body {
            Body::Rust(..) => arguments == self.parameters().count() + usize::from(self.is_keyed()),
            Body::Converts(_) => arguments == 1,
            Body::Picks(_) => arguments >= 2,
            Body::Clamps => arguments == 3,
            Body::Test(_) => arguments == 2,
        }
    }
}
