//! What a trace keeps of the code that runs for each item of a filter or a total: calls, and uses of definitions.

use super::draft::Draft;
use super::step::Outcome;

/// A trace lists this many calls in one pass over a list, and then only the first that fails.
const LISTED_CALLS: usize = 10;

/// Which steps are being recorded. Missing paths are tracked in any case.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shown {
    Steps,
    Calls,
    Nothing,
}

/// A step from an item's code, which waits for the step around the list to end.
pub(super) struct Unseen {
    pub what: Use,
    /// The operation that walked the list, once it has ended.
    pub node: Option<usize>,
}

pub(super) enum Use {
    Definition(usize),
    Call(Draft),
}

/// Whether the present pass over a list, which has added the last of `unseen`, may add a call.
pub(super) fn has_room_for_call(unseen: &[Unseen], has_failed: bool) -> bool {
    let present = unseen.iter().rev().take_while(|used| used.node.is_none());
    let mut calls = present.filter_map(|used| if let Use::Call(call) = &used.what { Some(call) } else { None });
    if has_failed { calls.all(|call| call.step.outcome != Outcome::Error) } else { calls.count() < LISTED_CALLS }
}
