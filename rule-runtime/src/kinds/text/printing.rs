//! Making text of other values: `+` and `toString`.

use super::held::Text;
use crate::engine::Fallible;
use crate::fact::Kind;
use crate::fact::kind::text;
use crate::ops::{Plus, conversion};

/// Kinds that can become part of a text.
pub trait Printable<'a>: Kind<'a> {}

impl Printable<'_> for text {}

#[diagnostic::do_not_recommend]
impl<'a, R: Printable<'a>> Plus<'a, R> for text {
    type Out = text;

    fn apply(left: Text<'a>, right: R::Data) -> Fallible<Text<'a>> {
        let mut joined = left.into_string();
        R::print(&right, &mut joined);
        Ok(Text::built(joined))
    }
}

pub(crate) fn printed<'a, K: Printable<'a>>(data: &K::Data, suffix: &str) -> Fallible<Text<'a>> {
    let mut out = String::new();
    K::print(data, &mut out);
    Ok(Text::built(out + suffix))
}

/// Makes a kind [`Printable`], and implements `toString(value)` and `value + "text"` for it.
macro_rules! printable {
    ([$($generics:tt)*] $kind:ty) => {
        impl<'a, $($generics)*> $crate::kinds::text::Printable<'a> for $kind {}

        #[diagnostic::do_not_recommend]
        impl<'a, $($generics)*> $crate::ops::Plus<'a, $crate::fact::kind::text> for $kind {
            type Out = $crate::fact::kind::text;

            fn apply(
                left: Self::Data,
                right: $crate::kinds::text::Text<'a>,
            ) -> $crate::engine::Fallible<$crate::kinds::text::Text<'a>> {
                $crate::kinds::text::printed::<Self>(&left, &right)
            }
        }

        $crate::ops::conversion!(Convert[$($generics)*]: $kind => $crate::fact::kind::text, |data| {
            $crate::kinds::text::printed::<Self>(&data, "")
        });
    };
}
pub(crate) use printable;

conversion!(Convert: text => text, |words| Ok(words));
