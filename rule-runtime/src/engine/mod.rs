//! What every operator stands on: the context of an evaluation, failures and compiled rules.

mod cx;
mod fault;
mod program;
mod state;

pub use cx::{Cx, NodeId};
pub use fault::{Fallible, Fault, Side};
pub(crate) use program::NOBODY;
pub use program::{Answer, Nobody, Program, Run, Subjects};
pub(crate) use state::State;
