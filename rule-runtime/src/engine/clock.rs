//! The present time.

use chrono::{DateTime, Utc};

use super::cx::Cx;
use super::fault::Fault;

/// On WebAssembly without an operating system, reading the standard library's clock panics.
const HAS_CLOCK: bool = cfg!(any(not(all(target_family = "wasm", target_os = "unknown")), feature = "js"));

impl Cx<'_> {
    /// The time, which is read once in an evaluation. Where there is no clock, the evaluation fails.
    #[inline]
    pub(crate) fn clock(self) -> DateTime<Utc> {
        let state = self.state();
        let now = state.now.get().or_else(|| HAS_CLOCK.then(Utc::now));
        state.now.set(now);
        now.unwrap_or_else(|| {
            state.fail(Fault::NoClock, 0, false);
            DateTime::UNIX_EPOCH
        })
    }
}
