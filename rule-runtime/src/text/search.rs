//! Equality, prefixes, suffixes and substrings.

use super::{Text, fold};
use crate::engine::{Cx, Fallible, NodeId};
use crate::fact::Value;
use crate::fact::kind::{boolean, text};
use crate::list::Contains;
use crate::ops::Equal;

#[diagnostic::do_not_recommend]
impl<'a> Equal<'a, text> for text {
    #[inline(always)]
    fn equal(left: &Text<'a>, right: &Text<'a>, fold: bool) -> Fallible<bool> {
        Ok(if fold { fold::equal(left, right) } else { **left == **right })
    }
}

#[diagnostic::do_not_recommend]
impl<'a> Contains<'a, text> for text {
    #[inline(always)]
    fn contains(whole: &Text<'a>, part: &Text<'a>, fold: bool, _: &mut bool) -> Fallible<bool> {
        Ok(if fold { fold::contains(whole, part) } else { whole.contains(&**part) })
    }
}

impl Cx<'_> {
    /// `starts with`.
    #[inline(always)]
    pub fn starts_with<'a>(self, node: NodeId, whole: Value<'a, text>, prefix: Value<'a, text>) -> Value<'a, boolean> {
        self.test(
            node,
            whole,
            prefix,
            #[inline(always)]
            |whole, prefix| {
                Ok(if self.folds_case() { fold::starts_with(whole, prefix) } else { whole.starts_with(&**prefix) })
            },
        )
    }

    /// `ends with`.
    #[inline(always)]
    pub fn ends_with<'a>(self, node: NodeId, whole: Value<'a, text>, suffix: Value<'a, text>) -> Value<'a, boolean> {
        self.test(
            node,
            whole,
            suffix,
            #[inline(always)]
            |whole, suffix| {
                Ok(if self.folds_case() { fold::ends_with(whole, suffix) } else { whole.ends_with(&**suffix) })
            },
        )
    }
}
