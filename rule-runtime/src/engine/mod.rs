//! One evaluation: how operators get at their operands, and what happens around them.
//!
//! An operator gives the engine a function of plain data. The engine deals with nulls, failures,
//! redaction and the trace, so no operator can forget one of them.

mod about;
mod apply;
mod blame;
mod call;
mod cells;
mod choice;
mod clock;
mod conclude;
mod copies;
mod cx;
mod fault;
mod finding;
mod findings;
mod giving;
mod hiding;
mod items;
mod junction;
mod memo;
mod message;
mod nested;
mod pointer;
mod program;
mod rows;
#[cfg(feature = "sql")]
mod sql;
mod state;
mod tally;
mod total;
mod walk;

pub use about::{About, Inner};
pub use apply::{Operands, Site, pair};
pub use blame::PathParts;
pub(crate) use blame::whole_path;
pub use call::{Attempt, Call, Infallible};
pub use cells::Heading;
pub(crate) use copies::operator;
pub use cx::{Cx, NodeId};
#[cfg(feature = "json")]
pub use fault::Side;
pub use fault::{Fallible, Fault};
pub use finding::Finding;
pub use findings::{ChecksResult, Findings};
pub use giving::{Giving, RowResult};
pub use hiding::Selection;
pub(crate) use items::Listing;
pub use junction::Junction;
pub use memo::Memo;
pub use message::MessageValue;
pub use nested::{Arguments, Carried, NO_ARGUMENT, UNIT_ARGUMENT};
pub use program::{Answer, Nobody, Program, Run, Subjects};
pub(crate) use program::{NOBODY, Recorded};
pub use rows::{Decided, Gather, Rows};
pub(crate) use state::OpenAs;
pub use state::Sink;
pub(crate) use total::RunningTotal;
pub use walk::Walk;
