//! `true` and `false`.

use super::single::{joins_itself, ranked_by, shown_as, single_value};
use super::text::printable;
use crate::engine::{Cx, Fallible};
use crate::fact::kind::{boolean, text};
use crate::fact::{Kind, Spelling, Value, copied_facts, described_as};
use crate::ops::{Condition, beside, conversion, equal_as_data, gives};

impl Kind<'_> for boolean {
    type Data = bool;

    const ALWAYS_BOOLEAN: bool = true;

    shown_as!(|truth| "{truth}");
    ranked_by!("boolean", |truth| truth);

    #[cfg_attr(optimized, inline(always))]
    fn spelling(data: &bool) -> Option<Spelling<'_>> {
        Some(Spelling::Integer((*data).into()))
    }

    #[cfg_attr(optimized, inline(always))]
    fn truth(data: &bool) -> Option<bool> {
        Some(*data)
    }
}

single_value!([] boolean: Self = boolean {});
described_as!(boolean: Boolean);
joins_itself!([] boolean);
beside!([] boolean => text);
printable!([] boolean);
copied_facts!(bool => boolean, |truth| Some(truth), |truth| Some(*truth));

#[diagnostic::do_not_recommend]
impl Condition<'_> for boolean {
    #[cfg_attr(optimized, inline(always))]
    fn holds(data: &bool) -> Fallible<bool> {
        Ok(*data)
    }
}

conversion!(Convert: boolean => boolean, |truth| Ok(truth));
conversion!(Convert: text => boolean, |words| Ok(&*words == "true"));
equal_as_data!([] boolean);
gives!([] boolean => bool, |truth| Ok(truth););

impl Cx<'_> {
    /// `true` or `false`.
    #[cfg_attr(optimized, inline(always))]
    pub fn boolean<'a>(self, value: bool) -> Value<'a, boolean> {
        Value::known(value)
    }
}
