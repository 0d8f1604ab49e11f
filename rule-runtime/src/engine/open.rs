//! Inner decisions that missing values leave open: `eval` gives a value for them, and `verdict` gives none.

use super::cx::Cx;
use super::state::OpenAs;
use crate::fact::{Kind, Value};

impl Cx<'_> {
    /// Notes an open decision, and says whether its value is to be used.
    #[inline]
    pub(super) fn meet_open(self) -> bool {
        self.state().has_met_open.set(true);
        self.state().open_as == OpenAs::Evaluated
    }

    /// Runs an inner program. An open decision in it counts for the caller only if it may have changed the result.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn within_program<'a, K: Kind<'a>>(self, run: impl FnOnce() -> Value<'a, K>) -> Value<'a, K> {
        let state = self.state();
        let had_met = state.has_met_open.replace(false);
        let value = run();
        let counts = value.lacks_content() || state.open_as == OpenAs::Evaluated;
        state.has_met_open.set(had_met || counts && state.has_met_open.get());
        value
    }

    /// Whether a result may be null only because a decision is open. It is then unknown, and no error.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn is_left_open<'a, K: Kind<'a>>(self, result: &Value<'a, K>) -> bool {
        result.lacks_content() && self.state().open_as == OpenAs::Unknown && self.state().has_met_open.get()
    }
}
