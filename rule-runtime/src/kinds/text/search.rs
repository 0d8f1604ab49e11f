//! Equality, prefixes, suffixes and substrings.

use super::fold;
use super::held::Text;
use crate::engine::{Cx, Fallible, NodeId, Site, operator};
use crate::fact::kind::{boolean, text};
use crate::fact::{MustSearch, Value};
use crate::ops::{Contains, Equal, SearchIndex, mirrored};

#[diagnostic::do_not_recommend]
impl<'a> Equal<'a, text> for text {
    #[cfg_attr(optimized, inline(always))]
    fn equal(left: &Text<'a>, right: &Text<'a>, fold: bool) -> Fallible<bool> {
        Ok(if fold { fold::equal(left, right) } else { **left == **right })
    }

    #[cfg_attr(optimized, inline(always))]
    fn counterpart<T>(
        right: &Text<'a>,
        look_up: impl FnOnce(Option<&Text<'a>>) -> Result<T, MustSearch>,
    ) -> Result<T, MustSearch> {
        look_up(Some(right))
    }

    mirrored!(text, text);
}

#[diagnostic::do_not_recommend]
impl<'a> Contains<'a, text> for text {
    type Held = text;

    #[cfg_attr(optimized, inline(always))]
    fn contains(
        site: Site<'_>,
        whole: &Text<'a>,
        part: &Text<'a>,
        _: Option<&mut SearchIndex<'a, text>>,
    ) -> Value<'a, boolean> {
        Value::known(match part.as_bytes() {
            _ if site.folds_case() => fold::contains(whole, part),
            // It is quicker to look for a byte than for text of one byte.
            [only] => whole.as_bytes().contains(only),
            _ => whole.contains(&**part),
        })
    }
}

impl Cx<'_> {
    /// `starts with`.
    #[cfg_attr(optimized, inline(always))]
    pub fn starts_with<'a>(self, node: NodeId, whole: Value<'a, text>, prefix: Value<'a, text>) -> Value<'a, boolean> {
        operator!(|cx = self, node, whole, prefix| {
            cx.test(
                node,
                whole,
                prefix,
                #[cfg_attr(optimized, inline(always))]
                |whole, prefix| {
                    Ok(if cx.folds_case() { fold::starts_with(whole, prefix) } else { whole.starts_with(&**prefix) })
                },
            )
        })
    }

    /// `is a valid ...`.
    #[cfg_attr(optimized, inline(always))]
    pub fn is_valid<'a>(
        self,
        node: NodeId,
        words: Value<'a, text>,
        has_format: impl FnOnce(&str) -> bool,
    ) -> Value<'a, boolean> {
        let result = self.site(node).with_ref(&words, |_, words| Value::known(has_format(words)));
        self.conclude(node, result, (words,))
    }

    /// `ends with`.
    #[cfg_attr(optimized, inline(always))]
    pub fn ends_with<'a>(self, node: NodeId, whole: Value<'a, text>, suffix: Value<'a, text>) -> Value<'a, boolean> {
        operator!(|cx = self, node, whole, suffix| {
            cx.test(
                node,
                whole,
                suffix,
                #[cfg_attr(optimized, inline(always))]
                |whole, suffix| {
                    Ok(if cx.folds_case() { fold::ends_with(whole, suffix) } else { whole.ends_with(&**suffix) })
                },
            )
        })
    }
}
