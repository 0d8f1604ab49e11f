//! The contents of the standard library's types.

use std::borrow::Cow;
use std::cell::{Cell, OnceCell, RefCell};
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, LinkedList, VecDeque};
use std::marker::PhantomData;
use std::path::{Path, PathBuf};
use std::rc::{self, Rc};
use std::sync::{self, Arc, LazyLock, Mutex, OnceLock, RwLock};

/// Implements `HasContents` for types that hold no others. Their generic parameters come first, in brackets.
macro_rules! holds_nothing {
    ($([$($generics:tt)*] $type:ty),+) => {$(
        impl<const ARGUMENTS: bool, $($generics)*> $crate::fact::HasContents<ARGUMENTS> for $type {
            const CONTENTS: $crate::fact::Contents = $crate::fact::Contents::Plain;
        }
    )+};
}
pub(crate) use holds_nothing;

/// Implements `HasContents` for containers of the types that follow `=>`.
macro_rules! holds {
    ($([$($generics:tt)*] $type:ty => $($part:ident)+),+ $(,)?) => {$(
        impl<const ARGUMENTS: bool, $($generics)*> $crate::fact::HasContents<ARGUMENTS> for $type
        where
            $($part: $crate::fact::HasContents<ARGUMENTS>),+
        {
            const CONTENTS: $crate::fact::Contents = $crate::fact::holds!(@contents $($part)+);
        }
    )+};
    (@contents $only:ident) => { $only::CONTENTS };
    (@contents $($part:ident)+) => {
        $crate::fact::Contents::Parts(|search| { $(search.add_type::<$part, ARGUMENTS>();)+ })
    };
}
pub(crate) use holds;

// Numbers, dates and the other small `Copy` types get theirs from `copied_facts!`.
holds_nothing!([] (), [] str, [] String, [] Path, [] PathBuf, [T: ?Sized] PhantomData<T>);
holds_nothing!([Zone: chrono::TimeZone] chrono::DateTime<Zone>);

holds! {
    [T: ?Sized] &T => T,
    [T: ?Sized] &mut T => T,
    [T: ?Sized] Box<T> => T,
    [T: ?Sized] Rc<T> => T,
    [T: ?Sized] Arc<T> => T,
    [T: ?Sized] rc::Weak<T> => T,
    [T: ?Sized] sync::Weak<T> => T,
    [T: ?Sized + ToOwned] Cow<'_, T> => T,
    [T: ?Sized] Cell<T> => T,
    [T: ?Sized] RefCell<T> => T,
    [T: ?Sized] Mutex<T> => T,
    [T: ?Sized] RwLock<T> => T,
    [T] OnceCell<T> => T,
    [T] OnceLock<T> => T,
    [T, Make] LazyLock<T, Make> => T,
    [T] Option<T> => T,
    [T, E] Result<T, E> => T E,
    [T] [T] => T,
    [T, const LENGTH: usize] [T; LENGTH] => T,
    [T] Vec<T> => T,
    [T] VecDeque<T> => T,
    [T] LinkedList<T> => T,
    [T] BinaryHeap<T> => T,
    [T] BTreeSet<T> => T,
    [T, Hasher] HashSet<T, Hasher> => T,
    [K, V] BTreeMap<K, V> => K V,
    [K, V, Hasher] HashMap<K, V, Hasher> => K V,
}
