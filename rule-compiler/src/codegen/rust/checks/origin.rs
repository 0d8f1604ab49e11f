//! Where in the subjects the value of an expression is stored.

use std::rc::Rc;

use crate::lower::Expr;

/// A path: its start, which may be known only at run time, and the steps after that.
#[derive(Clone)]
pub struct Origin<'e> {
    pub start: Start<'e>,
    pub rest: String,
    precision: Precision,
}

#[derive(Clone)]
pub enum Start<'e> {
    Subjects,
    /// The item of the check's `for` at this level.
    Item(usize),
    Search(Rc<Search<'e>>),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precision {
    Exact,
    /// A position or a key was left out, so the path takes further fields but no further positions.
    WithoutPositions,
    /// The value was computed from what is at the path, so the path takes no further steps.
    Computed,
}

/// A part of a path that depends on the data.
pub enum Search<'e> {
    /// The value at a key or an index that is computed.
    Key { owner: Origin<'e>, key: Scoped<'e> },
    /// One item of a list that may be filtered or rearranged.
    Item { stored: Origin<'e>, list: Scoped<'e>, pick: Pick<'e> },
    /// The first alternative that is not null, or else the last.
    Fallback { earlier: Vec<(Scoped<'e>, Option<Origin<'e>>)>, last: Option<Origin<'e>> },
    /// The branch of an `if` that is taken.
    If { condition: Scoped<'e>, branches: [Option<Origin<'e>>; 2] },
}

pub enum Pick<'e> {
    First,
    Last,
    At(Scoped<'e>),
}

/// An expression that a search evaluates, with the loops that enclose it.
#[derive(Clone, Copy)]
pub struct Scoped<'e> {
    pub expr: &'e Expr,
    pub loops: usize,
    /// How many of those loops it needs the item of.
    pub needed: usize,
}

/// The loops around an expression.
#[derive(Clone, Default)]
pub struct Scope<'e> {
    /// Where each loop's item is stored.
    pub items: Vec<Option<Origin<'e>>>,
    /// How many of the loops are a `for` of the check, whose item is available when a failure is reported.
    pub available: usize,
}

/// Where the items of a list are.
pub struct Items<'e> {
    /// The list that they come from, before any filter or function.
    pub list: &'e Expr,
    pub scope: Scope<'e>,
    /// The steps from an item of that list to an item of this one.
    pub steps: String,
    pub is_computed: bool,
}

impl<'e> Origin<'e> {
    pub fn at(start: Start<'e>) -> Self {
        Self { start, rest: String::new(), precision: Precision::Exact }
    }

    /// The runtime writes the name of a subject after the first, where this has its index.
    pub fn of_subject(index: usize) -> Self {
        Self::at(Start::Subjects).then(&if index == 0 { String::new() } else { format!("${index}") })
    }

    pub fn searched(search: Search<'e>) -> Self {
        Self::at(Start::Search(Rc::new(search)))
    }

    pub fn then(mut self, steps: &str) -> Self {
        if self.precision < Precision::Computed {
            self.rest.push_str(steps);
        }
        self
    }

    pub fn at_most(self, precision: Precision) -> Self {
        Self { precision: self.precision.max(precision), ..self }
    }

    pub fn is_exact(&self) -> bool {
        self.precision == Precision::Exact
    }

    pub fn is_searched(&self) -> bool {
        matches!(self.start, Start::Search(_))
    }

    /// How many of the check's loops must have an item before this path can be found.
    pub fn loops_needed(&self) -> usize {
        let of = |origin: &Option<Self>| origin.as_ref().map_or(0, Self::loops_needed);
        match &self.start {
            Start::Subjects => 0,
            Start::Item(level) => level + 1,
            Start::Search(search) => match &**search {
                Search::Key { owner, key } => owner.loops_needed().max(key.needed),
                Search::Item { stored, list, pick } => {
                    let index = if let Pick::At(index) = pick { index.needed } else { 0 };
                    stored.loops_needed().max(list.needed).max(index)
                }
                Search::Fallback { earlier, last } => {
                    earlier.iter().map(|(value, origin)| value.needed.max(of(origin))).fold(of(last), usize::max)
                }
                Search::If { condition, branches } => branches.iter().map(of).fold(condition.needed, usize::max),
            },
        }
    }
}

impl<'e> Items<'e> {
    /// The origin `item`, which takes no further steps if the items are computed.
    pub fn limited(&self, item: Origin<'e>) -> Origin<'e> {
        if self.is_computed { item.at_most(Precision::Computed) } else { item }
    }
}
