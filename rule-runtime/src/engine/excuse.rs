//! A `when` that is false passes its entry, although the list of its `for` cannot be gone through.

use super::cx::Cx;
use crate::fact::Value;
use crate::fact::kind::boolean;
use crate::trace::Shown;

impl<'c> Cx<'c> {
    /// What a `for` has come to, or true if its list `is_missing` or has failed, and the entry does not apply.
    ///
    /// `applies` is the `when`, or unless `is_whole` the part of it that needs no item. With only a part, a failure may
    /// be that of the other part for some item, and so it stands.
    #[cfg_attr(optimized, inline(always))]
    pub fn unless_excused<'a>(
        self,
        is_missing: bool,
        holds: Value<'a, boolean>,
        is_whole: bool,
        applies: impl FnOnce(Self) -> Value<'a, boolean>,
    ) -> Value<'a, boolean> {
        if !(is_missing || is_whole && self.has_failed()) {
            return holds;
        }
        let (failure, redacted) = (self.take_failure(), holds.provenance.redacted);
        // These steps would tell that a redacted list is missing.
        let is_hidden = redacted || self.trace(|recorder| recorder.is_redacted()) == Some(true);
        let showed = if is_hidden { self.trace(|recorder| recorder.show(Shown::Nothing)) } else { None };
        let applies = applies(self);
        if let Some(showed) = showed {
            self.trace(move |recorder| recorder.show(showed));
        }
        let applies = if self.take_failure().is_some() { Value::of(None, applies.provenance) } else { applies };
        let mut either = self.any();
        if applies.verdict() != Some(false) {
            either.add(holds);
            self.amend_failure(|_| failure);
        }
        either.add(self.opposite(applies));
        either.result().redacted_if(redacted)
    }
}
