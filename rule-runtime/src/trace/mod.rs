//! Why a rule gave its answer.

mod display;
mod draft;
mod frame;
mod matched;
mod missing;
mod record;
mod recorder;
mod remaining;
mod step;
#[cfg(feature = "serde")]
mod stored;
mod unseen;

pub use record::Trace;
pub(crate) use recorder::{Recorder, WalkStart};
pub use step::{Outcome, Step, StepKind};
pub(crate) use unseen::Shown;
