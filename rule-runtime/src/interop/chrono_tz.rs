//! A time zone as an argument, and as a field, which reads as its name.

use std::fmt;

use chrono_tz::Tz;

use crate::engine::{Cx, Fallible, Fault, NodeId};
use crate::fact::kind::text;
use crate::fact::{Kind, Value};
use crate::kinds::text::read_as_text;
use crate::ops::{gives, parameter};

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

fn parsed(name: &str) -> Fallible<Tz> {
    name.parse().map_err(|_| Fault::parse(name, "a time zone such as Europe/Paris"))
}

parameter!(Tz: zone);
read_as_text!(Tz, |named| named.name());
gives!([] text => Tz, |name| parsed(&name););

impl Cx<'_> {
    /// A zone that the rule names.
    #[inline]
    pub fn zone<'a>(self, named: Tz) -> Value<'a, zone> {
        Value::known(named)
    }

    /// A zone whose name is computed.
    #[inline]
    pub fn zone_named<'a>(self, node: NodeId, name: Value<'a, text>) -> Value<'a, zone> {
        self.unary(node, name, |name| parsed(&name))
    }
}
