//! Types that rules see through.

use std::borrow::Cow;
use std::rc::Rc;
use std::sync::{Arc, LazyLock};

use super::{Fact, Key, Value};
use crate::map::Keyed;

#[diagnostic::do_not_recommend]
impl<'a, T: Fact<'a>> Fact<'a> for Option<T> {
    type Kind = T::Kind;

    #[inline]
    fn read(&'a self) -> Value<'a, T::Kind> {
        match self {
            Some(value) => value.read(),
            None => Value::null(),
        }
    }
}

macro_rules! pointers {
    ($([$($bounds:tt)*] $pointer:ty),+) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, T: Fact<'a> + $($bounds)*> Fact<'a> for $pointer {
            type Kind = T::Kind;

            #[inline]
            fn read(&'a self) -> Value<'a, T::Kind> {
                T::read(self)
            }

            #[inline]
            fn find<'m, M: Keyed<Key = Self>>(map: &'m M, key: Key<'_>) -> Option<Option<&'m M::Item>> {
                T::find_borrowed(map, key)
            }
        }
    )+};
}

pointers!(
    [?Sized] &T,
    [?Sized] &mut T,
    [?Sized] Box<T>,
    [?Sized] Rc<T>,
    [?Sized] Arc<T>,
    [?Sized + ToOwned] Cow<'_, T>
);

#[diagnostic::do_not_recommend]
impl<'a, T: Fact<'a>, F: FnOnce() -> T> Fact<'a> for LazyLock<T, F> {
    type Kind = T::Kind;

    #[inline]
    fn read(&'a self) -> Value<'a, T::Kind> {
        T::read(self)
    }
}
