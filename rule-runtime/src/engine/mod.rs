//! What every operator stands on: the context of an evaluation, failures and compiled rules.

mod cx;
mod fault;
mod program;
mod state;

pub use cx::{Cx, NodeId, Operands};
#[cfg(feature = "json")]
pub use fault::Side;
pub use fault::{Fallible, Fault};
pub(crate) use program::NOBODY;
pub use program::{Answer, Nobody, Program, Run, Subjects};
pub(crate) use state::State;
