//! Types that rules see through.

use std::borrow::Cow;
use std::rc::Rc;
use std::sync::{Arc, LazyLock};

use rule_core::proof::{NEVER_NULL, NULL, Types};
use rule_core::typecheck::Wrapping;

use super::behaviour::Data;
use super::keys::{Bare, Entry, Holder, Keyed, LookedUp};
use super::reading::{Fact, find_rebuilt};
use super::value::Value;

#[diagnostic::do_not_recommend]
impl<'a, T: Fact<'a>> Fact<'a> for Option<T> {
    type Kind = T::Kind;

    const REDACTED: bool = T::REDACTED;
    const WRAPPING: Wrapping = T::WRAPPING;
    const TYPES: Types = T::TYPES & !NEVER_NULL | NULL;

    #[inline]
    fn read(&'a self) -> Value<'a, T::Kind> {
        match self {
            Some(value) => value.read(),
            None => Value::null(),
        }
    }

    #[inline]
    fn detached(&self) -> Option<Value<'a, T::Kind>>
    where
        Self: 'a,
    {
        self.as_ref().map_or_else(|| Some(Value::null()), T::detached)
    }

    #[inline]
    fn rebuild<H: Holder<Self>>(data: &Data<'a, T::Kind>, sample: impl FnOnce() -> Option<&'a Self>) -> LookedUp<H>
    where
        Self: 'a,
    {
        Ok(T::rebuild(data, || sample()?.as_ref())?.map(|Bare(key)| H::hold(Some(key))))
    }

    #[inline]
    fn release(&mut self) {
        self.iter_mut().for_each(T::release);
    }
}

/// Implements `Fact` for pointers. After `=` comes how an owning pointer is made from a box, and in braces
/// any further methods.
macro_rules! pointers {
    ($([$($bounds:tt)*] $pointer:ty $(= $from_box:expr)? $(=> { $method:item })?),+) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, T: Fact<'a> + $($bounds)*> Fact<'a> for $pointer {
            type Kind = T::Kind;

            const REDACTED: bool = T::REDACTED;
            const WRAPPING: Wrapping = T::WRAPPING;
            const TYPES: Types = T::TYPES;

            #[inline]
            fn read(&'a self) -> Value<'a, T::Kind> {
                T::read(self)
            }

            $($method)?

            #[inline]
            fn find<C: Keyed<'a, Key = Self>>(collection: C, data: &Data<'a, T::Kind>) -> LookedUp<Entry<'a, C>>
            where
                Self: 'a,
            {
                T::find_borrowed(collection, data).or_else(|_| find_rebuilt(collection, data))
            }

            $(
                #[inline]
                fn rebuild<H: Holder<Self>>(
                    data: &Data<'a, T::Kind>,
                    sample: impl FnOnce() -> Option<&'a Self>,
                ) -> LookedUp<H>
                where
                    Self: 'a,
                {
                    Ok(T::rebuild::<Box<T>>(data, || sample().map(|pointer| &**pointer))?.map($from_box).map(H::hold))
                }
            )?
        }
    )+};
}

pointers!(
    [?Sized] &T => {
        #[inline]
        fn detached(&self) -> Option<Value<'a, T::Kind>>
        where
            Self: 'a,
        {
            Some(T::read(*self))
        }
    },
    [?Sized] &mut T,
    [?Sized] Box<T> = std::convert::identity,
    [?Sized] Rc<T> = Rc::from,
    [?Sized] Arc<T> = Arc::from,
    [?Sized + ToOwned] Cow<'_, T> = |boxed| Cow::Owned(T::to_owned(&boxed))
);

#[diagnostic::do_not_recommend]
impl<'a, T: Fact<'a>, F: FnOnce() -> T> Fact<'a> for LazyLock<T, F> {
    type Kind = T::Kind;

    const REDACTED: bool = T::REDACTED;
    const WRAPPING: Wrapping = T::WRAPPING;

    #[inline]
    fn read(&'a self) -> Value<'a, T::Kind> {
        T::read(self)
    }
}
