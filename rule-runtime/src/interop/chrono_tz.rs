//! A time zone as an argument.

use std::fmt;

use chrono_tz::Tz;

use crate::engine::Cx;
use crate::fact::{Kind, Value};
use crate::ops::parameter;

/// A named time zone.
#[allow(non_camel_case_types)]
pub struct zone;

impl Kind<'_> for zone {
    type Data = Tz;

    fn show(data: &Tz, out: &mut String) -> fmt::Result {
        out.push_str(data.name());
        Ok(())
    }
}

parameter!(Tz: zone);

impl Cx<'_> {
    /// A zone that the rule names.
    #[inline]
    pub fn zone<'a>(self, named: Tz) -> Value<'a, zone> {
        Value::known(named)
    }
}
